package org.fairpoints.input.table;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Some columns of all of a table's rows, with what else there is to know of each row. */
public final class CodedRows {
    public final Lines lines = new Lines();

    /** Rows with more cells than the header. */
    public final BitSet tooWide = new BitSet();

    /** Rows that are labelled as totals. */
    public final BitSet labelled = new BitSet();

    final Map<Integer, CodedColumn> columns;
    private final int headerWidth;
    private final Consumer<CodedRows> afterEachPart;
    private int size;

    /** {@code afterEachPart} may refuse a table that grows too large. */
    CodedRows(Map<Integer, CodedColumn> columns, int headerWidth, Consumer<CodedRows> afterEachPart) {
        this.columns = columns;
        this.headerWidth = headerWidth;
        this.afterEachPart = afterEachPart;
    }

    void add(List<Row> batch) {
        columns.forEach((column, coded) -> coded.add(batch, column));
        for (Row row : batch) {
            note(size, row.width() > headerWidth, row.isLabelledTotal());
            lines.add(size++, row.line());
        }
        afterEachPart.accept(this);
    }

    void add(Block block, long firstLine) {
        for (BlockColumn part : block.columns) {
            column(part.column).clocks.putAll(size, part.clocks, part.daysOnly ? block.rows : 0);
            column(part.column).add(part.texts, part.keys, part.codes, block.rows);
        }
        lines.add(size, firstLine);
        for (Block.OddLine odd : block.oddLines) {
            if (odd.blank()) {
                lines.add(size + odd.row(), firstLine + odd.line() + 1);
            } else {
                note(size + odd.row(), odd.tooWide(), odd.labelledTotal());
            }
        }
        size += block.rows;
        afterEachPart.accept(this);
    }

    private void note(int row, boolean isTooWide, boolean isLabelled) {
        if (isTooWide) {
            tooWide.set(row);
        }
        if (isLabelled) {
            labelled.set(row);
        }
    }

    public CodedColumn column(int column) {
        return requireNonNull(columns.get(column));
    }

    public int size() {
        return size;
    }

    public long bytes() {
        return lines.bytes()
                + columns.values().stream().mapToLong(CodedColumn::bytes).sum();
    }
}
