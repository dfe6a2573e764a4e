package org.fairpoints.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Work;

/** A header and its rows, with titles, notes and empty rows set aside. The rows can be read once. */
public final class Table implements AutoCloseable {
    private static final int SAMPLE_ROWS = 8192;
    private static final int SAMPLE_CHARS = 2 << 20;

    private final Source source;
    private final Rows rows;

    /** The batches that were read for the sample. */
    private final List<Batch> first = new ArrayList<>();

    private final List<Row> sample;
    private final Header header;
    private long sampleChars;

    /** {@code knownName} tells a column's name from a title or a unit. */
    Table(Source source, Rows rows, Predicate<String> knownName) {
        this.source = source;
        this.rows = rows;
        List<Row> top = new ArrayList<>();
        while (top.size() < SAMPLE_ROWS && sampleChars < SAMPLE_CHARS) {
            Batch batch = next().map(Supplier::get).orElse(null);
            if (batch == null) {
                break;
            }
            IntStream.range(0, Math.min(batch.size(), SAMPLE_ROWS - top.size()))
                    .mapToObj(batch::row)
                    .forEach(top::add);
            sampleChars += batch.length();
            if (batch.size() > 0) {
                first.add(batch);
            }
        }
        if (top.isEmpty()) {
            throw InputException.bad(
                    source.name(), "is empty", "Export it again, and check that it has a header and rows.");
        }
        this.header = rows.header() != null ? rows.header() : Header.find(top, knownName);
        this.sample = top.subList(header.rowsTaken(), top.size());
    }

    /**
     * Adds every row, on all threads.
     *
     * @param afterEachBatch may refuse a table that grows too large
     */
    public void addTo(CodedRows coded, Work work, Runnable afterEachBatch) {
        forEachBatch(work, coded::prepare, afterEachBatch);
    }

    public void forEachRow(Consumer<Row> action) {
        forEachBatch(
                Work.on(1),
                (batch, firstRow) -> () -> IntStream.range(firstRow, batch.size())
                        .mapToObj(batch::row)
                        .forEach(action),
                () -> {});
    }

    /** {@code prepare} gets a batch and its first row under the header, on any thread. The steps that it returns run in order. */
    private void forEachBatch(Work work, BiFunction<Batch, Integer, Runnable> prepare, Runnable afterEach) {
        Consumer<Runnable> finish = step -> {
            step.run();
            afterEach.run();
        };
        int above = header.rowsTaken();
        for (Batch batch : first) {
            finish.accept(prepare.apply(batch, Math.min(above, batch.size())));
            above -= Math.min(above, batch.size());
        }
        work.inOrder(() -> next().map(batch -> () -> prepare.apply(batch.get(), 0)), finish);
    }

    private Optional<Supplier<Batch>> next() {
        try {
            return rows.batches().next();
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    public String name() {
        return source.name();
    }

    public Header header() {
        return header;
    }

    /** Fills the sample up from further tables with the same header, as if their rows followed ours. Exports may overlap, so a row that an earlier table has is left out. */
    public void sampleAlso(Iterator<Table> others) {
        Set<List<String>> earlier = new HashSet<>();
        for (int added = 0; sample.size() < SAMPLE_ROWS && sampleChars < SAMPLE_CHARS && others.hasNext(); ) {
            try (Table other = others.next()) {
                sample.subList(added, sample.size()).forEach(row -> earlier.add(row.texts()));
                added = sample.size();
                other.sample.stream()
                        .filter(row -> !earlier.contains(row.texts()))
                        .limit(SAMPLE_ROWS - added)
                        .forEach(sample::add);
                sampleChars += other.sampleChars;
            }
        }
    }

    public void sampleAlso(List<Row> rows) {
        sample.addAll(rows);
    }

    /** The first rows under the header. */
    public List<Row> sample() {
        return sample;
    }

    /** A column's cells in those rows. */
    public Stream<String> sampleColumn(int column) {
        return sample.stream().map(row -> row.text(column));
    }

    public Format format() {
        return rows.format();
    }

    @Override
    public void close() {
        try {
            rows.input().close();
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }
}
