package org.fairpoints.api.functions;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.paper.policy.Cohort;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.support.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * Simulates a shop customer by customer, and writes its synthetic sales as CSV. Customers join throughout, a quarter never
 * return, and the rest stay for a year on average. Their pull goes by the stamps to go.
 *
 * @param customers how many join in the first {@code days}
 */
public record SyntheticSales(
        Scenario scenario, Program program, int customers, LocalDate firstDate, int days, Seeds seeds) {
    public static final double LEAVE_AFTER_FIRST = 0.25;
    public static final double LEAVE_PER_DAY = 1.0 / 365;

    /** The log, run on to the last day of some offers that start after it. Newcomers keep joining. */
    public String csv(List<Offer> offers) {
        int end = offers.stream()
                .mapToInt(offer -> dayOf(offer.until()) + 1)
                .max()
                .orElse(days);
        Map<String, Offer> byCustomer = offers.stream().collect(Collectors.toMap(Offer::unit, offer -> offer));
        StringBuilder[] byDay = new StringBuilder[end];
        Arrays.setAll(byDay, day -> new StringBuilder());
        int customer = 0;
        for (int[] joining : new int[][] {{0, days}, {days, end}}) {
            int count = (int) ((long) customers * (joining[1] - joining[0]) / days);
            int[] byType = Cohort.apportion(scenario.shares(), count, 0);
            for (int type = 0; type < byType.length; type++) {
                for (int index = 0; index < byType[type]; index++) {
                    String id = "C" + (10_000 + ++customer);
                    UniformRandomProvider random = seeds.branch(customer).stream();
                    follow(
                            scenario.types().get(type),
                            id,
                            random.nextInt(joining[0], joining[1]),
                            byCustomer.get(id),
                            random,
                            byDay);
                }
            }
        }
        return "date,customer_id," + (scenario.types().size() > 1 ? "segment," : "") + "amount,event\n"
                + String.join("", byDay);
    }

    private int dayOf(LocalDate date) {
        return (int) (date.toEpochDay() - firstDate.toEpochDay());
    }

    private void follow(
            CustomerType type,
            String id,
            int joined,
            @Nullable Offer offer,
            UniformRandomProvider random,
            StringBuilder[] byDay) {
        double baseline =
                type.baselineAt(ZigguratSampler.NormalizedGaussian.of(random).sample());
        double[] chances = type.chances(baseline, scenario.maxThreshold());
        int offerDay = offer == null ? byDay.length : dayOf(offer.from());
        int balance = 0;
        for (int day = joined; day < byDay.length && (day == joined || random.nextDouble() >= LEAVE_PER_DAY); day++) {
            Terms terms = offer != null && day >= offerDay ? offer.terms() : Terms.of(program);
            Program card = terms.card();

            int pace = (int) terms.multiplier();
            if (day > joined
                    && random.nextDouble()
                            >= (card.hasCard() ? chances[(card.distance(balance) + pace - 1) / pace] : baseline)) {
                continue;
            }
            boolean reward = card.isFull(balance);
            long cents = reward ? 0 : Math.round(scenario.price() * 100) + 50L * random.nextInt(-2, 3);
            byDay[day]
                    .append(firstDate.plusDays(day))
                    .append(',')
                    .append(id)
                    .append(',')
                    .append(scenario.types().size() > 1 ? type.name() + "," : "")
                    .append(BigDecimal.valueOf(cents, 2))
                    .append(reward ? ",redeem\n" : ",purchase\n");
            balance = reward ? balance - card.threshold() : card.afterVisit(balance) + pace - 1;
            if (day == joined && random.nextDouble() < LEAVE_AFTER_FIRST) {
                return;
            }
        }
    }
}
