package org.fairpoints.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HexFormat;
import org.fairpoints.Calls;
import org.junit.jupiter.api.Test;

class GzipMembersTest {
    private static final byte[] FIRST = Calls.gzip("date,customer\n2025-01-06,A\n".getBytes(UTF_8), 1);
    private static final byte[] SECOND = Calls.gzip("2025-01-07,B\n".getBytes(UTF_8), 1);

    private static byte[] joined(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    /** Like a download, it gives a few bytes at a time and never says that more are ready. */
    private static String unpacked(byte[] file) throws IOException {
        InputStream slow = new ByteArrayInputStream(file) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, 3));
            }

            @Override
            public synchronized int available() {
                return 0;
            }
        };
        try (InputStream in = new GzipMembers(new BufferedInputStream(slow))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    @Test
    void everyMemberIsReadDespitePausesAndPadding() throws IOException {
        assertThat(unpacked(joined(FIRST, new byte[9], SECOND, "\r\n".getBytes(UTF_8))))
                .isEqualTo("date,customer\n2025-01-06,A\n2025-01-07,B\n");
    }

    @Test
    void aCutAnywhereInALaterMemberIsAFailure() {
        for (int kept = 1; kept < SECOND.length; kept++) {
            byte[] file = joined(FIRST, Arrays.copyOf(SECOND, kept));
            assertThatThrownBy(() -> unpacked(file)).isInstanceOf(IOException.class);
        }
    }

    @Test
    void plainTextAfterAMemberIsNotDropped() {
        assertThat(Calls.refusal(() -> Calls.onFiles("inspect", "{}", joined(FIRST, "2025-01-07,B\n".getBytes(UTF_8)))))
                .contains("damaged or cut short");
    }

    @Test
    void aFileNameWithoutAnEndIsStopped() {
        byte[] file = new byte[2 << 20];
        Arrays.fill(file, (byte) 'a');
        System.arraycopy(HexFormat.of().parseHex("1f8b0808"), 0, file, 0, 4);
        assertThatThrownBy(() -> unpacked(file)).hasMessageContaining("header has no end");
    }
}
