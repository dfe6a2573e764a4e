package org.fairpoints.inference.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.model.Program;
import org.fairpoints.model.PullShape;
import org.fairpoints.model.Scheme;
import org.fairpoints.program.ledger.Ledger;

/**
 * The states in which a customer can wait: with no card, with an unknown balance, or at a distance on some card. Distance is
 * counted in typical visits, so a state holds about one visit's worth of points.
 */
public final class CardStates {
    public static final int NO_CARD = 0;
    static final int UNKNOWN_BALANCE = 1;
    /** A wait that holds a reward which the log does not show, and so is two waits in one. */
    static final int HIDDEN_REWARD = 2;

    /** Those two come again for all cards but the main one, so that what such a card does is not put down to something else. */
    private static final int ON_OTHER_CARD = 2;

    public static final int FIRST_ON_CARD = 5;

    /** Beyond these, neighbouring distances share a state, so that long or many cards cost little more. */
    private static final int EXACT_DISTANCES = 24;

    private static final int EXACT_DISTANCES_OF_MENU = 12;
    private static final int EXACT_DISTANCES_OF_MANY = 6;
    /** A pull usually falls to e^(−3) of its peak over a card: β is 0.3 on a card of 10. */
    private static final double USUAL_FALL = 3;

    /** A state on a card, with the middle of the distances that share it. */
    public record OnCard(Program card, double distance) {}

    private final List<OnCard> onCards = new ArrayList<>();
    private final Scheme scheme;
    private final List<Scheme.Rung> rungs;
    /** The points to go that one step of distance spans. */
    private final double width;

    private final int[] thresholds;
    /** By card, then by step. */
    private final int[][] stateOf;

    private final Program mainCard;
    private final boolean rewardsHidden;

    /** The cards come from the shortest up. */
    CardStates(List<Program> cards, Program mainCard, Scheme scheme, boolean rewardsHidden) {
        this.mainCard = mainCard;
        this.scheme = scheme;
        this.rungs = scheme.rungs();
        this.rewardsHidden = rewardsHidden;
        this.width =
                scheme.pointsSpread() == 0 ? scheme.pointsPerVisit() : Math.max(1, Math.rint(scheme.pointsPerVisit()));
        this.thresholds = cards.stream().mapToInt(Program::threshold).toArray();
        this.stateOf = new int[cards.size()][];
        int exact = cards.size() > 3
                ? EXACT_DISTANCES_OF_MANY
                : rungs.size() > 1 ? EXACT_DISTANCES_OF_MENU : EXACT_DISTANCES;
        for (int index = 0; index < cards.size(); index++) {
            Program card = cards.get(index);
            int[] states = new int[steps(card, 0, rungs.size() - 1) + 1];
            for (int from = 0, to; from < states.length; from = to) {
                to = Math.min(states.length, from < exact ? from + 1 : from + from / 2);
                Arrays.fill(states, from, to, size());
                onCards.add(new OnCard(card, distanceOf((from + to - 1) / 2.0)));
            }
            stateOf[index] = states;
        }
    }

    private int steps(Program card, int balance, int goal) {
        return (int) Math.max(0, Math.ceil((card.threshold() * rungs.get(goal).multiple() - balance) / width - 1e-9));
    }

    /** Where earnings vary, the whole points to go are spread evenly over a step. */
    private double distanceOf(double steps) {
        boolean varies = scheme.pointsSpread() > 0 && steps > 0;
        return varies ? (steps * width - (width - 1) / 2) / scheme.pointsPerVisit() : steps;
    }

    public int size() {
        return FIRST_ON_CARD + onCards.size();
    }

    /** {@code goal} is the reward of the menu that the customer saves for. */
    public int of(Program program, int balance, int goal) {
        if (!program.hasCard()) {
            return NO_CARD;
        }
        int offset = program.threshold() == mainCard.threshold() ? 0 : ON_OTHER_CARD;
        if (balance == Ledger.UNKNOWN) {
            return UNKNOWN_BALANCE + offset;
        }
        int steps = steps(program, balance, goal);
        return rewardsHidden && steps == 0
                ? HIDDEN_REWARD + offset
                : stateOf[Arrays.binarySearch(thresholds, program.threshold())][steps];
    }

    public static boolean hidesReward(int state) {
        return state == HIDDEN_REWARD || state == HIDDEN_REWARD + ON_OTHER_CARD;
    }

    /** Whether the pull in this state is known, as it is not with an unknown balance or a hidden reward. */
    public static boolean isKnown(int state) {
        return state == NO_CARD || state >= FIRST_ON_CARD;
    }

    /** Whether it is the state of a card with no points, in which most waits after a reward are spent. */
    public boolean isEmptyCard(int state) {
        return state >= FIRST_ON_CARD && state == of(onCard(state).card(), 0, 0);
    }

    public OnCard onCard(int state) {
        return onCards.get(state - FIRST_ON_CARD);
    }

    /** The states with an unknown balance or a hidden reward count as the main card's. */
    public Program programOf(int state) {
        return state == NO_CARD
                ? Program.NONE
                : state < FIRST_ON_CARD ? mainCard : onCard(state).card();
    }

    /** The states of all cards. */
    public IntStream onCards() {
        return IntStream.range(FIRST_ON_CARD, size());
    }

    public IntStream on(Program card) {
        return onCards().filter(state -> onCard(state).card().equals(card));
    }

    /** Those of a card, or the one without. */
    public IntStream of(Program program) {
        return program.hasCard() ? on(program) : IntStream.of(NO_CARD);
    }

    /** A fixed, usual shape of a pull, from 1 at the reward to nearly 0 on an empty card. It is 0 off the cards. */
    public double nearness(int state) {
        return state < FIRST_ON_CARD
                ? 0
                : nearness(onCard(state).card(), onCard(state).distance());
    }

    public double nearness(Program card, double distance) {
        return new PullShape(USUAL_FALL / scheme.length(card)).at(distance);
    }
}
