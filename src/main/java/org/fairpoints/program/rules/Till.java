package org.fairpoints.program.rules;

/** What a shop's till can vary, and so who gets a trial's offer and in what form. */
public enum Till {
    /** Some customers get another threshold. */
    CARD,
    /** Some customers earn faster. */
    MULTIPLIER,
    /** Some locations earn faster. */
    LOCATION,
    /** All earn faster for a time. */
    EVERYBODY;

    public boolean drawsCustomers() {
        return this == CARD || this == MULTIPLIER;
    }
}
