package org.fairpoints.decision.prospects;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.model.Program;
import org.fairpoints.model.Rates;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Scheme;

/** What becomes of today's customers, and of the cards in their hands, when the program changes. */
public final class TransitionCosts {
    /**
     * Customers with the same rate of visits and the same hazard of leaving.
     *
     * @param visits a year, while they stay
     * @param hazard of leaving, in a year
     */
    private record Group(double customers, double visits, double hazard) {
        double staying(double years) {
            return customers * FastMath.exp(-hazard * years);
        }
    }

    private final Scheme scheme;
    private final double rewardValue;
    private final List<Group> groups = new ArrayList<>();

    /** {@code yearly} is the number of customers times the periods of a year. */
    public TransitionCosts(Scenario shop, double yearly) {
        this.scheme = shop.scheme();
        this.rewardValue = shop.rewardValue();
        double[] shares = shop.shares();
        for (int index = 0; index < shares.length; index++) {
            CustomerType type = shop.types().get(index);
            Lifecycle life = type.lifecycle();
            // The paper's customers are valued in the long run alone, where the cards in hand do not count.
            if (life == null) {
                continue;
            }
            for (CustomerType.Stratum stratum : type.strata()) {
                double comes = Rates.toChance(life.pace() * Rates.ofChance(Math.min(stratum.baseline(), 1 - 1e-9)));
                groups.add(new Group(
                        yearly / shop.yearLength() * shares[index] * stratum.weight(),
                        shop.yearLength() * comes + 1e-9,
                        shop.yearLength()
                                * (life.leavingToday() * life.leavePerPeriod()
                                        + life.fading()
                                        + comes * life.leaveAfterVisit())));
            }
        }
    }

    /** What it costs to let everybody finish today's card, against moving them to a less generous program at once. */
    double costOfFinishing(Program card, Program then) {
        return rewardValue
                * finishers(card, 0, false)
                * (1 - scheme.rewardsPerVisit(then) / scheme.rewardsPerVisit(card));
    }

    /** What a trial for all of today's customers still costs once it is over. */
    public double costAfterTrial(Program tried, Program usual, double years) {
        double triedRewards = scheme.rewardsPerVisit(tried);
        double usualRewards = scheme.rewardsPerVisit(usual);
        if (tried.isLessGenerousThan(usual)) {
            // The stamps of a longer card count toward the usual one again, so it has only put its rewards off.
            return tried.hasCard() ? rewardValue * visitsOnNextCard(usual, years) * (usualRewards - triedRewards) : 0;
        }
        // The cards in hand are honoured. Their holders would otherwise have had half of a usual card.
        return rewardValue
                * (1 - usualRewards / triedRewards)
                * (finishers(tried, years, !usual.hasCard()) - finishers(usual, years, false) / 2);
    }

    /** How many of today's customers hold stamps after so many years, and go on to the reward. */
    private double finishers(Program card, double years, boolean startsEmpty) {
        double finishers = 0;
        for (Group group : card.hasCard() ? groups : List.<Group>of()) {
            double cycle = 1 / Math.max(1e-9, scheme.rewardsPerVisit(card));
            // Balances are spread evenly up to this many visits.
            double spread = startsEmpty ? Math.min(cycle, 2 * group.visits * years) : cycle;
            double lostPerVisit = FastMath.log1p(group.hazard / group.visits) + 1e-9;
            finishers += group.staying(years)
                    * Math.max(0, spread - 1)
                    / Math.max(1, spread)
                    * FastMath.exp(-lostPerVisit * (cycle - spread))
                    * -FastMath.expm1(-lostPerVisit * spread)
                    / (lostPerVisit * spread);
        }
        return finishers;
    }

    /** How many of today's customers leave within so many years, early enough to have missed two visits by then. */
    public double leaversSeen(double years) {
        return groups.stream()
                .mapToDouble(group -> group.customers - group.staying(Math.max(0, years - 2 / group.visits)))
                .sum();
    }

    /** The share of today's customers' visits in so many years that are made on a tried program. A less generous one has to wait. */
    public double shareOnTrial(Program tried, Program usual, double years) {
        return tried.isLessGenerousThan(usual)
                ? visitsOnNextCard(usual, years)
                        / groups.stream()
                                .mapToDouble(group -> group.staying(years / 2) * group.visits * years)
                                .sum()
                : 1;
    }

    /**
     * The visits in so many years that come after the card in hand is full, with the part of it that is left taken as uniform. They
     * fall late in those years, so fewer customers are still there to make them.
     */
    private double visitsOnNextCard(Program card, double years) {
        double cycle = scheme.length(card) + 1;
        return groups.stream()
                .mapToDouble(group -> {
                    double visits = group.visits * years;
                    return group.staying(2 * years / 3)
                            * (visits > cycle ? visits - cycle / 2 : visits * visits / (2 * cycle));
                })
                .sum();
    }
}
