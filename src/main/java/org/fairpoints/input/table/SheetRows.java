package org.fairpoints.input.table;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an .xlsx workbook. */
final class SheetRows implements Rows {
    private static final int ROWS_COMPARED = 500;
    /** The first day of the year 10000. */
    private static final int LAST_SERIAL = 2_958_466;
    /** In days. A formula may leave midnight just short of its day. */
    private static final double HALF_A_SECOND = 0.5 / 86_400;

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|\\\\.");

    private final Map<String, Boolean> showsDate = new HashMap<>();
    private final Source source;
    private final Call call;
    private final ReadableWorkbook workbook;
    private final String sheetName;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;

    /** With {@code datesExpected}, a sheet of dated rows is taken before a fuller one without. */
    SheetRows(Source source, byte[] bytes, @Nullable String wanted, boolean datesExpected, Call call)
            throws IOException {
        this.source = source;
        this.call = call;

        try {
            this.workbook = open(bytes);
            Sheet sheet = wanted == null ? fullest(datesExpected) : named(wanted);
            this.sheetName = sheet.getName();
            this.rows = sheet.openStream().iterator();
        } catch (RuntimeException e) {
            throw explained(e);
        }
    }

    /** Scripts write workbooks without styles, and the library then fails if it is asked for the cells' formats. */
    private static ReadableWorkbook open(byte[] bytes) throws IOException {
        try {
            return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true));
        } catch (ExcelReaderException e) {
            return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(false, true));
        }
    }

    /** The library reports a damaged workbook with whatever unchecked exception it runs into. */
    private RuntimeException explained(RuntimeException failure) {
        return failure instanceof InputException || failure instanceof CancellationException
                ? failure
                : source.unreadable(failure);
    }

    private Sheet named(String wanted) {
        return workbook.getSheets()
                .filter(sheet -> sheet.getName().equalsIgnoreCase(wanted.strip()))
                .findFirst()
                .orElseThrow(() -> InputException.bad(
                        "sheet",
                        wanted,
                        "is not a sheet of " + source.name(),
                        "Its sheets are "
                                + Words.quotedList(
                                        workbook.getSheets().map(Sheet::getName).toList()) + "."));
    }

    private Sheet fullest(boolean datesExpected) throws IOException {
        Sheet fullest = workbook.getFirstSheet();
        long mostCells = 0;
        List<String> filled = new ArrayList<>();
        for (Sheet sheet : workbook.getSheets()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .toList()) {
            call.work().checkpoint();
            try (Stream<org.dhatim.fastexcel.reader.Row> first = sheet.openStream()) {
                // A cell may be there only for its colour or its border.
                List<List<String>> rows = first.limit(ROWS_COMPARED)
                        .map(row -> row.stream()
                                .filter(Objects::nonNull)
                                .map(this::text)
                                .filter(text -> !text.isBlank())
                                .map(Words::shortened)
                                .toList())
                        .filter(cells -> cells.size() > 1)
                        .toList();
                if (rows.size() > 1) {
                    filled.add(sheet.getName());
                }
                long dated = rows.stream()
                        .filter(cells -> cells.stream().anyMatch(DateText::isWrittenDate))
                        .count();
                long cells = rows.stream().mapToLong(List::size).sum()
                        * (datesExpected && dated > 2 && 2 * dated > rows.size() ? ROWS_COMPARED : 1);
                if (cells > mostCells) {
                    mostCells = cells;
                    fullest = sheet;
                }
            }
        }
        if (filled.size() > 1) {
            call.warn(
                    Warning.Code.OTHER_SHEETS,
                    source.name() + " has tables on the sheets " + Words.quotedList(filled) + ". Only "
                            + Words.quoted(fullest.getName()) + " was read; `sheet` picks another.");
        }
        return fullest;
    }

    @Override
    public @Nullable Row next(Cells buffer) {
        call.work().checkpoint();
        try {
            if (!rows.hasNext()) {
                return null;
            }
            org.dhatim.fastexcel.reader.Row cells = rows.next();
            Row row = new Row(buffer, cells.getRowNum());
            for (Cell cell : cells) {
                String text = cell == null ? "" : text(cell);
                row.requireRoom(source, call.limits(), text.length());
                row.add(text);
            }
            return row;
        } catch (RuntimeException e) {
            throw explained(e);
        }
    }

    private String text(Cell cell) {
        if (cell.getValue() instanceof BigDecimal number && Math.abs(number.scale()) < 400) {
            if (number.doubleValue() >= 1 && number.doubleValue() < LAST_SERIAL && showsDate(cell)) {
                return (workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
                        .plusDays((long) (number.doubleValue() + HALF_A_SECOND))
                        .toString();
            }
            return number.stripTrailingZeros().toPlainString();
        }
        if (cell.getValue() == null && cell.getType() == CellType.ERROR) {
            return requireNonNullElse(cell.getRawValue(), "#ERROR");
        }
        return cell.getValue() == null ? "" : cell.getValue().toString();
    }

    private boolean showsDate(Cell cell) {
        int builtIn = requireNonNullElse(cell.getDataFormatId(), 0);
        // Formats 27 to 58 are East Asian ones, and 71 to 81 Thai. Those left out of these ranges show a time alone.
        return (builtIn >= 14 && builtIn <= 17)
                || builtIn == 22
                || (builtIn >= 27 && builtIn <= 31)
                || (builtIn >= 34 && builtIn <= 36)
                || (builtIn >= 50 && builtIn <= 58)
                || (builtIn >= 71 && builtIn <= 74)
                || builtIn == 77
                || builtIn == 81
                || showsDate.computeIfAbsent(
                        requireNonNullElse(cell.getDataFormatString(), ""),
                        format -> LITERALS.matcher(format)
                                .replaceAll(" ")
                                .matches("(?i).*(yy|dd|d[/. -]|[/. -]d|m.?d).*"));
    }

    @Override
    public Format format() {
        return new Format(null, null, sheetName, null);
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
