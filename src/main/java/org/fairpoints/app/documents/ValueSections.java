package org.fairpoints.app.documents;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fairpoints.app.documents.Document.Section;
import org.fairpoints.app.documents.Grid.Cell;
import org.fairpoints.decision.advice.Comparison;
import org.fairpoints.decision.advice.RaiseCost;
import org.fairpoints.decision.advice.Sensitivity;
import org.fairpoints.inference.estimation.AssumedPull;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.model.Program;
import org.fairpoints.model.Unit;
import org.fairpoints.report.results.Recommendation;
import org.fairpoints.support.Figure;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;

/** What the other thresholds would earn. */
final class ValueSections {
    private ValueSections() {}

    /** Against today: the advised threshold, those nearest to today's, and no program. */
    static Bars neighbours(Recommendation advice, Money money) {
        List<Recommendation.YearlyValue> all = advice.valueByThreshold();
        int today = IntStream.range(0, all.size())
                .filter(at -> Objects.equals(all.get(at).threshold(), advice.currentThreshold()))
                .findFirst()
                .orElse(0);
        Set<Integer> places = today == 0
                ? Set.copyOf(List.of(all.size() / 4, all.size() / 2))
                : Set.of(0, today + 2, (today + 1) / 2);
        return Bars.of(
                "What another threshold would gain or lose in a year",
                IntStream.range(0, all.size())
                        .filter(at -> at != today
                                && (places.contains(at)
                                        || Objects.equals(all.get(at).threshold(), advice.bestThreshold())))
                        .mapToObj(all::get)
                        .map(other -> Bars.gain(
                                advice.unit().describe(other.threshold()),
                                other.value().map(value -> value - advice.yearlyValue()),
                                money,
                                Objects.equals(other.threshold(), advice.bestThreshold()) ? "the best" : ""))
                        .toList());
    }

    static Section comparison(List<Comparison> programs, boolean trialFirst, Unit unit, Money money) {
        Function<Comparison, String> name =
                one -> (trialFirst && one.whose() == Comparison.Whose.ADVISED ? "to try" : Words.label(one.whose()))
                        + ": " + unit.describe(one.threshold());
        List<Grid.Measure<Comparison>> lines = List.of(
                new Grid.Measure<>(
                        "gain a year",
                        one -> Cell.shown(
                                money.signed(one.gain().estimate()), one.gain().estimate())),
                new Grid.Measure<>(
                        "chance that it gains",
                        one -> one.gain().equals(Interval.exactly(0))
                                ? Cell.number(null)
                                : Cell.shown(Words.chance(one.chanceOfGain()), one.chanceOfGain())),
                new Grid.Measure<>(
                        "new customers rewarded in a year",
                        one -> Cell.percent(
                                one.reach() == null ? 0 : one.reach().shareRewarded())),
                new Grid.Measure<>(
                        "missed of the best result (regret)",
                        one -> Cell.shown(
                                money.of(one.regret().estimate()), one.regret().estimate())),
                new Grid.Measure<>(
                        unit.noun() + "s taken, if changed at once", one -> Cell.whole((double) one.pointsDevalued())));
        return Section.of(
                        "Your threshold beside the advised one",
                        trialFirst
                                ? "These figures are for changing now, with no trial. The advice is to try first, because that misses less."
                                : "")
                .with(Grid.sideBySide("Each of them for everybody, from now on", programs, name, lines));
    }

    static Section value(Recommendation advice, Money money) {
        NavigableMap<Integer, Recommendation.YearlyValue> values = new TreeMap<>();
        advice.valueByThreshold()
                .forEach(value ->
                        values.put(Program.ofNullable(value.threshold()).threshold(), value));
        IntFunction<Interval> valueAt =
                threshold -> requireNonNull(values.get(threshold)).value();
        IntFunction<Figure.Point> point = threshold -> Figure.Point.at(threshold, valueAt.apply(threshold));
        IntFunction<Figure.Point> mark =
                threshold -> Figure.Point.at(threshold, valueAt.apply(threshold).estimate());
        // With a trial to come, the result's best threshold is the one to try.
        Recommendation.YearlyValue highest = Collections.max(
                values.values(),
                Comparator.comparingDouble(value -> value.value().estimate()));
        double none = valueAt.apply(Program.NONE.threshold()).estimate();
        boolean extrapolated =
                advice.fit() != null && advice.fit().pressure().baseline() == Fit.BaselineSource.EXTRAPOLATED;
        List<Figure.Series> series = new ArrayList<>(List.of(
                new Figure.Series(
                        "with a card",
                        values.keySet().stream().skip(1).map(point::apply).toList()),
                Figure.Series.level(
                        extrapolated ? "no program (extrapolated)" : "no program",
                        none,
                        requireNonNull(values.higherKey(0)),
                        values.lastKey())));
        if (advice.currentThreshold() != null) {
            series.add(new Figure.Series("today", Figure.Style.MARKS, List.of(mark.apply(advice.currentThreshold()))));
        }
        if (advice.threshold() != null && !advice.threshold().equals(advice.currentThreshold())) {
            series.add(new Figure.Series("advised", Figure.Style.MARKS, List.of(mark.apply(advice.threshold()))));
        }
        return Section.of(
                        "What each threshold earns",
                        (advice.fit() == null
                                        ? "The best is "
                                        : "This weighs all four readings. The likeliest best is ")
                                + advice.unit()
                                        .describe(advice.trial() == null ? advice.bestThreshold() : highest.threshold())
                                + (advice.fit() == null
                                        ? ". The customers counted bring in about "
                                        : ". The log's customers left you a margin of about ")
                                + money.of(advice.yearlyValue()) + " a year"
                                + (advice.currentThreshold() == null
                                        ? "."
                                        : ", and would bring " + money.of(none) + " with no program"
                                                + (extrapolated ? " (an extrapolation)." : "."))
                                + (advice.fit() == null
                                        ? ""
                                        : " The low and high ends are the 90% range of the difference from today."))
                .with(new Chart(
                        new Figure(
                                "Value by threshold",
                                advice.unit().noun() + "s for a reward",
                                "money a year",
                                Figure.Shape.LINES,
                                series),
                        true));
    }

    static Section sensitivity(Sensitivity sensitivity) {
        return Section.of(
                        "If the pull is weaker or stronger",
                        "The lift is how much more often customers come one stamp from the reward than on an empty card of "
                                + AssumedPull.CARD.threshold()
                                + ". One café study found about 1.25 (Kivetz, Urminsky and Zheng, 2006). Only running a card can measure yours. These gains take the extra visits as real.")
                .with(Grid.of(
                        "Gain a year by assumed pull",
                        List.of("pull", "lift", "best threshold", "gain at the best", "gain as advised"),
                        sensitivity.cases(),
                        item -> List.of(
                                Cell.text(Words.label(item.strength())),
                                Cell.fixed(item.lift(), 2),
                                Cell.threshold(item.bestThreshold()),
                                Cell.money(item.gainAtBest()),
                                Cell.money(item.gainAtAdvised()))));
    }

    static Section raise(RaiseCost raise, Unit unit, Money money) {
        Interval gain = raise.gain();
        return Section.of(
                "What a raise would take",
                "Raising to " + raise.threshold() + " at once would move every card holder back: "
                        + Words.count(raise.customers(), "customer") + " would lose "
                        + unit.count(raise.points())
                        + " between them. From each customer's next card on, it takes nothing. The shop would "
                        + (gain.estimate() < 0 ? "lose" : "gain") + " " + money.aYear(Math.abs(gain.estimate())) + ".");
    }
}
