/** The browser portal. A page reads a form, calls one function, and shows its report. */
package org.fairpoints.app.portal;
