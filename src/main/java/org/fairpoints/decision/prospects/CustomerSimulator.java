package org.fairpoints.decision.prospects;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.CardInHand;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.model.Program;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.model.Rates;
import org.fairpoints.model.Redemption;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.SimulatedCustomer;
import org.fairpoints.model.Wallet;
import org.fairpoints.support.Seeds;

/** Draws the customers of one plausible shop, and follows each visit by visit under one program. */
final class CustomerSimulator {
    /** Points that are still held after so long are taken as never spent. */
    private static final double YEARS_FOLLOWED = 5;

    /**
     * What one customer did.
     *
     * @param weight how many real customers they stand for
     * @param firstReward its period, or -1
     * @param visits these and the figures after them are for the periods that were counted
     * @param sales in money, before rewards are taken off
     * @param worth the money that the customer's reward gives up
     */
    record Course(
            double weight, double firstReward, int visits, int rewards, double sales, double worth, CardInHand card) {
        static double total(List<Course> courses, ToDoubleFunction<Course> figure) {
            double total = 0;
            for (Course course : courses) {
                total += course.weight * figure.applyAsDouble(course);
            }
            return total;
        }
    }

    /** Who is followed, and for how long. */
    private enum Span {
        /** A year that opens with their first visit. They join at a random time, so only a part of it is counted. */
        FIRST_YEAR,
        NEXT_YEAR,
        WHILE_OLD_POINTS_LAST
    }

    private final Scenario shop;
    private final Scheme scheme;
    private final List<Scheme.Rung> rungs;
    private final Program program;
    private final VarianceComponents earningVariance;
    private final RandomDraws random;
    /** By type, the rate of its mean customer at each whole distance. */
    private final double[][] rates;

    CustomerSimulator(FittedShop.World world, Program program, VarianceComponents earningVariance, Seeds seeds) {
        this.shop = world.scenario();
        this.scheme = shop.scheme();
        this.rungs = scheme.rungs();
        this.program = program;
        this.earningVariance = earningVariance;
        this.random = new RandomDraws(seeds);
        int furthest = (int)
                Math.ceil(scheme.length(program) * rungs.get(rungs.size() - 1).multiple());
        this.rates = shop.types().stream()
                .map(type -> MathArrays.scale(
                        type.ownRate() * FastMath.exp(type.spread() * type.spread() / 2),
                        type.multipliers(program, world.response(), furthest)))
                .toArray(double[][]::new);
    }

    /** Each stands for a share of a year's arrivals per customer of today. */
    List<Course> yearOfNewcomers(int count) {
        double[] shares = shop.shares();
        double[] arrivals = new double[shares.length];
        Arrays.setAll(
                arrivals,
                type -> shares[type]
                        * shop.yearLength()
                        * lifecycleOf(type).arrivals(shop.types().get(type).baseline()));
        double perYear = Arrays.stream(arrivals).sum();
        return inProportion(perYear > 0 ? arrivals : shares, count)
                .mapToObj(type -> follow(stranger(type, 1, scheme.welcomeBonus()), perYear / count, Span.FIRST_YEAR))
                .toList();
    }

    /** Their weights add up to 1. */
    List<Course> yearOfRegulars(List<Shopper> regulars) {
        return regulars.stream()
                .map(shopper -> follow(shopper, 1.0 / regulars.size(), Span.NEXT_YEAR))
                .toList();
    }

    /** A stratified sample of the holders, one from each stretch of the list, so that every run has about the shop's mix of customers. */
    List<Course> untilPointsAreGone(List<Shopper> holders, int count, double weight) {
        return IntStream.range(0, count)
                .mapToObj(stratum -> holders.get((int) ((stratum + random.uniform()) * holders.size() / count)))
                .map(holder -> follow(holder, weight, Span.WHILE_OLD_POINTS_LAST))
                .toList();
    }

    /** Today's customers, where a scenario has only their types. */
    List<Shopper> statedRegulars(int count) {
        return inProportion(shop.shares(), count)
                .mapToObj(type -> stranger(type, lifecycleOf(type).pace(), drawBalance(type) * scheme.pointsPerVisit()))
                .toList();
    }

    /** Systematic sampling: so many indices, each as often as its weight has it. */
    private static IntStream inProportion(double[] weights, int count) {
        double[] cumulative = MathArrays.normalizeArray(weights, count);
        Arrays.parallelPrefix(cumulative, Double::sum);
        return IntStream.range(0, count).map(place -> {
            int found = Arrays.binarySearch(cumulative, place + 0.5);
            return Math.min(weights.length - 1, found >= 0 ? found : -found - 1);
        });
    }

