package org.fairpoints.input.visits;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fairpoints.input.columns.LogFile;
import org.fairpoints.input.columns.ReadOptions;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.table.Table;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Opens the files of a log, and picks the log's files out of a zip archive. */
final class LogFiles {
    private final ReadOptions options;
    private final TextOptions text;
    private final Call call;
    private final List<LogFile> files = new ArrayList<>();

    private LogFiles(ReadOptions options, TextOptions text, Call call) {
        this.options = options;
        this.text = text;
        this.call = call;
    }

    static List<LogFile> read(List<Source> sources, ReadOptions options, TextOptions text, Call call) {
        LogFiles reader = new LogFiles(options, text, call);
        sources.forEach(reader::add);
        // Results describe the columns of the first file, so that is one of sales.
        return reader.files.stream()
                .sorted(Comparator.comparing(file -> file.mayListRedemptions))
                .toList();
    }

    private void add(Source source) {
        Table.openUnlessArchive(
                        source,
                        text,
                        LogFile.expected(options),
                        members -> logsAmong(source, members).forEach(this::add),
                        call)
                .ifPresent(opened -> {
                    try (Table table = opened) {
                        files.add(new LogFile(
                                table,
                                options,
                                call,
                                files.stream().mapToLong(LogFile::bytes).sum()));
                    }
                });
    }

    /**
     * An archive may also hold customers, products, or the same sales line by line. So the largest file that is a log is read,
     * with those that have the same columns for the date, the customer and the amount, and with any list of redemptions. A file
     * whose header names its customers goes before one where only the values suggest them.
     */
    private List<Source> logsAmong(Source archive, List<Source> members) {
        Map<Source, LogFile.Layout> layouts = new LinkedHashMap<>();
        List<InputException> refusals = new ArrayList<>();
        Call quiet = new Call(call.limits(), call.work());
        for (Source member : members) {
            try (Table table = Table.open(member, text, LogFile.expected(options), quiet)) {
                layouts.put(member, LogFile.layoutOf(table, options));
            } catch (InputException refusal) {
                if (refusal.kind() != InputException.Kind.BAD_INPUT) {
                    throw refusal;
                }
                refusals.add(refusal);
            }
        }
        if (layouts.isEmpty()) {
            throw refusals.get(0);
        }
        LogFile.Layout layout = layouts.values().stream()
                .filter(each -> each.namesCustomer() && !each.mayListRedemptions())
                .findFirst()
                .orElse(layouts.values().iterator().next());
        Map<Boolean, List<Source>> taken = members.stream()
                .sorted(Comparator.comparing(Source::name))
                .collect(Collectors.partitioningBy(member -> Optional.ofNullable(layouts.get(member))
                        .filter(own -> own.equals(layout) || (own.namesCustomer() && own.mayListRedemptions()))
                        .isPresent()));
        List<String> others = requireNonNull(taken.get(false)).stream()
                .map(member -> member.name()
                        .substring(archive.name().length() + 2, member.name().length() - 1))
                .toList();
        if (!others.isEmpty()) {
            call.warn(
                    Warning.Code.FILE_GUESS,
                    archive.name() + " also holds " + Words.quotedList(others)
                            + ", which could not be read as part of the same log, and were left out. If they hold other sales, unzip it and give the files themselves.");
        }
        return requireNonNull(taken.get(true));
    }
}
