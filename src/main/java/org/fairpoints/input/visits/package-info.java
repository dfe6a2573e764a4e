/** Gathers a log's rows into each customer's visits, with an account of every row. */
package org.fairpoints.input.visits;
