package org.fairpoints.ledger;

import java.util.Optional;
import org.fairpoints.model.Period;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.fairpoints.visits.Visits;

/**
 * Says where a log does not look like the card that was stated or inferred. The shares in these checks are our own
 * tolerances: they let a till's occasional slips pass, and catch a wrong rule, which affects most cards.
 */
record CardChecks(
        Visits visits,
        Stamps stamps,
        RewardPattern pattern,
        ProgramOptions options,
        Period period,
        Doubts doubts,
        Call call) {
    /** A trial whose offers were not given looks like a change of the card, or like an irregular one. */
    static final String OR_A_TRIAL =
            " If only some customers had another card, as in a trial, give the whole offers file as `offers` instead.";

    void checkOneStampAVisit() {
        if (visits.daysMerged > 0.05 * visits.size() && (stamps.pointsPerStamp() > 0 || pattern.share() < 0.9)) {
            doubts.raise(
                    Doubt.CARD_UNCLEAR,
                    Words.count(visits.daysMerged, "visit") + " fell in a " + Words.label(period)
                            + " in which the customer had already come, and count as part of that visit."
                            + " If every day's visit earns a stamp, that gets the card wrong: leave `period` at day.");
        } else if (stamps.perVisit() > 1.15) {
            doubts.raise(
                    Doubt.SEVERAL_STAMPS,
                    "A visit earns " + Words.fixed(stamps.perVisit(), 1)
                            + " stamps on average, but thresholds are valued as if it earned one."
                            + " Cards then fill faster and rewards cost more than the figures say, so the best threshold is likely higher.");
        }
    }

    void checkRewards(CardReplay cards, int threshold) {
        double off = (cards.early + cards.late) / (double) Math.max(1, cards.rewards);
        int seen = stamps.statedCost() > 0 ? stamps.statedCost() : pattern.regular() ? pattern.threshold() : 0;
        boolean steady =
                options.schedule() == null || options.schedule().changes().size() == 1;
        Optional<UnredeemedCards.Stretch> stretch = cards.unredeemed.stretch();
        Optional<String> shift = shiftInTiming(cards);
        if (stretch.isPresent()) {
            String problem = "has hardly any rewards for full cards of " + threshold + " from about "
                    + period.start(visits.firstPeriod + stretch.get().from()) + " to "
                    + period.start(visits.firstPeriod + stretch.get().to())
                    + ", and plenty at other times, so the card seems to have been launched, changed or ended";
            String remedy =
                    "Give the dates with `schedule`, as in 2024-01-01=12,2024-09-01=10,2025-06-01=none." + OR_A_TRIAL;
            if (options.stated() == null) {
                throw InputException.bad("the log", null, problem, remedy);
            }
            doubts.raise(Doubt.THRESHOLD_MISMATCH, "The log " + problem + ". " + remedy);
        } else if (steady && pattern.changed()) {
            doubts.raise(
                    Doubt.THRESHOLD_MISMATCH,
                    "The log " + changeSeen()
                            + ". Give the dates with `schedule`; until then the estimate is not to be trusted."
                            + OR_A_TRIAL);
        } else if (steady ? seen > 0 && seen != threshold : off > 0.3 && cards.early > 0.1 * cards.rewards) {
            doubts.raise(
                    Doubt.THRESHOLD_MISMATCH,
                    (steady
                                    ? "The stated threshold is " + threshold + ", but the logged rewards come after "
                                            + seen + " stamps"
                                    : Words.percent(off)
                                            + " of the logged rewards do not come on a card that the schedule says is just full")
                            + ". Check `threshold` and `schedule`; until then the estimate is not to be trusted."
                            + OR_A_TRIAL);
        } else if (cards.unredeemed.share() > 0.25) {
            doubts.raise(
                    Doubt.CARD_UNCLEAR,
                    Words.percent(cards.unredeemed.share()) + " of the full cards got no reward within "
                            + UnredeemedCards.STAMPS_OVER
                            + " more visits. If the log misses rewards, as when a free item shares a receipt with a paid one, export line items or set `rewards` to next-visit."
                            + OR_A_TRIAL);
        } else if (shift.isPresent()) {
            doubts.raise(
                    Doubt.THRESHOLD_MISMATCH,
                    shift.get() + " Check `schedule`, and any other way of earning stamps." + OR_A_TRIAL);
        } else if (cards.early > Math.max(2, 0.15 * cards.rewards)) {
            String message = Words.percent(cards.early / (double) cards.rewards)
                    + " of the rewards came before our count of the card was full."
                    + " If one visit can earn several stamps, name the column that counts them with `pointsColumn`.";
            if (cards.early > 0.6 * cards.rewards) {
                doubts.raise(Doubt.CARD_UNCLEAR, message);
            } else {
                call.warn(Warning.Code.IRREGULAR_REWARDS, message);
            }
        }
    }

    private Optional<String> shiftInTiming(CardReplay cards) {
        return cards.timing
                .riseInEarlyRewards()
                .map(rise -> describe(rise, "the rewards came before the card was full"))
                .or(() -> cards.timing
                        .riseInPassedUpCards(cards.timeline.shopWideChanges())
                        .map(rise -> describe(rise, "the full cards got no reward at the next visit")));
    }

    private String describe(RewardTiming.Rise rise, String what) {
        return "From about " + period.start(visits.firstPeriod + rise.period()) + ", " + Words.percent(rise.after())
                + " of " + what + ", against " + Words.percent(rise.before()) + " earlier.";
    }

    String changeSeen() {
        return "has rewards after " + pattern.earlier() + " stamps early on, and after " + pattern.later()
                + " later, so the threshold seems to have changed";
    }
}
