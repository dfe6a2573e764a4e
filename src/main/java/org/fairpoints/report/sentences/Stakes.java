package org.fairpoints.report.sentences;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.OptionalDouble;
import org.fairpoints.decision.advice.Action;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.AdviceBasis;
import org.fairpoints.decision.advice.CardPays;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.decision.trials.TrialDesign;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.decision.trials.TrialPlanner;
import org.fairpoints.model.Program;
import org.fairpoints.model.Unit;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;

/** What a change or a trial may gain or lose, in sentences. */
record Stakes(Advice advice) {

    private Money money() {
        return advice.basis().money();
    }

    String of(Program program) {
        return named(program) + " " + outcomes(advice.prospects().gain(program)) + ".";
    }

    /** To start a sentence with. */
    private String named(Program program) {
        return (program.hasCard() ? "A" : "Having n")
                + advice.basis().unit().offer(program).substring(1);
    }

    /** The two ends of a gain's range. */
    private String outcomes(Interval gain) {
        if (gain.low() < 0 && gain.high() > 0) {
            return "could gain " + money().of(gain.high()) + " a year" + money().ofMargin(gain.high()) + ", or lose "
                    + money().withShare(-gain.low());
        }
        return (gain.high() > 0 ? "would gain " + money().range(gain) : "would lose " + money().range(gain.negated()))
                + (money().inVisits() ? " paid visits" : "") + " a year"
                + (money().yearlyMargin() > 0 ? " (about " + money().share(gain.estimate()) + " of your margin)" : "");
    }

    String ofChange() {
        Program program = advice.decision().program();
        String gain = "That should add " + money().aYear(advice.prospects().gain(program));
        if (advice.basis().estimate() == null) {
            return gain + ", if your " + Words.count(advice.basis().customers(), "customer") + " behave as described."
                    + leavers();
        }
        double chanceOfLoss = 1 - advice.prospects().chanceOfGain(program);
        Action action = advice.decision().action();
        return gain + ". The chance that it loses money is " + Words.chance(chanceOfLoss)
                + (chanceOfLoss < 0.01
                        ? "."
                        : ", and it would then cost " + "about "
                                + money().withShare(advice.prospects().lossIfWrong(program)) + " a year.")
                + (action == Action.LOWER || action == Action.LAUNCH
                        ? " It cannot be undone without angering customers."
                        : leavers())
                + (advice.decision().moreDays() == 0
                        ? ""
                        : " Ask again in "
                                + RegretSentences.span(advice.decision().moreDays())
                                + (action == Action.LOWER || action == Action.LAUNCH
                                        ? ": a further cut may pay."
                                        : "."));
    }

    /** Empty unless a raise or an end is in question, and would gain. */
    String leavers() {
        Double share = advice.breakEvenLeavers();
        return share == null || share == 0
                ? ""
                : " The gain is gone if " + Words.percent(share) + " of your customers leave over it.";
    }

    String beyondChange() {
        Program program = advice.decision().program();
        Program best = advice.best();
        return program.equals(best) || !best.hasCard()
                ? ""
                : "The likeliest best threshold is " + best.threshold()
                        + (program.isLongerThan(best)
                                ? ", but lowering is for good, so go there in steps."
                                : ", but that is less sure or gains hardly more.");
    }

    String ofTrial() {
        TrialPlan trial = requireNonNull(advice.trial());
        if (advice.isGuesswork()) {
            return "The log is no basis for saying what that may gain or cost. The trial is planned because you asked for it.";
        }
        return (trial.multiplier() == null
                        ? "Changing for everybody now "
                        : "Moving to " + advice.basis().unit().offer(trial.program()) + " now ")
                + outcomes(advice.prospects().gain(trial.program())) + ", and is "
                + Words.chance(advice.prospects().chanceOfGain(trial.program())) + " likely to pay. The trial "
                + (trial.cost().high() > 0
                        ? "should cost at most "
                                + money().withShare(trial.cost().high())
                        : "should pay for itself")
                + ", and is " + Words.percent(Math.min(0.99, trial.chanceToSettle())) + " likely to settle it"
                + (advice.proposal().verdict() == TrialPlanner.Verdict.WORTHWHILE
                        ? "."
                        : ": not likely to be worth running.");
    }

    String trialTerms() {
        TrialPlan trial = requireNonNull(advice.trial());
        return " The trial runs from " + trial.from() + " to " + trial.until() + ", and takes no "
                + advice.basis().unit().noun() + " from anybody." + leavers()
                + (trial.timesRougher() == null ? "" : " " + TrialSentences.weakness(trial))
                + (advice.proposal().verdict() == TrialPlanner.Verdict.WORTHWHILE
                        ? ""
                        : " It is planned because you asked for it.");
    }

    /** What must be true for another program to pay, where the log has not measured it; else empty. */
    String toPay(Program program) {
        AdviceBasis basis = advice.basis();
        OptionalDouble change = basis.visitChangeToPay(program);
        if (program.equals(basis.current()) || basis.compared().contains(program) || change.isEmpty()) {
            return "";
        }
        return (basis.estimate() == null
                        ? named(program)
                        : "At the log's rate of rewards, " + basis.unit().offer(program))
                + " pays only if "
                + (change.getAsDouble() >= 0
                        ? "it brings " + Words.percent(change.getAsDouble()) + " more visits"
                        : "visits fall by less than " + Words.percent(-change.getAsDouble()))
                + ". The log cannot show that, since it "
                + (basis.compared().isEmpty() ? "compares no two programs." : "has not tried it.");
    }

    /** Why a more generous card that may pay is not tried; empty if none may, or if the advice says so itself. */
    Optional<String> ofUntried() {
        Prospects prospects = advice.prospects();
        TrialDesign design = advice.proposal().design();
        return Optional.ofNullable(design)
                .map(TrialDesign::program)
                .filter(card -> advice.leavesOpen()
                        && !card.equals(advice.candidate())
                        && prospects.fairCards().contains(card)
                        && prospects.isOpenQuestion(card))
                .map(card -> named(card) + " is " + Words.chance(prospects.chanceOfGain(card))
                        + " likely to pay. No trial of it is likely to be worth its cost.");
    }

    /** Whether today's card earns more than none, and how to find out if that is open. Empty without a card. */
    Optional<String> ofCard() {
        CardPays pays = advice.cardPays();
        if (pays == null) {
            return Optional.empty();
        }
        Interval gain = pays.gain();
        String program = "Today's " + (advice.basis().unit() == Unit.STAMPS ? "card" : "program");
        if (advice.basis().estimate() == null) {
            return Optional.of(program + (gain.estimate() > 0 ? " pays: it earns " : " does not pay: it costs ")
                    + money().aYear(Math.abs(gain.estimate())) + " against having none.");
        }
        String answer = program + " is " + Words.chance(pays.chance()) + " likely to pay: against having none, it "
                + outcomes(gain) + ".";
        // With a raise allowed, the planner has already weighed a trial of none against the others.
        boolean canFindOut = (!advice.allowRaise() || advice.till() != Till.CARD)
                && !advice.basis().knowsNoProgram()
                && advice.prospects().isOpenQuestion(Program.NONE);
        return Optional.of(
                !canFindOut
                        ? answer
                        : answer + " Knowing would be worth "
                                + "about "
                                + money().withShare(advice.prospects().gainIfKnown(Program.NONE)) + " a year. "
                                + (advice.till() == Till.CARD
                                        ? "To find out, allow a raise, and try none on some customers after their next reward."
                                        : "Finding out takes a till that can pause some customers' earning after their next reward."));
    }
}
