/** Finds which column of a log holds the customer, the date, the amount and the rest. */
package org.fairpoints.input.columns;
