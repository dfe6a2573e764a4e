/** Reads what a log's columns of points and balances say by themselves. */
package org.fairpoints.program.points;
