package org.fairpoints.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodesTest {
    @ParameterizedTest
    @CsvSource({"3, 1", "3, 100000", "70000, 1", "70000, 100000"})
    void countsRunsThatCrossChunksAtEitherWidth(int bound, int meanRun) {
        Random random = new Random(bound + meanRun);
        int[] numbers = new int[600_000];
        int[] planted = new int[bound];
        for (int at = 0; at < numbers.length; at++) {
            numbers[at] = at == 0 || random.nextInt(meanRun) == 0 ? random.nextInt(bound) : numbers[at - 1];
            planted[numbers[at]]++;
        }
        Codes codes = new Codes();
        codes.addAll(numbers, numbers.length, IntStream.range(0, bound).toArray(), bound);

        assertThat(codes.counts(bound)).isEqualTo(planted);
    }
}
