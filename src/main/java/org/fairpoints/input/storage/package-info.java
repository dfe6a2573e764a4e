/** Files that a request names by their address in S3. */
package org.fairpoints.input.storage;
