package org.fairpoints.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class WorkTest {
    /** Tasks of uneven length. One fails, and the source fails a little later. */
    private static void run(int threads, int count, int failing, long seed, List<Integer> consumed) {
        Random random = new Random(seed);
        AtomicInteger next = new AtomicInteger();
        Work.on(threads)
                .<Integer>inOrder(
                        () -> {
                            int number = next.getAndIncrement();
                            int pause = random.nextInt(4) * 50_000;
                            if (number == failing + 2) {
                                throw new IllegalStateException("the source");
                            }
                            return number >= count
                                    ? Optional.empty()
                                    : Optional.of(() -> {
                                        LockSupport.parkNanos(pause);
                                        if (number == failing) {
                                            throw new IllegalStateException("the task");
                                        }
                                        return number;
                                    });
                        },
                        consumed::add);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void resultsComeInOrderUpToTheFirstFailure(int threads) {
        for (int count = 0; count < 40; count++) {
            int size = count;
            List<Integer> expected = IntStream.range(0, size).boxed().toList();
            List<Integer> all = new ArrayList<>();
            run(threads, size, 1000, size, all);
            assertThat(all).isEqualTo(expected);
            List<Integer> before = new ArrayList<>();
            assertThatThrownBy(() -> run(threads, 1000, size, size, before)).hasMessage("the task");
            assertThat(before).isEqualTo(expected);
        }
    }
}
