package org.fairpoints.inference.estimation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.likelihood.GroupFit;
import org.fairpoints.model.CardResponse;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Program;
import org.fairpoints.model.Reading;
import org.fairpoints.model.RewardAppeal;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Trade;
import org.fairpoints.model.ValueEffect;
import org.fairpoints.program.ledger.Doubt;
import org.fairpoints.program.ledger.Ledger;
import org.jspecify.annotations.Nullable;

/**
 * A fit with what advice needs beyond it.
 *
 * @param worlds the fitted shop, and draws from its uncertainty. The best one's response is the mean of theirs.
 * @param bySegment fewer draws, whose types are the segments. It is set where those are too many to be the types of {@code worlds}.
 * @param bases one for each type of {@code worlds}
 * @param groups the fit of everybody, or of each segment
 * @param knownReading the one that the user gave
 * @param shortfall set where the log is too short or too thin to advise from
 */
public record FittedShop(
        Ledger ledger,
        Fit fit,
        Draws<World> worlds,
        @Nullable Draws<World> bySegment,

        List<CustomerBase> bases,
        List<GroupFit> groups,
        Noise noise,
        MeasuredRates measured,
        @Nullable Reading knownReading,
        @Nullable Shortfall shortfall,
        Set<Doubt> doubts,
        AssumedPull assumption,
        MoneyRanges money) {
    /**
     * One account of a shop: its customers, and how they would respond to other programs.
     *
     * @param novelty what a better offer adds to the logarithm of their rates at first, and not for good
     */
    public record World(Scenario scenario, CardResponse response, double novelty) {
        /** A scenario is read as the paper has it. */
        public static World known(Scenario scenario) {
            return new World(scenario, CardResponse.byDistance(scenario.scheme()), 0);
        }

        /** The same shop, were its programs to give another reward. */
        public World with(RewardAppeal reward) {
            return new World(
                    scenario.withTypes(scenario.types().stream()
                            .map(type -> type.withPullTimes(reward.pull()))
                            .toList()),
                    response.with(reward),
                    novelty);
        }

        public Trade trade() {
            return scenario.trade(response);
        }

        /** What a reward of another value would add to the logarithm of the rate on a program, going by the value reading's prior. */
        public ToDoubleFunction<Program> logLiking(Economics economics) {
            ValueEffect value = response.value();
            double share = economics.rewardValue() / economics.price();
            CardResponse other =
                    response.with(new ValueEffect(share, value.slope(), value.saturation(), value.retention()));
            CardResponse rescaled = other.with(other.value()
                    .withSlope(value.slope() * PullPrior.valueDeviation(other) / PullPrior.valueDeviation(response)));
            return program -> rescaled.beyondPull(program) - response.beyondPull(program);
        }

        /** The logarithm of how much more often customers would come, for good, on one program than on another. */
        public double logVisitChange(Program from, Program to) {
            return FastMath.log(visitRate(to) / visitRate(from));
        }

        private double visitRate(Program program) {
            double sum = 0;
            for (CustomerType type : scenario.types()) {
                Lifecycle lifecycle = requireNonNull(type.lifecycle());
                double meanRate = type.ownRate() * FastMath.exp(type.spread() * type.spread() / 2);
                sum += type.share()
                        * (lifecycle.pace() * meanRate + 1e-12)
                        * response.speed(program, type.pull(), lifecycle.pause());
            }
            return sum;
        }
    }

    /**
     * How noisy this shop's visits are.
     *
     * @param overdispersion how many times more their counts vary than the model expects
     * @param drift how much trade moves from one block of the calendar to the next
     */
    public record Noise(double overdispersion, double drift) {}

    public CustomerBase base() {
        return bases.stream().reduce(CustomerBase::plus).orElseThrow();
    }

    /** Whether customers would be taken to respond otherwise at these prices. What a log has measured holds whatever a reward is worth. */
    public boolean likingDependsOn(Economics economics) {
        return economics.rewardValue() != fit.scenario().rewardValue()
                && ledger.timeline().trials().isEmpty()
                && ledger.timeline().shopWideChanges().length == 0;
    }

    public boolean isAssumed() {
        return fit.pressure().source() == Fit.PressureSource.ASSUMED;
    }
}
