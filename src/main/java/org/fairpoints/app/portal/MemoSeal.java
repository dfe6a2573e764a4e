package org.fairpoints.app.portal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;
import org.apache.commons.lang3.StringUtils;
import org.fairpoints.support.Memo;

/**
 * A {@link Memo} as text for the browser to keep, so that a changed figure needs no new fit. It is signed, since its numbers are used
 * unchecked. The key lasts as long as this process, so another server just fits the log again.
 */
final class MemoSeal {
    /** A browser's storage for one tab takes about five times this. */
    private static final int MOST_BYTES = 750_000;

    private final byte[] key = new byte[32];

    MemoSeal() {
        new SecureRandom().nextBytes(key);
    }

    /** Empty if there is nothing to keep, or too much. */
    String sealed(Memo memo) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            for (Map.Entry<String, double[][]> table : new TreeMap<>(memo.used()).entrySet()) {
                out.writeUTF(table.getKey());
                out.writeInt(table.getValue().length);
                for (double[] row : table.getValue()) {
                    out.writeInt(row.length);
                    for (double number : row) {
                        out.writeDouble(number);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.size() == 0 || bytes.size() > MOST_BYTES
                ? ""
                : signed(Base64.getEncoder().encodeToString(bytes.toByteArray()));
    }

    /** An empty memo, unless we have sealed just this text. */
    Memo opened(String sealed) {
        String content = StringUtils.substringBefore(sealed, '.');
        if (!MessageDigest.isEqual(signed(content).getBytes(UTF_8), sealed.getBytes(UTF_8))) {
            return new Memo();
        }
        Map<String, double[][]> tables = new HashMap<>();
        try (DataInputStream in =
                new DataInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(content)))) {
            while (in.available() > 0) {
                String name = in.readUTF();
                double[][] table = new double[in.readInt()][];
                for (int row = 0; row < table.length; row++) {
                    table[row] = new double[in.readInt()];
                    for (int column = 0; column < table[row].length; column++) {
                        table[row][column] = in.readDouble();
                    }
                }
                tables.put(name, table);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Memo(tables);
    }

    private String signed(String content) {
        return content + "." + new HmacUtils(HmacAlgorithms.HMAC_SHA_256, key).hmacHex(content);
    }
}