    /** In typical visits. The paper's customers have always been there, so they are anywhere on the card. */
    private double drawBalance(int type) {
        if (shop.types().get(type).lifecycle() == null) {
            double balances = scheme.length(program) + (scheme.redemption() == Redemption.WITH_LAST_STAMP ? 0 : 1);
            return Math.floor(random.uniform() * balances);
        }
        return indexAt(lifecycleOf(type).holderShares(), random.uniform());
    }

    /** Inverse transform sampling: the first index at which the running sum of the weights passes this point. */
    private static int indexAt(double[] weights, double point) {
        int index = 0;
        for (double left = point; index + 1 < weights.length && left >= weights[index]; index++) {
            left -= weights[index];
        }
        return index;
    }

    private Lifecycle lifecycleOf(int type) {
        return requireNonNullElse(shop.types().get(type).lifecycle(), Lifecycle.PAPER);
    }

    /** A log-normal number with the mean 1 and this variance. */
    private double logNormal(double variance) {
        double logVariance = variance == 0 ? 0 : FastMath.log1p(variance);
        return variance == 0 ? 1 : FastMath.exp(Math.sqrt(logVariance) * random.standard() - logVariance / 2);
    }

    /** Somebody of a type, of whom nothing more is known, holding so many points. */
    private Shopper stranger(int type, double pace, double points) {
        double spread = shop.types().get(type).spread();
        Wallet wallet = new Wallet(scheme.expiry());
        wallet.earn(points, 0);
        return new Shopper(
                type,
                pace * logNormal(FastMath.expm1(spread * spread)),
                logNormal(earningVariance.between()),
                0,
                rungs.size() - 1,
                wallet);
    }

    private Course follow(Shopper shopper, double weight, Span span) {
        boolean isNew = span == Span.FIRST_YEAR;
        boolean whileOldPoints = span == Span.WHILE_OLD_POINTS_LAST;
        double end = (whileOldPoints ? YEARS_FOLLOWED : 1) * shop.yearLength();
        double counted = isNew ? random.uniform() * end : end;
        Lifecycle life = lifecycleOf(shopper.type());
        Scheme.Rung goal = goalOf(shopper);
        SimulatedCustomer customer = new SimulatedCustomer(
                scheme, program.threshold() * goal.multiple(), shopper.wallet().copy(), shop.yearLength(), random);
        CardInHand card = customer.card;
        double hazard = (isNew ? 1 : life.leavingToday()) * Rates.ofChance(life.leavePerPeriod());
        double ownVariance = earningVariance.within() / (1 + earningVariance.between());
        double firstReward = -1;
        int visits = 0;
        int rewards = 0;
        for (boolean first = isNew; !whileOldPoints || card.holdsOldPoints(); first = false) {
            double rate = shopper.pace()
                    * rateAt(shopper.type(), card.distance())
                    / (customer.rewarded() ? 1 + life.pause() : 1)
                    * (life.fading() == 0 ? 1 : FastMath.exp(-life.fading() * customer.period()));
            double lockIn = life.lockIn() == 0
                    ? 1
                    : FastMath.exp(-life.lockIn() * card.balance() / scheme.pointsPerVisit() / goal.multiple());
            if (!first && !customer.comesBack(rate, life.fading(), hazard * lockIn, end)) {
                break;
            }
            customer.visit(scheme.pointsPerVisit() * shopper.earning() * logNormal(ownVariance));
            boolean reward = customer.rewarded();
            firstReward = reward && firstReward < 0 ? customer.period() : firstReward;
            visits += customer.period() <= counted ? 1 : 0;
            rewards += customer.period() <= counted && reward ? 1 : 0;
            if (customer.leaves(1
                    - (1 - (first ? life.leaveAfterFirstVisit() : life.leaveAfterVisit()))
                            * (reward ? 1 - life.leaveAfterReward() : 1))) {
                break;
            }
        }
        return new Course(
                weight,
                firstReward,
                visits,
                rewards,
                visits * shop.price() * shopper.earning(),
                shop.rewardValue() * goal.valueMultiple(),
                card);
    }

    /** Points put a customer between whole distances, so this interpolates. */
    private double rateAt(int type, double distance) {
        double[] byDistance = rates[type];
        int below = Math.min((int) distance, byDistance.length - 1);
        return below + 1 == byDistance.length
                ? byDistance[below]
                : byDistance[below] + (distance - below) * (byDistance[below + 1] - byDistance[below]);
    }

    /** Of the rewards that they may be saving for, each is as likely as it is popular. */
    private Scheme.Rung goalOf(Shopper shopper) {
        List<Scheme.Rung> possible = rungs.subList(shopper.lowestGoal(), shopper.highestGoal() + 1);
        if (possible.size() == 1) {
            return possible.get(0);
        }
        double[] shares = possible.stream().mapToDouble(Scheme.Rung::share).toArray();
        return possible.get(indexAt(shares, random.uniform() * StatUtils.sum(shares)));
    }
}
