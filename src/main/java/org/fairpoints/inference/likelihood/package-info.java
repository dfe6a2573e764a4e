/** The likelihood of a ledger with a free rate for every state of a card, and its maximum. It knows of no curve or reading. */
package org.fairpoints.inference.likelihood;
