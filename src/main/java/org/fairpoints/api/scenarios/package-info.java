/** Reads scenarios from JSON and from tables. */
package org.fairpoints.api.scenarios;
