package org.fairpoints.program.rules;

/** How rewards show in a log. */
public enum RewardLogging {
    /** An event, points, a balance or a zero amount marks them. */
    LOGGED,
    /** The visit after the Nth is the reward, and looks like any other. */
    NEXT_VISIT,
    /** The log has paid visits only, so the wait after the Nth spans the reward. */
    UNLOGGED
}
