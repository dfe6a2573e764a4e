/** The results of advice as numbers and codes, and the templates that put any result into words. */
package org.fairpoints.report;
