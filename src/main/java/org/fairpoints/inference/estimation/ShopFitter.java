package org.fairpoints.inference.estimation;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.likelihood.CardStates;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.Gaussian;
import org.fairpoints.inference.likelihood.GroupFit;
import org.fairpoints.inference.likelihood.LeavingContrasts;
import org.fairpoints.inference.likelihood.OwnRates;
import org.fairpoints.inference.likelihood.ParameterLayout;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Program;
import org.fairpoints.model.Pull;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.model.Rates;
import org.fairpoints.model.Reading;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ShopToday;
import org.fairpoints.model.ValueEffect;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.support.Call;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Stage;
import org.jspecify.annotations.Nullable;

/** One log's way from the likelihood's maximum to a fitted shop. */
final class ShopFitter {
    /** With fewer customers near the reward the pull is not estimated at all. */
    static final int FEWEST_NEAR_REWARD = 12;

    /** With fewer days or visits without a card, the rate without one still counts as an extrapolation. */
    private static final int FEWEST_BASELINE_DAYS = 21;

    private static final int FEWEST_BASELINE_VISITS = 50;

    private static final String EVERYBODY = "everybody";
    private static final int STEPS = 5;
    private static final int MANY_VISITS = 100_000;

    /** Overdispersion is measured between two stretches of this share of the log each. */
    private static final double COMPARED_SHARE = 0.25;

    private final FitSettings options;
    private final FitContext context;
    private final Ledger ledger;
    private final Call call;
    private final GroupFit fit;
    private final VisitCounts counts;
    private final CardEvidence evidence;
    private final LeavingContrasts leaving;
    private final MeasuredRates measured;
    private final CardCurve curve;

    /** Null where the pull is assumed. */
    private final @Nullable PullPosterior posterior;

    ShopFitter(FitSettings options, FitContext context, Call call) {
        this.options = options;
        this.context = context;
        this.ledger = context.ledger();
        this.call = call;
        step(0);
        this.fit = GroupFit.ofEverybody(context, options.memo());
        step(1);
        this.counts = VisitCounts.of(context, fit.customers());
        CardEvidence seen = CardEvidence.of(fit);
        this.evidence = options.baseline() == null ? seen : seen.withBaseline(options.baseline(), fit);
        this.leaving = new LeavingContrasts(fit);
        this.measured = new MeasuredRates(
                context,
                evidence.gaussian(),
                counts,
                leaving,
                FastMath.exp(OwnRates.of(fit.parameters()).logRate(CardEvidence.typicalZ(fit))));
        this.curve = CardCurve.ofAll(context, options.baseline() != null || counts.byState()[CardStates.NO_CARD] > 0);
        this.posterior = counts.nearReward() < FEWEST_NEAR_REWARD
                ? null
                : new PullPosterior(curve, measured.evidence(), usualValue(), options.reading(), counts.seesPause());
    }

    private ValueEffect usualValue() {
        return PullPrior.usualValue(options.money().central());
    }

    private void step(int done) {
        // A small log is fitted before anybody would wonder.
        if (ledger.data().visits() > MANY_VISITS) {
            call.work().progress().report(Stage.FITTING, done, STEPS);
        }
    }

