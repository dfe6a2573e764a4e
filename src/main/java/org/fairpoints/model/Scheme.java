package org.fairpoints.model;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * A program's rules apart from its threshold: how points are earned, spent and lost. Stamps count as points here.
 *
 * @param pointsPerVisit the mean points of a visit that earns, bonus days included. Distance is measured in such visits.
 * @param pointsSpread their standard deviation, as a share of that mean
 * @param carryOver whether points beyond the threshold stay after a reward
 * @param unredeemed the share of full cards that never become a reward, though their holder comes again
 * @param menu the points for each reward, from the cheapest up; empty for one reward. A threshold sets the cheapest, and
 *     the others keep their ratio to it.
 * @param menuValues what each gives up; likewise only their ratios count
 * @param menuShares the share of customers who save for each
 */
public record Scheme(
        Unit unit,
        double pointsPerVisit,
        double pointsSpread,
        Redemption redemption,
        boolean carryOver,
        double welcomeBonus,
        double unredeemed,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Integer expiryDays,
        @JsonInclude(JsonInclude.Include.NON_NULL) Expiry.@Nullable From expiryFrom,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Double> menu,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Double> menuValues,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Double> menuShares) {

    /** The paper's card: a stamp a visit, and the reward as a free visit of its own. */
    public static final Scheme PLAIN = new Scheme(
            Unit.STAMPS, 1, 0, Redemption.OWN_VISIT, false, 0, 0, null, null, List.of(), List.of(), List.of());

    public static final int MOST_POINTS = 100_000_000;
    public static final int MOST_RUNGS = 8;

    /** One reward of a menu. Its points and its value are multiples of the cheapest reward's. */
    public record Rung(double multiple, double valueMultiple, double share) {}

    private static final List<Rung> ONE_REWARD = List.of(new Rung(1, 1, 1));

    public Scheme {
        Require.between("pointsPerVisit", pointsPerVisit, 0.01, MOST_POINTS / 100.0);
        Require.between("pointsSpread", pointsSpread, 0, 10);
        Require.between("welcomeBonus", welcomeBonus, 0, Math.min(MOST_POINTS, 1000 * pointsPerVisit));
        Require.probability("unredeemed", unredeemed);
        requireMenu(menu);
        requireOnePerRung("menuValues", menuValues, menu);
        requireOnePerRung("menuShares", menuShares, menu);
    }

    static void requireMenu(List<Double> menu) {
        Require.between("menu (how many)", menu.size(), 0, MOST_RUNGS);
        for (int rung = 0; rung < menu.size(); rung++) {
            double points = Require.between("menu[" + rung + "]", menu.get(rung), 1, MOST_POINTS);
            if (rung > 0 && (points <= menu.get(rung - 1) || points > 100 * menu.get(0))) {
                throw InputException.bad(
                        "menu[" + rung + "]",
                        points,
                        "is not above the reward before it and within 100 times the cheapest",
                        "List the points for each reward from the cheapest up, as in 100,200,400.");
            }
        }
    }

    public static void requireOnePerRung(String name, List<Double> numbers, List<Double> menu) {
        if (numbers.size() != menu.size()) {
            throw InputException.bad(
                    name,
                    "has " + Words.count(numbers.size(), "number") + ", and the menu "
                            + Words.count(menu.size(), "reward"),
                    "Give one for each reward of `menu`, from the cheapest up.");
        }
        numbers.forEach(number -> Require.between(name, number, 1e-9, 1e12));
    }

    /** Whether it is valued just as the paper's card. With a stamp a visit there is nothing to carry over. */
    public boolean isPlain() {
        return unit == Unit.STAMPS
                && pointsPerVisit == 1
                && pointsSpread == 0
                && redemption == Redemption.OWN_VISIT
                && welcomeBonus == 0
                && unredeemed == 0
                && expiryDays == null
                && menu.size() < 2;
    }

    public Optional<Expiry> expiry() {
        return Optional.ofNullable(expiryDays)
                .map(days -> new Expiry(days, requireNonNullElse(expiryFrom, Expiry.From.LAST_VISIT)));
    }

    public List<Rung> rungs() {
        if (menu.size() < 2) {
            return ONE_REWARD;
        }
        double customers = menuShares.stream().mapToDouble(Double::doubleValue).sum();
        return IntStream.range(0, menu.size())
                .mapToObj(rung -> new Rung(
                        menu.get(rung) / menu.get(0),
                        menuValues.get(rung) / menuValues.get(0),
                        menuShares.get(rung) / customers))
                .toList();
    }

    /** A threshold in typical visits. */
    public double length(Program program) {
        return program.threshold() / pointsPerVisit;
    }

    /** How generous a program is. A dearer reward of a menu counts as so many of the cheapest as it is worth. */
    public double rewardsPerVisit(Program program) {
        double rewards = 0;
        for (Track track : Track.of(this, program)) {
            rewards += track.rung().share() * track.rung().valueMultiple() * track.rewards() / track.visits();
        }
        return rewards;
    }

    /** The program whose threshold is about so many typical visits. */
    public Program ofLength(double visits) {
        return new Program((int) Math.max(1, Math.min(MOST_POINTS, Math.round(visits * pointsPerVisit))));
    }

    /**
     * How much nearer to the reward a customer is, on average, than the whole visits that they still need. Where every visit
     * earns the same, they are a whole number of visits away. Otherwise they are evenly spread over the visit before that.
     */
    public double lead() {
        return pointsSpread == 0 ? 0 : Math.max(0, (1 - 1 / pointsPerVisit) / 2);
    }

    /** A pull's lift on a card: the rate one typical visit from the reward, over that with no points. */
    public double lift(Pull pull, Program card) {
        return pull.multiplier(1) / pull.multiplier(Math.max(1, length(card)));
    }
}
