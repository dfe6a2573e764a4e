package org.fairpoints.decision.prospects;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.model.Choice;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Fairness;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Trade;
import org.fairpoints.support.Interval;

/**
 * The price of fairness over the plausible shops. Sample splitting avoids the winner's curse: each type's own card
 * is chosen on the even draws and valued on the odd ones.
 *
 * @param byType by draw and then by type, per customer of that type
 * @param money by draw
 */
record SeparateCards(Prospects prospects, Scenario shop, List<List<Trade.Lasting>> byType, List<Economics> money) {

    Fairness fairness(boolean segmented) {
        Program common = prospects.best();
        // Fewer draws may favour another card for everybody by chance, and that is no gain from telling types apart.
        Program rival = money.size() < prospects.leavers().length ? bestForAll() : common;
        double[] shares = shop.shares();
        double[] today = MathArrays.ebeMultiply(
                shares,
                IntStream.range(0, shares.length).mapToDouble(this::salesToday).toArray());
        double perSale = prospects.today() / prospects.yearly() / Math.max(1e-300, StatUtils.sum(today));
        double[] gains = new double[money.size() / 2];
        List<Fairness.TypeOutcome> types = new ArrayList<>();
        for (int type = 0; type < shares.length; type++) {
            double[] underRival = gains(type, rival);
            Program own = own(type, underRival).orElse(rival);
            double[] better = half(MathArrays.ebeSubtract(gains(type, own), underRival), 1);
            if (StatUtils.mean(better) <= 0) {
                own = common;
                Arrays.fill(better, 0);
            }
            Matrices.add(gains, shares[type] * prospects.yearly(), better);
            double value = perSale * salesToday(type) + StatUtils.mean(gains(type, common));
            types.add(new Fairness.TypeOutcome(
                    shop.types().get(type).name(), shares[type], own.orNull(), value + StatUtils.mean(better), value));
        }
        double fair = prospects.today() + prospects.gain(common).estimate();
        Interval gain = Interval.ofMean(gains);
        Interval price = gain.map(money -> fair > 0 ? 1 + Math.max(0, money) / fair : 1);
        return new Fairness(
                shop.scheme().unit(),
                price.estimate(),
                new Fairness.Ends(price.low(), price.high()),
                segmented ? gain : null,
                null,
                shop.hasLifecycles() ? Fairness.CUSTOMERS_LEAVE : "The paper's bound is for exact types.",
                new Choice(common.orNull(), fair / prospects.yearly()),
                (fair + gain.estimate()) / prospects.yearly(),
                types);
    }

    /** A card that is safe enough for a lasting change, if there is one. Otherwise the likeliest, so that an unsure difference still shows, with a range that starts at nothing. */
    private Optional<Program> own(int type, double[] underCommon) {
        Map<Program, double[]> byProgram = prospects.programs().stream()
                .collect(Collectors.toMap(
                        program -> program,
                        program -> half(MathArrays.ebeSubtract(gains(type, program), underCommon), 0)));
        for (double lossWeight : List.of(LastingChange.WEIGHT_OF_LASTING_LOSS, LastingChange.WEIGHT_IN_MERIT)) {
            ToDoubleFunction<Program> merit = program -> Arrays.stream(requireNonNull(byProgram.get(program)))
                    .map(gain -> gain - lossWeight * Math.max(0, -gain))
                    .sum();
            Program best = Collections.max(prospects.programs(), Comparator.comparingDouble(merit));
            if (merit.applyAsDouble(best) > 0) {
                return Optional.of(best);
            }
        }
        return Optional.empty();
    }

    private Program bestForAll() {
        double[] shares = shop.shares();
        return Collections.max(
                prospects.programs(),
                Comparator.comparingDouble(program -> IntStream.range(0, shares.length)
                        .mapToDouble(type -> shares[type] * StatUtils.sum(gains(type, program)))
                        .sum()));
    }

    private double salesToday(int type) {
        return byType.stream()
                .mapToDouble(types -> types.get(type).sales().at(prospects.current()))
                .average()
                .orElseThrow();
    }

    /** By draw, per customer of the type and period. Those who would leave over a raise are a cost of changing, and not of treating all alike. */
    private double[] gains(int type, Program program) {
        return IntStream.range(0, money.size())
                .mapToDouble(draw -> {
                    Trade.Lasting trade = byType.get(draw).get(type);
                    return trade.margin(program, money.get(draw)) - trade.margin(prospects.current(), money.get(draw));
                })
                .toArray();
    }

    private static double[] half(double[] byDraw, int first) {
        return IntStream.range(0, byDraw.length / 2)
                .mapToDouble(pair -> byDraw[2 * pair + first])
                .toArray();
    }
}
