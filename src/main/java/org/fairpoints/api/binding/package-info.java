/** The JSON dialect, and strict binding of requests to records. */
package org.fairpoints.api.binding;
