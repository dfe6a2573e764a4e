package org.fairpoints.api.functions;

import java.util.List;
import org.fairpoints.decision.trials.OffersReader;
import org.fairpoints.input.columns.ReadOptions;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.input.visits.VisitLog;
import org.fairpoints.input.visits.VisitReader;
import org.fairpoints.program.entries.Bookkeeping;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.ledger.ProgramReader;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.ProgramOptions;
import org.fairpoints.program.rules.StatedMoney;
import org.fairpoints.report.LogWarnings;
import org.fairpoints.support.Call;
import org.jspecify.annotations.Nullable;

/** Reads the files of one log into a ledger, and warns of what does not fit. */
public record LogReader(ReadOptions options, TextOptions text, ProgramOptions program, StatedMoney money) {

    /** {@code offers} is the file of a trial that has run, or is running. */
    public Ledger read(List<Source> sources, @Nullable Source offers, Call call) {
        if (program.threshold() != null && program.threshold() < 1) {
            program.requireWithin(call.limits().maxThreshold());
        }
        VisitLog log = new VisitReader(options, text, money.price())
                .read(sources, rows -> Bookkeeping.setApart(rows, call), call);
        Offers made = offers == null ? Offers.NONE : OffersReader.read(offers, log, options.dateOrder(), text, call);
        Ledger ledger = new ProgramReader(log, program, money, made, call.limits(), call.work()).ledger();

        LogWarnings.ofProgram(ledger, call);
        return ledger;
    }
}
