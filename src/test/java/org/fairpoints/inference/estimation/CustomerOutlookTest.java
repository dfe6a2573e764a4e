package org.fairpoints.inference.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.fairpoints.Calls;
import org.fairpoints.api.functions.Sample;
import org.junit.jupiter.api.Test;

class CustomerOutlookTest {
    @Test
    void theForecastMatchesWhatTheCafesCustomersWentOnToDo() {
        LocalDate cut = LocalDate.of(2025, 1, 6).plusDays(545 - 90);
        JsonNode customers = Calls.call(
                        "recommend", "{'sample': 'cafe', 'listCustomers': true, 'lastDate': '" + cut + "'}")
                .get("customerOutlooks");
        Map<Boolean, Map<String, Long>> visits = Sample.CAFE
                .text()
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .collect(Collectors.partitioningBy(
                        row -> LocalDate.parse(row[0]).isAfter(cut),
                        Collectors.groupingBy(row -> row[1], Collectors.counting())));
        assertThat(customers
                        .valueStream()
                        .collect(Collectors.toMap(
                                row -> row.get("customer").asText(),
                                row -> row.get("visits").asLong())))
                .isEqualTo(visits.get(false));
        double[] expected = customers
                .valueStream()
                .mapToDouble(row -> row.get("expectedVisits90Days").asDouble())
                .toArray();
        double[] happened = customers
                .valueStream()
                .mapToDouble(
                        row -> visits.get(true).getOrDefault(row.get("customer").asText(), 0L))
                .toArray();
        assertThat(StatUtils.sum(expected)).isCloseTo(StatUtils.sum(happened), withinPercentage(10));
        assertThat(new org.apache.commons.math3.stat.correlation.PearsonsCorrelation().correlation(expected, happened))
                .isGreaterThan(0.8);
        assertThat(customers
                        .valueStream()
                        .filter(row -> row.get("lastVisit").asText().equals(cut.toString())
                                && row.get("visits").asInt() > 3))
                .isNotEmpty()
                .allMatch(row -> row.get("chanceActive").asDouble() > 0.9);
    }
}
