package org.fairpoints.decision.prospects;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.fairpoints.decision.prospects.CustomerSimulator.Course;
import org.fairpoints.model.Program;
import org.jspecify.annotations.Nullable;

/**
 * Who gets a program's rewards.
 *
 * @param shareRewarded of new customers, the share who get a reward within a year of their first visit
 * @param daysToFirstReward the median for those; null if there are none
 * @param shareOfAllRewarded of all who come in the next year, today's customers too, the share who get a reward in it
 * @param shareToHeaviestFifth of that year's rewards, the share that goes to the fifth of them who come most; null if there are none
 * @param shareOfSales what that year's rewards give up, over the sales that are paid for; null if they give up everything
 */
public record Reach(
        int threshold,
        double shareRewarded,
        @Nullable Double daysToFirstReward,
        double shareOfAllRewarded,
        @Nullable Double shareToHeaviestFifth,
        @Nullable Double shareOfSales) {

    /** Either is null for no program. With a trial to come, {@code advised} is for the card that it tries. */
    public record Compared(@Nullable Reach today, @Nullable Reach advised) {
        /** Those that have a card, each once. */
        public List<Reach> each() {
            return Stream.of(today, advised).filter(Objects::nonNull).distinct().toList();
        }
    }

    static Reach of(Program program, List<Course> newcomers, List<Course> regulars, double daysInPeriod) {
        double[] firstRewards = newcomers.stream()
                .mapToDouble(Course::firstReward)
                .filter(period -> period >= 0)
                .toArray();
        List<Course> seen = Stream.concat(newcomers.stream(), regulars.stream())
                .filter(customer -> customer.visits() > 0)
                .sorted(Comparator.comparingInt(customer -> -customer.visits()))
                .toList();
        double customers = Course.total(seen, course -> 1);
        double rewards = Course.total(seen, Course::rewards);
        double givenUp = Course.total(seen, course -> course.rewards() * course.worth());
        double paid = Course.total(seen, Course::sales) - givenUp;
        double ofHeaviest = 0;
        double room = customers / 5;
        for (Course customer : seen) {
            ofHeaviest += Math.max(0, Math.min(room, customer.weight())) * customer.rewards();
            room -= customer.weight();
        }
        return new Reach(
                program.threshold(),
                firstRewards.length / (double) newcomers.size(),
                firstRewards.length == 0 ? null : Math.rint(daysInPeriod * new Median().evaluate(firstRewards)),
                customers == 0 ? 0 : Course.total(seen, course -> course.rewards() > 0 ? 1 : 0) / customers,
                rewards == 0 ? null : ofHeaviest / rewards,
                paid > 1e-9 * givenUp ? givenUp / paid : null);
    }
}
