/** Rows to each customer's visits and card balances, with an account of every row. */
package org.fairpoints.ledger;
