package org.fairpoints.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;

/** The rows of one sheet of an .xlsx workbook. */
final class SheetRows {
    /** A header stands within so many lines of the top. */
    private static final int HEADER_LINES = 20;

    private final Source source;
    private final Workbook workbook;
    private final Workbook.Sheet sheet;
    private final Predicate<String> knownName;
    private final Call call;
    private final MergedCells merged;
    private final XmlPart xml;

    /** The columns with a name that we know, until they have been warned of. */
    private final BitSet named = new BitSet();

    private int line;

    SheetRows(Source source, Workbook workbook, Workbook.Sheet sheet, Predicate<String> knownName, Call call)
            throws IOException {
        this.source = source;
        this.workbook = workbook;
        this.sheet = sheet;
        this.knownName = knownName;
        this.call = call;
        this.merged = new MergedCells(workbook.archive, sheet.part());
        this.xml = workbook.archive.xml(sheet.part());
    }

    Rows rows() {
        return new Rows(
                new Format(null, null, sheet.name(), null),
                null,
                Batch.filledBy(this::addRow, source, call.limits()),
                xml);
    }

    private boolean addRow(Batch batch) throws IOException {
        call.work().checkpoint();
        if (!xml.find("row")) {
            return false;
        }
        List<String> texts = new ArrayList<>();
        try {
            line = xml.number("r", line + 1);
            for (int column = -1; xml.nextWithin("row"); ) {
                if (xml.is("c")) {
                    String reference = xml.attribute("r");
                    column = reference.isEmpty() ? column + 1 : columnOf(reference);
                    put(texts, column, cell(column));
                }
            }
        } catch (NumberFormatException | IndexOutOfBoundsException e) {
            throw new IOException("line " + line + " has a cell that refers to nothing", e);
        }
        BitSet copied = merged.fill(line, texts);
        int row = batch.size();
        batch.addRow(line, texts);
        copied.stream()
                .filter(column -> row < batch.size() && column < batch.width(row))
                .forEach(column -> batch.merged.set(batch.cell(row, column)));
        return true;
    }

    /** From 0, by the letters of a reference such as AB12. */
    static int columnOf(String reference) {
        int column = 0;
        for (int at = 0; at < Math.min(3, reference.length()) && reference.charAt(at) >= 'A'; at++) {
            column = 26 * column + (reference.charAt(at) & 31);
        }
        return column - 1;
    }

    /** A blank adds nothing: a cell may be there only for its colour or its border. */
    static void put(List<String> cells, int column, String text) {
        if (!text.isEmpty()) {
            while (cells.size() <= column) {
                cells.add("");
            }
            cells.set(column, text);
        }
    }

    private String cell(int column) throws IOException {
        String type = xml.attribute("t");
        int style = xml.number("s", 0);
        String value = "";
        boolean hasFormula = false;
        while (xml.nextWithin("c")) {
            hasFormula |= xml.is("f");
            value = xml.is("v") ? xml.text() : xml.is("is") ? xml.richText() : value;
        }
        String text = workbook.text(type, style, value);
        if (line <= HEADER_LINES && !text.isEmpty() && !named.get(column) && knownName.test(text)) {
            named.set(column);
        } else if (hasFormula && value.isEmpty() && !type.equals("str") && named.get(column)) {
            named.clear(column);
            call.warn(
                    Warning.Code.FORMULAS_WITHOUT_VALUES,
                    source.name() + ", line " + line + ", column " + (column + 1)
                            + ": a formula has no stored value, so such cells were read as blank. Open the file in a spreadsheet, and save it again.");
        }
        return text;
    }
}
