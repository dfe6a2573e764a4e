package org.fairpoints.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A whole column, kept as one code for each row and each distinct text once. Spellings can then be decided over the
 * whole column, and parsed once each, at four bytes a row.
 */
public final class CodedColumn {
    private static final int CHUNK_BITS = 14;
    private static final int CHUNK = 1 << CHUNK_BITS;

    /** With more distinct texts than this, the pool no longer fits in the processor's cache. */
    private static final int CACHED = 1 << 13;

    private static final int LOOK_AHEAD = 128;

    private final boolean daysOnly;
    private final TextPool texts = new TextPool();
    private final int[] hashes = new int[LOOK_AHEAD];
    private final int[] scratch = new int[LOOK_AHEAD];
    private int[][] chunks = new int[1][];
    private int rows;
    private int latest;

    /** With {@code daysOnly}, a time of day is cut from each cell. */
    public CodedColumn(boolean daysOnly) {
        this.daysOnly = daysOnly;
    }

    public void add(List<Row> batch, int column) {
        if (texts.size() > CACHED && !daysOnly) {
            for (int first = 0; first < batch.size(); first += LOOK_AHEAD) {
                addVaried(batch, column, first, Math.min(LOOK_AHEAD, batch.size() - first));
            }
            return;
        }
        for (Row row : batch) {
            char[] chars = row.chars();
            int from = row.start(column);
            int to = daysOnly ? DateText.endOfDay(chars, from, row.start(column + 1)) : row.start(column + 1);
            if (rows == 0 || !texts.holds(latest, chars, from, to)) {
                latest = texts.number(chars, from, to, TextPool.hash(chars, from, to));
            }
            addRow(latest);
        }
    }

    private void addVaried(List<Row> batch, int column, int first, int count) {
        for (int index = 0; index < count; index++) {
            Row row = batch.get(first + index);
            hashes[index] = TextPool.hash(row.chars(), row.start(column), row.start(column + 1));
        }
        texts.warm(hashes, scratch, count);
        for (int index = 0; index < count; index++) {
            Row row = batch.get(first + index);
            addRow(texts.number(row.chars(), row.start(column), row.start(column + 1), hashes[index]));
        }
    }

    private void addRow(int code) {
        int chunk = rows >>> CHUNK_BITS;
        if ((rows & (CHUNK - 1)) == 0) {
            chunks = chunk < chunks.length ? chunks : Arrays.copyOf(chunks, 2 * chunk);
            chunks[chunk] = new int[CHUNK];
        }
        chunks[chunk][rows++ & (CHUNK - 1)] = code;
    }

    public int rows() {
        return rows;
    }

    public int distinct() {
        return texts.size();
    }

    public int code(int row) {
        return chunks[row >>> CHUNK_BITS][row & (CHUNK - 1)];
    }

    public String text(int code) {
        return texts.text(code);
    }

    public boolean startsWith(int code, char letter) {
        return texts.startsWith(code, letter);
    }

    public String textAt(int row) {
        return text(code(row));
    }

    /** The code of the empty text, or {@link TextPool#ABSENT}. */
    public int blankCode() {
        return texts.find("");
    }

    /** The distinct texts, in the order of their codes. */
    public Stream<String> texts() {
        return IntStream.range(0, distinct()).mapToObj(this::text);
    }

    public int[] rowsByCode() {
        int[] counts = new int[distinct()];
        for (int row = 0; row < rows; row++) {
            counts[code(row)]++;
        }
        return counts;
    }

    public long bytes() {
        return 4L * rows + texts.bytes();
    }
}
