package org.fairpoints.support;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.json.JsonReadFeature;

/** What every reader of a user's JSON accepts beyond the standard. */
public final class LenientJson {
    private LenientJson() {}

    /** NaN is let through the parser so that a later step can name its field. Comments and last commas do no harm. */
    public static JsonFactoryBuilder builder() {
        return new JsonFactoryBuilder()
                .enable(
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_TRAILING_COMMA);
    }
}
