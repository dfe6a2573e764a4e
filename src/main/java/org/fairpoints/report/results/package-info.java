/** The results that the functions on a log return: their figures, with the sentences that go with them. */
package org.fairpoints.report.results;
