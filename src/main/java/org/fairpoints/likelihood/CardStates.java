package org.fairpoints.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.ledger.Ledger;
import org.fairpoints.model.Program;
import org.fairpoints.model.PullShape;

/** The states in which a customer can wait: with no card, with an unknown balance, or at a distance on some card. */
public final class CardStates {
    public static final int NO_CARD = 0;
    static final int UNKNOWN_BALANCE = 1;

    /** A wait that holds a reward which the log does not show, and so is two waits in one. */
    static final int HIDDEN_REWARD = 2;

    public static final int FIRST_ON_CARD = 3;

    /** Beyond these, neighbouring distances share a state, so that long or many cards cost little more. */
    private static final int EXACT_DISTANCES = 24;

    private static final int EXACT_DISTANCES_OF_MANY = 6;

    /** A pull usually falls to e^(−3) of its peak over a card: β is 0.3 on a card of 10. */
    private static final double USUAL_FALL = 3;

    /** A state on a card, with the middle of the distances that share it. */
    public record OnCard(Program card, double distance) {}

    private final List<OnCard> onCards = new ArrayList<>();

    /** By threshold, then by distance. */
    private final int[][] stateOf;

    private final boolean rewardsHidden;

    CardStates(List<Program> cards, boolean rewardsHidden) {
        this.rewardsHidden = rewardsHidden;
        this.stateOf = new int[cards.stream().mapToInt(Program::threshold).max().orElse(0) + 1][];
        int exact = cards.size() <= 3 ? EXACT_DISTANCES : EXACT_DISTANCES_OF_MANY;
        for (Program card : cards) {
            int[] states = new int[card.rules().visitsPerCard()];
            for (int from = 0, to; from < states.length; from = to) {
                to = Math.min(states.length, from < exact ? from + 1 : from + from / 2);
                Arrays.fill(states, from, to, size());
                onCards.add(new OnCard(card, (from + to - 1) / 2.0));
            }
            stateOf[card.threshold()] = states;
        }
    }

    public int size() {
        return FIRST_ON_CARD + onCards.size();
    }

    public int of(Program program, int balance) {
        if (!program.hasCard()) {
            return NO_CARD;
        }
        if (balance == Ledger.UNKNOWN) {
            return UNKNOWN_BALANCE;
        }
        return rewardsHidden && program.rules().isFull(balance)
                ? HIDDEN_REWARD
                : stateOf[program.threshold()][program.rules().distance(balance)];
    }

    public static boolean hidesReward(int state) {
        return state == HIDDEN_REWARD;
    }

    /** Whether the pull in this state is known, as it is not with an unknown balance or a hidden reward. */
    public static boolean isKnown(int state) {
        return state == NO_CARD || state >= FIRST_ON_CARD;
    }

    public OnCard onCard(int state) {
        return onCards.get(state - FIRST_ON_CARD);
    }

    /** The states of all cards. */
    public IntStream onCards() {
        return IntStream.range(FIRST_ON_CARD, size());
    }

    public IntStream on(Program card) {
        return onCards().filter(state -> onCard(state).card().equals(card));
    }

    /** A fixed, usual shape of a pull, from 1 at the reward to nearly 0 on an empty card. It is 0 off the cards. */
    public double nearness(int state) {
        return state < FIRST_ON_CARD
                ? 0
                : nearness(onCard(state).card(), onCard(state).distance());
    }

    public static double nearness(Program card, double distance) {
        return new PullShape(USUAL_FALL / card.threshold()).at(distance);
    }
}
