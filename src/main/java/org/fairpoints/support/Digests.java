package org.fairpoints.support;

import java.security.MessageDigest;
import org.apache.commons.codec.digest.DigestUtils;

/** SHA-256, of text as UTF-8. */
public final class Digests {
    private Digests() {}

    public static MessageDigest sha256() {
        return DigestUtils.getSha256Digest();
    }

    public static byte[] of(String text) {
        return DigestUtils.sha256(text);
    }

    public static String hex(String text) {
        return DigestUtils.sha256Hex(text);
    }
}
