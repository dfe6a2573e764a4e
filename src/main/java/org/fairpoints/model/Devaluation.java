package org.fairpoints.model;

/**
 * What a raise takes from customers. Raising by d moves every holder d stamps back, which costs each of them d stamps,
 * or all they hold if that is fewer.
 */
public record Devaluation(double customers, double points) {
    /** {@code holders[s]} is the number of customers with a balance of s. */
    public static Devaluation of(double[] holders, Program from, Program to) {
        double customers = 0;
        double points = 0;
        for (int balance = 1; balance < holders.length; balance++) {
            // Stamps past the old threshold were worth nothing more, and now count.
            int lost = Math.min(
                    balance, to.rules().distance(balance) - from.rules().distance(balance));
            if (lost > 0) {
                customers += holders[balance];
                points += holders[balance] * lost;
            }
        }
        return new Devaluation(customers, points);
    }
}
