package org.fairpoints.decision.trials;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.decision.prospects.RuledOut;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Program;
import org.fairpoints.program.ledger.Delivery;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** Chooses a trial's program and length by the expected net gain of sampling: what its result is worth over the horizon, less its cost. */
public record TrialPlanner(
        Prospects prospects, TrialPrecision precision, TrialOptions options, boolean allowRaise, double horizonYears) {

    /** A shorter trial would mostly see the stamps already held being spent, and the novelty of the offer. */
    static final int FEWEST_DAYS = 84;

    private static final List<Integer> DAYS = List.of(FEWEST_DAYS, 112, 140, 182, 273, 364);

    /** The cards that are considered, as multiples of today's or, for a first card, of the longest that is valued. */
    private static final List<Double> SHORTER = List.of(0.3, 0.4, 0.5, 0.6, 0.75);

    private static final List<Double> FIRST = List.of(0.1, 0.15, 0.25, 0.35, 0.5, 0.75);
    private static final double LONGER = 2;

    /** No shop would offer a reward for a single visit, even as a trial. */
    static final double FEWEST_VISITS = 1.5;

    /** A less generous program may offend, so it is also considered for this smaller share. */
    private static final double FEW = 0.3;

    /** At the bad end of its range, a trial may cost this share of a year's margin. */
    private static final double MOST_AT_RISK = 0.08;

    /** With fewer rewards in it, a trial shows nothing of what customers do around one. */
    private static final int FEWEST_REWARDS = 30;

    /** What a trial teaches must be worth this share of a year's margin, to pay for the trouble of running it. */
    private static final double LEAST_VALUE = 0.0075;

    /** Staff and customers tire of trials, so each further one on the same program must be worth so many times as much. */
    private static final double WEARINESS = 2;

    private static final double NEAR_BEST_CHANCE = 0.1;

    /** Whether a trial is worth running, or why not. */
    public enum Verdict {
        WORTHWHILE,
        /** Even knowing the truth would gain too little to pay for a trial. */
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
     * @param design the best trial, even if it is not worth running; null if there is no program to try
     */
    public record Proposal(Verdict verdict, @Nullable TrialDesign design) {}

    /** {@code inAnyCase} asks for the best trial even where no program is an open question, so that none can be worthwhile. */
    public Proposal propose(boolean inAnyCase, Work work) {
        List<Terms> candidates = candidates();
        List<Terms> open = candidates.stream()
                .filter(terms -> prospects.isOpenQuestion(terms.standsFor()))
                .toList();
        List<Terms> tried = open.isEmpty() ? candidates : open;
        if (tried.isEmpty()) {
            return new Proposal(Verdict.GAIN_TOO_SMALL, null);
        }
        boolean anyFills = tried.stream().flatMap(this::layouts).anyMatch(this::fillsCards);
        Verdict notOpen = anyFills ? Verdict.GAIN_TOO_SMALL : Verdict.TOO_FEW_REWARDS;
        if (open.isEmpty() && !inAnyCase) {
            return new Proposal(notOpen, null);
        }
        List<TrialDesign> designs = work.map(tried.size(), index -> designs(tried.get(index))).stream()
                .flatMap(List::stream)
                .toList();
        List<TrialDesign> sound = designs.stream()
                .filter(design -> !open.isEmpty() && ruledOut(design) == null)
                .toList();
        if (!sound.isEmpty()) {
            return new Proposal(Verdict.WORTHWHILE, best(sound));
        }
        TrialDesign best = options.insists() ? likeliestToSettle(best(designs).program(), designs) : best(designs);
        return new Proposal(open.isEmpty() || !anyFills ? notOpen : whyNot(open), best);
    }

    /** The same trial, with its cost and its gain as other prospects have them. */
    public Proposal revalued(Proposal proposal, Prospects other) {
        if (proposal.design == null) {
            return proposal;
        }
        TrialLayout layout = proposal.design.layout();
        return new Proposal(
                proposal.verdict,
                analysis(layout.terms()).design(layout, precision.signal(layout, economics()), other));
    }

    private Preposterior analysis(Terms terms) {
        return Preposterior.of(prospects, terms.standsFor(), allowRaise, horizonYears);
    }

    private Economics economics() {
        return prospects.money().central();
    }

    private boolean fillsCards(TrialLayout layout) {
        return precision.rewards(layout) >= FEWEST_REWARDS;
    }

    /** Null if the trial is worth running. */
    public @Nullable RuledOut ruledOut(TrialDesign design) {
        if (!fillsCards(design.layout())) {
            return RuledOut.TOO_FEW_REWARDS;
        }
        if (design.valueOfLearning() < leastValue()) {
            return RuledOut.GAIN_TOO_SMALL;
        }
        if (design.cost().high() * prospects.scale().now() > MOST_AT_RISK * Math.abs(prospects.today())) {
            return RuledOut.TOO_COSTLY;
        }
        return design.layout().days() < FEWEST_DAYS ? RuledOut.UNLIKELY_TO_SETTLE : null;
    }

    private double leastValue() {
        long earlier = precision.ledger().timeline().trials().stream()
                .takeWhile(trial -> trial.usual().equals(prospects.current()))
                .filter(trial -> precision.ledger().deliveryOf(trial).verdict() != Delivery.Verdict.FAILED)
                .count();
        return LEAST_VALUE * Math.abs(prospects.today()) * FastMath.pow(WEARINESS, earlier);
    }

    /** By whether perfect information about visits would be worth a trial: at its usual cost, or else for free. */
    private Verdict whyNot(List<Terms> open) {
        if (open.stream().anyMatch(terms -> isWorthPerfectTrial(terms, options.share(Till.CARD)))) {
            return Verdict.SHOP_TOO_SMALL;
        }
        return open.stream().anyMatch(terms -> isWorthPerfectTrial(terms, 0))
                ? Verdict.GAIN_TOO_SMALL
                : Verdict.WOULD_NOT_HELP;
    }

    private boolean isWorthPerfectTrial(Terms terms, double share) {
        TrialLayout layout = new TrialLayout(route().till(), terms, FEWEST_DAYS, share, 1);
        double[] effects = precision.visitEffects(terms.standsFor(), economics(), FEWEST_DAYS);
        TrialDesign design = analysis(terms).design(layout, new TrialPrecision.Signal(effects, 1e-3), prospects);
        return design.valueOfLearning() >= leastValue();
    }

    /** The till on which a trial would run. One with too few locations to draw from can still run a promotion at all of them. */
    public Till till() {
        Till wanted = route().till();
        return wanted == Till.LOCATION && precision.locations() < Randomization.FEWEST_LOCATIONS
                ? Till.EVERYBODY
                : wanted;
    }

    private TillRoute route() {
        return new TillRoute(options, precision.ledger());
    }

    private List<Terms> candidates() {
        Program current = prospects.current();
        if (route().speedsUp()) {
            return route().faster();
        }
        if (options.trialThreshold() != null) {
            return List.of(Terms.of(new Program(options.trialThreshold())));
        }
        Stream<Program> richer = current.hasCard()
                ? SHORTER.stream().map(multiple -> nearest(multiple * current.threshold()))
                : FIRST.stream().map(multiple -> nearest(multiple * prospects.maxThreshold()));
        Stream<Program> poorer =
                allowRaise ? Stream.of(nearest(LONGER * current.threshold()), Program.NONE) : Stream.of(Program.NONE);
        return Stream.concat(
                        richer.filter(current::isLessGenerousThan),
                        poorer.filter(program -> program.isLessGenerousThan(current)))
                .distinct()
                .map(Terms::of)
                .toList();
    }

    private Program nearest(double threshold) {
        return prospects.programs().stream()
                .filter(card -> card.hasCard()
                        && (card.threshold()
                                        >= FEWEST_VISITS
                                                * precision.ledger().scheme().pointsPerVisit()
                                || card.threshold() == prospects.maxThreshold()))
                .min(Comparator.comparingDouble(card -> Math.abs(FastMath.log(card.threshold() / threshold))))
                .orElseThrow();
    }

    private Stream<TrialLayout> layouts(Terms terms) {
        Till till = till();
        List<Double> shares = options.trialShare() == null && terms.standsFor().isLessGenerousThan(prospects.current())
                ? List.of(options.share(till), FEW)
                : List.of(options.share(till));
        return (options.trialDays() == null ? DAYS : List.of(options.trialDays()))
                .stream().flatMap(days -> shares.stream().map(share -> precision.layout(till, terms, days, share)));
    }

    private List<TrialDesign> designs(Terms terms) {
        Preposterior analysis = analysis(terms);
        return layouts(terms)
                .map(layout -> analysis.design(layout, precision.signal(layout, economics()), prospects))
                .toList();
    }

    private static TrialDesign best(List<TrialDesign> designs) {
        return Collections.max(designs, Comparator.comparingDouble(TrialDesign::value));
    }

    /** For a trial that is asked for and not worth its cost: the shortest that comes within a tenth of the best chance to settle it. */
    private static TrialDesign likeliestToSettle(Program program, List<TrialDesign> designs) {
        List<TrialDesign> ofProgram = designs.stream()
                .filter(design -> design.program().equals(program))
                .toList();
        double most = ofProgram.stream()
                .mapToDouble(TrialDesign::chanceToSettle)
                .max()
                .orElseThrow();
        return ofProgram.stream()
                .filter(design -> design.chanceToSettle() >= most - NEAR_BEST_CHANCE)
                .findFirst()
                .orElseThrow();
    }
}
