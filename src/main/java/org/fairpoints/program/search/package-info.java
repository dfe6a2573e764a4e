/** Searches the rules that the data proposes for those whose replay scores best. */
package org.fairpoints.program.search;
