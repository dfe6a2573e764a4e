/** Results as documents for people: one model, shown in a terminal, in the portal, in a file, or as CSV. */
package org.fairpoints.app.documents;
