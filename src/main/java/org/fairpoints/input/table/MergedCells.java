package org.fairpoints.input.table;

import java.io.IOException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The cells of a sheet that are merged down over several rows. Only the first row stores their value. */
final class MergedCells {
    private static final Pattern RANGE = Pattern.compile("([A-Z]{1,3})([0-9]{1,9}):[A-Z]{1,3}([0-9]{1,9})");

    private record Span(int column, int firstLine, int lastLine) {}

    private record Value(String text, int lastLine) {}

    private final Queue<Span> coming = new PriorityQueue<>(Comparator.comparingInt(Span::firstLine));
    private final Map<Integer, Value> open = new HashMap<>();

    /** A sheet lists them after its rows, so this takes a pass of its own. */
    MergedCells(Archive archive, String part) throws IOException {
        if (archive.mayMergeCells(part)) {
            archive.forEachTag(part, "mergeCell", xml -> {
                Matcher range = RANGE.matcher(xml.attribute("ref").replace("$", ""));
                if (range.matches() && !range.group(2).equals(range.group(3))) {
                    coming.add(new Span(
                            SheetRows.columnOf(range.group(1)),
                            Integer.parseInt(range.group(2)),
                            Integer.parseInt(range.group(3))));
                }
            });
        }
    }

    /** Writes the merged values into a row's cells, and returns the columns that got one from a row above. Rows must come in order. */
    BitSet fill(int line, List<String> cells) {
        BitSet copied = new BitSet();
        open.values().removeIf(value -> value.lastLine() < line);
        // A row with no cell of its own is only the lower half of a tall one, and stays empty.
        if (!cells.isEmpty()) {
            open.forEach((column, value) -> {
                SheetRows.put(cells, column, value.text());
                copied.set(column);
            });
        }
        while (!coming.isEmpty() && coming.element().firstLine() <= line) {
            Span span = coming.remove();
            if (span.firstLine() == line && span.column() < cells.size()) {
                open.put(span.column(), new Value(cells.get(span.column()), span.lastLine()));
            }
        }
        return copied;
    }
}
