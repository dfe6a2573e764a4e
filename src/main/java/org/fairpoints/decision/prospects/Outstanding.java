package org.fairpoints.decision.prospects;

import org.fairpoints.support.Interval;

/**
 * What the points held today will cost, if nothing changes. It is an estimate for a finance team, and no accounting entry.
 *
 * @param points all that customers hold as the log ends, those who have left included
 * @param pointsRedeemed how many of them will be spent on a reward, the oldest first, and not lost to leaving or expiry
 * @param rewards what they will buy. A reward counts by the share of its points that are held today.
 * @param cost the sales that those rewards give up
 * @param cardsCompleted the whole rewards toward which any of today's points will count
 * @param complete false where the log starts mid-program, so that some customers hold more than it shows
 */
public record Outstanding(
        double points,
        int holders,
        Interval pointsRedeemed,
        Interval rewards,
        Interval cost,
        Interval cardsCompleted,
        boolean complete) {}
