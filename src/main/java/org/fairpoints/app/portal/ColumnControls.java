package org.fairpoints.app.portal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fairpoints.api.binding.Option;
import org.fairpoints.app.server.Form;
import org.fairpoints.input.columns.LogFiles;
import org.fairpoints.input.columns.ReadOptions;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.rows.RowOptions;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.input.visits.DataSummary;
import org.fairpoints.model.Unit;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;

/**
 * How an upload was read, with a control for each column and for what a question about the file may set.
 *
 * @param summary empty if the file has not been read
 * @param inDoubt whether a warning or an error suggests that the columns be checked
 */
public record ColumnControls(String summary, String rows, List<Field> columns, boolean inDoubt) {
    private static final List<Option> CONTROLS = Stream.of(ReadOptions.class, RowOptions.class)
            .flatMap(group -> Option.of(group).stream())
            .filter(option -> option.name().matches(".*Column|where|bonusEvents|walkIn|skipRules"))
            .toList();

    /** They belong to one file, and go when another is chosen. */
    static final List<String> OPTIONS = CONTROLS.stream().map(Option::name).toList();

    static final ColumnControls NOTHING = new ColumnControls("", "", List.of(), false);

    /** A control that is in force is never hidden. */
    public boolean isOpen() {
        return inDoubt || columns.stream().anyMatch(Field::isFilled);
    }

    /** Before the file has been read, just those that are in force. */
    static ColumnControls ofGiven(Form form) {
        List<Field> controls = controls(form, List.of(), Map.of());
        return new ColumnControls(
                "", "", controls.stream().filter(Field::isFilled).toList(), false);
    }

    static ColumnControls of(Form form, DataSummary data, boolean inDoubt) {
        List<Field> controls = controls(form, data.files().get(0).header(), data.columns());
        return new ColumnControls(sentence("counts", data), sentence("rows", data), controls, inDoubt);
    }

    /** After an error, the names of the columns are often all that the user needs to settle it. */
    static ColumnControls ofUnread(Form form, InputException refusal, Call call) {
        boolean asksForColumn = refusal.ways().isEmpty() && refusal.text().contains("Column");
        return new ColumnControls("", "", controls(form, headerOf(form, call), Map.of()), asksForColumn);
    }

    /** Empty for a file that cannot be read, or that was read as it arrived and is gone by now. */
    private static List<String> headerOf(Form form, Call call) {
        TextOptions text = new TextOptions(
                StringUtils.trimToNull(form.text("encoding")), StringUtils.trimToNull(form.text("sheet")), null);
        try {
            return form.files("file").stream()
                    .limit(1)
                    .filter(file -> file.bytes().isPresent())
                    .flatMap(file -> LogFiles.columnNames(file, text, call).stream())
                    .toList();
        } catch (InputException e) {
            return List.of();
        }
    }

    private static String sentence(String fragment, DataSummary data) {
        return org.fairpoints.report.Templates.render(
                        "log/reading$" + fragment, Money.in(null), Unit.STAMPS, Map.of("data", data))
                .text();
    }

    private static List<Field> controls(Form form, List<String> header, Map<Role, String> chosen) {
        // A name that stands twice is offered by its number.
        List<String> columns = Stream.concat(
                        IntStream.range(0, header.size())
                                .mapToObj(index -> Collections.frequency(header, header.get(index)) > 1
                                        ? String.valueOf(index + 1)
                                        : header.get(index)),
                        Stream.of("none"))
                .toList();
        Map<String, String> detected = chosen.entrySet().stream()
                .collect(Collectors.toMap(
                        role -> role.getKey().option(),
                        role -> Words.shortened(role.getValue()) + " (detected)",
                        (one, other) -> one));
        List<Field> controls = new ArrayList<>();
        for (Option option : CONTROLS) {
            Field field = Field.of(option, option.name(), form.text(option.name()));
            if (option.name().endsWith("Column")) {
                String blank = field.isFilled() || chosen.isEmpty()
                        ? "detect"
                        : detected.getOrDefault(option.name(), "not used");
                field = (header.isEmpty() ? field : field.choosing(blank, columns, Words::shortened)).withoutHint();
            }
            controls.add(field);
        }
        return controls;
    }
}
