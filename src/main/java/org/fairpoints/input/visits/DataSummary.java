package org.fairpoints.input.visits;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.table.DateOrder;
import org.fairpoints.input.table.Format;
import org.fairpoints.model.Period;
import org.fairpoints.support.Work;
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

    /** The columns chosen in one file, beside all that it has. {@code headerLine} is null without a header. */
    public record FileSummary(
            String name,
            Format format,
            @Nullable Long headerLine,
            List<String> header,
            Map<Role, String> columns,
            DateOrder dateOrder,
            int rows) {}

    /** Counts the outcomes, and keeps the first few lines of each kind that was skipped. */
    record Account(Map<RowOutcome, Long> skipped, Map<RowOutcome, List<Example>> examples) {
        static Account of(LogRows logRows) {
            Map<RowOutcome, Long> skipped = new EnumMap<>(RowOutcome.class);
            Map<RowOutcome, List<Example>> examples = new EnumMap<>(RowOutcome.class);
            logRows.where(row -> !logRows.outcome(row).isVisit()).stream().forEach(row -> {
                if (skipped.merge(logRows.outcome(row), 1L, Long::sum) <= EXAMPLES) {
                    examples.computeIfAbsent(logRows.outcome(row), unused -> new ArrayList<>())
                            .add(new Example(logRows.partOf(row).summary().name(), logRows.line(row)));
                }
            });
            return new Account(skipped, examples);
        }

        long rowsSkipped() {
            return skipped.values().stream().mapToLong(Long::longValue).sum();
        }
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

    static DataSummary of(LogRows logRows, Visits visits, Period period, Work work) {
        Account account = Account.of(logRows);
        double spend = spend(logRows, work);
        long used = logRows.size - account.rowsSkipped();
        long priced = visits.count(Visits.PRICED);
        List<FileSummary> files =
                logRows.parts.stream().map(LogRows.Part::summary).toList();
        return new DataSummary(
                logRows.size,
                used,
                account.skipped(),
                account.examples(),
                used - visits.size(),
                visits.customers(),
                visits.size(),
                LocalDate.ofEpochDay(visits.firstDay),
                LocalDate.ofEpochDay(visits.lastDay),
                period,
                files.get(0).columns(),
                files,
                spend > 0 ? spend / priced : null,
                logRows.currency);
    }

    /** Whole ten-thousandths add up exactly, so the order of the rows cannot change the price. */
    private static double spend(LogRows logRows, Work work) {
        List<Double> parts = work.mapSlices(logRows.amount.length, slice -> {
            double sum = 0;
            for (int row = slice.from(); row < slice.to(); row++) {
                if (logRows.outcome(row) == RowOutcome.PURCHASE && logRows.amount[row] > 0) {
                    sum += Math.rint(logRows.amount[row] * 1e4);
                }
            }
            return sum;
        });
        return parts.stream().mapToDouble(Double::doubleValue).sum() / 1e4;
    }
}
