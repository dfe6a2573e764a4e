package org.fairpoints.decision.advice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Stream;
import org.fairpoints.decision.prospects.Outstanding;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.decision.prospects.Reach;
import org.fairpoints.decision.trials.Bonuses;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.decision.trials.TillRoute;
import org.fairpoints.decision.trials.TrialDesign;
import org.fairpoints.decision.trials.TrialOptions;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.decision.trials.TrialPlanner;
import org.fairpoints.decision.trials.TrialPrecision;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.Economics;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Program;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/**
 * A decision with all that goes with it, from which each function takes what it reports.
 *
 * @param best the likeliest best program; with a trial to come, the card that it tries
 * @param proposal the best trial, even if none is advised
 * @param trial set only if it is the next step
 * @param horizon the periods that the shop plans for
 * @param flips one for each sum of money that is a range
 */
public record Advice(
        AdviceBasis basis,
        Decision decision,
        Program best,
        TrialPlanner.Proposal proposal,
        @Nullable TrialPlan trial,
        @Nullable ReadOut readOut,
        int horizon,
        boolean allowRaise,
        TrialOptions options,
        List<Flip> flips) {

    public static Advice of(AdviceBasis basis, int horizon, boolean allowRaise, TrialOptions options, Work work) {
        if (basis.ranges().open().isEmpty()) {
            return exact(basis, horizon, allowRaise, options, true, work);
        }
        Economics central = basis.economics();
        return new RangeCheck(
                        basis,
                        figures ->
                                exact(basis.at(figures), horizon, allowRaise, options, figures.equals(central), work),
                        work)
                .advice();
    }

    /** Where every sum of money is one number. With {@code inAnyCase}, the best trial is designed even if none could be worthwhile. */
    private static Advice exact(
            AdviceBasis basis, int horizon, boolean allowRaise, TrialOptions options, boolean inAnyCase, Work work) {
        FittedShop estimate = basis.estimate();
        Prospects prospects = basis.prospects();
        Program best = basis.likeliestBest();
        double years = horizon / basis.periodsPerYear();
        if (estimate == null) {
            TrialDesign design =
                    prospects.fairCards().contains(best) ? TrialDesign.confirming(prospects, best, years) : null;
            return untried(
                    Decision.known(basis.current(), best, allowRaise),
                    best,
                    design,
                    basis,
                    horizon,
                    allowRaise,
                    options);
        }
        if (basis.otherScheme().isPresent() && !options.insists()) {
            return untried(
                    new Decision(Action.WAIT, Program.NONE, Reason.OTHER_SCHEME),
                    Program.NONE,
                    null,
                    basis,
                    horizon,
                    allowRaise,
                    options);
        }
        options.requireFair(
                basis.current(), prospects.programs().get(1).threshold(), prospects.maxThreshold(), allowRaise);

        ReadOut readOut = basis.trial() == null
                ? null
                : ReadOut.of(basis.trial(), prospects, estimate.fit().data().lastDate());
        TrialPrecision precision = requireNonNull(basis.precision());
        TrialPlanner.Proposal proposal =
                planner(basis, options, allowRaise, years).propose(inAnyCase, work);
        Evidence evidence = Evidence.of(basis, estimate, readOut);
        // A trial that was asked for is planned, but not on a fit that is in doubt.
        Decision decision = !options.insists()
                ? Decision.estimated(prospects, evidence, best, proposal.verdict(), allowRaise)
                : new Decision(
                        Action.WAIT, basis.current(), evidence.trusted() ? Reason.TRY_FIRST : Reason.DATA_IN_DOUBT);
        if (decision.reason() != Reason.TRY_FIRST) {
            return new Advice(basis, decision, best, proposal, null, readOut, horizon, allowRaise, options, List.of());
        }
        TrialPlan trial = TrialPlan.of(requireNonNull(proposal.design()), precision, options, estimate.ledger());
        int moreDays = (int) Math.max(
                1, trial.until().toEpochDay() - estimate.fit().data().lastDate().toEpochDay());
        return new Advice(
                basis,
                new Decision(Action.WAIT, basis.current(), Reason.TRY_FIRST, moreDays),
                trial.program(),
                proposal,
                trial,
                readOut,
                horizon,
                allowRaise,
                options,
                List.of());
    }

    private static TrialPlanner planner(AdviceBasis basis, TrialOptions options, boolean allowRaise, double years) {
        return new TrialPlanner(
                basis.prospects(),
                basis.economics(),
                requireNonNull(basis.estimate()).ledger(),
                requireNonNull(basis.precision()),
                options,
                allowRaise,
                years);
    }

    /** This advice, or another decision in its place, with its figures counted over the whole ranges. */
    Advice restated(AdviceBasis whole, Decision stated, List<Flip> found) {
        FittedShop estimate = requireNonNull(whole.estimate());
        TrialDesign design = proposal.design() == null
                ? null
                : planner(basis, options, allowRaise, years())
                        .revalued(proposal.design().layout(), whole.prospects());
        TrialPlan plan = stated.reason() != Reason.TRY_FIRST
                ? null
                : TrialPlan.of(requireNonNull(design), requireNonNull(whole.precision()), options, estimate.ledger());
        return new Advice(
                whole,
                stated,
                plan != null ? plan.program() : stated.reason() == Reason.OTHER_SCHEME ? best : whole.likeliestBest(),
                new TrialPlanner.Proposal(proposal.verdict(), design),
                plan,
                readOut == null
                        ? null
                        : ReadOut.of(
                                requireNonNull(whole.trial()),
                                whole.prospects(),
                                estimate.fit().data().lastDate()),
                horizon,
                allowRaise,
                options,
                found);
    }

    /** The options within whose range the action would differ. */
    public List<String> needs() {
        return flips.stream()
                .filter(flip -> flip.at() != null
                        || (flip.input() == MoneyRanges.Input.REWARD_VALUE
                                && decision.reason() == Reason.REWARD_VALUE_UNKNOWN))
                .map(flip -> flip.input().option)
                .toList();
    }

    /** Where no trial could help. */
    private static Advice untried(
            Decision decision,
            Program best,
            @Nullable TrialDesign design,
            AdviceBasis basis,
            int horizon,
            boolean allowRaise,
            TrialOptions options) {
        TrialPlanner.Proposal none = new TrialPlanner.Proposal(TrialPlanner.Verdict.WOULD_NOT_HELP, design);
        return new Advice(basis, decision, best, none, null, null, horizon, allowRaise, options, List.of());
    }

    /** For a program that has ended and is not to be started again. */
    public Advice stayingEnded() {
        return staying(Action.NONE, Reason.ALREADY_BEST, List.of());
    }

    /** For a log that was read on a guess. A trial can be stopped, but a lasting change waits until the user has confirmed it. */
    public Advice unconfirmed() {
        return decision.reason() == Reason.CLEAR ? staying(Action.WAIT, Reason.READING_UNCONFIRMED, flips) : this;
    }

    private Advice staying(Action action, Reason reason, List<Flip> kept) {
        return new Advice(
                basis,
                new Decision(action, basis.current(), reason),
                best,
                proposal,
                null,
                readOut,
                horizon,
                allowRaise,
                options,
                kept);
    }

    public Prospects prospects() {
        return basis.prospects();
    }

    /** The one on which a trial would run. */
    public Till till() {
        FittedShop estimate = basis.estimate();
        return estimate == null
                ? Till.CARD
                : requireNonNull(basis.precision()).feasible(new TillRoute(options, estimate.ledger()).till());
    }

    /** The program whose gain is reported: the advised one, or the card of the trial that comes first. */
    public Program target() {
        return trial == null ? decision.program() : trial.program();
    }

    /** The change that is in question, even if it is not advised. */
    public Program candidate() {
        TrialDesign design = proposal.design();
        if (!target().equals(basis.current())) {
            return target();
        }
        if (decision.reason() == Reason.SHOP_TOO_SMALL && design != null) {
            return design.program();
        }
        return best.equals(basis.current()) && readOut != null ? Program.ofNullable(readOut.threshold()) : best;
    }

    /** Whether things stay as they are only because the log cannot tell if another program would earn more. */
    public boolean leavesOpen() {
        return basis.estimate() != null
                && target().equals(basis.current())
                && prospects().gain(best).low() <= 0
                && prospects().programs().stream()
                        .anyMatch(program -> prospects().isOpenQuestion(program));
    }

    /** A trial that was asked for is planned on a thin log too, but its figures are no better for that. */
    public boolean isGuesswork() {
        FittedShop estimate = basis.estimate();
        return decision.reason().isGuesswork()
                || (trial != null
                        && estimate != null
                        && (estimate.shortfall() != null || basis.otherScheme().isPresent()));
    }

    /** Nothing where the figures would be guesswork. */
    public Reach.Compared reach(Work work) {
        return isGuesswork() ? new Reach.Compared(null, null) : basis.rewards().reach(basis.current(), target(), work);
    }

    public @Nullable Outstanding outstanding(Work work) {
        return isGuesswork() ? null : basis.rewards().outstanding(work);
    }

    /** For the threshold that the user has settled on, or else for an advised raise. */
    public Bonuses.Delivered bonuses(@Nullable Integer raiseTo, Limits limits) {
        FittedShop estimate = basis.estimate();
        return estimate == null || (raiseTo == null && decision.action() != Action.RAISE)
                ? Bonuses.Delivered.NONE
                : Bonuses.of(
                        estimate.ledger(),
                        requireNonNullElse(raiseTo, decision.program().threshold()),
                        limits);
    }

    public List<PastChange> changes() {
        return basis.estimate() == null ? List.of() : PastChange.of(basis.estimate(), prospects());
    }

    public @Nullable CardCost cardCost() {
        return basis.current().hasCard()
                ? CardCost.of(basis.world(), prospects(), basis.ranges().rewardValue())
                : null;
    }

    public @Nullable CardPays cardPays() {
        return basis.current().hasCard() ? CardPays.of(prospects()) : null;
    }

    /** Null unless a raise or an end is advised or to be tried. */
    public @Nullable Double breakEvenLeavers() {
        return target().isLessGenerousThan(basis.current()) ? prospects().breakEvenLeavers(target(), years()) : null;
    }

    /** The programs that the shop could move to, today's among them. */
    private List<Program> open() {
        return prospects().programs().stream()
                .filter(program -> program.hasCard()
                        ? allowRaise || !program.isLongerThan(basis.current())
                        : allowRaise || basis.knowsNoProgram())
                .toList();
    }

    /** What "change now" means: the candidate, or if the shop cannot move there, the card that a trial would try. */
    public Program changeNow() {
        boolean movable = !candidate().equals(basis.current()) && open().contains(candidate());
        TrialDesign design = proposal.design();
        return movable ? candidate() : design == null ? basis.current() : design.program();
    }

    public List<PlanRegret> plans() {
        return PlanRegret.of(prospects(), open(), changeNow(), proposal.design(), years());
    }

    /** What moving to a program now falls short of knowing the truth today. */
    public Interval regretOf(Program program) {
        List<Program> choices =
                Stream.concat(open().stream(), Stream.of(program)).distinct().toList();
        return PlanRegret.of(prospects(), choices, program, null, years())
                .get(1)
                .regret();
    }

    private double years() {
        return horizon / basis.periodsPerYear();
    }
}
