package org.fairpoints.input.columns;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.fairpoints.input.table.Row;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.table.Table;
import org.fairpoints.input.table.Tables;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Reads the tables that make up a log: each file, and those sheets of a workbook or files of an archive that belong to it. */
public final class LogFiles {
    private record Judged(Tables.Part part, Layout layout) {}

    /** A table whose header names its customers goes before one where only the values suggest them. */
    private static final Comparator<Judged> LIKELIER = Comparator.<Judged, Boolean>comparing(
                    each -> each.layout.namesCustomer() && !each.layout.mayListRedemptions())
            .thenComparingInt(each -> each.layout.likeness())
            .thenComparing(each -> !each.part.hidden)
            .thenComparingLong(each -> each.part.size())
            .thenComparingLong(each -> each.layout.cells());

    private LogFiles() {}

    /** Results describe the columns of the first, so that is one of sales. */
    public static List<LogFile> read(List<Source> sources, ReadOptions options, TextOptions text, Call call) {
        List<LogFile> files = new ArrayList<>();
        long bytes = 0;
        for (Source source : sources) {
            List<Tables.Part> parts = new Tables(text, Role::isKnownName).in(source, call);
            Map<Tables.Part, Layout> layouts = parts.size() == 1 ? Map.of() : logsAmong(source, parts, options, call);
            for (Tables.Part part : parts.size() == 1 ? parts : layouts.keySet()) {
                try (Table table = part.open(layouts.size() > 1, call)) {
                    files.add(new LogFile(
                            table,
                            Objects.requireNonNullElseGet(layouts.get(part), () -> Layout.of(table, options)),
                            call,
                            bytes));
                    bytes += files.get(files.size() - 1).bytes();
                }
            }
        }
        return files.stream()
                .sorted(Comparator.comparing(file -> file.mayListRedemptions))
                .toList();
    }

    /**
     * A workbook or an archive may also hold customers, products or notes. So its likeliest table is read, with those that have the
     * same columns for the date, the customer and the amount, and with any list of redemptions.
     */
    private static Map<Tables.Part, Layout> logsAmong(
            Source source, List<Tables.Part> parts, ReadOptions options, Call call) {
        Map<Tables.Part, InputException> refusals = new ConcurrentHashMap<>();
        Map<Tables.Part, Long> cells = new ConcurrentHashMap<>();
        IntFunction<Stream<Judged>> judge = index -> {
            Tables.Part part = parts.get(index);
            try (Table table = part.open(true, call.quiet())) {
                cells.put(
                        part,
                        table.sample().stream()
                                .filter(row -> row.width() > 1)
                                .mapToLong(Row::width)
                                .sum());
                return Stream.of(new Judged(part, Layout.of(table, options)));
            } catch (InputException refusal) {
                if (refusal.kind() != InputException.Kind.BAD_INPUT) {
                    throw refusal;
                }
                refusals.put(part, refusal);
                return Stream.empty();
            }
        };
        List<Judged> logs = call.work().map(parts.size(), judge).stream()
                .flatMap(judged -> judged)
                .toList();
        if (logs.isEmpty()) {
            // Reading it again gives the refusal with the warnings that may explain it.
            Tables.Part fullest = Collections.max(
                    parts,
                    Comparator.comparingLong(Tables.Part::size)
                            .thenComparingLong(part -> cells.getOrDefault(part, 0L)));
            fullest.open(false, call).close();
            throw requireNonNull(refusals.get(fullest));
        }
        Judged best = Collections.max(logs, LIKELIER);
        Map<Tables.Part, Layout> taken = new LinkedHashMap<>();
        logs.stream()
                .filter(each -> each.equals(best)
                        || (!each.part.hidden
                                && (each.layout.keyNames().equals(best.layout.keyNames())
                                        || (each.layout.namesCustomer() && each.layout.mayListRedemptions()))))
                .forEach(each -> taken.put(each.part, each.layout));
        List<String> others = parts.stream()
                .filter(part -> !taken.containsKey(part)
                        && !part.hidden
                        && (part.size() > 0 || cells.getOrDefault(part, 0L) > 0))
                .map(part -> part.label)
                .toList();
        if (!others.isEmpty()) {
            call.warn(
                    Warning.Code.FILE_GUESS,
                    source.name() + " also holds " + Words.quotedList(others)
                            + ", which could not be read as part of the same log, and were left out. If they hold other sales, give each as a file of its own. `sheet` picks one sheet.");
        }
        return taken;
    }

    /** The column names of a log, for a user who has to choose among them. */
    public static List<String> columnNames(Source source, TextOptions text, Call call) {
        Tables tables = new Tables(text, Role::isKnownName);
        try (Table table = tables.likeliest(tables.in(source, call), call).open(false, call)) {
            return table.header().names();
        }
    }
}
