package org.fairpoints.program.ledger;

import java.util.List;
import org.fairpoints.input.columns.ReadOptions;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.input.visits.VisitLog;
import org.fairpoints.input.visits.VisitReader;
import org.fairpoints.program.entries.Bookkeeping;
import org.fairpoints.program.offers.Offers;
import org.fairpoints.program.offers.OffersReader;
import org.fairpoints.support.Call;
import org.jspecify.annotations.Nullable;

/** Reads the files of one log into a ledger. */
public record LogReader(ReadOptions options, TextOptions text, ProgramOptions program) {
    /** {@code offers} is the file of a trial that has run, or is running. */
    public Ledger read(List<Source> sources, @Nullable Source offers, Call call) {
        if (program.threshold() != null && program.threshold() < 1) {
            program.requireWithin(call.limits().maxThreshold());
        }
        VisitLog log =
                new VisitReader(options, text, null).read(sources, rows -> Bookkeeping.setApart(rows, call), call);
        Offers made = offers == null ? Offers.NONE : OffersReader.read(offers, log, options.dateOrder(), text, call);
        return new ProgramReader(log, program, made, call).ledger();
    }
}
