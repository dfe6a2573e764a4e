/** The command line. It runs before Quarkus, and boots it only to serve. */
package org.fairpoints.app.cli;