    FittedShop estimate() {
        Supplier<Optional<HoldOut>> holdOut = call.work()
                .beside(() -> Optional.ofNullable(
                        HoldOut.of(fit, this::liftAt, options.seeds().branch(3), options.memo())));
        // Without segments, or with too many to have all draws, advice tells light from heavy customers.
        int segmentCount = options.segments().names().size();
        boolean banded = segmentCount == 0 || GroupEstimate.drawsFor(segmentCount) < Draws.COUNT;
        Supplier<List<FittedTypes>> inBands =
                call.work().beside(() -> banded ? List.of(FittedTypes.inBands(fit)) : List.of());
        boolean detected = posterior != null && evidence.showsPull();
        GroupEstimate pooled = pooled(detected);
        Behaviour best = pooled.behaviour().best();
        Draws<Baskets> baskets =
                posterior == null ? Baskets.none() : Baskets.of(fit, best.effect(), Draws.SEEDS.branch(2));
        step(2);
        List<GroupEstimate> segments =
                pooled.segments(options.segments(), posterior == null ? Program.NONE : liftCard(), call.work());
        List<FittedTypes> segmentTypes = call.work()
                .map(
                        segments.size(),
                        index -> FittedTypes.asOne(
                                segments.get(index).fit(), segments.get(index).name()));
        List<GroupEstimate> groups = banded ? List.of(pooled) : segments;
        List<FittedTypes> types = banded ? inBands.get() : segmentTypes;
        Draws<FittedShop.World> worlds = worlds(groups, types, pooled.behaviour(), baskets);
        Draws<FittedShop.World> bySegment =
                banded && segmentCount > 0 ? worlds(segments, segmentTypes, pooled.behaviour(), baskets) : null;
        List<CustomerBase> bases =
                types.stream().flatMap(group -> group.bases().stream()).toList();
        CustomerBase base = bases.stream().reduce(CustomerBase::plus).orElseThrow();
        step(3);
        Pull pull = best.effect().pull();
        Fit result = new Fit(
                ledger.data(),
                ledger.program(),
                new Fit.Pressure(
                        posterior == null ? Fit.PressureSource.ASSUMED : Fit.PressureSource.ESTIMATED,
                        detected,
                        pooled.lift(),
                        (posterior == null ? AssumedPull.cardIn(context.scheme()) : liftCard()).threshold(),
                        pull.alpha(),
                        pull.shape().beta(),
                        baselineSource(),
                        counts.nearReward()),
                population(pooled, base),
                mechanisms(pooled.behaviour(), baskets),
                IntStream.range(0, segments.size())
                        .mapToObj(index -> summary(segments.get(index), segmentTypes.get(index)))
                        .toList(),
                posterior == null
                        ? List.of()
                        : posterior.byDistance(
                                best.effect(), FastMath.exp(best.ownRates().logMedian()), counts),
                holdOut.get().orElse(null),
                requireNonNullElse(bySegment, worlds)
                        .best()
                        .scenario()
                        .with(new ShopToday(ledger.program().threshold(), base.active(), options.currency(), true)));
        step(4);
        return new FittedShop(
                ledger,
                result,
                worlds,
                bySegment,
                bases,
                groups.stream().map(GroupEstimate::fit).toList(),
                new FittedShop.Noise(overdispersion(), evidence.drift()),
                measured,
                options.reading(),
                FitChecks.shortfall(result, counts.returning()),
                FitChecks.doubts(
                        ledger,
                        result,
                        groups.stream().allMatch(group -> group.fit().converged()),
                        options.baseline() == null
                                ? 0
                                : -best.effect().response().beyondPull(Program.NONE)),
                options.assumption(),
                options.money());
    }

    private GroupEstimate pooled(boolean detected) {
        Seeds seeds = Draws.SEEDS;
        if (posterior == null) {
            Draws<Behaviour> behaviour = new BehaviourPosterior(
                            evidence.withoutPull(counts), null, FadingOffset.of(fit))
                    .draws(
                            withRetention(options.assumption()
                                    .draws(ledger, usualValue(), options.reading(), seeds.branch(0))),
                            seeds.branch(1));
            return new GroupEstimate(
                    EVERYBODY, fit, behaviour, options.assumption().lift(), false);
        }
        Draws<Behaviour> behaviour = new BehaviourPosterior(measured.evidence(), curve, FadingOffset.of(fit))
                .draws(withRetention(posterior.draws(seeds.branch(0))), seeds.branch(1));
        return new GroupEstimate(
                EVERYBODY,
                fit,
                behaviour,
                GroupEstimate.lift(behaviour.map(Behaviour::effect), liftCard(), detected),
                false);
    }

    /** Keeping customers belongs to the value reading, so a stated reading of the pull leaves it out. */
    private Draws<CardEffect> withRetention(Draws<CardEffect> effects) {
        return PullPrior.chanceOfValue(options.reading()) == 0
                ? effects
                : RetentionPosterior.addedTo(effects, context, leaving, new RandomDraws(Draws.SEEDS.branch(8)));
    }

    /** The card on which the lift is reported: today's, or the best seen if none runs now. */
    private Program liftCard() {
        Program last = ledger.timeline().ofShop(ledger.periods() - 1);
        return last.hasCard() ? last : context.mainCard();
    }

