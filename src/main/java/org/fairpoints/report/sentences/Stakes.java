package org.fairpoints.report.sentences;

import static java.util.Objects.requireNonNull;

import org.fairpoints.decision.advice.Action;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.AdviceBasis;
import org.fairpoints.decision.prospects.ReadingProspects;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.decision.trials.TrialPlanner;
import org.fairpoints.model.Program;
import org.fairpoints.model.Reading;
import org.fairpoints.model.Unit;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;

/** What a change or a trial may gain or lose, in sentences. */
record Stakes(Advice advice) {

    private Money money() {
        return advice.basis().money();
    }

    String of(Program program) {
        return (program.hasCard() ? "A " + advice.basis().unit().cardOf(program.threshold()) : "Having no program")
                + " " + outcomes(program) + ".";
    }

    /** The two ends of a gain's range. */
    private String outcomes(Program program) {
        Interval gain = advice.prospects().gain(program);
        if (gain.low() < 0 && gain.high() > 0) {
            return "could gain " + money().of(gain.high()) + " a year, or lose " + money().of(-gain.low());
        }
        return (gain.high() > 0 ? "would gain " + money().range(gain) : "would lose " + money().range(gain.negated()))
                + " a year";
    }

    String ofChange() {
        Program program = advice.decision().program();
        String gain = "That should add " + money().aYear(advice.prospects().gain(program));
        if (advice.basis().estimate() == null) {
            return gain + ", if your " + Words.count(advice.basis().customers(), "customer") + " behave as described.";
        }
        double chanceOfLoss = 1 - advice.prospects().chanceOfGain(program);
        Action action = advice.decision().action();
        return gain + ". The chance that it loses money is " + Words.chance(chanceOfLoss)
                + (chanceOfLoss < 0.01
                        ? "."
                        : ", and it would then cost "
                                + money().about(advice.prospects().lossIfWrong(program)) + " a year.")
                + (action == Action.LOWER || action == Action.LAUNCH
                        ? " It cannot be undone without angering customers."
                        : "");
    }

    String beyondChange() {
        Program program = advice.decision().program();
        Program best = advice.best();
        double today = advice.prospects().today();
        String share = today > 0
                ? "Moving to " + advice.basis().unit().describe(program) + " gains "
                        + Words.percent(advice.prospects().gain(program).estimate() / today) + " on today."
                : "";
        return program.equals(best) || !best.hasCard()
                ? share
                : share + " The likeliest best threshold is " + best.threshold()
                        + (program.isLongerThan(best)
                                ? ", but lowering is for good, so go there in steps."
                                : ", but that is less sure or gains hardly more.");
    }

    String ofTrial() {
        TrialPlan trial = requireNonNull(advice.trial());
        return "Changing for everybody now " + outcomes(trial.program()) + ", and is "
                + Words.chance(advice.prospects().chanceOfGain(trial.program())) + " likely to pay. The trial "
                + (trial.cost().high() > 0
                        ? "should cost at most " + money().of(trial.cost().high())
                        : "should pay for itself")
                + ", and has a " + Words.percent(Math.min(0.99, trial.chanceToSettle())) + " chance to settle it.";
    }

    String trialTerms() {
        TrialPlan trial = requireNonNull(advice.trial());
        return " The trial runs from " + trial.from() + " to " + trial.until() + ", and takes no "
                + advice.basis().unit().noun() + " from anybody."
                + (advice.proposal().verdict() == TrialPlanner.Verdict.WORTHWHILE
                        ? ""
                        : " It is planned because you asked for it: it is not likely to be worth running.");
    }

    /** What must be true for a move to pay, where one card leaves that open; else empty. */
    String toPay(Program card) {
        AdviceBasis basis = advice.basis();
        ReadingProspects readings = requireNonNull(basis.readings());
        Double breakEven = readings.breakEvenShare(card);
        if (breakEven == null
                || basis.isAssumed()
                || requireNonNull(basis.estimate()).comparesCards()) {
            return "";
        }
        return (!basis.current().hasCard()
                        ? ""
                        : (basis.unit() == Unit.STAMPS
                                        ? "One card cannot show whether a shorter"
                                        : "One threshold cannot show whether a lower")
                                + " one brings extra visits or only moves them about. ")
                + "If the extra visits are real, a " + basis.unit().cardOf(card.threshold()) + " would "
                + money().gainOrLose(readings.gain(Reading.DISTANCE, card))
                + "; if not, it would " + money().gainOrLose(readings.gainIfUnreal(card))
                + ". It pays only if at least " + Words.percent(breakEven) + " of them are real.";
    }
}
