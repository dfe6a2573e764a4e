/** Reads what each row says, and judges by one list of rules what it is. */
package org.fairpoints.input.rows;
