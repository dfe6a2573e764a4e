package org.fairpoints.report.sentences;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.decision.trials.Lot;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.decision.trials.TrialEffect;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.decision.trials.UnusualSeason;
import org.fairpoints.model.Program;
import org.fairpoints.model.Unit;
import org.fairpoints.program.ledger.Delivery;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** A trial in the terms of the till that runs it. */
public record TrialSentences(Unit unit) {
    /** As in "double stamps", "a card of 5" or "no card". */
    public String offer(TrialPlan trial) {
        return offer(trial.program(), trial.multiplier());
    }

    public String offer(Program program, @Nullable Double multiplier) {
        if (multiplier == null) {
            return unit.offer(program);
        }
        return (multiplier == 2 ? "double " : multiplier == 3 ? "triple " : Words.plain(multiplier) + " times the ")
                + unit.noun() + "s";
    }

    /** As in "to half of your customers". Locations and everybody bring their own preposition where this one would not do. */
    public static String who(String preposition, TrialPlan trial) {
        TrialPlan.DrawnLocations locations = trial.locations();
        if (locations != null) {
            return "at " + locations.offered() + " of your "
                    + Words.count(locations.all(), locations.leftOut() == 0 ? "location" : "busiest location");
        }
        return preposition + " " + (trial.till() == Till.EVERYBODY ? "everybody" : customers(trial));
    }

    public static String customers(TrialPlan trial) {
        return (trial.share() == 1 ? "all" : trial.share() == 0.5 ? "half" : Words.percent(trial.share()))
                + " of your customers";
    }

    /** Empty unless the offer pauses. */
    public static String byTurns(TrialPlan trial) {
        return trial.spells().size() > 1 ? ", on and off," : "";
    }

    public static String length(long days) {
        return days % 7 == 0 ? Words.count(days / 7, "week") : Words.count(days, "day");
    }

    /** What a trial that draws no customers gives up; empty for one that does. */
    public static String weakness(TrialPlan trial) {
        Double times = trial.timesRougher();
        TrialPlan.DrawnLocations locations = trial.locations();
        if (times == null) {
            return "";
        }
        String rougher = " Its range will be "
                + (times < 1.15 ? "about as wide" : "about " + Words.significant(times, 2) + " times as wide")
                + " as if customers were drawn by lot.";
        if (locations != null) {
            return "Locations have their own ups and downs, and " + Words.percent(locations.shareAway())
                    + " of visits are away from a customer's usual one. "
                    + (locations.shareAway() > 0.5
                            ? "So the halves will hardly differ in who has the offer."
                            : "The trial allows for both.")
                    + rougher
                    + (locations.leftOut() == 0
                            ? ""
                            : " Left out for too little recent trade: " + Words.count(locations.leftOut(), "location")
                                    + ".");
        }
        return "With no control group, the weather, a rival or visits that only move into the offer's weeks can pass for an effect."
                + rougher
                + Stream.of(
                                season(" It starts late, to keep clear of ", trial.seasonAvoided()),
                                season(" It still runs into ", trial.seasonMet()))
                        .collect(Collectors.joining());
    }

    private static String season(String start, @Nullable UnusualSeason season) {
        return season == null
                ? ""
                : start + season.from() + " to " + season.until()
                        + (season.change() == null
                                ? ": December is unusual in most shops, and your log does not show it."
                                : ": in your log those weeks had " + moreOrFewer(season.change())
                                        + " visits than the ones around them.");
    }

    private static String moreOrFewer(double change) {
        return Words.percent(Math.abs(change)) + (change < 0 ? " fewer" : " more");
    }

    public static String tooFewLocations(int trading) {
        return "A trial at locations takes at least " + Lot.FEWEST_LOCATIONS + " with " + Lot.FEWEST_VISITS
                + " visits or more in the last " + length(Lot.DAYS_OPEN) + ", and the log has " + trading
                + ". With so few, an effect cannot be told from their own ups and downs. Any trial is planned as a promotion for everybody instead. If a group of customers can earn faster, the `till` multiplier is sharper.";
    }

    String readOut(ReadOut readOut) {
        if (readOut.hasFailed()) {
            return "The trial says nothing of " + offer(readOut)
                    + ", since the till did not give the offer as it was listed.";
        }
        Interval change = readOut.visitChange();
        TrialEffect.Half control = readOut.control();
        String than = control == null
                ? "without it"
                : control.locations() > 0
                        ? "the others, going by "
                                + Words.count(readOut.offered().locations(), "location") + " against "
                                + control.locations()
                        : "the others";
        return (readOut.finished() ? "In the trial" : "So far in the trial")
                + (readOut.earlierTrials() == 0
                        ? ""
                        : ", read together with " + Words.count(readOut.earlierTrials(), "earlier one"))
                + ", customers with "
                + offer(readOut).replaceFirst("^a ", "the ") + " came "
                + Words.percent(Math.abs(change.estimate())) + (change.estimate() < 0 ? " less" : " more")
                + " often than " + than + " (likely " + Words.signedPercent(change.low()) + " to "
                + Words.signedPercent(change.high()) + ")."
                + (control != null
                        ? ""
                        : readOut.till() == Till.EVERYBODY
                                ? " That compares different weeks, with no control group."
                                : " The offers list no other half of ten or more, so this is no comparison by lot.")
                + (readOut.isTooRough()
                        ? " That is too rough to tell anything."
                        : " The lasting change "
                                + (readOut.multiplier() == null
                                        ? ""
                                        : "on " + unit.offer(Program.ofNullable(readOut.threshold())) + " ")
                                + "is put at "
                                + Words.signedPercent(readOut.lastingChange().estimate()) + ".");
    }

    private String offer(ReadOut readOut) {
        return offer(Program.ofNullable(readOut.threshold()), readOut.multiplier());
    }

    /** How many got the offer, and what follows. */
    public static String delivery(Delivery delivery, Till till) {
        if (delivery.verdict() == Delivery.Verdict.UNKNOWN) {
            return "The log has too few rewards or points to show whether the till gave the offer as listed. If it did not, the trial understates the effect.";
        }
        int others = delivery.leaked() + delivery.spared();
        String counts = "Of the customers whose cards show it, " + Words.whole(delivery.got()) + " of the "
                + Words.whole(delivery.got() + delivery.missed()) + " who were to get the offer had it"
                + (others == 0
                        ? "."
                        : till == Till.EVERYBODY
                                ? ", and " + Words.whole(delivery.leaked()) + " of " + Words.whole(others)
                                        + " got it during a pause."
                                : ", and " + Words.whole(delivery.leaked()) + " of the " + Words.whole(others)
                                        + " who were not.")
                + (delivery.wrongLocations().isEmpty()
                        ? ""
                        : " Most got the wrong terms at " + Words.quotedList(delivery.wrongLocations()) + ".");
        return counts
                + switch (delivery.verdict()) {
                    case PARTLY -> " The figures allow for that, and are rougher for it.";
                    case FAILED ->
                        " So the trial cannot show what the offer does. If the offers file is the one that the till was given, mend the till and run the trial again.";
                    case AS_LISTED, UNKNOWN ->
                        delivery.missed() + delivery.leaked() == 0 ? "" : " That is within a till's usual slips.";
                };
    }
}
