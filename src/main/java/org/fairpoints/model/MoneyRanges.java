package org.fairpoints.model;

import java.util.Arrays;
import java.util.List;
import org.fairpoints.support.Range;

/**
 * A shop's money as far as it is known. Within a range, every value is as likely as any other.
 *
 * @param central the figures for whatever takes just one of each: the middle of a range, or else what the user said
 * @param margin as a share of the price
 * @param programCost a year's cost of running any program at all
 */
public record MoneyRanges(Economics central, Range margin, Range rewardValue, double programCost) {
    /** The figures that may be a range, by the names of their options. */
    public enum Input {
        MARGIN("margin"),
        REWARD_VALUE("rewardValue");

        private final String option;

        Input(String option) {
            this.option = option;
        }

        public String option() {
            return option;
        }
    }

    public static MoneyRanges exactly(Economics economics, double programCost) {
        double margin = economics.marginShare();
        return new MoneyRanges(
                economics,
                new Range(margin, margin),
                new Range(economics.rewardValue(), economics.rewardValue()),
                programCost);
    }

    /** What running this program costs a year, beyond what the other does. */
    public double extraCost(Program program, Program other) {
        return (program.hasCard() ? programCost : 0) - (other.hasCard() ? programCost : 0);
    }

    public Range of(Input input) {
        return input == Input.MARGIN ? margin : rewardValue;
    }

    /** The figures that are a range. */
    public List<Input> open() {
        return Arrays.stream(Input.values())
                .filter(input -> of(input).width() > 0)
                .toList();
    }

    /** The figures that lie these shares of the way through their ranges. */
    public Economics at(double ofMargin, double ofRewardValue) {
        Economics economics = central.with(Input.REWARD_VALUE, rewardValue.at(ofRewardValue));
        return margin.width() == 0 ? economics : economics.with(Input.MARGIN, margin.at(ofMargin));
    }
}
