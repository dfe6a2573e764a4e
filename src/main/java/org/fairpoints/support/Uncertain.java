package org.fairpoints.support;

import com.fasterxml.jackson.annotation.JsonValue;

/** A figure that may be known only to lie in a range. It is written as a number, or as {@code LOW..HIGH}. */
public record Uncertain(double low, double high) {
    public static Uncertain exactly(double value) {
        return new Uncertain(value, value);
    }

    public boolean isExact() {
        return low == high;
    }

    public Range range() {
        return new Range(low, high);
    }

    @JsonValue
    public Object written() {
        return isExact() ? (Object) low : toString();
    }

    @Override
    public String toString() {
        return isExact() ? Words.plain(low) : Words.plain(low) + ".." + Words.plain(high);
    }
}
