package org.fairpoints.program.rules;

import org.jspecify.annotations.Nullable;

/** The sums of money that the user gave. Reading a log needs the price itself, and of the others only that they were given. */
public record StatedMoney(@Nullable Double price, boolean margin, boolean rewardValue) {
    public static final StatedMoney NONE = new StatedMoney(null, false, false);
}
