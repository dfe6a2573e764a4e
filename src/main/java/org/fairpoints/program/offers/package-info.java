/** Reads and holds the offers of a trial: who had which program, and when. */
package org.fairpoints.program.offers;
