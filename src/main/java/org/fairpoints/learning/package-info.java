/** Policies that learn a threshold, the simulator that measures them, and the paper's guarantees. */
package org.fairpoints.learning;
