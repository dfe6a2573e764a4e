package org.fairpoints.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One customer's points. The oldest are spent and expire first. Days may be counted from any day. */
public final class Wallet {
    private static final class Randomization {
        final double day;
        double points;

        Randomization(double day, double points) {
            this.day = day;
            this.points = points;
        }
    }

    private final @Nullable Expiry expiry;
    /** Kept only where each point has its own day of expiry. */
    private final Deque<Randomization> lots = new ArrayDeque<>(0);

    private double balance;
    private double lastVisit;

    public Wallet(Optional<Expiry> expiry) {
        this.expiry = expiry.orElse(null);
    }

    public Wallet copy() {
        Wallet copy = new Wallet(Optional.ofNullable(expiry));
        lots.forEach(lot -> copy.lots.add(new Randomization(lot.day, lot.points)));
        copy.balance = balance;
        copy.lastVisit = lastVisit;
        return copy;
    }

    public void empty() {
        lots.clear();
        balance = 0;
    }

    public double balance() {
        return balance;
    }

    /** A visit, which earns these points. */
    public void earn(double points, double day) {
        lastVisit = day;
        balance += points;
        if (expiry != null && expiry.from() == Expiry.From.EARNING && points > 0) {
            lots.add(new Randomization(day, points));
        }
    }

    /** Returns how many were there to take. */
    public double take(double points) {
        double taken = Math.min(points, balance);
        balance -= taken;
        for (double due = taken; due > 0 && !lots.isEmpty(); ) {
            Randomization oldest = lots.getFirst();
            double part = Math.min(due, oldest.points);
            oldest.points -= part;
            due -= part;
            if (oldest.points == 0) {
                lots.removeFirst();
            }
        }
        return taken;
    }

    /** Takes the points that have expired by a day, and returns how many. */
    public double expire(double day) {
        if (expiry == null) {
            return 0;
        }
        if (expiry.from() == Expiry.From.LAST_VISIT) {
            return day - lastVisit > expiry.days() ? take(balance) : 0;
        }
        double due = 0;
        for (Randomization lot : lots) {
            due += day - lot.day > expiry.days() ? lot.points : 0;
        }
        return take(due);
    }

    /** The day on which the oldest points were earned, where each has its own day of expiry. */
    public OptionalDouble oldestDay() {
        return lots.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(lots.getFirst().day);
    }
}
