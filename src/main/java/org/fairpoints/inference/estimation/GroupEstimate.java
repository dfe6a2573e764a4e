package org.fairpoints.inference.estimation;

import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.GroupFit;
import org.fairpoints.inference.likelihood.ParameterLayout;
import org.fairpoints.model.Program;
import org.fairpoints.model.Reading;
import org.fairpoints.model.ValueEffect;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Seeds;

/**
 * What is believed of one group of customers: everybody, or a segment.
 *
 * @param lift on the card that the fit reports
 * @param borrowed whether it is too thin for a fit of its own
 */
record GroupEstimate(String name, GroupFit fit, Draws<Behaviour> behaviour, Interval lift, boolean borrowed) {
    /** With fewer customers who say something of the pull, a segment borrows the pooled fit. */
    private static final int FEWEST_IN_SEGMENT = 40;

    /** The lift's interval starts at 1 unless a pull was detected. */
    static Interval lift(Draws<Behaviour> behaviour, Program card, boolean detected) {
        // The best estimate blends the readings, which no one draw does, so the median of the draws stands for it.
        double[] lifts = behaviour.all().stream()
                .mapToDouble(draw -> draw.effect().lift(card))
                .toArray();
        Interval lift = Interval.ofDraws(new Median().evaluate(lifts), lifts);
        return detected ? lift : new Interval(lift.estimate(), 1, lift.high());
    }

    /** A segment of these customers. {@code liftCard} is none where the pull is assumed. */
    GroupEstimate segment(String segmentName, int[] customers, Program liftCard, Seeds seeds) {
        FitContext context = fit.context();
        VisitCounts counts = VisitCounts.of(context, customers);
        if ((liftCard.hasCard() ? counts.nearReward() : counts.returning()) < FEWEST_IN_SEGMENT) {
            GroupFit own = fit.borrowedBy(customers);
            double faster = own.parameters()[ParameterLayout.LOG_RATE] - fit.parameters()[ParameterLayout.LOG_RATE];
            return new GroupEstimate(segmentName, own, behaviour.map(draw -> draw.withRateTimes(faster)), lift, true);
        }
        GroupFit own = GroupFit.of(context, customers, fit.parameters());
        CardEvidence evidence = CardEvidence.of(own);
        if (!liftCard.hasCard()) {
            return new GroupEstimate(
                    segmentName,
                    own,
                    new BehaviourPosterior(
                                    evidence.withoutPull(counts),
                                    null,
                                    behaviour.best().fadingOffset())
                            .sharing(behaviour.map(Behaviour::effect), behaviour, seeds),
                    lift,
                    false);
        }
        // How other programs would do is learned from all customers together.
        CardCurve curve = CardCurve.ofMainCard(context);
        Draws<CardEffect> effects = new PullPosterior(
                        curve, evidence.gaussian(), ValueEffect.NONE, Reading.DISTANCE, counts.seesPause())
                .draws(seeds.branch(0));
        Draws<Behaviour> drawn = new BehaviourPosterior(
                        evidence.gaussian(), curve, behaviour.best().fadingOffset())
                .sharing(effects, behaviour, seeds.branch(1));
        return new GroupEstimate(segmentName, own, drawn, lift(drawn, liftCard, evidence.showsPull()), false);
    }

    /** A newcomer's mean chance of a visit without a card. Where that was not seen, it is the distance reading's. */
    double meanBaseline(boolean known) {
        Behaviour best = behaviour.best();
        return RateBand.WHOLE.meanChance(best.ownRates(), known ? best.effect().logFactor(Program.NONE, 0) : 0);
    }
}
