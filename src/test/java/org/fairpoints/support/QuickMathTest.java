package org.fairpoints.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

/** Against Java's own functions, which are right to the last bit or two. */
class QuickMathTest {
    private static void assertClose(double found, double right, double x) {
        assertThat(Math.abs(found - right)).as("at %s", x).isLessThanOrEqualTo(1e-13 * Math.abs(right));
    }

    @Test
    void eachIsRightToThirteenDigitsAtEveryScale() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++) {
            double x = (random.nextBoolean() ? 1 : -1) * StrictMath.pow(10, random.nextDouble(-12, 2.8));
            assertClose(QuickMath.exp(x), StrictMath.exp(x), x);
            assertClose(QuickMath.expm1(x), StrictMath.expm1(x), x);
            assertClose(QuickMath.log(StrictMath.exp(x)), StrictMath.log(StrictMath.exp(x)), x);
            assertClose(QuickMath.log1p(Math.max(-0.999, x)), StrictMath.log1p(Math.max(-0.999, x)), x);
            assertClose(QuickMath.pow(Math.abs(x), 0.7), StrictMath.pow(Math.abs(x), 0.7), x);
        }
    }

    @Test
    void theEdgesAreJavas() {
        for (double x : new double[] {
            0, -1, -2, 800, -800, Double.MIN_VALUE, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN
        }) {
            assertThat(new double[] {
                        QuickMath.exp(x), QuickMath.log(x), QuickMath.log1p(x), QuickMath.expm1(x), QuickMath.pow(0, x)
                    })
                    .usingComparatorWithPrecision(1e-12)
                    .containsExactly(
                            StrictMath.exp(x),
                            StrictMath.log(x),
                            StrictMath.log1p(x),
                            StrictMath.expm1(x),
                            StrictMath.pow(0, x));
        }
        assertThat(QuickMath.log(1)).isZero();
        assertThat(QuickMath.exp(0)).isOne();
    }
}
