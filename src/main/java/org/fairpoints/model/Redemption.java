package org.fairpoints.model;

/** On which visit a reward is taken. */
public enum Redemption {
    /** On a later visit that earns nothing, as in the paper. A card of N then takes N + 1 visits. */
    OWN_VISIT,
    /** On a later visit, whose purchase starts the next card. */
    WITH_PURCHASE,
    /** On the visit that fills the card. */
    WITH_LAST_STAMP
}
