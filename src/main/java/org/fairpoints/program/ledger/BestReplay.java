package org.fairpoints.program.ledger;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.fairpoints.input.visits.Giveaways;
import org.fairpoints.model.Redemption;
import org.fairpoints.model.Unit;
import org.fairpoints.support.Work;

/** Replays the cards under each rule that the log and the options leave open, and keeps what explains the rewards best. */
record BestReplay(Stamps stamps, Timeline timeline, ProgramOptions options, ReplayRules first, Work work) {
    private static final int FEWEST_LAPSED = 10;

    CardReplay find() {
        if (first.logging() != RewardLogging.LOGGED || !stamps.marksRewards()) {
            return new CardReplay(stamps, timeline, first, work);
        }
        CardReplay kept = variants()
                .map(this::withCarryOver)
                .min(Comparator.comparingInt(replay -> replay.counts.misfits()))
                .orElseThrow();
        return withLapses(kept);
    }

    /** Points that are worked out from the spend depend on the till's rounding, on whether discounts earn, and on what a reward's visit earns. */
    private Stream<Stamps> variants() {
        EarningRule rule = stamps.earnings().rule();
        boolean bySpend = !stamps.earnings().logged() && rule != null && rule.perSpend() > 0;
        boolean open = options.rules().redemption() == null
                && (stamps.logged().unit() == Unit.POINTS || !options.isSteady())
                && stamps.rewardsComeWithPurchases();
        Stream<Stamps> rounded = bySpend && options.rounding() == null
                ? Arrays.stream(Rounding.values())
                        .map(rounding ->
                                stamps.with(Earnings.of(stamps.visits(), stamps.logged(), options.rules(), rounding)))
                : Stream.of(stamps);
        float[] discounts = bySpend ? Giveaways.discounts(stamps.visits()) : new float[0];
        Stream<Stamps> earning = discounts.length == 0
                ? rounded
                : rounded.flatMap(each ->
                        Stream.of(each, each.with(each.earnings().beforeDiscounts(stamps.visits(), discounts))));
        return open
                ? earning.flatMap(each -> Stream.concat(Stream.of(each.sameDay()), Arrays.stream(Redemption.values()))
                        .distinct()
                        .map(each::with))
                : earning;
    }

    /** Unless told, spare stamps are taken to carry over if that explains most of the rewards that otherwise come early. */
    private CardReplay withCarryOver(Stamps variant) {
        CardReplay cards = new CardReplay(variant, timeline, first, work);
        RewardCounts without = cards.counts;
        if (without.early == 0 || first.carryOver() || options.rules().carryOver() != null) {
            return cards;
        }
        CardReplay carried = new CardReplay(variant, timeline, first.carryingOver(), work);
        return 2 * carried.counts.early < without.early && carried.counts.late <= 2 * without.late + without.early / 2
                ? carried
                : cards;
    }

    /**
     * A full card that is passed up may be redeemed a little later, or be lost. If it is lost, the next reward comes on the
     * next full card, and hardly ever before it. A reward that the log misses does not fit that either: it earned no stamp.
     */
    private CardReplay withLapses(CardReplay kept) {
        if (kept.counts.passedUp.cardinality() < FEWEST_LAPSED) {
            return kept;
        }
        CardReplay lapsing = new CardReplay(kept.stamps, timeline, kept.rules.lapsing(), work);
        RewardCounts counts = lapsing.counts;
        return counts.recovered <= 0.15 * counts.lapsed && counts.early <= kept.counts.early + 0.02 * counts.rewards
                ? lapsing
                : kept;
    }
}
