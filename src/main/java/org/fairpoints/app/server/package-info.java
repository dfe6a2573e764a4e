/** What the HTTP doors share: booting Quarkus, the access token, bounded bodies, the bounded queue, and errors. */
package org.fairpoints.app.server;
