package org.fairpoints.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.CharacterCodingException;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.function.IOSupplier;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/**
 * A file that a user gave. It goes by its role, such as "the log", and not by its own name: a result must be the same
 * through every door, and a request over HTTP has no file name.
 */
public final class Source {
    /** Any scenario fits in this, so a longer file is a log. */
    public static final int SMALL_BYTES = 16 << 20;

    private enum Origin {
        GIVEN,
        REMOTE,
        MEMBER
    }

    private final String name;
    private final IOSupplier<InputStream> opener;
    private final byte @Nullable [] bytes;
    /** 0 where it is not known. */
    private final LongSupplier size;

    private final Origin origin;

    private final MessageDigest digest = DigestUtils.getSha256Digest();

    private Source(
            String name, IOSupplier<InputStream> opener, byte @Nullable [] bytes, LongSupplier size, Origin origin) {
        this.size = size;
        this.origin = origin;
        this.name = name;
        this.opener = opener;
        this.bytes = bytes;
    }

    /** A source of more than {@link #SMALL_BYTES}. Its size is 0 if it is not known. */
    public static Source streamed(IOSupplier<InputStream> opener, LongSupplier size) {
        return new Source("the file", opener, null, size, Origin.GIVEN);
    }

    /** A source that is fetched each time it is opened. Its size is known only from then on. */
    public static Source remote(IOSupplier<InputStream> opener, LongSupplier size) {
        return new Source("the file", opener, null, size, Origin.REMOTE);
    }

    /** Fetches a remote source now if it is small, so that it can be looked at twice. */
    public Source heldIfSmall(Work work) {
        if (origin != Origin.REMOTE) {
            return this;
        }
        try (InputStream in = open()) {
            if (size() > SMALL_BYTES) {
                return this;
            }
            ByteArrayOutputStream held = new ByteArrayOutputStream();
            byte[] buffer = new byte[1 << 16];
            for (int read = 0; read >= 0; read = in.read(buffer)) {
                work.checkpoint();
                held.write(buffer, 0, read);
            }
            return of(held.toByteArray()).called(name);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** A stream that may be long. A short one is held whole, so that it can be looked at twice. {@code size} is 0 if it is not known. */
    public static Source arriving(InputStream in, long size) throws IOException {
        byte[] head = in.readNBytes(SMALL_BYTES + 1);
        if (head.length <= SMALL_BYTES) {
            return of(head);
        }
        AtomicBoolean opened = new AtomicBoolean();
        return streamed(
                () -> {
                    if (opened.getAndSet(true)) {
                        throw new IllegalStateException("a long stream can be read only once");
                    }
                    return new SequenceInputStream(new ByteArrayInputStream(head), in);
                },
                () -> size);
    }

    public static Source of(byte[] bytes) {
        return new Source("the file", () -> new ByteArrayInputStream(bytes), bytes, () -> bytes.length, Origin.GIVEN);
    }

    public static Source of(String text) {
        return of(text.getBytes(UTF_8));
    }

    public Source called(String role) {
        return new Source(role, opener, bytes, size, origin);
    }

    static Source member(String name, long size, IOSupplier<InputStream> opener) {
        return new Source(name, opener, null, () -> size, Origin.MEMBER);
    }

    /** The name of a file in an archive, which follows the archive's name in brackets. */
    String memberName() {
        return name.substring(name.indexOf('(') + 1, name.length() - 1);
    }

    boolean isMember() {
        return origin == Origin.MEMBER;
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
        return opener.get();
    }

    /** Hashes what is read. A file in an archive is not hashed, since the archive's digest covers it. */
    InputStream digesting(InputStream unpacked) {
        digest.reset();
        return isMember() ? unpacked : new DigestInputStream(unpacked, digest);
    }

    /** The SHA-256 of the last reading's bytes, with gzip undone. Ask once, after that reading. */
    public byte[] takeDigest() {
        return digest.digest();
    }

    InputException unreadable(Exception cause) {
        if (cause instanceof CharacterCodingException) {
            return InputException.bad(
                    name,
                    "has bytes that are not valid in the encoding that it was read in",
                    "Give its `encoding`, such as windows-1252, UTF-16LE or Shift_JIS, or save it as UTF-8.");
        }
        return InputException.bad(
                name,
                "is damaged or cut short ("
                        + Words.shortened(requireNonNullElse(cause.getMessage(), "it ends too soon")) + ")",
                "Export it again, as CSV or .xlsx.");
    }
}
