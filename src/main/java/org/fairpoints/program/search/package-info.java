/** Finds a log's rules: takes those that the user or its columns give, and searches for the others whose replay scores best. */
package org.fairpoints.program.search;
