package org.fairpoints.decision.trials;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.model.Program;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a trial's card and length by what knowing is worth over the horizon, less what the trial costs.
 *
 * @param favourite the likeliest best card
 */
public record TrialPlanner(
        Prospects prospects, TrialPrecision precision, TrialOptions options, Program favourite, double horizonYears) {
    /** A shorter trial would mostly see the stamps already held being spent, and the novelty of the offer. */
    static final int FEWEST_DAYS = 84;

    private static final List<Integer> DAYS = List.of(FEWEST_DAYS, 112, 140, 182, 273, 364);

    private static final int CARDS_TRIED = 4;

    /** At the bad end of its range, a trial may cost this share of a year's margin. */
    private static final double MOST_AT_RISK = 0.035;

    /** With fewer rewards in it, a trial shows nothing of what customers do around one. */
    private static final int FEWEST_REWARDS = 30;

    /**
     * What a first card would do is only assumed, so its trial need not be worth its cost by that assumption. It is enough
     * that the card may pay, and that a strong effect would stand out by this many standard errors.
     */
    private static final double LEAST_CLARITY = 3;

    private static final double LEAST_CHANCE_TO_PAY = 0.2;

    /** A trial that leaves the question open two times in three is not proposed, whatever its mean value. */
    private static final double LEAST_CHANCE_TO_SETTLE = 1.0 / 3;

    private static final int HALF_YEAR = 182;
    private static final double NEAR_BEST_CHANCE = 0.1;

    /** Whether a trial is worth running, or why not. */
    public enum Verdict {
        WORTHWHILE,
        /** Even knowing the truth would gain too little. */
        GAIN_TOO_SMALL,
        /** Too few customers would fill a card. */
        TOO_FEW_REWARDS,
        /** No affordable trial is exact enough. */
        SHOP_TOO_SMALL,
        /** The doubt is about something that a trial does not measure, such as how customers leave. */
        WOULD_NOT_HELP
    }

    /**
     * What the planner found.
     *
     * @param design the best trial, even if it is not worth running; null if there is no card to try */
    public record Proposal(Verdict verdict, @Nullable TrialDesign design) {}

    /** {@code firstCard} is whether the shop has never had one, so that its pull is only assumed. */
    public Proposal propose(boolean firstCard, Work work) {
        List<TrialDesign> designs = designs(work);
        if (designs.isEmpty()) {
            return new Proposal(Verdict.GAIN_TOO_SMALL, null);
        }
        List<TrialDesign> filled = designs.stream()
                .filter(design -> precision.rewards(design.card(), design.days(), design.share()) >= FEWEST_REWARDS)
                .toList();
        List<TrialDesign> sound = filled.stream()
                .filter(design -> design.cost().high() <= MOST_AT_RISK * Math.abs(prospects.comingYear()))
                .filter(design -> firstCard
                        ? design.clarity() >= LEAST_CLARITY && mayPay(design.card())
                        : design.value() >= prospects.negligible() && design.chanceToSettle() >= LEAST_CHANCE_TO_SETTLE)
                .toList();
        if (!sound.isEmpty()) {
            return new Proposal(
                    Verdict.WORTHWHILE,
                    firstCard ? Collections.max(sound, Comparator.comparingDouble(TrialDesign::value)) : best(sound));
        }
        TrialDesign best = options.insists() ? likeliestToSettle(designs) : best(designs);
        return new Proposal(whyNot(filled.isEmpty()), best);
    }

    private Verdict whyNot(boolean tooFewRewards) {
        Program card = cards().get(0);
        if (tooFewRewards) {
            return Verdict.TOO_FEW_REWARDS;
        }
        if (prospects.gainIfKnown(card) < 2 * prospects.negligible()) {
            return Verdict.GAIN_TOO_SMALL;
        }
        TrialDesign exact = TrialDesign.of(
                prospects, card, DAYS.get(0), options.share(), precision.effects(card), 1e-3, horizonYears);
        return exact.value() >= prospects.negligible() ? Verdict.SHOP_TOO_SMALL : Verdict.WOULD_NOT_HELP;
    }

    /** Of the cards that enough customers would fill in half a year, those worth most to somebody who knew the truth. */
    private List<Program> cards() {
        if (options.trialThreshold() != null) {
            return List.of(new Program(options.trialThreshold()));
        }
        List<Program> testable = prospects.fairCards().stream()
                .filter(card -> mayPay(card) && precision.rewards(card, HALF_YEAR, options.share()) >= FEWEST_REWARDS)
                .toList();
        Stream<Program> promising = (testable.isEmpty() ? prospects.fairCards() : testable)
                .stream()
                        .sorted(Comparator.comparingDouble(prospects::gainIfKnown)
                                .thenComparingDouble(prospects::meanGain)
                                .reversed())
                        .limit(CARDS_TRIED);
        return Stream.concat(promising, Stream.of(favourite).filter(prospects.fairCards()::contains))
                .distinct()
                .toList();
    }

    private boolean mayPay(Program card) {
        return prospects.chanceOfGain(card) >= LEAST_CHANCE_TO_PAY;
    }

    private List<TrialDesign> designs(Work work) {
        List<Integer> lengths = options.trialDays() == null ? DAYS : List.of(options.trialDays());
        return cards().stream()
                .flatMap(card -> designs(card, lengths, work).stream())
                .toList();
    }

    private List<TrialDesign> designs(Program card, List<Integer> lengths, Work work) {
        double[] effects = precision.effects(card);
        double share = options.share();
        return work.map(lengths.size(), index -> {
            int days = lengths.get(index);
            return TrialDesign.of(prospects, card, days, share, effects, precision.error(days, share), horizonYears);
        });
    }

    /** A trial of the favourite card answers the shop's own question, so another is taken only if none of those is among these. */
    private TrialDesign best(List<TrialDesign> designs) {
        return Collections.max(
                designs,
                Comparator.<TrialDesign, Boolean>comparing(
                                design -> design.card().equals(favourite))
                        .thenComparingDouble(TrialDesign::value));
    }

    /** For a trial that is asked for and not worth its cost: the shortest that comes within a tenth of the best chance to settle it. */
    private TrialDesign likeliestToSettle(List<TrialDesign> designs) {
        List<TrialDesign> ofCard = designs.stream()
                .filter(design -> design.card().equals(designs.get(0).card()))
                .toList();
        double most =
                ofCard.stream().mapToDouble(TrialDesign::chanceToSettle).max().orElseThrow();
        return ofCard.stream()
                .filter(design -> design.chanceToSettle() >= most - NEAR_BEST_CHANCE)
                .findFirst()
                .orElseThrow();
    }
}
