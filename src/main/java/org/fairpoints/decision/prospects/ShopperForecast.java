package org.fairpoints.decision.prospects;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.CardInHand;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.model.Program;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.model.Rates;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.SimulatedCustomer;
import org.fairpoints.model.Wallet;
import org.fairpoints.support.Seeds;

/** Simulates customers one at a time, visit by visit, under one program in one account of a shop. */
final class ShopperForecast {
    /**
     * What one customer did.
     *
     * @param firstReward its period, or -1
     * @param visits these and the figures after them are for the periods that were counted
     * @param sales in money, before rewards are taken off
     * @param worth the money that the customer's reward gives up
     */
    record Course(double firstReward, int visits, int rewards, double sales, double worth, CardInHand card) {}

    private final Scenario shop;
    private final Scheme scheme;
    private final List<Scheme.Rung> rungs;
    private final Program program;
    private final VarianceComponents earningVariance;
    private final RandomDraws random;
    /** By type, the rate of its mean customer at each whole distance. */
    private final double[][] rates;

    ShopperForecast(FittedShop.World world, Program program, VarianceComponents earningVariance, Seeds seeds) {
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

    double uniform() {
        return random.uniform();
    }

    /** A log-normal number with the mean 1 and this variance. */
    private double around1(double variance) {
        double logVariance = variance == 0 ? 0 : FastMath.log1p(variance);
        return variance == 0 ? 1 : FastMath.exp(Math.sqrt(logVariance) * random.standard() - logVariance / 2);
    }

    /** Somebody of a type, of whom nothing more is known, holding so many points. */
    Shopper stranger(int type, double pace, double points) {
        double spread = shop.types().get(type).spread();
        Wallet wallet = new Wallet(scheme.expiry());
        wallet.earn(points, 0);
        return new Shopper(
                type,
                pace * around1(FastMath.expm1(spread * spread)),
                around1(earningVariance.between()),
                0,
                rungs.size() - 1,
                wallet);
    }

    /** For a year, of which the first {@code counted} periods are counted. A newcomer's first visit opens it. */
    Course year(Shopper shopper, boolean isNew, double counted) {
        return follow(shopper, isNew, shop.yearLength(), counted, false);
    }

    /** Until the points that they hold today are gone, or so many years have passed. */
    Course untilPointsAreGone(Shopper shopper, double years) {
        return follow(shopper, false, years * shop.yearLength(), 0, true);
    }

    private Course follow(Shopper shopper, boolean isNew, double end, double counted, boolean whileOldPoints) {
        Lifecycle life = requireNonNullElse(shop.types().get(shopper.type()).lifecycle(), Lifecycle.PAPER);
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
            customer.visit(scheme.pointsPerVisit() * shopper.earning() * around1(ownVariance));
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
                firstReward,
                visits,
                rewards,
                visits * shop.price() * shopper.earning(),
                shop.rewardValue() * goal.valueMultiple(),
                card);
    }

    private double rateAt(int type, double distance) {
        double[] byDistance = rates[type];
        int below = Math.min((int) distance, byDistance.length - 1);
        return below + 1 == byDistance.length
                ? byDistance[below]
                : byDistance[below] + (distance - below) * (byDistance[below + 1] - byDistance[below]);
    }

    private Scheme.Rung goalOf(Shopper shopper) {
        int goal = shopper.lowestGoal();
        if (goal < shopper.highestGoal()) {
            double due = uniform()
                    * rungs.subList(goal, shopper.highestGoal() + 1).stream()
                            .mapToDouble(Scheme.Rung::share)
                            .sum();
            for (due -= rungs.get(goal).share();
                    due > 0 && goal < shopper.highestGoal();
                    due -= rungs.get(goal).share()) {
                goal++;
            }
        }
        return rungs.get(goal);
    }
}
