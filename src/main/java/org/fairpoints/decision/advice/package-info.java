/** What to do, what it is worth, and how sure that is, in numbers alone. */
package org.fairpoints.decision.advice;
