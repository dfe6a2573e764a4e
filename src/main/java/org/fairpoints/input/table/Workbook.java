package org.fairpoints.input.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.FilenameUtils;

/**
 * An .xlsx workbook's sheets, and what its cells refer to. Only stored values are read. The Java libraries also parse formulas, and
 * so refuse valid workbooks or take quadratic time over them.
 */
final class Workbook {
    record Sheet(String name, String part, boolean hidden) {}

    /** The first day of the year 10000. */
    private static final int LAST_SERIAL = 2_958_466;

    private static final int SECONDS_A_DAY = 86_400;

    /** The built-in formats that show a day. Those from 27 are East Asian, and those from 71 Thai. */
    private static final Pattern BUILT_IN_DATES = Pattern.compile("1[4-7]|22|2[7-9]|3[014-6]|5[0-8]|7[1-47]|81");

    /** The pieces of a number format whose letters stand for no part of a date: quoted text, brackets, padding and fractions of a second. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|[\\\\_*].|(?i:s[.,]0+)");

    /** How the format spells a character that XML cannot hold. */
    private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

    final Archive archive;
    final List<Sheet> sheets = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();
    private LocalDate dayZero = LocalDate.of(1899, 12, 30);

    private record Relation(String id, String type, String part) {}

    Workbook(Archive archive) throws IOException {
        this.archive = archive;
        String main = ofType(relations(""), "officeDocument").orElse("xl/workbook.xml");
        List<Relation> relations = relations(main);
        try (XmlPart xml = archive.xml(main)) {
            while (xml.nextWithin("")) {
                if (xml.is("workbookPr") && xml.attribute("date1904").matches("1|true")) {
                    dayZero = LocalDate.of(1904, 1, 1);
                }
                String id = xml.is("sheet") ? xml.attribute("id") : "";
                ofType(relations.stream().filter(each -> each.id().equals(id)).toList(), "worksheet")
                        .ifPresent(part -> sheets.add(new Sheet(
                                xml.attribute("name"),
                                part,
                                xml.attribute("state").matches("(?i).*hidden"))));
            }
        }
        if (sheets.isEmpty()) {
            throw new IOException("it has no sheet of cells");
        }
        archive.forEachTag(
                ofType(relations, "sharedStrings").orElse("xl/sharedStrings.xml"),
                "si",
                xml -> strings.add(xml.richText()));
        readStyles(ofType(relations, "styles").orElse("xl/styles.xml"));
    }

    /** The parts that a part refers to. Those of "" are the workbook's main ones. */
    private List<Relation> relations(String part) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        List<Relation> relations = new ArrayList<>();
        archive.forEachTag(list, "Relationship", xml -> {
            String target = xml.attribute("Target");
            String path = target.startsWith("/") ? target.substring(1) : folder + target;
            relations.add(
                    new Relation(xml.attribute("Id"), xml.attribute("Type"), FilenameUtils.normalize(path, true)));
        });
        return relations;
    }

    private static Optional<String> ofType(List<Relation> relations, String type) {
        return relations.stream()
                .filter(each -> each.type().endsWith("/" + type))
                .findFirst()
                .map(Relation::part);
    }

    private void readStyles(String part) throws IOException {
        if (archive.has(part)) {
            Map<String, Boolean> ownFormats = new HashMap<>();
            try (XmlPart xml = archive.xml(part)) {
                while (xml.nextWithin("") && !xml.is("cellXfs")) {
                    if (xml.is("numFmt")) {
                        ownFormats.put(xml.attribute("numFmtId"), showsDay(xml.attribute("formatCode")));
                    }
                }
                for (int style = 0; xml.nextWithin("cellXfs"); ) {
                    if (xml.is("xf")) {
                        String format = xml.attribute("numFmtId");
                        dateStyles.set(
                                style++,
                                ownFormats.getOrDefault(
                                        format, BUILT_IN_DATES.matcher(format).matches()));
                    }
                }
            }
        }
    }

    /** A format with a place for a digit is a number's, whatever letters its currency has. */
    private static boolean showsDay(String format) {
        return LITERALS.matcher(format).replaceAll(" ").matches("(?i)(?!.*[0#?]).*[yd].*");
    }

    /** A cell as a CSV file would have it, from its type, its style and its stored value. */
    String text(String type, int style, String value) {
        return switch (value.isEmpty() ? "" : type.isEmpty() ? "n" : type) {
            case "s" -> unescaped(strings.get(Integer.parseInt(value.strip())));
            case "b" -> String.valueOf(value.matches("1|true"));
            case "n" -> number(value.strip(), dateStyles.get(style));
            default -> unescaped(value);
        };
    }

    private static String unescaped(String text) {
        return !text.contains("_x")
                ? text
                : ESCAPE.matcher(text)
                        .replaceAll(found ->
                                Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(found.group(1), 16))));
    }

    private String number(String value, boolean showsDay) {
        BigDecimal number;
        try {
            number = new BigDecimal(value);
        } catch (NumberFormatException e) {
            // Some writers store NaN, or text without saying so.
            return value;
        }
        if (showsDay && number.doubleValue() >= 1 && number.doubleValue() < LAST_SERIAL) {
            // A formula may leave midnight just short of its day, so the seconds are rounded.
            long seconds = Math.round(number.doubleValue() * SECONDS_A_DAY);
            LocalDateTime time = dayZero.atStartOfDay().plusSeconds(seconds);
            return (seconds % SECONDS_A_DAY == 0 ? time.toLocalDate() : time).toString();
        }
        return Math.abs(number.scale()) < 400 ? number.stripTrailingZeros().toPlainString() : value;
    }
}
