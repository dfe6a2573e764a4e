package org.fairpoints.program.ledger;

import java.util.EnumSet;
import java.util.Set;
import org.fairpoints.support.Call;

/** Gathers the doubts that checks raise, and tells the user of each. */
public final class Doubts {
    private final Set<Doubt> raised = EnumSet.noneOf(Doubt.class);
    private final Call call;

    public Doubts(Set<Doubt> earlier, Call call) {
        this.raised.addAll(earlier);
        this.call = call;
    }

    public void raise(Doubt doubt, String message) {
        raised.add(doubt);
        call.warn(doubt.code, message);
    }

    public Set<Doubt> all() {
        return Set.copyOf(raised);
    }
}
