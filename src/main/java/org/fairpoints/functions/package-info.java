/** The catalog of functions: their requests, strict binding, limits and results. Every door calls these. */
package org.fairpoints.functions;
