package org.fairpoints.app.portal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fairpoints.app.server.Form;
import org.fairpoints.input.columns.LogFiles;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.input.visits.DataSummary;
import org.fairpoints.model.Unit;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;

/**
 * How an upload was read, with a control for each column.
 *
 * @param summary empty if the file could not be read
 */
public record ColumnControls(String summary, String rows, List<Field> columns, boolean inDoubt) {
    private static final List<Role> ROLES = List.of(
            Role.CUSTOMER,
            Role.DATE,
            Role.AMOUNT,
            Role.UNIT_PRICE,
            Role.QUANTITY,
            Role.ORDER,
            Role.ID_SCOPE,
            Role.EVENT,
            Role.STATUS,
            Role.POINTS,
            Role.POINTS_SPENT,
            Role.BALANCE,
            Role.DISCOUNT,
            Role.LOCATION,
            Role.EMAIL,
            Role.SEGMENT);

    static final ColumnControls NOTHING = new ColumnControls("", "", List.of(), false);

    static ColumnControls of(Form form, DataSummary data, boolean inDoubt) {
        return new ColumnControls(
                sentence("counts", data),
                sentence("rows", data),
                controls(form, data.files().get(0).header(), data.columns()),
                inDoubt);
    }

    /** After an error, the names of the columns are often all that the user needs to settle it. */
    static ColumnControls ofUnread(Form form, InputException refusal, Limits limits, Work work) {
        return form.files("file").isEmpty()
                ? NOTHING
                : new ColumnControls(
                        "",
                        "",
                        controls(form, headerOf(form, limits, work), Map.of()),
                        refusal.ways().isEmpty() && refusal.text().contains("Column"));
    }

    /** Empty for a file that cannot be read, or that was read as it arrived and is gone by now. */
    private static List<String> headerOf(Form form, Limits limits, Work work) {
        TextOptions text = new TextOptions(
                StringUtils.trimToNull(form.text("encoding")), StringUtils.trimToNull(form.text("sheet")), null);
        try {
            return form.files("file").get(0).bytes().isEmpty()
                    ? List.of()
                    : LogFiles.columnNames(form.files("file").get(0), text, new Call(limits, work));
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
        List<String> columns = IntStream.range(0, header.size())
                .mapToObj(index -> Collections.frequency(header, header.get(index)) > 1
                        ? String.valueOf(index + 1)
                        : header.get(index))
                .toList();
        return Stream.concat(
                        ROLES.stream().map(role -> {
                            String word = Words.label(role).replace('-', ' ');
                            String name = role.option();
                            String found = form.text(name).isEmpty() ? chosen.getOrDefault(role, "") : "";
                            String blank = !found.isEmpty()
                                    ? Words.shortened(found) + " (detected)"
                                    : role == Role.SEGMENT
                                            ? "no segments"
                                            : chosen.isEmpty()
                                                            || !form.text(name).isEmpty()
                                                    ? "detect"
                                                    : "none found";
                            String label = StringUtils.capitalize(word) + " column";
                            if (columns.isEmpty()) {
                                return Field.text(form, name, label, "");
                            }
                            boolean optional = role != Role.CUSTOMER && role != Role.DATE && role != Role.SEGMENT;
                            return Field.select(
                                    form,
                                    name,
                                    label,
                                    blank,
                                    optional
                                            ? Stream.concat(columns.stream(), Stream.of("none"))
                                                    .toList()
                                            : columns);
                        }),
                        Fields.rowOptions(form).stream())
                .toList();
    }
}
