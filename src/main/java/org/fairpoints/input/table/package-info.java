/** Bytes to rows of cells, and cells to dates and numbers, however people and spreadsheets saved them. */
package org.fairpoints.input.table;
