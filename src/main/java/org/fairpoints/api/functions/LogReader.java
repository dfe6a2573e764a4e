package org.fairpoints.api.functions;

import java.util.List;
import org.fairpoints.decision.trials.OffersReader;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.LogFile;
import org.fairpoints.input.columns.LogFiles;
import org.fairpoints.input.columns.ReadOptions;
import org.fairpoints.input.rows.LogRows;
import org.fairpoints.input.rows.RowOptions;
import org.fairpoints.input.rows.RowReader;
import org.fairpoints.input.rows.RowRule;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.input.visits.VisitLog;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.ledger.ProgramReader;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.ProgramOptions;
import org.fairpoints.program.rules.StatedMoney;
import org.fairpoints.report.LogWarnings;
import org.fairpoints.support.Call;
import org.jspecify.annotations.Nullable;

/** The way from a log's files to its ledger. Each step makes one value that never changes from the one before. */
public record LogReader(
        ReadOptions options, RowOptions rowOptions, TextOptions text, ProgramOptions program, StatedMoney money) {
    /** With no option given. */
    public static final LogReader DETECTING = new LogReader(
            ReadOptions.DETECTED, RowOptions.DETECTED, TextOptions.DETECTED, ProgramOptions.DETECTED, StatedMoney.NONE);

    /** {@code offers} is the file of a trial that has run, or is running. */
    public Ledger read(List<Source> sources, @Nullable Source offers, Call call) {
        if (program.threshold() != null && program.threshold() < 1) {
            program.requireWithin(call.limits().maxThreshold());
        }
        VisitLog log = VisitLog.of(rows(sources, call), options, text, call);
        Offers made = offers == null ? Offers.NONE : OffersReader.read(offers, log, options.dateOrder(), text, call);
        Ledger ledger = new ProgramReader(log, program, money, made, call.limits(), call.work()).ledger();
        LogWarnings.ofProgram(ledger, call);
        return ledger;
    }

    /** It is a method of its own so that the files' cells are let go before the visits are gathered. */
    private LogRows rows(List<Source> sources, Call call) {
        List<LogFile> files = LogFiles.read(sources, options, text, call);
        List<Columns> columns = Columns.choose(files, options, call);
        LogRows asWritten = new RowReader(text, money.price()).read(columns, call);
        return RowRule.applyAll(asWritten, rowOptions, call);
    }
}
