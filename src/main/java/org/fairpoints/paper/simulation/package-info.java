/** Simulated shops in which policies run, and the measures of how they did. */
package org.fairpoints.paper.simulation;
