package org.fairpoints.model;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Range;
import org.fairpoints.support.Require;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * Customers who respond to a card alike.
 *
 * @param baseline the chance of a visit in a period without a program; with a spread, the median customer's
 * @param spread the standard deviation of the logarithm of the customers' own rates
 * @param probabilities for the table link, the chance of a visit at each distance from 0 up
 * @param lifecycle null for customers who never leave, as in the paper
 */
public record CustomerType(
        String name,
        double share,
        double baseline,
        Link link,
        double alpha,
        double beta,
        double spread,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Double> probabilities,
        @JsonUnwrapped @Nullable Lifecycle lifecycle) {
    public static final double MOST_SPREAD = 5;

    /** Keeps a chance of 0 or 1 from making a rate 0 or infinite, which a multiplier cannot express. */
    private static final Range RATES = new Range(1e-12, 40);

    /** A quadrature node over the spread: the share of a type's customers who are taken to have this baseline. */
    public record Stratum(double weight, double baseline) {}

    public CustomerType {
        Require.between("share", share, 0, 1e15);
        Require.probability("baseline", baseline);
        Require.between("alpha", alpha, Link.ALPHAS.low(), Link.ALPHAS.high());
        if (beta < 0) {
            throw InputException.bad(
                    "beta",
                    beta,
                    "is negative",
                    "The pull is alpha − beta × distance, so write it as " + Words.plain(-beta) + ".");
        }
        Require.between("beta", beta, Link.BETAS.low(), Link.BETAS.high());
        Require.between("spread", spread, 0, MOST_SPREAD);
        if (spread > 0 && link != Link.RELATIVE) {
            throw InputException.bad(
                    "spread", spread, "works only with the relative link", "Remove it, or set the link to relative.");
        }
        if (probabilities.isEmpty() == (link == Link.TABLE)) {
            throw InputException.bad(
                    "probabilities",
                    link == Link.TABLE ? "is missing" : "works only with the table link",
                    "The table link, and no other, takes the chance of a visit at each distance, from 0 up.");
        }
        requireFalling(probabilities, baseline);
        probabilities = List.copyOf(probabilities);
    }

    public static CustomerType of(String name, double share, double baseline, Link link, double alpha, double beta) {
        return new CustomerType(name, share, baseline, link, alpha, beta, 0, List.of(), null);
    }

    /** A type with the relative link. */
    public static CustomerType relative(String name, double share, double baseline, Pull pull, double spread) {
        return new CustomerType(
                name, share, baseline, Link.RELATIVE, pull.alpha(), pull.shape().beta(), spread, List.of(), null);
    }

    private static void requireFalling(List<Double> probabilities, double baseline) {
        double nearer = 1;
        for (int distance = 0; distance < probabilities.size(); distance++) {
            String place = "probabilities[" + distance + "]";
            double chance = Require.probability(place, probabilities.get(distance));
            if (chance > nearer) {
                throw InputException.bad(
                        place,
                        chance,
                        "rises above the " + Words.plain(nearer) + " before it",
                        "List the chances from the reward outward, each no higher than the last.");
            }
            if (chance < baseline) {
                throw InputException.bad(
                        place,
                        chance,
                        "is below the baseline of " + Words.plain(baseline),
                        "Raise it, or lower the baseline.");
            }
            nearer = chance;
        }
    }

    public CustomerType withPull(double newAlpha, double newBeta) {
        return new CustomerType(name, share, baseline, link, newAlpha, newBeta, spread, probabilities, lifecycle);
    }

    /** The same customers, with so many times the pull at every distance. */
    public CustomerType withPullTimes(double factor) {
        return switch (link) {
            case NONE -> this;
            case LINEAR -> withPull(Link.ALPHAS.clamp(factor * alpha), Link.BETAS.clamp(factor * beta));
            case EXPONENTIAL, LOGIT, RELATIVE -> withPull(Link.ALPHAS.clamp(alpha + FastMath.log(factor)), beta);
            case TABLE -> {
                List<Double> scaled = probabilities.stream()
                        .map(chance -> Math.min(1, baseline + factor * (chance - baseline)))
                        .toList();
                yield new CustomerType(name, share, baseline, link, alpha, beta, spread, scaled, lifecycle);
            }
        };
    }

    public CustomerType withShare(double newShare) {
        return new CustomerType(name, newShare, baseline, link, alpha, beta, spread, probabilities, lifecycle);
    }

    public CustomerType withLifecycle(@Nullable Lifecycle newLifecycle) {
        return new CustomerType(name, share, baseline, link, alpha, beta, spread, probabilities, newLifecycle);
    }

    /** What α and β mean under the relative link. */
    public Pull pull() {
        return new Pull(FastMath.exp(alpha), new PullShape(beta));
    }

    /** φ(τ) for τ from 0 to {@code maxDistance}, for this type's customers with the given baseline. */
    public double[] chances(double ownBaseline, int maxDistance) {
        double[] chances = new double[maxDistance + 1];
        link.fill(ownBaseline, alpha, beta, chances, chances.length);
        for (int distance = 0; distance < Math.min(chances.length, probabilities.size()); distance++) {
            chances[distance] = probabilities.get(distance);
        }
        return chances;
    }

    /** The baseline of a customer whose own rate is {@code z} standard deviations above the median. */
    public double baselineAt(double z) {
        return spread == 0 ? baseline : Rates.toChance(Rates.ofChance(baseline) * FastMath.exp(spread * z));
    }

    /**
     * Quadrature over the spread, by the trapezoid rule. Steps of at most 0.6 in z and 0.25 in the logarithm of the rate
     * make it exact to about 1e-12, and the normal density beyond 7.5 is smaller than that.
     */
    public List<Stratum> strata() {
        if (spread == 0) {
            return List.of(new Stratum(1, baseline));
        }
        double step = Math.min(0.6, 0.25 / spread);
        List<Stratum> strata = new ArrayList<>();
        for (int node = (int) (-7.5 / step); node * step <= 7.5 + spread; node++) {
            double z = node * step;
            strata.add(new Stratum(step * FastMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI), baselineAt(z)));
        }
        return strata;
    }

    /** Whether nobody leaves and no points expire, so that the long-run values hold from the start. */
    private boolean isSteadyIn(Scenario shop) {
        return lifecycle == null && shop.scheme().expiry().isEmpty();
    }

    /** This type's sales and rewards under each program of the ladder. A steady type ignores the response. */
    public Trade trade(Scenario shop, CardResponse response, Ladder ladder) {
        return isSteadyIn(shop)
                ? Trade.steady(longRun(shop, new Economics(1, 0, 0), ladder), longRun(shop, Economics.PAPER, ladder))
                : new TypeForecast(this, requireNonNullElse(lifecycle, Lifecycle.PAPER), shop, response).trade(ladder);
    }

    /** The value of every program in the second year, under the paper's reading. */
    ValueCurve lasting(Scenario shop) {
        return isSteadyIn(shop)
                ? longRun(shop, shop.economics(), shop.ladder())
                : trade(shop, CardResponse.byDistance(shop.scheme()), shop.ladder())
                        .margin(shop.economics())
                        .lasting();
    }

    /** As {@link #values}, under any rules without expiry: by the renewal-reward theorem, a round's margin over its length. */
    private ValueCurve longRun(Scenario shop, Economics economics, Ladder ladder) {
        if (shop.rules() == null && ladder.isWhole()) {
            return values(ladder.highest(), economics);
        }
        double[] values = new double[ladder.size()];
        List<Stratum> strata = strata();
        for (int index = 0; index < values.length; index++) {
            Program program = ladder.at(index);
            for (Track track : Track.of(shop.scheme(), program)) {
                double margin = track.visits() * economics.margin()
                        - track.rewards() * track.rung().valueMultiple() * economics.rewardValue();
                for (Stratum stratum : strata) {
                    double periods = program.hasCard()
                            ? track.waits(chances(stratum.baseline(), track.stages()))
                            : 1 / stratum.baseline();
                    values[index] += track.rung().share() * stratum.weight() * margin / periods;
                }
            }
        }
        return new ValueCurve(ladder, values);
    }

    /** What a program multiplies the median customer's rate by, at each whole distance up to {@code maxDistance}. */
    public double[] multipliers(Program program, CardResponse response, int maxDistance) {
        if (link != Link.RELATIVE) {
            return program.hasCard()
                    ? Arrays.stream(chances(baseline, maxDistance))
                            .map(chance -> RATES.clamp(Rates.ofChance(chance)) / ownRate())
                            .toArray()
                    : new double[] {1};
        }
        double level = FastMath.exp(response.logLevel(program, pull(), lifecycle == null ? 0 : lifecycle.pause()));
        return program.hasCard()
                ? MathArrays.scale(level, response.pullOn(program, pull()).multipliers(maxDistance))
                : new double[] {level};
    }

    /** The median customer's rate without a program. */
    public double ownRate() {
        return RATES.clamp(Rates.ofChance(baseline));
    }

    /** The paper's value of every program, per customer and period: the long run, with nobody leaving. */
    public ValueCurve values(int maxThreshold, Economics economics) {
        double[] values = new double[maxThreshold + 1];
        for (Stratum stratum : strata()) {
            double[] chances = chances(stratum.baseline(), maxThreshold);
            economics.addValues(stratum.baseline(), chances, stratum.weight(), values);
        }
        return ValueCurve.of(values);
    }
}
