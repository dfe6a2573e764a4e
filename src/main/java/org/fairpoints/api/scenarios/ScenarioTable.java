package org.fairpoints.api.scenarios;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.Option;
import org.fairpoints.input.table.DecimalMark;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.table.Table;
import org.fairpoints.input.table.Tables;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.model.Link;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** A scenario from a table with one type to a row, under the same names as in JSON. */
final class ScenarioTable {
    private static final List<Option> KEYS = Stream.concat(
                    StatedScenario.TYPE_KEYS.stream(), StatedScenario.SHOP_KEYS.stream())
            .toList();
    private static final Map<String, String> SYNONYMS = Map.of(
            "type", "name", "segment", "name", "weight", "share", "count", "customers", "α", "alpha", "β", "beta");

    private record Line(long number, List<String> cells, boolean labelledTotal) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    private final Table table;
    private final Call call;
    private final Map<Option, Integer> columns = new LinkedHashMap<>();
    private final List<Line> lines = new ArrayList<>();

    private ScenarioTable(Table table, Call call) {
        this.table = table;
        this.call = call;
    }

    static Optional<Option> option(String columnName) {
        String key = Words.key(Words.shortened(columnName).replaceFirst("\\s*\\(.*\\)$", ""));
        return KEYS.stream()
                .filter(option -> Words.key(option.name()).equals(SYNONYMS.getOrDefault(key, key)))
                .findFirst();
    }

    static Table open(Source source, TextOptions options, Call call) {
        return new Tables(options, name -> option(name).isPresent()).one(source, call);
    }

    static StatedScenario read(Source source, TextOptions options, Call call) {
        try (Table table = open(source, options, call)) {
            ScenarioTable reader = new ScenarioTable(table, call);
            reader.findColumns();
            reader.readLines();
            if (reader.lines.isEmpty()) {
                throw InputException.bad(
                        table.name(), "has a header but no rows", "Add a row for each type of customer.");
            }
            return new StatedScenario(reader.json(options), index -> reader.place(reader.lines.get(index)));
        }
    }

    private void findColumns() {
        List<String> names = table.header().names();
        // A column is checked for a typing slip against these keys. The short ones beyond the paper's are left out,
        // since an ordinary heading such as "place" is one letter from "pace".
        List<String> furtherKeys = Option.namesOf(LifecycleInput.class, ScenarioJson.RulesInput.class);
        List<String> known = KEYS.stream()
                .map(Option::name)
                .filter(key -> !furtherKeys.contains(key) || key.length() > "newcomers".length())
                .toList();
        for (int column = 0; column < names.size(); column++) {
            String name = names.get(column);
            int at = column;
            Optional<Option> option = option(name).filter(found -> !isNote(found, at));
            if (option.isPresent() && columns.put(option.get(), column) != null) {
                throw InputException.bad(
                        table.name(),
                        name,
                        "is a second column for " + option.get().name(),
                        "Remove or rename one of them.");
            }
            String nearest = Words.nearest(name, known);
            if (option.isEmpty()
                    && Words.isMistyped(name, nearest)
                    && names.stream().map(Words::key).noneMatch(Words.key(nearest)::equals)) {
                throw InputException.bad(
                        table.name(), name, "is not a known column", "The nearest is " + Words.quoted(nearest) + ".");
            }
        }
        if (!hasColumn("baseline") && !hasColumn("visitsPerMonth")) {
            throw InputException.bad(
                    table.name(),
                    "has no baseline column among " + Words.quotedList(names),
                    "A table of types has a header such as name,share,baseline,link,alpha,beta. If this is a log of sales, give it to fit or recommend.");
        }
        List<String> ignored = IntStream.range(0, names.size())
                .filter(column -> !columns.containsValue(column)
                        && table.sampleColumn(column).anyMatch(cell -> !cell.isEmpty()))
                .mapToObj(names::get)
                .toList();
        // Without shares the types count equally, which is wrong if one of these columns was meant to weigh them.
        boolean hasShares = hasColumn("share") || hasColumn("customers");
        for (String name : ignored) {
            if (!hasShares
                    && table.sampleColumn(names.indexOf(name))
                                    .filter(NumberText::isNumber)
                                    .count()
                            > 1) {
                throw InputException.bad(
                        table.name(),
                        name,
                        "is a column of numbers that is not known, and the types have no share",
                        "If it says how common each type is, call it share. Otherwise remove it, or add a column of shares.");
            }
        }
        if (!ignored.isEmpty()) {
            call.warn(
                    Warning.Code.IGNORED_VALUE,
                    "These columns of the scenario are not known, and were not used: " + Words.quotedList(ignored)
                            + ".");
        }
    }

    private boolean hasColumn(String key) {
        return columns.keySet().stream().anyMatch(option -> option.name().equals(key));
    }

    /** "unit", "menu" and "redemption" are ordinary words, so a column of that name may hold a note and no rule. */
    private boolean isNote(Option option, int column) {
        return Set.of("unit", "menu", "redemption").contains(option.name())
                && table.sampleColumn(column)
                        .noneMatch(cell -> option.list()
                                ? cell.matches("\\[?[0-9][0-9,;|. ]*]?")
                                : option.choices().stream()
                                        .anyMatch(choice -> Words.key(choice).equals(Words.key(cell))));
    }

