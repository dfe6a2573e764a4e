package org.fairpoints.api.functions;

import java.time.LocalDate;
import java.util.List;
import org.fairpoints.decision.trials.Lot;
import org.fairpoints.input.columns.ReadOptions;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.model.Program;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.ProgramOptions;
import org.fairpoints.program.rules.StatedMoney;
import org.fairpoints.support.Call;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;

/** The trial that the café sample has run. A test holds it to what the function trial gives for the café. */
final class CafeTrial {
    private static final Program CARD = new Program(3);
    private static final int DAYS = 84;

    private CafeTrial() {}

    static List<Offer> offers() {
        Ledger ledger = new LogReader(
                        ReadOptions.DETECTED, TextOptions.DETECTED, ProgramOptions.DETECTED, StatedMoney.NONE)
                .read(List.of(Source.of(Sample.CAFE.text())), null, new Call(Limits.forCommandLine(), Work.on(1)));
        LocalDate lastDate = ledger.data().lastDate();
        return Lot.draw(
                ledger, CARD, 0.5, lastDate.plusDays(1), lastDate.plusDays(DAYS), Inputs.lotSeeds(Seeds.of(null)));
    }
}
