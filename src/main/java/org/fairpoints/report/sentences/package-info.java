/** Puts what was found and decided into words. Nothing here decides anything. */
package org.fairpoints.report.sentences;
