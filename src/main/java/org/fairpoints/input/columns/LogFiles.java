package org.fairpoints.input.columns;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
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
    private record Judged(List<Tables.Part> parts, Layout layout) {
        boolean isHidden() {
            return parts.get(0).hidden;
        }
    }

    /** A table whose header names its customers goes before one where only the values suggest them. */
    private static final Comparator<Judged> LIKELIER = Comparator.<Judged, Boolean>comparing(
                    each -> each.layout.namesCustomer() && !each.layout.mayListRedemptions())
            .thenComparingInt(each -> each.layout.likeness())
            .thenComparing(each -> !each.isHidden())
            .thenComparingLong(each -> size(each.parts))
            .thenComparingLong(each -> each.layout.cells());

    private LogFiles() {}

    /** Results describe the columns of the first, so that is one of sales. */
    public static List<LogFile> read(List<Source> sources, ReadOptions options, TextOptions text, Call call) {
        List<LogFile> files = new ArrayList<>();
        Tables tables = new Tables(text, Role::isKnownName);
        long bytes = 0;
        for (List<Source> alike : Series.among(sources, tables::only, call)) {
            for (Series series : alike.size() == 1
                    ? seriesIn(alike.get(0), tables, options, call)
                    : List.of(new Series(alike.stream()
                            .<Function<Call, Table>>map(
                                    source -> told -> tables.only(source, told).orElseThrow())
                            .toList()))) {
                try (Table first = series.open(call)) {
                    files.add(new LogFile(first, series.others(call), options, call, bytes));
                    bytes += files.get(files.size() - 1).bytes();
                }
            }
        }
        return files.stream()
                .sorted(Comparator.comparing(file -> file.layout.mayListRedemptions()))
                .toList();
    }

    private static List<Series> seriesIn(Source source, Tables tables, ReadOptions options, Call call) {
        List<Tables.Part> parts = tables.in(source, call);
        List<List<Tables.Part>> logs = parts.size() == 1 ? List.of(parts) : logsAmong(source, parts, options, call);
        boolean amongOthers = logs.size() > 1 || logs.get(0).size() > 1;
        return logs.stream().map(alike -> series(alike, amongOthers)).toList();
    }

    private static Series series(List<Tables.Part> parts, boolean amongOthers) {
        return new Series(parts.stream()
                .<Function<Call, Table>>map(part -> call -> part.open(amongOthers, call))
                .toList());
    }

    private static long size(List<Tables.Part> parts) {
        return parts.stream().mapToLong(Tables.Part::size).sum();
    }

    /**
     * A workbook or an archive may also hold customers, products or notes. So its likeliest series of tables is read, with those that
     * have the same columns for the date, the customer and the amount, and with any list of redemptions.
     */
    private static List<List<Tables.Part>> logsAmong(
            Source source, List<Tables.Part> parts, ReadOptions options, Call call) {
        Map<List<Tables.Part>, InputException> refusals = new ConcurrentHashMap<>();
        Map<List<Tables.Part>, Long> cells = new ConcurrentHashMap<>();
        List<List<Tables.Part>> all = Series.among(
                parts, (part, told) -> part.hidden ? Optional.empty() : Optional.of(part.open(true, told)), call);
        IntFunction<Stream<Judged>> judge = index -> {
            List<Tables.Part> alike = all.get(index);
            try (Table table = series(alike, true).open(call.quiet())) {
                cells.put(
                        alike,
                        table.sample().stream()
                                .filter(row -> row.width() > 1)
                                .mapToLong(Row::width)
                                .sum());
                return Stream.of(new Judged(alike, Layout.of(table, options)));
            } catch (InputException refusal) {
                if (refusal.kind() != InputException.Kind.BAD_INPUT) {
                    throw refusal;
                }
                refusals.put(alike, refusal);
                return Stream.empty();
            }
        };
        List<Judged> logs = call.work().map(all.size(), judge).stream()
                .flatMap(judged -> judged)
                .toList();
        if (logs.isEmpty()) {
            // Reading it again gives the refusal with the warnings that may explain it.
            List<Tables.Part> fullest = Collections.max(
                    all,
                    Comparator.comparingLong(LogFiles::size).thenComparingLong(alike -> cells.getOrDefault(alike, 0L)));
            fullest.get(0).open(false, call).close();
            throw requireNonNull(refusals.get(fullest));
        }
        Judged best = Collections.max(logs, LIKELIER);
        List<List<Tables.Part>> taken = logs.stream()
                .filter(each -> each.equals(best)
                        || (!each.isHidden()
                                && (each.layout.keyNames().equals(best.layout.keyNames())
                                        || (each.layout.namesCustomer() && each.layout.mayListRedemptions()))))
                .map(Judged::parts)
                .toList();
        List<String> others = all.stream()
                .filter(alike -> !taken.contains(alike)
                        && !alike.get(0).hidden
                        && (size(alike) > 0 || cells.getOrDefault(alike, 0L) > 0))
                .flatMap(List::stream)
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
