/** Sums over replications that merge exactly, however a run is split. */
package org.fairpoints.paper.tally;
