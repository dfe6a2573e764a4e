package org.fairpoints.inference.estimation;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.GroupFit;
import org.fairpoints.inference.likelihood.ParameterLayout;
import org.fairpoints.input.visits.Segments;
import org.fairpoints.model.Program;
import org.fairpoints.model.Reading;
import org.fairpoints.model.ValueEffect;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/**
 * What is believed of one group of customers: everybody, or a segment.
 *
 * @param lift on the card that the fit reports
 * @param borrowed whether it is too thin for a fit of its own
 */
record GroupEstimate(String name, GroupFit fit, Draws<Behaviour> behaviour, Interval lift, boolean borrowed) {
    /** With fewer customers who say something of the pull, a segment borrows the pooled fit. */
    private static final int FEWEST_IN_SEGMENT = 40;

    /** Each segment is valued in each of its draws. Up to so many segments have all draws, and more share that work. */
    private static final int MOST_WITH_ALL_DRAWS = 12;

    private static final int FEWEST_DRAWS = 40;

    static int drawsFor(int segments) {
        return Math.max(FEWEST_DRAWS, Draws.COUNT * MOST_WITH_ALL_DRAWS / Math.max(MOST_WITH_ALL_DRAWS, segments));
    }

    /** The lift's interval starts at 1 unless a pull was detected. */
    static Interval lift(Draws<CardEffect> effects, Program card, boolean detected) {
        // The best estimate blends the readings, which no one draw does, so the median of the draws stands for it.
        double[] lifts =
                effects.all().stream().mapToDouble(draw -> draw.lift(card)).toArray();
        Interval lift = Interval.ofDraws(new Median().evaluate(lifts), lifts);
        return detected ? lift : new Interval(lift.estimate(), 1, lift.high());
    }

    /** A segment's own fit, with the draws of the pull that it gives by itself. The fit is null where it is too thin, and the draws also where the pull is assumed. */
    private record Alone(
            int[] customers,
            @Nullable GroupFit fit,
            @Nullable Draws<CardEffect> effects) {}

    /** These customers by segment. {@code liftCard} is none where the pull is assumed. */
    List<GroupEstimate> segments(Segments segments, Program liftCard, Work work) {
        Seeds seeds = Draws.SEEDS.branch(5);
        List<Alone> alone = work.map(
                segments.names().size(),
                segment -> alone(
                        Arrays.stream(fit.customers())
                                .filter(customer -> segments.ofCustomer()[customer] == segment)
                                .toArray(),
                        liftCard,
                        seeds.branch(segment).branch(0)));
        List<Alone> measured =
                alone.stream().filter(segment -> segment.effects != null).toList();
        List<Draws<CardEffect>> pooled = measured.isEmpty()
                ? List.of()
                : SegmentPooling.pooled(
                        measured.stream()
                                .map(segment -> requireNonNull(segment.effects))
                                .toList(),
                        behaviour.map(Behaviour::effect),
                        liftCard);
        Draws<Behaviour> shared = behaviour.first(drawsFor(alone.size()));
        return work.map(alone.size(), index -> {
            Alone segment = alone.get(index);
            String segmentName = segments.names().get(index);
            if (segment.fit == null) {
                GroupFit own = fit.borrowedBy(segment.customers);
                double faster = own.parameters()[ParameterLayout.LOG_RATE] - fit.parameters()[ParameterLayout.LOG_RATE];
                return new GroupEstimate(segmentName, own, shared.map(draw -> draw.withRateTimes(faster)), lift, true);
            }
            CardEvidence evidence = CardEvidence.of(segment.fit);
            double offset = behaviour.best().fadingOffset();
            if (segment.effects == null) {
                return new GroupEstimate(
                        segmentName,
                        segment.fit,
                        new BehaviourPosterior(
                                        evidence.withoutPull(VisitCounts.of(fit.context(), segment.customers)),
                                        null,
                                        offset)
                                .sharing(behaviour.map(Behaviour::effect), shared, seeds.branch(index)),
                        lift,
                        false);
            }
            Draws<CardEffect> effects = pooled.get(measured.indexOf(segment))
                    .with(
                            behaviour,
                            (own, all) -> own.with(all.effect().response())
                                    .withNovelty(all.effect().novelty()));
            return new GroupEstimate(
                    segmentName,
                    segment.fit,
                    new BehaviourPosterior(evidence.gaussian(), CardCurve.ofMainCard(fit.context()), offset)
                            .sharing(effects, shared, seeds.branch(index).branch(1)),
                    lift(effects, liftCard, evidence.showsPull()),
                    false);
        });
    }

    /** Only the pull on the main card is a segment's own. How other programs would do is learned from all customers together. */
    private Alone alone(int[] customers, Program liftCard, Seeds seeds) {
        FitContext context = fit.context();
        VisitCounts counts = VisitCounts.of(context, customers);
        if ((liftCard.hasCard() ? counts.nearReward() : counts.returning()) < FEWEST_IN_SEGMENT) {
            return new Alone(customers, null, null);
        }
        GroupFit own = fit.of(customers);
        return new Alone(
                customers,
                own,
                !liftCard.hasCard()
                        ? null
                        : new PullPosterior(
                                        CardCurve.ofMainCard(context),
                                        CardEvidence.of(own).gaussian(),
                                        ValueEffect.NONE,
                                        Reading.DISTANCE,
                                        counts.seesPause())
                                .draws(seeds));
    }

    /** A newcomer's mean chance of a visit without a card. Where that was not seen, it is the distance reading's. */
    double meanBaseline(boolean known) {
        Behaviour best = behaviour.best();
        return RateBand.WHOLE.meanChance(best.ownRates(), known ? best.effect().logFactor(Program.NONE, 0) : 0);
    }
}
