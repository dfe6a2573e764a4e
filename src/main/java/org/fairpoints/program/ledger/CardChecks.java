package org.fairpoints.program.ledger;

import java.util.Optional;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Period;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.Unit;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/**
 * Says where a log does not look like the card that was stated or inferred. The shares in these checks are our own
 * tolerances: they let a till's occasional slips pass, and catch a wrong rule, which affects most cards.
 */
record CardChecks(
        Stamps stamps, RewardPattern pattern, ProgramOptions options, Period period, Doubts doubts, Call call) {
    /** A trial whose offers were not given looks like a change of the card, or like an irregular one. */
    static final String OR_A_TRIAL =
            " If only some customers had another card, as in a trial, give the whole offers file as `offers` instead.";

    void checkOneVisitAPeriod() {
        Visits visits = stamps.visits();
        if (visits.daysMerged > 0.05 * visits.size()
                && stamps.logged().unit() == Unit.STAMPS
                && (stamps.earnings().logged() || pattern.share() < 0.9)) {
            doubts.raise(
                    Doubt.CARD_UNCLEAR,
                    Words.count(visits.daysMerged, "visit") + " fell in a " + Words.label(period)
                            + " in which the customer had already come, and count as part of that visit."
                            + " If every day's visit earns a stamp, that gets the card wrong: leave `period` at day.");
        }
    }

    /** The threshold that the rewards show; 0 if they show none. */
    int thresholdSeen() {
        RewardMenu menu = stamps.logged().menu();
        return menu.isListed() ? (int) Math.round(menu.points().get(0)) : pattern.regular() ? pattern.threshold() : 0;
    }

    /** How the threshold seems to have changed in a log that was given as steady. */
    Optional<RewardMenu.Change> change() {
        if (stamps.logged().menu().isListed()) {
            return Optional.ofNullable(stamps.logged().menu().change());
        }
        return pattern.changed()
                ? Optional.of(new RewardMenu.Change(pattern.earlier(), pattern.later()))
                : Optional.empty();
    }

    /** {@code amongPromotions} is whether rewards were told from promotions by their place on the card, so that none can be early. */
    void checkRewards(CardReplay cards, int threshold, boolean amongPromotions) {
        RewardCounts counts = cards.counts;
        double off = (counts.early + counts.late) / (double) Math.max(1, counts.rewards);
        int seen = thresholdSeen();
        boolean steady = options.isSteady();
        // A ledger that lists what each reward cost has missed none, however many full cards go unredeemed.
        boolean mayMissRewards = !cards.rules.lapses()
                && !stamps.logged().menu().isListed()
                && options.rules().unredeemed() == null;
        Optional<UnredeemedCards.Stretch> stretch = cards.unredeemed.stretch();
        Optional<String> shift = shiftInTiming(cards, amongPromotions);
        if (stretch.isPresent()) {
            String problem = "has hardly any rewards for full cards of " + threshold + " from about "
                    + stamps.visits().dateOf(stretch.get().from()) + " to "
                    + stamps.visits().dateOf(stretch.get().to())
                    + ", and plenty at other times, so the card seems to have been launched, changed or ended";
            String remedy =
                    "Give the dates with `schedule`, as in 2024-01-01=12,2024-09-01=10,2025-06-01=none." + OR_A_TRIAL;
            if (options.stated() == null) {
                throw InputException.bad("the log", null, problem, remedy);
            }
            doubts.raise(Doubt.THRESHOLD_MISMATCH, "The log " + problem + ". " + remedy);
        } else if (steady && change().isPresent()) {
            doubts.raise(
                    Doubt.THRESHOLD_MISMATCH,
                    "The log " + changeSeen()
                            + ". Give the dates with `schedule`; until then the estimate is not to be trusted."
                            + OR_A_TRIAL);
        } else if (steady ? seen > 0 && seen != threshold : off > 0.3 && counts.early > 0.1 * counts.rewards) {
            doubts.raise(
                    Doubt.THRESHOLD_MISMATCH,
                    (steady
                                    ? "The stated threshold is " + threshold + ", but the logged rewards come after "
                                            + stamps.logged().unit().count(seen)
                                    : Words.percent(off)
                                            + " of the logged rewards do not come on a card that the schedule says is just full")
                            + ". Check `threshold` and `schedule`; until then the estimate is not to be trusted."
                            + OR_A_TRIAL);
        } else if (mayMissRewards && cards.unredeemed.share() > 0.25) {
            doubts.raise(
                    Doubt.CARD_UNCLEAR,
                    Words.percent(cards.unredeemed.share()) + " of the full cards got no reward within "
                            + UnredeemedCards.STAMPS_OVER
                            + " more visits. If the log misses rewards, as when a free item shares a receipt with a paid one, export line items or set `rewards` to next-visit. If so many really go unredeemed, give their share as `unredeemed`."
                            + OR_A_TRIAL);
        } else if (shift.isPresent()) {
            doubts.raise(
                    Doubt.THRESHOLD_MISMATCH,
                    shift.get() + " Check `schedule`, and any other way of earning stamps." + OR_A_TRIAL);
        } else if (counts.early > Math.max(2, 0.15 * counts.rewards)) {
            String message = Words.percent(counts.early / (double) counts.rewards)
                    + " of the rewards came before our count of the card was full."
                    + " If one visit can earn several stamps, name the column that counts them with `pointsColumn`, or give the rule with `pointsPerSpend`, `bonusDays` or `welcomeBonus`.";
            if (counts.early > 0.6 * counts.rewards) {
                doubts.raise(Doubt.CARD_UNCLEAR, message);
            } else {
                call.warn(Warning.Code.IRREGULAR_REWARDS, message);
            }
        }
    }

    /** No shop gives back nearly all that was spent to earn a reward. A ledger whose points were read as money seems to. */
    void checkRewardValue(RewardValues values, Scheme scheme, Program program) {
        Double price = values.price();
        double visits = program.threshold() / scheme.pointsPerVisit();
        if (price != null
                && !values.byRung().isEmpty()
                && visits >= 3
                && values.byRung().get(0) > 0.75 * visits * price) {
            doubts.raise(
                    Doubt.CARD_UNCLEAR,
                    "A reward seems to give back "
                            + Words.percent(values.byRung().get(0) / (visits * price))
                            + " of what was spent to earn it, so the amounts may be points and not money. If so, name their column with `pointsColumn`.");
        }
    }

    private Optional<String> shiftInTiming(CardReplay cards, boolean atAnyTime) {
        return cards.timing
                .riseInEarlyRewards()
                .map(rise -> describe(rise, "the rewards came before the card was full"))
                .or(() -> cards.timing
                        .riseInPassedUpCards(
                                atAnyTime
                                        ? IntStream.range(0, cards.timeline.periods())
                                                .toArray()
                                        : cards.timeline.shopWideChanges())
                        .map(rise -> describe(rise, "the full cards got no reward at the next visit")));
    }

    private String describe(RewardTiming.Rise rise, String what) {
        return "From about " + stamps.visits().dateOf(rise.period()) + ", " + Words.percent(rise.after()) + " of "
                + what + ", against " + Words.percent(rise.before()) + " earlier.";
    }

    String changeSeen() {
        RewardMenu.Change change = change().orElseThrow();
        return "has rewards after " + stamps.logged().unit().count(change.earlier()) + " early on, and after "
                + Words.whole(change.later()) + " later, so the threshold seems to have changed";
    }
}
