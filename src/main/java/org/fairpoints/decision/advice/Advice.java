package org.fairpoints.decision.advice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.temporal.ChronoUnit;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.decision.prospects.RuledOut;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.decision.trials.TillRoute;
import org.fairpoints.decision.trials.TrialDesign;
import org.fairpoints.decision.trials.TrialOptions;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.decision.trials.TrialPlanner;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Program;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/**
 * A decision with all that it rests on.
 *
 * @param proposal the best trial, even if none is advised
 * @param trial set only if it is the next step
 * @param flips one for each figure that is a range
 */
public record Advice(
        AdviceBasis basis,
        Request request,
        Decision decision,
        TrialPlanner.Proposal proposal,
        @Nullable TrialPlan trial,
        @Nullable ReadOut readOut,
        List<Flip> flips) {

    private static final TrialPlanner.Proposal NO_TRIAL =
            new TrialPlanner.Proposal(TrialPlanner.Verdict.WOULD_NOT_HELP, null);

    /** What the user allows. {@code horizon} is the periods that the shop plans for. */
    public record Request(int horizon, boolean allowRaise, TrialOptions trial) {}

    public static Advice of(AdviceBasis basis, Request request, Work work) {
        Advice undecided = new Advice(
                basis,
                request,
                new Decision(Action.WAIT, basis.current(), Reason.OTHER_SCHEME),
                NO_TRIAL,
                null,
                null,
                List.of());
        if (basis.estimate() == null) {
            ScenarioCheck check = new ScenarioCheck(basis, request.allowRaise(), undecided.years());
            List<Flip> flips = check.flips(work);
            return new Advice(basis, request, check.decision(flips), NO_TRIAL, null, null, flips);
        }
        if (basis.otherScheme().isPresent() && !request.trial().insists()) {
            return undecided;
        }
        request.trial().requireFair(basis.current(), basis.prospects().maxThreshold(), request.allowRaise());
        return basis.ranges().open().isEmpty()
                ? undecided.decided(true, work)
                : new RangeCheck(
                                basis,
                                figures -> undecided
                                        .on(basis.at(figures))
                                        .decided(figures.equals(basis.economics()), work),
                                work)
                        .advice();
    }

    /** The same request and decision on another basis, with a trial's figures counted by that. */
    private Advice on(AdviceBasis other) {
        TrialDesign design = proposal.design() == null
                ? null
                : planner().revalued(proposal.design().layout(), other.prospects());
        ReadOut shown = other.trial() == null
                ? null
                : ReadOut.of(
                        other.trial(),
                        other.prospects(),
                        requireNonNull(other.estimate()).fit().data().lastDate());
        return new Advice(
                other, request, decision, new TrialPlanner.Proposal(proposal.verdict(), design), null, shown, flips);
    }

    /** Where every sum of money is one number. With {@code inAnyCase}, the best trial is designed even if none could be worthwhile. */
    private Advice decided(boolean inAnyCase, Work work) {
        Advice read = on(basis);
        ChangeRule rule = read.rule();
        TrialPlanner.Proposal best = planner().propose(inAnyCase, work);
        // A trial that was asked for is planned, but not on a fit that is in doubt.
        return new Advice(basis, request, decision, best, null, read.readOut, flips)
                .with(
                        request.trial().insists()
                                ? new Decision(
                                        Action.WAIT,
                                        basis.current(),
                                        rule.evidence().trusted() ? Reason.TRY_FIRST : Reason.DATA_IN_DOUBT)
                                : Decision.estimated(rule, best.verdict()));
    }

    /** With the plan of the trial, if that is what was decided. */
    private Advice with(Decision made) {
        if (made.reason() != Reason.TRY_FIRST) {
            return new Advice(basis, request, made, proposal, null, readOut, flips);
        }
        Ledger ledger = requireNonNull(basis.estimate()).ledger();
        TrialPlan plan = TrialPlan.of(
                requireNonNull(proposal.design()), requireNonNull(basis.precision()), request.trial(), ledger);
        int moreDays = (int) Math.max(1, ChronoUnit.DAYS.between(ledger.data().lastDate(), plan.until()));
        return new Advice(
                basis,
                request,
                new Decision(Action.WAIT, basis.current(), Reason.TRY_FIRST, moreDays),
                proposal,
                plan,
                readOut,
                flips);
    }

    /** This advice, made at one value of each figure, with its sums counted over the whole ranges. */
    Advice restated(AdviceBasis whole, List<Flip> found) {
        Advice counted = on(whole);
        return new Advice(whole, request, decision, counted.proposal, null, counted.readOut, found).with(decision);
    }

    /** No change and no trial, for a reason that the prospects do not show. */
    public Advice heldBack(Reason reason) {
        return with(new Decision(reason == Reason.PROGRAM_ENDED ? Action.NONE : Action.WAIT, basis.current(), reason));
    }

    private TrialPlanner planner() {
        return new TrialPlanner(
                prospects(),
                basis.economics(),
                requireNonNull(basis.estimate()).ledger(),
                requireNonNull(basis.precision()),
                request.trial(),
                request.allowRaise(),
                years());
    }

    private ChangeRule rule() {
        return new ChangeRule(
                prospects(),
                Evidence.of(basis, requireNonNull(basis.estimate()), readOut),
                request.allowRaise(),
                years());
    }

    private double meanTotal(Program program) {
        return StatUtils.mean(prospects().totals(program, years()));
    }

    /** What rules out every step. */
    private @Nullable RuledOut hold() {
        return switch (decision.reason()) {
            case DATA_IN_DOUBT, TOO_LITTLE_DATA, OTHER_SCHEME, READING_UNCONFIRMED -> RuledOut.DATA_IN_DOUBT;
            case MARGIN_UNKNOWN, REWARD_VALUE_UNKNOWN, RANGES_TOO_WIDE -> RuledOut.FIGURE_MISSING;
            case FITTED_TYPES -> RuledOut.FITTED_TYPES;
            case TRIAL_RUNNING -> RuledOut.TRIAL_RUNNING;
            case PROGRAM_ENDED -> RuledOut.PROGRAM_ENDED;
            default -> null;
        };
    }

    /** What rules out running a program from today, with no trial. Null if it is advised, or only has more regret. */
    public @Nullable RuledOut ruledOut(Program program) {
        if (program.equals(decision.program()) && trial == null) {
            return null;
        }
        if (hold() != null || request.trial().insists()) {
            return requireNonNullElse(hold(), RuledOut.TRIAL_ASKED_FOR);
        }
        if (basis.estimate() == null) {
            boolean looksBetter = !basis.stated().isExact() && meanTotal(program) > meanTotal(decision.program());
            return !request.allowRaise() && program.isLongerThan(basis.current())
                    ? RuledOut.RAISE_NOT_ALLOWED
                    : !looksBetter
                            ? null
                            : decision.reason() == Reason.CLEAR ? RuledOut.SAFER_STEP : RuledOut.TOO_RISKY;
        }
        RuledOut byRule = program.equals(basis.current()) ? null : rule().ruledOut(program);
        double advised = trial == null
                ? meanTotal(decision.program())
                : requireNonNull(proposal.design()).value();
        if (byRule != null || meanTotal(program) <= advised) {
            return byRule;
        }
        return decision.reason() == Reason.CLEAR ? RuledOut.SAFER_STEP : RuledOut.TOO_RISKY;
    }

    /** The same for the best trial, where it is not advised. */
    @Nullable
    RuledOut trialRuledOut() {
        if (hold() != null) {
            return hold();
        }
        if (readOut != null && !readOut.finished()) {
            return RuledOut.TRIAL_RUNNING;
        }
        if (decision.reason() == Reason.CLEAR) {
            return RuledOut.SURE_STEP_FIRST;
        }
        return requireNonNullElse(planner().ruledOut(requireNonNull(proposal.design())), RuledOut.GAIN_TOO_SMALL);
    }

    /** Whether the trial, counted as this advice has it, passes the planner's own tests. */
    boolean hasSoundTrial() {
        return planner().ruledOut(requireNonNull(proposal.design())) == null;
    }

    /** The options within whose range the action would differ. */
    public List<String> needs() {
        return flips.stream()
                .filter(flip -> hold() == RuledOut.FIGURE_MISSING
                        && (flip.at() != null
                                || (flip.option().equals(MoneyRanges.Input.REWARD_VALUE.option())
                                        && decision.reason() == Reason.REWARD_VALUE_UNKNOWN)))
                .map(Flip::option)
                .toList();
    }

    public Prospects prospects() {
        return basis.prospects();
    }

    public double years() {
        return request.horizon() / basis.periodsPerYear();
    }

    /** The one on which a trial would run. */
    public Till till() {
        FittedShop estimate = basis.estimate();
        return estimate == null
                ? Till.CARD
                : requireNonNull(basis.precision()).feasible(new TillRoute(request.trial(), estimate.ledger()).till());
    }

    /** The program whose gain is reported: the advised one, or the card of the trial that comes first. */
    public Program target() {
        return trial == null ? decision.program() : trial.program();
    }

    /** The change that is in question, even if it is not advised. */
    public Program candidate() {
        if (!target().equals(basis.current())) {
            return target();
        }
        Program best = prospects().best();
        return best.equals(basis.current()) && readOut != null ? Program.ofNullable(readOut.threshold()) : best;
    }

    /** Whether things stay as they are only because the log cannot tell if another program would earn more. */
    public boolean leavesOpen() {
        return basis.estimate() != null
                && target().equals(basis.current())
                && prospects().gain(prospects().best()).low() <= 0
                && prospects().programs().stream().anyMatch(prospects()::isOpenQuestion);
    }

    /** A trial that was asked for is planned on a thin log too, but its figures are no better for that. */
    public boolean isGuesswork() {
        FittedShop estimate = basis.estimate();
        return decision.reason().isGuesswork()
                || (trial != null
                        && estimate != null
                        && (estimate.shortfall() != null || basis.otherScheme().isPresent()));
    }
}
