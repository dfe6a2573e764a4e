package org.fairpoints.program.ledger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Devaluation;
import org.fairpoints.model.Program;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.rules.Schedule;

/** Finds the raises in a schedule that applied at once, and what each took from the customers who held stamps. */
final class PastRaises {
    private PastRaises() {}

    static List<ProgramSummary.Raise> of(Replay cards) {
        Visits visits = cards.log.visits();
        List<ProgramSummary.Raise> raises = new ArrayList<>();
        Program before = Program.NONE;
        for (Schedule.Change change : cards.rules.schedule().changes()) {
            if (change.program().isLongerThan(before) && !change.withNextCard()) {
                Devaluation loss = new Devaluation(0, 0);
                int period = visits.periodOf(change.from());
                for (int customer = 0; customer < visits.customers(); customer++) {
                    int found = Arrays.binarySearch(
                            visits.period, visits.start[customer], visits.start[customer + 1], period);
                    int lastBefore = (found >= 0 ? found : -found - 1) - 1;
                    if (lastBefore >= visits.start[customer]) {
                        loss = loss.plus(1, cards.balances().points(lastBefore), before, change.program());
                    }
                }
                raises.add(new ProgramSummary.Raise(
                        change.from(), before.threshold(), change.program().threshold(), (int) loss.customers(), (long)
                                loss.points()));
            }
            before = change.program();
        }
        return raises;
    }
}
