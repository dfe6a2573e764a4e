package org.fairpoints.inference.likelihood;

/** At one node, the weighted sum of the spells' slopes by the logarithm of their rate, and that of each times its nearness. */
final class NodeSlopes {
    double byOwnRate;
    double byNearness;

    void clear() {
        byOwnRate = byNearness = 0;
    }

    void add(double slope, double nearness) {
        byOwnRate += slope;
        byNearness += slope * nearness;
    }
}
