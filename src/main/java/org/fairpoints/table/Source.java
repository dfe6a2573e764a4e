package org.fairpoints.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.fairpoints.support.Digests;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * A file that a user gave. It goes by its role, such as "the log", and not by its own name: a result must be the same
 * through every door, and a request over HTTP has no file name.
 */
public final class Source {
    /** Any scenario fits in this, so a longer file is a log. */
    public static final int SMALL_BYTES = 16 << 20;

    /** Opens the bytes from their start. */
    public interface Opener {
        InputStream open() throws IOException;
    }

    private final String name;
    private final Opener opener;
    private final byte @Nullable [] bytes;
    /** 0 where it is not known. */
    private final LongSupplier size;

    private final boolean member;

    private final MessageDigest digest = Digests.sha256();

    private Source(String name, Opener opener, byte @Nullable [] bytes, LongSupplier size, boolean member) {
        this.size = size;
        this.member = member;
        this.name = name;
        this.opener = opener;
        this.bytes = bytes;
    }

    /** A source that may be read only once. Its size is asked for once it is open, and is 0 if it is not known. */
    public static Source streamed(Opener opener, LongSupplier size) {
        return new Source("the file", opener, null, size, false);
    }

    /** A stream that may be long. A short one is held whole, so that it can be looked at twice. {@code size} is 0 if it is not known. */
    public static Source arriving(InputStream in, long size) throws IOException {
        byte[] head = in.readNBytes(SMALL_BYTES + 1);
        return head.length <= SMALL_BYTES
                ? of(head)
                : streamed(() -> new SequenceInputStream(new ByteArrayInputStream(head), in), () -> size);
    }

    public static Source of(byte[] bytes) {
        return new Source("the file", () -> new ByteArrayInputStream(bytes), bytes, () -> bytes.length, false);
    }

    public static Source of(String text) {
        return of(text.getBytes(UTF_8));
    }

    public Source called(String role) {
        return new Source(role, opener, bytes, size, member);
    }

    static Source member(String name, long size, Opener opener) {
        return new Source(name, opener, null, () -> size, true);
    }

    boolean isMember() {
        return member;
    }

    long size() {
        return size.getAsLong();
    }

    public String name() {
        return name;
    }

    /** The content, unless it is streamed. */
    public Optional<byte[]> bytes() {
        return Optional.ofNullable(bytes);
    }

    InputStream open() throws IOException {
        return opener.open();
    }

    InputStream digesting(InputStream unpacked) {
        digest.reset();
        return new DigestInputStream(unpacked, digest);
    }

    /** The SHA-256 of the last reading's bytes, with gzip undone. Ask once, after that reading. */
    public byte[] takeDigest() {
        return digest.digest();
    }

    InputException unreadable(Exception cause) {
        return InputException.bad(
                name,
                null,
                "is damaged or cut short ("
                        + Words.shortened(requireNonNullElse(cause.getMessage(), "it ends too soon")) + ")",
                "Export it again, as CSV or .xlsx.");
    }
}
