/** What to do, what it is worth, and how sure that is. */
package org.fairpoints.decision.advice;
