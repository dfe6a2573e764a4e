package org.fairpoints.ledger;

import java.util.List;
import org.fairpoints.columns.ReadOptions;
import org.fairpoints.support.Call;
import org.fairpoints.table.Source;
import org.fairpoints.table.TextOptions;
import org.fairpoints.visits.VisitLog;
import org.fairpoints.visits.VisitReader;

/** Reads the files of one log into a ledger. */
public record LogReader(ReadOptions options, TextOptions text, ProgramOptions program) {
    public Ledger read(List<Source> sources, Call call) {
        program.requireWithin(call.limits());
        VisitLog log = new VisitReader(options, text).read(sources, call);
        return new ProgramReader(log.visits(), program, log.data().period(), call).ledger(log.data(), log.segments());
    }
}
