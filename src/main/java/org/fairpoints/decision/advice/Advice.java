package org.fairpoints.decision.advice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.decision.prospects.RuledOut;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.decision.trials.TrialOptions;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.decision.trials.TrialPlanner;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Program;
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
        List<Flip> flips) {

    private static final TrialPlanner.Proposal NO_TRIAL =
            new TrialPlanner.Proposal(TrialPlanner.Verdict.WOULD_NOT_HELP, null);

    /** What the user allows. {@code horizon} is the periods that the shop plans for. */
    public record Request(int horizon, boolean allowRaise, TrialOptions trial) {
        double years(AdviceBasis basis) {
            return horizon / basis.periodsPerYear();
        }

        TrialPlanner planner(AdviceBasis basis) {
            return new TrialPlanner(
                    basis.prospects(), requireNonNull(basis.precision()), trial, allowRaise, years(basis));
        }

        ChangeRule rule(AdviceBasis basis) {
            return new ChangeRule(basis.prospects(), Evidence.of(basis), allowRaise, years(basis));
        }
    }

    public static Advice of(AdviceBasis basis, Request request, Work work) {
        if (basis.estimate() == null) {
            ScenarioCheck check = new ScenarioCheck(basis, request.allowRaise(), request.years(basis));
            List<Flip> flips = check.flips(work);
            return assembled(basis, request, check.decision(flips), NO_TRIAL, flips);
        }
        if (basis.hasOtherScheme() && !request.trial().insists()) {
            return assembled(
                    basis, request, Decision.waiting(basis.current(), Reason.OTHER_SCHEME), NO_TRIAL, List.of());
        }
        request.trial().requireFair(basis.current(), basis.prospects().maxThreshold(), request.allowRaise());
        return basis.ranges().open().isEmpty()
                ? decided(basis, request, true, work)
                : new RangeCheck(basis, request, work).advice();
    }

    /** For a log where every sum of money is one number. With {@code inAnyCase}, the best trial is designed even if none could be worthwhile. */
    static Advice decided(AdviceBasis basis, Request request, boolean inAnyCase, Work work) {
        ChangeRule rule = request.rule(basis);
        TrialPlanner.Proposal best = request.planner(basis).propose(inAnyCase, work);
        // A trial that was asked for is planned, but not on a fit that is in doubt.
        Decision decision = request.trial().insists()
                ? Decision.waiting(basis.current(), rule.evidence().trusted() ? Reason.TRY_FIRST : Reason.DATA_IN_DOUBT)
                : Decision.estimated(rule, best.verdict());
        return assembled(basis, request, decision, best, List.of());
    }

    /** Adds the plan of the trial, if that is what was decided. */
    private static Advice assembled(
            AdviceBasis basis, Request request, Decision decision, TrialPlanner.Proposal proposal, List<Flip> flips) {
        if (decision.reason() != Reason.TRY_FIRST) {
            return new Advice(basis, request, decision, proposal, null, flips);
        }
        TrialPlan plan =
                TrialPlan.of(requireNonNull(proposal.design()), requireNonNull(basis.precision()), request.trial());
        LocalDate lastDate = requireNonNull(basis.estimate()).fit().data().lastDate();
        int moreDays = (int) Math.max(1, ChronoUnit.DAYS.between(lastDate, plan.until()));
        Decision untilItEnds = new Decision(Action.WAIT, basis.current(), Reason.TRY_FIRST, moreDays);
        return new Advice(basis, request, untilItEnds, proposal, plan, flips);
    }

    /** This advice, made at one value of each figure, with its sums counted over the whole ranges. */
    Advice restated(AdviceBasis whole, List<Flip> found) {
        return assembled(whole, request, decision, request.planner(basis).revalued(proposal, whole.prospects()), found);
    }

    /** No change and no trial, for a reason that the prospects do not show. */
    public Advice heldBack(Reason reason) {
        Action action = reason == Reason.PROGRAM_ENDED ? Action.NONE : Action.WAIT;
        return assembled(basis, request, new Decision(action, basis.current(), reason, 0), proposal, flips);
    }

    /** Null unless the log has a trial. */
    public @Nullable ReadOut readOut() {
        return basis.readOut();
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
        if (!prospects().allows(program, request.allowRaise())) {
            return RuledOut.RAISE_NOT_ALLOWED;
        }
        RuledOut byRule = basis.estimate() == null || program.equals(basis.current())
                ? null
                : request.rule(basis).ruledOut(program);
        double advised = trial == null
                ? meanTotal(decision.program())
                : requireNonNull(proposal.design()).value();
        boolean isCertain = basis.estimate() == null && basis.stated().isExact();
        if (byRule != null || isCertain || meanTotal(program) <= advised) {
            return byRule;
        }
        // It has the higher mean gain, so it was passed over for its risk.
        return decision.reason() == Reason.CLEAR ? RuledOut.SAFER_STEP : RuledOut.TOO_RISKY;
    }

    /** The same for the best trial, where it is not advised. */
    @Nullable
    RuledOut trialRuledOut() {
        if (hold() != null) {
            return hold();
        }
        ReadOut readOut = readOut();
        if (readOut != null && !readOut.finished()) {
            return RuledOut.TRIAL_RUNNING;
        }
        if (decision.reason() == Reason.CLEAR) {
            return RuledOut.SURE_STEP_FIRST;
        }
        return requireNonNullElse(
                request.planner(basis).ruledOut(requireNonNull(proposal.design())), RuledOut.GAIN_TOO_SMALL);
    }

    /** Whether the trial, counted as this advice has it, passes the planner's own tests. */
    boolean hasSoundTrial() {
        return request.planner(basis).ruledOut(requireNonNull(proposal.design())) == null;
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
        return request.years(basis);
    }

    /** The till on which a trial would run. */
    public Till till() {
        return basis.estimate() == null ? Till.CARD : request.planner(basis).till();
    }

    /** The program whose gain is reported: the advised one, or the card of the trial that comes first. */
    public Program target() {
        return trial == null ? decision.program() : trial.program();
    }

    /** The change that is in question, even if it is not advised. Beside a scheme without a threshold, none is. */
    public Program candidate() {
        if (!target().equals(basis.current()) || decision.reason() == Reason.OTHER_SCHEME) {
            return target();
        }
        Program best = prospects().best();
        ReadOut readOut = readOut();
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
                || (trial != null && estimate != null && (estimate.shortfall() != null || basis.hasOtherScheme()));
    }
}
