package org.fairpoints.table;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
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
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|\\\\.");

    private final Map<String, Boolean> showsDate = new HashMap<>();
    private final Source source;
    private final Call call;
    private final ReadableWorkbook workbook;
    private final String sheetName;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;

    SheetRows(Source source, InputStream in, @Nullable String wanted, Call call) throws IOException {
        this.source = source;
        this.call = call;
        byte[] bytes = WorkbookGuard.read(source, in, call);
        try {
            this.workbook = open(bytes);
            Sheet sheet = wanted == null ? fullest() : named(wanted);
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

    private Sheet fullest() throws IOException {
        Sheet fullest = workbook.getFirstSheet();
        long mostCells = 0;
        List<String> filled = new ArrayList<>();
        for (Sheet sheet : workbook.getSheets()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .toList()) {
            call.work().checkpoint();
            try (Stream<org.dhatim.fastexcel.reader.Row> first = sheet.openStream()) {
                long[] widths = first.limit(ROWS_COMPARED)
                        .mapToLong(org.dhatim.fastexcel.reader.Row::getPhysicalCellCount)
                        .filter(cells -> cells > 1)
                        .toArray();
                if (widths.length > 1) {
                    filled.add(sheet.getName());
                }
                if (Arrays.stream(widths).sum() > mostCells) {
                    mostCells = Arrays.stream(widths).sum();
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
            if (cell.getType() == CellType.NUMBER && number.doubleValue() >= 1 && showsDate(cell)) {
                return cell.asDate().toLocalDate().toString();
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
        return (builtIn >= 14 && builtIn <= 17)
                || builtIn == 22
                || showsDate.computeIfAbsent(
                        requireNonNullElse(cell.getDataFormatString(), ""),
                        format -> LITERALS.matcher(format).replaceAll("").matches("(?i).*(yy|dd|d[/. -]|[/. -]d).*"));
    }

    @Override
    public Format format() {
        return new Format(null, null, sheetName);
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
