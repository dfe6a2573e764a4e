/** Tells a loyalty ledger's bookkeeping from its visits, row by row. */
package org.fairpoints.program.entries;
