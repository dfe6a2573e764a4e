package org.fairpoints.model;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded scenarios over every link, for property tests. */
public final class RandomScenarios {
    private RandomScenarios() {}

    public static CustomerType type(Link link, Random random) {
        double baseline = random.nextInt(10) == 0 ? random.nextInt(2) : random.nextDouble();
        List<Double> table = link == Link.TABLE
                ? random.doubles(1 + random.nextInt(6))
                        .map(share -> baseline + share * (1 - baseline))
                        .boxed()
                        .sorted(Comparator.reverseOrder())
                        .toList()
                : List.of();
        return new CustomerType(
                "type",
                0.01 + random.nextDouble(),
                baseline,
                link,
                6 * random.nextDouble() - 3,
                2 * random.nextDouble(),
                link == Link.RELATIVE ? random.nextInt(3) * 0.6 : 0,
                table,
                null);
    }

    public static Scenario scenario(Random random) {
        return new Scenario(
                Stream.generate(() -> type(List.of(Link.values()).get(random.nextInt(Link.values().length)), random))
                        .limit(1 + random.nextInt(5))
                        .toList(),
                1 + random.nextInt(25),
                Economics.PAPER);
    }
}
