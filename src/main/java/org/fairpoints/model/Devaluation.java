package org.fairpoints.model;

/**
 * What a raise takes from customers. Raising by d moves every holder d stamps back, which costs each of them d stamps,
 * or all they hold if that is fewer.
 */
public record Devaluation(double customers, double points) {

    /** {@code holders[s]} is the number of customers who hold the points of s visits. */
    public static Devaluation of(double[] holders, double pointsPerVisit, Program from, Program to) {
        Devaluation total = new Devaluation(0, 0);
        for (int balance = 1; balance < holders.length; balance++) {
            total = total.plus(holders[balance], (int) Math.round(balance * pointsPerVisit), from, to);
        }
        return total;
    }

    /** With so many more customers who hold this balance. */
    public Devaluation plus(double holders, int balance, Program from, Program to) {
        // Stamps past the old threshold were worth nothing more, and now count.
        int lost = Math.min(balance, to.distance(balance) - from.distance(balance));
        return lost > 0 ? new Devaluation(customers + holders, points + holders * lost) : this;
    }
}
