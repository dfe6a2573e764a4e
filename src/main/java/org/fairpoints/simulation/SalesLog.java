package org.fairpoints.simulation;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fairpoints.model.CardRules;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.policy.Cohort;
import org.fairpoints.support.Seeds;

/**
 * Simulates a shop customer by customer, and writes its synthetic sales as CSV. Customers join throughout, and some leave.
 *
 */
public record SalesLog(Scenario scenario, Program program, int customers, LocalDate firstDate, int days, Seeds seeds) {
    private static final double LEAVE_AFTER_FIRST = 0.25;
    private static final double LEAVE_AFTER_LATER = 0.025;

    public String csv() {
        StringBuilder[] byDay = new StringBuilder[days];
        Arrays.setAll(byDay, day -> new StringBuilder());
        String[] dates = firstDate
                .datesUntil(firstDate.plusDays(days))
                .map(LocalDate::toString)
                .toArray(String[]::new);
        int[] byType = Cohort.apportion(scenario.shares(), customers, 1);
        int customer = 0;
        for (int type = 0; type < byType.length; type++) {
            for (int index = 0; index < byType[type]; index++) {
                follow(scenario.types().get(type), ++customer, dates, byDay);
            }
        }
        return "date,customer_id," + (scenario.types().size() > 1 ? "segment," : "") + "amount,event\n"
                + String.join("", byDay);
    }

    private void follow(CustomerType type, int customer, String[] dates, StringBuilder[] byDay) {
        UniformRandomProvider random = seeds.branch(customer).stream();
        double baseline =
                type.baselineAt(ZigguratSampler.NormalizedGaussian.of(random).sample());
        CardRules card = program.rules();
        double[] chances = program.hasCard() ? type.chances(baseline, card.threshold()) : new double[] {baseline};
        int joined = random.nextInt(days);
        int balance = 0;
        for (int day = joined; day < days; day++) {
            if (day > joined && random.nextDouble() >= chances[card.distance(balance)]) {
                continue;
            }
            boolean reward = card.isFull(balance);
            long cents = reward ? 0 : Math.round(scenario.price() * 100) + 50L * random.nextInt(-2, 3);
            byDay[day]
                    .append(dates[day])
                    .append(",C")
                    .append(10_000 + customer)
                    .append(',')
                    .append(scenario.types().size() > 1 ? type.name() + "," : "")
                    .append(BigDecimal.valueOf(cents, 2))
                    .append(reward ? ",redeem\n" : ",purchase\n");
            balance = card.afterVisit(balance);
            if (random.nextDouble() < (day == joined ? LEAVE_AFTER_FIRST : LEAVE_AFTER_LATER)) {
                return;
            }
        }
    }
}
