package org.fairpoints.model;

import static java.util.Objects.requireNonNullElse;

import org.apache.commons.math3.util.FastMath;

/** How many new customers are still there after a time. It is for a picture, so it leaves out the pull, fading and lock-in. */
public final class Retention {
    private Retention() {}

    public static double after(double years, Scenario shop, Program program) {
        double periods = years * shop.yearLength();
        double[] shares = shop.shares();
        double staying = 0;
        double arriving = 0;
        for (int index = 0; index < shares.length; index++) {
            CustomerType type = shop.types().get(index);
            Lifecycle life = requireNonNullElse(type.lifecycle(), Lifecycle.PAPER);
            double perVisit = life.leaveAfterVisit()
                    + (program.hasCard()
                            ? life.leaveAfterReward() / (shop.scheme().length(program) + 1)
                            : 0);
            // Where nobody arrives, the types count by their shares.
            double weight = shares[index] * (life.arrivals(type.baseline()) + 1e-12);
            arriving += weight;
            for (CustomerType.Stratum stratum : type.strata()) {
                staying += weight
                        * stratum.weight()
                        * (1 - life.leaveAfterFirstVisit())
                        * FastMath.pow(
                                (1 - life.leavePerPeriod()) * Math.max(0, 1 - stratum.baseline() * perVisit), periods);
            }
        }
        return staying / arriving;
    }
}
