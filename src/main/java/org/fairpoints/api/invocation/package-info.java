/** What a function is, and what one call of it gathers and returns. */
package org.fairpoints.api.invocation;
