package org.fairpoints.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** Chooses a workbook's sheet: the one asked for, or else the one that is most like the table that is wanted, and then the fullest. */
record SheetChoice(Source source, Workbook workbook, Expected expected, Call call) {
    private record Judged(Workbook.Sheet sheet, int likeness, long cells, boolean isTable) {}

    Rows rows(@Nullable String wanted) throws IOException {
        return rows(
                wanted != null ? named(wanted) : workbook.sheets.size() == 1 ? workbook.sheets.get(0) : best(), call);
    }

    private Rows rows(Workbook.Sheet sheet, Call told) throws IOException {
        return new SheetRows(source, workbook, sheet, expected.knownName(), told);
    }

    private Workbook.Sheet named(String wanted) {
        return workbook.sheets.stream()
                .filter(sheet -> sheet.name().equalsIgnoreCase(wanted.strip()))
                .findFirst()
                .orElseThrow(() -> InputException.bad(
                        "sheet",
                        wanted,
                        "is not a sheet of " + source.name(),
                        "Its sheets are "
                                + Words.quotedList(workbook.sheets.stream()
                                        .map(Workbook.Sheet::name)
                                        .toList()) + "."));
    }

    private Workbook.Sheet best() throws IOException {
        List<Judged> all = new ArrayList<>();
        for (Workbook.Sheet sheet : workbook.sheets) {
            all.add(judged(sheet));
        }
        Judged best = Collections.max(
                all,
                Comparator.comparing(Judged::isTable)
                        .thenComparingInt(Judged::likeness)
                        .thenComparing(each -> !each.sheet().hidden())
                        .thenComparingLong(Judged::cells));
        List<String> tables = all.stream()
                .filter(each -> each.isTable() && (!each.sheet().hidden() || each.equals(best)))
                .map(each -> each.sheet().name())
                .toList();
        if (tables.size() > 1) {
            call.warn(
                    Warning.Code.FILE_GUESS,
                    source.name() + " has tables on the sheets " + Words.quotedList(tables) + ". Only "
                            + Words.quoted(best.sheet().name()) + " was read; `sheet` picks another.");
        }
        return best.sheet();
    }

    private Judged judged(Workbook.Sheet sheet) throws IOException {
        try (Rows rows = rows(sheet, new Call(call.limits(), call.work()))) {
            Table table = new Table(source, rows, expected.knownName());
            return new Judged(
                    sheet,
                    expected.likeness().applyAsInt(table),
                    table.sample().stream().mapToLong(Row::width).sum(),
                    table.sample().stream().anyMatch(row -> row.width() > 1));
        } catch (InputException emptyOrTooWide) {
            return new Judged(sheet, 0, 0, false);
        }
    }
}
