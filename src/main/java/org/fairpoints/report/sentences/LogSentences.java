package org.fairpoints.report.sentences;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.fairpoints.decision.advice.CardCost;
import org.fairpoints.decision.advice.PastChange;
import org.fairpoints.decision.prospects.Reach;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.model.Unit;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;

/** What a log shows, in sentences that a shop owner can read. */
public record LogSentences(Money money, Unit unit) {
    /** Below this share of new customers with a reward in their first year, the summary says that hardly anybody gets one. */
    private static final double LOW_REACH = 0.1;

    String pull(Fit.Pressure pressure) {
        Interval lift = pressure.lift();
        if (pressure.source() == Fit.PressureSource.ASSUMED) {
            return "The log has no card, so it cannot show how one would pull. The figures assume that customers would most likely come "
                    + Words.percent(lift.low() - 1) + " to " + Words.percent(lift.high() - 1)
                    + " more often near the reward.";
        }
        if (!pressure.detected()) {
            return "Customers show no clear sign of coming more often near the reward: at most "
                    + Words.percent(lift.high() - 1) + " more.";
        }
        if (lift.high() < 1.005) {
            return "The program brings customers back sooner, though no sooner near the reward than far from it.";
        }
        return (unit == Unit.STAMPS ? "One stamp" : "One visit") + " from the reward, customers come "
                + Words.percent(lift.estimate() - 1) + " more often than "
                + (unit == Unit.STAMPS ? "on an empty card" : "with no points") + " (likely "
                + Words.percent(lift.low() - 1) + " to " + Words.percent(lift.high() - 1) + ").";
    }

    String change(PastChange change) {
        String name = "T" + name(change, unit).substring(1) + " on " + change.date();
        Interval gain = change.gain();
        String likely = gain.low() < 0 && gain.high() > 0 ? " most likely" : "";
        return switch (change.verdict()) {
            case PAID -> name + likely + " has paid: it gains " + money.aYear(gain) + ".";
            case LOST -> name + likely + " lost money: it costs " + money.aYear(gain.negated()) + ".";
            case UNCLEAR ->
                "Whether " + name(change, unit) + " on " + change.date()
                        + " paid, the log cannot tell: it changed the margin by " + money.aYear(gain) + ".";
        };
    }

    static String toPay(CardCost cost) {
        return cost.visitChangeToPay() == null
                ? "The rewards cost more than all visits bring in."
                : "To pay for its rewards the program must bring " + Words.percent(cost.visitChangeToPay())
                        + " more visits, or " + Words.whole(cost.visitsToPay()) + " a year.";
    }

    /** As in "the cut from 10 to 5". */
    public static String name(PastChange change, Unit unit) {
        Integer from = change.from();
        Integer to = change.to();
        if (from == null || to == null) {
            return from == null
                    ? "the launch of a " + unit.cardOf(requireNonNull(to))
                    : "the end of the " + unit.cardOf(from);
        }
        return (to < from ? "the cut" : "the raise") + " from " + Words.whole(from) + " to " + Words.whole(to);
    }

    /** Who would get the rewards of a program. */
    String reach(Reach reach) {
        String share = Words.percent(reach.shareRewarded());
        String days = reach.daysToFirstReward() == null
                ? ""
                : ", typically after " + Words.count(reach.daysToFirstReward(), "day");
        return reach.shareRewarded() < LOW_REACH
                ? "Hardly anybody would reach a " + unit.cardOf(reach.threshold()) + ": " + share
                        + " of new customers get a reward within a year."
                : "With a " + unit.cardOf(reach.threshold()) + ", " + share
                        + " of new customers get a reward within a year" + days + ".";
    }

    /** The ways in which these customers make a shorter card pay less, where the log is fairly sure of them. */
    static Optional<String> drags(List<Fit.MechanismFit> mechanisms) {
        List<String> found = mechanisms.stream()
                .filter(fit -> fit.chance() >= 0.8 && fit.size().estimate() > 0)
                .map(fit -> switch (fit.mechanism()) {
                    case LEAVING_AFTER_VISIT ->
                        Words.percent(fit.size().estimate())
                                + " of customers leave after each visit, so coming sooner uses their visits up";
                    case LEAVING_AFTER_REWARD ->
                        Words.percent(fit.size().estimate()) + " of customers leave after a reward";
                    case LOCK_IN -> "customers who hold more stamps stay longer";
                    case PAUSE ->
                        "the first wait after a reward is "
                                + Words.fixed(1 + fit.size().estimate(), 1) + " times as long";
                    case SMALLER_BASKETS ->
                        "baskets near the reward are "
                                + Words.percent(fit.size().estimate()) + " smaller";
                    case LEAVING_WITH_TIME, LEAVING_EARLY, FADING, PULL_BY_RATE -> "";
                })
                .filter(text -> !text.isEmpty())
                .toList();
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of("Against a shorter card: " + String.join("; ", found) + ".");
    }
}
