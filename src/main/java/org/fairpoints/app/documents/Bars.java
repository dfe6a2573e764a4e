package org.fairpoints.app.documents;

import java.util.List;
import java.util.function.DoubleToIntFunction;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;

/** A few labelled bars on one scale. They need no script, so a terminal and a printer show them too. */
public record Bars(String title, List<Bar> bars) {
    /** What one bar shows. A range of no width is not drawn. */
    record Item(String label, Interval value, String text, String note) {}

    /** Positions are in percent of the width. The bar runs from {@code zero} to {@code end}, and its range from {@code low} to {@code high}. */
    public record Bar(String label, String text, String note, int zero, int end, int low, int high) {
        public int left() {
            return Math.min(zero, end);
        }

        public int width() {
            return Math.abs(end - zero);
        }

        public boolean loses() {
            return end < zero;
        }

        public boolean ranged() {
            return high > low;
        }
    }

    public boolean ranged() {
        return bars.stream().anyMatch(Bar::ranged);
    }

    static Bars of(String title, List<Item> items) {
        return upTo(0, title, items);
    }

    /** The scale reaches at least to {@code top}. */
    static Bars upTo(double top, String title, List<Item> items) {
        double least = Math.min(
                0, items.stream().mapToDouble(item -> item.value().low()).min().orElse(0));
        double most = Math.max(
                top,
                items.stream().mapToDouble(item -> item.value().high()).max().orElse(0));
        DoubleToIntFunction at = value -> most == least ? 0 : (int) Math.round(100 * (value - least) / (most - least));
        return new Bars(
                title,
                items.stream()
                        .map(item -> new Bar(
                                item.label(),
                                item.text(),
                                item.note(),
                                at.applyAsInt(0),
                                at.applyAsInt(item.value().estimate()),
                                at.applyAsInt(item.value().low()),
                                at.applyAsInt(item.value().high())))
                        .toList());
    }

    static Item gain(String label, Interval gain, Money money, String note) {
        return new Item(
                label,
                gain,
                money.signed(gain.estimate())
                        + (money.yearlyMargin() > 0 ? " (" + money.share(gain.estimate()) + ")" : ""),
                note);
    }

    static Item share(String label, double share) {
        return new Item(label, Interval.exactly(share), Words.percent(share), "");
    }
}
