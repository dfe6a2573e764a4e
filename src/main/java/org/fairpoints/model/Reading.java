package org.fairpoints.model;

/** Four accounts of what a card does. They give the same log on one card, and disagree about every other card. */
public enum Reading {
    /** The paper's: the pull depends on the stamps to go, so a shorter card brings more visits. */
    DISTANCE,
    /** It depends on the share of the card to go (Kivetz, Urminsky and Zheng, 2006), so every card brings about as many. */
    PROPORTION,
    /** It moves visits about and adds none, so a whole card takes as long as the same visits without one. */
    TIMING,
    /** A richer reward brings visits at every balance, and may keep customers. It acts beside any of the others. */
    VALUE
}
