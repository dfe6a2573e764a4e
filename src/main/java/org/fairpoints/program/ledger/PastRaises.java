package org.fairpoints.program.ledger;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Devaluation;
import org.fairpoints.model.Program;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;
import org.jspecify.annotations.Nullable;

/** Finds the raises in a schedule, and what each took from the customers who held stamps. */
final class PastRaises {
    private PastRaises() {}

    static List<ProgramSummary.Raise> of(@Nullable Schedule schedule, CardReplay cards, Call call) {
        Visits visits = cards.stamps.visits();
        List<ProgramSummary.Raise> raises = new ArrayList<>();
        Program before = Program.NONE;
        for (Schedule.Change change : schedule == null ? List.<Schedule.Change>of() : schedule.changes()) {
            if (change.program().isLongerThan(before)) {
                Devaluation loss = new Devaluation(0, 0);
                for (Map.Entry<Integer, Long> holders :
                        cards.holders(visits.periodOf(change.from())).entrySet()) {
                    loss = loss.plus(holders.getValue().doubleValue(), holders.getKey(), before, change.program());
                }
                raises.add(new ProgramSummary.Raise(
                        change.from(), before.threshold(), change.program().threshold(), (int) loss.customers(), (long)
                                loss.points()));
                call.warn(
                        Warning.Code.PAST_RAISE,
                        raises.get(raises.size() - 1).sentence(LocalDate.ofEpochDay(visits.firstDay)));
            }
            before = change.program();
        }
        return raises;
    }
}
