package org.fairpoints.api.functions;

import java.time.LocalDate;
import java.util.List;
import org.fairpoints.decision.trials.Randomization;
import org.fairpoints.decision.trials.TrialLayout;
import org.fairpoints.input.table.Source;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Call;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;

/** The trials that the café samples have run. A test holds them to what the function trial gives for the café. */
final class CafeTrial {

    private static final int DAYS = 84;

    private CafeTrial() {}

    static List<Offer> offers(Terms terms) {
        Ledger ledger = LogReader.DETECTING.read(
                List.of(Source.of(Sample.CAFE.text())), null, new Call(Limits.forCommandLine(), Work.on(1)));
        LocalDate lastDate = ledger.data().lastDate();
        return new Randomization(ledger, terms.isFaster() ? Till.MULTIPLIER : Till.CARD, terms, 0.5)
                .draw(
                        List.of(new TrialLayout.Spell(lastDate.plusDays(1), lastDate.plusDays(DAYS))),
                        Inputs.lotSeeds(Seeds.of(null)));
    }
}
