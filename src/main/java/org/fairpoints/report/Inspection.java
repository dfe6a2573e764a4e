package org.fairpoints.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.fairpoints.decision.history.CardHistory;
import org.fairpoints.decision.history.CashBack;
import org.fairpoints.decision.history.Part;
import org.fairpoints.input.visits.DataSummary;
import org.fairpoints.program.ledger.ProgramSummary;
import org.jspecify.annotations.Nullable;

/**
 * How a log was read, the card that it shows, and what each card would have given away in it.
 *
 * @param cashBack null unless the log shows a scheme without a threshold
 */
public record Inspection(
        DataSummary data,
        ProgramSummary program,
        @Nullable String currency,
        List<CardHistory> history,
        @Nullable CashBack cashBack,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Part> breakdown) {

    public List<CardHistory> fewCards() {
        return CardHistory.few(history, program);
    }
}
