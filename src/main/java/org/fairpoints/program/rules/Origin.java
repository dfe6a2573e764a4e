package org.fairpoints.program.rules;

/** Where a rule or a figure comes from. */
public enum Origin {
    /** The user gave it. */
    STATED,
    /** The log shows it. */
    INFERRED,
    /** Neither does, so it is a default. */
    ASSUMED;

    public static Origin of(boolean stated, boolean shown) {
        return stated ? STATED : shown ? INFERRED : ASSUMED;
    }
}
