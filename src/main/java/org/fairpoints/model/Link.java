package org.fairpoints.model;

import org.apache.commons.math3.util.FastMath;
import org.fairpoints.support.Range;

/** How the chance of a visit φ rises above the baseline φ̄ as the reward nears, with x = α − βτ. */
public enum Link {
    /** φ̄. */
    NONE,
    /** min(φ̄ + max(x, 0), 1). */
    LINEAR,
    /** min(φ̄ + eˣ, 1). */
    EXPONENTIAL,
    /** min(φ̄ + 1/(1 + e⁻ˣ), 1). */
    LOGIT,
    /** Given point by point, and φ̄ past the last. */
    TABLE,
    /** 1 − (1 − φ̄)^(1 + eˣ): the customer's own visit rate times 1 + eˣ. */
    RELATIVE;

    public static final Range ALPHAS = new Range(-100, 100);
    public static final Range BETAS = new Range(0, 100);

    public boolean hasParameters() {
        return this != NONE && this != TABLE;
    }

    /** Writes φ(τ) into {@code chances}, for τ from 0 up to but not including {@code count}. */
    public void fill(double baseline, double alpha, double beta, double[] chances, int count) {
        new PullShape(beta).fill(FastMath.exp(alpha), chances, count);
        double rate = this == RELATIVE ? Rates.ofChance(baseline) : 0;
        for (int distance = 0; distance < count; distance++) {
            double pull = chances[distance];
            double chance = switch (this) {
                case NONE, TABLE -> baseline;
                case LINEAR -> baseline + Math.max(alpha - beta * distance, 0);
                case EXPONENTIAL -> baseline + pull;
                case LOGIT -> baseline + pull / (1 + pull);
                case RELATIVE -> Rates.toChance(rate * (1 + pull));
            };
            chances[distance] = chance < 1 ? chance : 1;
        }
    }

    /** dφ/dx where φ is not clipped. */
    public double slope(double baseline, double x) {
        double pull = FastMath.exp(x);
        return switch (this) {
            case NONE, TABLE -> 0;
            case LINEAR -> 1;
            case EXPONENTIAL -> pull;
            case LOGIT -> pull / ((1 + pull) * (1 + pull));
            case RELATIVE ->
                baseline == 1
                        ? 0
                        : Rates.ofChance(baseline) * pull * FastMath.exp(-Rates.ofChance(baseline) * (1 + pull));
        };
    }

    /** d²φ/dx² where φ is not clipped. */
    public double curvature(double baseline, double x) {
        double pull = FastMath.exp(x);
        return slope(baseline, x)
                * switch (this) {
                    case NONE, TABLE, LINEAR -> 0;
                    case EXPONENTIAL -> 1;
                    case LOGIT -> (1 - pull) / (1 + pull);
                    case RELATIVE -> 1 - Rates.ofChance(baseline) * pull;
                };
    }
}
