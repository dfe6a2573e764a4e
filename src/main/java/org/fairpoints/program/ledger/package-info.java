/** The program that was found, each card's balance after each visit, and where the log does not fit. */
package org.fairpoints.program.ledger;
