package org.fairpoints.api.invocation;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * Enough to repeat a result.
 *
 * @param formatVersion of scenario files and results; it changes only with a migration
 * @param inputDigest SHA-256 over the files' bytes, or over the scenario as read
 * @param settings the options given, and the defaults that were filled in
 */
public record Provenance(String version, int formatVersion, String inputDigest, JsonNode settings, long seed) {
    static final int FORMAT_VERSION = 1;
}
