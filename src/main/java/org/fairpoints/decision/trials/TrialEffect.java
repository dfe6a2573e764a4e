package org.fairpoints.decision.trials;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.inference.estimation.VisitCounts;
import org.fairpoints.inference.likelihood.CardStates;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.Gaussian;
import org.fairpoints.inference.likelihood.ParameterLayout;
import org.fairpoints.model.Program;
import org.fairpoints.model.Rates;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.Trial;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * What a trial did to visits.
 *
 * @param visitChange how much more often those with the offer came, by the model with every state of the tried card set free
 * @param offered plain counts for them, and {@code control} for the other half; null if there was none
 */
public record TrialEffect(
        Trial trial,
        Interval visitChange,
        Half offered,
        @Nullable Half control,
        List<Week> weeks) {
    /** Beyond this many standard errors, fair halves differ in 1 trial of 1,000. */
    private static final double UNBALANCED = 3.3;

    /** Trials that never happened, drawn on real logs, miss 0 by up to this many times their standard error. */
    private static final double MODEL_ALLOWANCE = 1.15;

    private static final int WEEKS_BEFORE = 8;

    /**
     * Plain counts for one half of a trial.
     *
     * @param visitsBefore a customer's mean visits in as many days before the trial as it has run, or as the log has
     */
    public record Half(int customers, double visitsBefore, double visitsDuring, int rewards) {}

    /** A customer's mean visits in each half, in one whole week or longer period. The first few lie before the trial. */
    public record Week(
            int number,
            LocalDate from,
            double offered,
            @Nullable Double control) {}

    private static List<Week> weeks(Trial trial, Ledger ledger) {
        int length = Math.max(1, ledger.data().period().periodsFor(7));
        int start = ledger.periodOf(trial.from());
        int end = Math.min(ledger.periods(), ledger.periodOf(trial.until()) + 1);
        return IntStream.range(-Math.min(WEEKS_BEFORE, start / length), (end - start) / length)
                .mapToObj(week -> {
                    int first = start + week * length;
                    ToDoubleFunction<List<Offers.Span>> visits = half -> half.stream()
                            .mapToInt(span -> ledger.visitsBetween(span.customer(), first, first + length))
                            .average()
                            .orElse(0);
                    return new Week(
                            week + 1,
                            ledger.dateOf(first),
                            visits.applyAsDouble(trial.offered()),
                            trial.hasControl() ? visits.applyAsDouble(trial.control()) : null);
                })
                .toList();
    }

    public static TrialEffect of(Trial trial, FittedShop.StateRates rates) {
        FitContext context = rates.context();
        Ledger ledger = context.ledger();
        Gaussian gaussian = rates.evidence();
        double meanChance = rates.typicalChance();
        Wait offered = Wait.of(context, gaussian, visits(context, trial.offered()), trial.program());
        Wait usual = Wait.of(
                context,
                gaussian,
                trial.hasControl() ? visits(context, trial.control()) : usualVisits(context, trial, rates.counts()),
                trial.usual());
        Interval logChange = Interval.around(
                usual.log() - offered.log(),
                MODEL_ALLOWANCE
                        * Math.sqrt(gaussian.varianceOf(MathArrays.ebeSubtract(usual.slopes(), offered.slopes()))));
        // A period holds one visit at most, so visits rise a little less than the rate does.
        double rate = Rates.ofChance(meanChance);
        return new TrialEffect(
                trial,
                logChange.map(log -> Rates.toChance(rate * FastMath.exp(log)) / meanChance - 1),
                half(ledger, trial.offered()),
                trial.hasControl() ? half(ledger, trial.control()) : null,
                weeks(trial, ledger));
    }

    /** By state, the visits during these spans: first after an ordinary visit, and then after a reward. */
    private static double[][] visits(FitContext context, List<Offers.Span> spans) {
        Ledger ledger = context.ledger();
        double[][] visits = new double[2][context.states().size()];
        for (Offers.Span span : spans) {
            int customer = span.customer();
            int end = ledger.firstVisitFrom(customer, span.endPeriod());
            for (int visit =
                            Math.max(ledger.start()[customer] + 1, ledger.firstVisitFrom(customer, span.firstPeriod()));
                    visit < end;
                    visit++) {
                visits[ledger.rewards().get(visit - 1) ? 1 : 0][context.stateBefore(customer, visit)]++;
            }
        }
        return visits;
    }

    /** Without a control, the comparison is with all the log's visits under the usual program. */
    private static double[][] usualVisits(FitContext context, Trial trial, VisitCounts counts) {
        double[][] visits = new double[2][context.states().size()];
        statesOf(context, trial.usual()).forEach(state -> {
            visits[context.states().isEmptyCard(state) && counts.afterReward() > 0 ? 1 : 0][state] =
                    counts.byState()[state];
        });
        return visits;
    }

    private static IntStream statesOf(FitContext context, Program program) {
        return program.hasCard() ? context.states().on(program) : IntStream.of(CardStates.NO_CARD);
    }

    /** The logarithm of the mean wait for some visits, in units of each customer's own, with its slopes by the parameters. */
    private record Wait(double log, double[] slopes) {
        static Wait of(FitContext context, Gaussian gaussian, double[][] visits, Program program) {
            ParameterLayout layout = context.layout();
            // With no visit yet, every state of the program counts alike.
            statesOf(context, program).forEach(state -> visits[0][state] += 1e-6);
            double[] slopes = new double[layout.size()];
            double count = 0;
            double waits = 0;
            for (int afterReward = 0; afterReward < 2; afterReward++) {
                for (int state = 0; state < layout.states(); state++) {
                    double wait = visits[afterReward][state]
                            * FastMath.exp(-gaussian.mean()[layout.state(state)]
                                    - afterReward * gaussian.mean()[ParameterLayout.AFTER_REWARD]);
                    slopes[layout.state(state)] -= wait;
                    slopes[ParameterLayout.AFTER_REWARD] -= afterReward * wait;
                    count += visits[afterReward][state];
                    waits += wait;
                }
            }
            return new Wait(FastMath.log(waits / count), MathArrays.scale(1 / waits, slopes));
        }
    }

    private static double[] visitsBefore(Ledger ledger, List<Offers.Span> spans) {
        return spans.stream()
                .mapToDouble(span -> {
                    int length = Math.min(span.endPeriod(), ledger.periods()) - span.firstPeriod();
                    return ledger.visitsBetween(span.customer(), span.firstPeriod() - length, span.firstPeriod());
                })
                .toArray();
    }

    private static Half half(Ledger ledger, List<Offers.Span> spans) {
        return new Half(
                spans.size(),
                StatUtils.mean(visitsBefore(ledger, spans)),
                spans.stream()
                        .mapToInt(span -> ledger.visitsBetween(span.customer(), span.firstPeriod(), span.endPeriod()))
                        .average()
                        .orElseThrow(),
                spans.stream()
                        .mapToInt(span -> ledger.rewards()
                                .get(
                                        ledger.firstVisitFrom(span.customer(), span.firstPeriod()),
                                        ledger.firstVisitFrom(span.customer(), span.endPeriod()))
                                .cardinality())
                        .sum());
    }

    /** A customer's mean visits in each half, before the trial. */
    public record Imbalance(double offered, double control) {}

    /** Nothing unless the halves differ by more than a lot would make them. */
    public static Optional<Imbalance> imbalance(Trial trial, Ledger ledger) {
        double[] offered = visitsBefore(ledger, trial.offered());
        double[] control = visitsBefore(ledger, trial.control());
        double variance = StatUtils.variance(MathArrays.concatenate(offered, control))
                * (1.0 / offered.length + 1.0 / control.length);
        return Optional.of(new Imbalance(StatUtils.mean(offered), StatUtils.mean(control)))
                .filter(halves -> trial.hasControl()
                        && Math.abs(halves.offered - halves.control) > UNBALANCED * Math.sqrt(variance));
    }
}
