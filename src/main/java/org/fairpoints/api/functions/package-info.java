/** The catalog of functions, with their requests. Every door calls these. */
package org.fairpoints.api.functions;
