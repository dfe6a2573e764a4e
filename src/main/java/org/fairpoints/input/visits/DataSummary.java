package org.fairpoints.input.visits;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.rows.Currencies;
import org.fairpoints.input.rows.FileSummary;
import org.fairpoints.input.rows.LogRows;
import org.fairpoints.model.Period;
import org.jspecify.annotations.Nullable;

/**
 * How a log was read. {@code rows} is {@code rowsUsed} plus all that were skipped; titles, the header and empty lines
 * are not rows.
 *
 * @param rowsMerged rows that joined another row of the same customer and period to make one visit
 * @param columns those of the first file
 * @param price the mean spend of a paid visit, without those on which a reward came off the payment; null if the log has no amounts
 * @param currency a code or a sign; null if the log shows none
 */
public record DataSummary(
        long rows,
        long rowsUsed,
        Map<RowOutcome, Long> skipped,
        Map<RowOutcome, List<Example>> skippedExamples,
        long rowsMerged,
        int customers,
        int visits,
        LocalDate firstDate,
        LocalDate lastDate,
        Period period,
        Map<Role, String> columns,
        List<FileSummary> files,
        @Nullable Double price,
        @Nullable String currency) {
    private static final int EXAMPLES = 5;

    public record Example(String file, long line) {}

    /** One pass through the rows: how many were skipped for each reason, the first few lines of each, and what the purchases paid. */
    record Account(Map<RowOutcome, Long> skipped, Map<RowOutcome, List<Example>> examples, double spend) {
        static Account of(LogRows rows) {
            long[] counts = new long[RowOutcome.values().length];
            Map<RowOutcome, List<Example>> examples = new EnumMap<>(RowOutcome.class);
            // Whole ten-thousandths add up exactly, so the order of the rows cannot change the price.
            double paid = 0;
            for (int row = 0; row < rows.size(); row++) {
                RowOutcome outcome = rows.outcome(row);
                if (outcome == RowOutcome.PURCHASE && rows.isPaid(row)) {
                    paid += Math.rint(rows.amount(row) * 1e4);
                } else if (!outcome.isVisit() && ++counts[outcome.packed()] <= EXAMPLES) {
                    examples.computeIfAbsent(outcome, unused -> new ArrayList<>())
                            .add(new Example(rows.partOf(row).summary().name(), rows.line(row)));
                }
            }
            Map<RowOutcome, Long> skipped = new EnumMap<>(RowOutcome.class);
            examples.keySet().forEach(outcome -> skipped.put(outcome, counts[outcome.packed()]));
            return new Account(skipped, examples, paid / 1e4);
        }

        long rowsSkipped() {
            return skipped.values().stream().mapToLong(Long::longValue).sum();
        }
    }

    /** The files in groups that were read alike. */
    public List<List<FileSummary>> filesAlike() {
        return List.copyOf(files.stream()
                .collect(Collectors.groupingBy(
                        file -> List.of(file.format(), file.header(), file.columns(), file.dateOrder()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    }

    public DataSummary withPrice(double newPrice) {
        return new DataSummary(
                rows,
                rowsUsed,
                skipped,
                skippedExamples,
                rowsMerged,
                customers,
                visits,
                firstDate,
                lastDate,
                period,
                columns,
                files,
                newPrice,
                currency);
    }

    static DataSummary of(LogRows rows, Visits visits) {
        Account account = Account.of(rows);
        long used = rows.size() - account.rowsSkipped();
        long priced = visits.count(Visits.PRICED);
        List<FileSummary> files =
                rows.parts().stream().map(LogRows.Part::summary).toList();
        return new DataSummary(
                rows.size(),
                used,
                account.skipped(),
                account.examples(),
                used - visits.size(),
                visits.customers(),
                visits.size(),
                LocalDate.ofEpochDay(visits.firstDay),
                LocalDate.ofEpochDay(visits.lastDay),
                visits.unit,
                files.get(0).columns(),
                files,
                account.spend() > 0 ? account.spend() / priced : null,
                Currencies.commonest(rows).orElse(null));
    }
}
