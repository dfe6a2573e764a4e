package org.fairpoints.input.columns;

import java.util.List;
import java.util.Set;
import org.fairpoints.support.Words;

/** A status or an event, as the cues of its words. */
record Phrase(String key, List<Set<Cue>> words) {
    private static final Vocabulary<Cue> VOCABULARY = new Vocabulary<>("words/events.txt", Cue.class);

    /** What a phrase says of a sale. */
    enum Says {
        SALE,
        STEP,
        CHANNEL,
        REFUND,
        PART_REFUND,
        CANCELLED,
        UNSETTLED,
        OTHER_MONEY,
        NOTHING
    }

    static Phrase of(String cell) {
        return new Phrase(Words.key(Words.shortened(cell)), VOCABULARY.read(cell));
    }

    boolean has(Cue cue) {
        return words.stream().anyMatch(word -> word.contains(cue));
    }

    /** Whether it is blank, or says no more than that money came in or went out. */
    boolean isDirection() {
        return words.stream().allMatch(word -> word.contains(Cue.INCOMING) || word.contains(Cue.OUTGOING));
    }

    /** A word that undoes a sale outweighs those that name it, as in "order_cancelled" and "payment failed". */
    Says says() {
        if (has(Cue.REFUND) || key.matches("credit(note|memo)")) {
            return has(Cue.PARTLY) ? Says.PART_REFUND : has(Cue.NOT) ? Says.SALE : Says.REFUND;
        }
        if (has(Cue.CANCELLED) || key.matches("noshow|didnotshow")) {
            return has(Cue.PARTLY) ? Says.SALE : Says.CANCELLED;
        }
        if (has(Cue.UNSETTLED) || (has(Cue.NOT) && has(Cue.SALE))) {
            return Says.UNSETTLED;
        }
        if (has(Cue.OTHER_MONEY) && !words.get(words.size() - 1).contains(Cue.SALE)) {
            return Says.OTHER_MONEY;
        }
        if (has(Cue.STEP)) {
            return Says.STEP;
        }
        return has(Cue.SALE) ? Says.SALE : has(Cue.CHANNEL) ? Says.CHANNEL : Says.NOTHING;
    }
}