    private void readLines() {
        table.forEachRow(row -> {
            if (lines.size() > call.limits().types() + 1) {
                throw InputException.tooLarge(
                        table.name(),
                        "has more than " + Words.count(call.limits().types(), "type"),
                        "Merge types that are alike.");
            }
            if (row.width() > table.header().names().size()) {
                throw InputException.bad(
                        table.name() + ", line " + row.line(),
                        "has more fields than the header",
                        "Put quotation marks around values that hold the separator, such as decimal commas.");
            }
            lines.add(new Line(row.line(), row.texts(), row.isLabelledTotal()));
        });
        if (lines.size() > 1
                && lines.get(0).cells().stream()
                        .noneMatch(cell -> NumberText.isNumber(ends(cell).get(0)) || isLink(cell))) {
            skip(0, "units");
        }
        if (lines.size() > 1 && isTotals(lines.get(lines.size() - 1))) {
            skip(lines.size() - 1, "totals");
        }
    }

    /** A type may well be called "average". */
    private static boolean isTotals(Line line) {
        return line.labelledTotal()
                && line.cells().stream().noneMatch(cell -> isLink(cell) || cell.matches("(?i)average|mean"));
    }

    private static boolean isLink(String cell) {
        return Arrays.stream(Link.values()).anyMatch(link -> Words.label(link).equalsIgnoreCase(cell));
    }

    private void skip(int index, String kind) {
        call.warn(
                Warning.Code.IGNORED_VALUE,
                "Line " + lines.remove(index).number() + " of the scenario was taken for a row of " + kind
                        + ", not a type.");
    }

    private String place(Line line) {
        return table.name() + ", line " + line.number() + ", column ";
    }

    private ObjectNode json(TextOptions options) {
        List<String> numbers = columns.entrySet().stream()
                .filter(column ->
                        column.getKey().isFraction() && !column.getKey().list())
                .flatMap(column -> lines.stream().flatMap(line -> ends(line.cell(column.getValue())).stream()))
                .toList();
        DecimalMark mark = DecimalMark.decide(numbers, table.format(), options, table.name());
        ObjectNode scenario = Json.object();
        ArrayNode types = scenario.putArray("types");
        for (Line line : lines) {
            ObjectNode type = types.addObject();
            columns.forEach((option, column) -> {
                String cell = line.cell(column);
                if (cell.isEmpty()) {
                    return;
                }
                boolean inPercent = table.header().names().get(column).contains("%") && !cell.contains("%");
                JsonNode value = value(option, inPercent ? cell + "%" : cell, mark, place(line) + option.name());
                JsonNode before =
                        (StatedScenario.SHOP_KEYS.contains(option) ? scenario : type).replace(option.name(), value);
                if (before != null && !before.equals(value)) {
                    throw InputException.bad(
                            place(line) + option.name(),
                            cell,
                            "differs from the rows above",
                            "It holds for the whole shop, so give it once.");
                }
            });
        }
        return scenario;
    }

    private static JsonNode value(Option option, String cell, DecimalMark mark, String place) {
        if (option.list()) {
            String parts = cell.replaceAll("^\\[|]$", "").strip();
            if (option.kind() == String.class) {
                return Json.tree(List.of(parts.split("[,;| ]+", -1)));
            }
            boolean commasPart = mark == DecimalMark.POINT && (parts.contains(".") || !parts.matches(".*[;| ].*"));
            return Json.tree(Arrays.stream(parts.split(commasPart ? "[,;| ]+" : ",? +|[;|] *", -1))
                    .toList());
        }
        if ((!option.isFraction() && option.kind() != Integer.class) || cell.equalsIgnoreCase("none")) {
            return TextNode.valueOf(cell);
        }
        List<String> ends = ends(cell);
        return ends.size() == 1
                ? Json.tree(number(cell, mark, place))
                : TextNode.valueOf(ends.stream()
                        .map(end -> BigDecimal.valueOf(number(end, mark, place)).toPlainString())
                        .collect(Collectors.joining("..")));
    }

    /** The two ends of a range, or else the cell alone. A spreadsheet may turn the dots into an ellipsis, and in 30..80% the percent holds for both. */
    private static List<String> ends(String cell) {
        return Arrays.stream(cell.split("\\s*(\\.\\.|…)\\s*", -1))
                .map(end -> cell.endsWith("%") && !end.endsWith("%") ? end + "%" : end)
                .toList();
    }

    private static double number(String cell, DecimalMark mark, String place) {
        double number = NumberText.parse(cell, mark);
        if (Double.isNaN(number)) {
            throw InputException.bad(
                    place,
                    cell,
                    "is not a number with a decimal " + Words.label(mark),
                    "Give a number such as " + (mark == DecimalMark.POINT ? "0.25" : "0,25")
                            + " or 25%, or a range such as 2..4, or set `decimalMark`.");
        }
        return number;
    }
}
