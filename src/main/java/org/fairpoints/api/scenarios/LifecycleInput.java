package org.fairpoints.api.scenarios;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.support.Doc;
import org.jspecify.annotations.Nullable;

/** The keys of a type that go beyond the paper's model. */
public record LifecycleInput(
        @Doc("The chance of never returning after a first visit.") @Nullable
        Double leaveAfterFirstVisit,

        @Doc("The chance of leaving after each later visit.") @Nullable
        Double leaveAfterVisit,

        @Doc("The further chance of leaving after a reward.") @Nullable
        Double leaveAfterReward,

        @Doc("The chance of leaving in a period, on an empty card.") @Nullable
        Double leavePerPeriod,

        @Doc("Each stamp held multiplies the hazard of leaving with time by exp(-lockIn).") @Nullable
        Double lockIn,

        @Doc("A customer's rate is multiplied by exp(-fading) each period.") @Nullable
        Double fading,

        @Doc("The first wait after a reward is 1 + pause times as long.") @Nullable
        Double pause,

        @Doc("The spend of a visit that the card did not pull, as a multiple of the price. Default: 1.") @Nullable
        Double basket,

        @Doc("A visit pulled by a factor m spends m^(-basketShrink) times as much.") @Nullable
        Double basketShrink,

        @Doc("New customers a period, for each of today's. Default: as many as would leave without a card.") @Nullable
        Double newcomers,

        @Doc("The rate of today's customers, as a multiple of a newcomer's. Default: 1.") @Nullable
        Double pace,

        @Doc("Their hazard of leaving with time, as a multiple of a newcomer's. Default: 1.") @Nullable
        Double leavingToday,

        @Doc("In what proportion today's customers hold each balance, from 0 up. Default: empty cards.") @Nullable
        List<Double> holders) {

    /** Null where nothing differs from the paper's model. */
    @Nullable
    Lifecycle lifecycle() {
        Lifecycle lifecycle = new Lifecycle(
                requireNonNullElse(leaveAfterFirstVisit, 0.0),
                requireNonNullElse(leaveAfterVisit, 0.0),
                requireNonNullElse(leaveAfterReward, 0.0),
                requireNonNullElse(leavePerPeriod, 0.0),
                requireNonNullElse(lockIn, 0.0),
                requireNonNullElse(fading, 0.0),
                requireNonNullElse(pause, 0.0),
                requireNonNullElse(basket, 1.0),
                requireNonNullElse(basketShrink, 0.0),
                newcomers,
                requireNonNullElse(pace, 1.0),
                requireNonNullElse(leavingToday, 1.0),
                requireNonNullElse(holders, List.of()));
        return lifecycle.equals(Lifecycle.PAPER) ? null : lifecycle;
    }
}
