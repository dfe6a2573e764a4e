package org.fairpoints.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One customer's points. The oldest are spent and expire first. Days may be counted from any day. */
public final class Wallet {
    /** The points of one day. */
    private static final class Tranche {
        final double day;
        double points;

        Tranche(double day, double points) {
            this.day = day;
            this.points = points;
        }
    }

    private final @Nullable Expiry expiry;
    /** Kept only where each point has its own day of expiry. */
    private final Deque<Tranche> tranches = new ArrayDeque<>(0);

    private double balance;
    private double lastVisit;

    public Wallet(Optional<Expiry> expiry) {
        this.expiry = expiry.orElse(null);
    }

    public Wallet copy() {
        Wallet copy = new Wallet(Optional.ofNullable(expiry));
        tranches.forEach(tranche -> copy.tranches.add(new Tranche(tranche.day, tranche.points)));
        copy.balance = balance;
        copy.lastVisit = lastVisit;
        return copy;
    }

    public void empty() {
        tranches.clear();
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
            tranches.add(new Tranche(day, points));
        }
    }

    /** Returns how many were there to take. */
    public double take(double points) {
        double taken = Math.min(points, balance);
        balance -= taken;
        for (double due = taken; due > 0 && !tranches.isEmpty(); ) {
            Tranche oldest = tranches.getFirst();
            double part = Math.min(due, oldest.points);
            oldest.points -= part;
            due -= part;
            if (oldest.points == 0) {
                tranches.removeFirst();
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
        for (Tranche tranche : tranches) {
            due += day - tranche.day > expiry.days() ? tranche.points : 0;
        }
        return take(due);
    }

    /** The day on which the oldest points were earned, where each has its own day of expiry. */
    public OptionalDouble oldestDay() {
        return tranches.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(tranches.getFirst().day);
    }
}
