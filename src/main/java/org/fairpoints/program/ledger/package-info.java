/** Reads which program ran, and replays each customer's card through their visits. */
package org.fairpoints.program.ledger;
