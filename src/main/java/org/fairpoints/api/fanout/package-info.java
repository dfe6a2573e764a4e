/** Splits a long run into ranges of replications, and joins their partial results. */
package org.fairpoints.api.fanout;
