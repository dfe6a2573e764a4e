package org.fairpoints.decision.advice;

/** What the shop should do. */
public enum Action {
    LAUNCH,
    NONE,
    LOWER,
    KEEP,
    END,
    WAIT,
    RAISE
}