    /** The lift that other parameters of the same precision would give. */
    private @Nullable Double liftAt(double[] parameters) {
        if (posterior == null) {
            return null;
        }
        Gaussian moved = CardEvidence.of(fit.movedTo(parameters)).gaussian();
        return new PullPosterior(
                        CardCurve.ofMainCard(context), moved, ValueEffect.NONE, Reading.DISTANCE, counts.seesPause())
                .draws(Draws.SEEDS.branch(4))
                .best()
                .lift(context.mainCard());
    }

    /** Joins the groups' customer types into one shop, for the best estimate and for each draw. */
    private Draws<FittedShop.World> worlds(
            List<GroupEstimate> groups, List<FittedTypes> types, Draws<Behaviour> pooled, Draws<Baskets> baskets) {
        List<Draws<List<CustomerType>>> byGroup = call.work()
                .map(groups.size(), index -> groups.get(index).behaviour().with(baskets, types.get(index)::of));
        return Draws.together(byGroup)
                .with(
                        pooled,
                        (all, behaviour) -> new FittedShop.World(
                                new Scenario(
                                                all.stream()
                                                        .flatMap(List::stream)
                                                        .toList(),
                                                options.maxThreshold(),
                                                options.money().central(),
                                                context.calendar().openPeriodsPerYear(),
                                                context.scheme())
                                        .considering(options.thresholds())
                                        .withSharesOfOne(),
                                behaviour.effect().response(),
                                behaviour.effect().novelty()));
    }

    private Fit.BaselineSource baselineSource() {
        if (options.baseline() != null) {
            return Fit.BaselineSource.GIVEN;
        }
        long periodsWithout = IntStream.range(0, ledger.periods())
                .filter(period -> !ledger.timeline().ofShop(period).hasCard())
                .count();
        boolean seen = (periodsWithout >= ledger.data().period().periodsFor(FEWEST_BASELINE_DAYS)
                        || !ledger.timeline().offers().isEmpty())
                && counts.byState()[CardStates.NO_CARD] >= FEWEST_BASELINE_VISITS;
        return seen || !context.mainCard().hasCard() ? Fit.BaselineSource.OBSERVED : Fit.BaselineSource.EXTRAPOLATED;
    }

    private Fit.Population population(GroupEstimate pooled, CustomerBase base) {
        Behaviour best = pooled.behaviour().best();
        double periodsPerYear = context.calendar().openPeriodsPerYear();
        return new Fit.Population(
                base.active(),
                base.active(),
                meanBaseline(pooled),
                best.ownRates().spread(),
                Rates.toChance(best.get(ParameterLayout.LEAVE_FIRST) + best.get(ParameterLayout.LEAVE_VISIT)),
                Rates.toChance(best.get(ParameterLayout.LEAVE_VISIT)),
                periodsPerYear,
                base.newcomers() * periodsPerYear);
    }

    private double meanBaseline(GroupEstimate group) {
        return group.meanBaseline(baselineSource() != Fit.BaselineSource.EXTRAPOLATED);
    }

    private List<Fit.MechanismFit> mechanisms(Draws<Behaviour> behaviour, Draws<Baskets> baskets) {
        return Arrays.stream(Mechanism.values())
                .filter(mechanism -> posterior != null || !mechanism.needsCard())
                .map(mechanism -> {
                    Draws<Double> sizes = behaviour.with(baskets, mechanism::size);
                    return new Fit.MechanismFit(
                            mechanism, sizes.share(size -> size != 0), sizes.interval(size -> size));
                })
                .toList();
    }

    private Fit.SegmentFit summary(GroupEstimate segment, FittedTypes types) {
        return new Fit.SegmentFit(
                segment.name(),
                segment.fit().customers().length,
                types.bases().get(0).active(),
                meanBaseline(segment),
                segment.lift(),
                segment.borrowed());
    }

    /** Measured on a comparison like a trial's: the log's last quarter against the one before. */
    private double overdispersion() {
        ParameterLayout layout = context.layout();
        int span = Math.max(1, (int) (COMPARED_SHARE * layout.blocks()));
        if (layout.blocks() < 2) {
            return 1;
        }
        double[] contrast = new double[layout.size()];
        IntStream.range(0, 2 * span)
                .forEach(back -> contrast[layout.block(layout.blocks() - 1 - back)] = back < span ? 1 : -1);
        return fit.overdispersion(contrast);
    }
}
