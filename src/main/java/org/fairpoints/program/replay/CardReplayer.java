package org.fairpoints.program.replay;

import java.util.Optional;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Expiry;
import org.fairpoints.model.Program;
import org.fairpoints.model.Redemption;
import org.fairpoints.model.Wallet;
import org.fairpoints.program.points.LoggedPoints;
import org.fairpoints.program.rules.CardHolder;
import org.fairpoints.program.rules.RewardLogging;
import org.fairpoints.program.rules.Rules;
import org.fairpoints.program.rules.Timeline;
import org.jspecify.annotations.Nullable;

/** Replays some customers' cards, visit by visit, on one thread. */
final class CardReplayer {
    /** Keeps a sum of fractions of points from falling just short of a threshold. */
    private static final double SLACK = 1e-3;

    final Score score = new Score();
    final RewardCounts counts;
    final RewardVisits rewardVisits = new RewardVisits();
    double idlePoints;

    private final Visits visits;
    private final LoggedPoints logged;
    private final Rules rules;
    private final Earnings earnings;
    private final Timeline timeline;
    private final @Nullable Balances balances;
    private final double[] menu;

    /** Whether nothing but a reward takes points away, or sets a balance. */
    private final boolean onlyEarns;

    /** The first marked visit that has not been replayed. Customers come in order, so it only moves on. */
    private int nextMark = -1;

    // The card of the customer who is being replayed.
    private int customer;
    private final Wallet wallet;

    /** The most that they may hold beyond our count, from before the log. */
    private double unseen;

    private boolean startedUnknown;
    private boolean hasRedeemed;

    /** The reward of the menu that they save for: their last, or the next one up that they have not passed. */
    private int goal;

    private double lastEarned;
    private int passedUp;
    private int lapsedCards;
    private double lapsedPoints;

    CardReplayer(Replay replay, @Nullable Balances balances) {
        this.visits = replay.log.visits();
        this.logged = replay.log.points();
        this.rules = replay.rules;
        this.earnings = replay.earnings;
        this.timeline = replay.timeline;
        this.balances = balances;
        // Where the log's own rows take expired points away, the rule must not take them a second time.
        boolean expiryLogged = rules.pointsLogged() && !visits.expired.isEmpty();
        Optional<Expiry> expiry = expiryLogged ? Optional.empty() : Optional.ofNullable(rules.expiry());
        this.wallet = new Wallet(expiry);
        this.menu = rules.menu().stream().mapToDouble(Double::doubleValue).toArray();
        this.counts = new RewardCounts(menu.length);
        this.onlyEarns = expiry.isEmpty()
                && visits.adjusted.length == 0
                && logged.spent().length == 0
                && logged.balanceAfter().length == 0;
    }

    CardReplayer replay(IntStream customers) {
        customers.forEach(this::replay);
        return this;
    }

    private void replay(int next) {
        int first = visits.start[next];
        int last = visits.start[next + 1] - 1;
        open(next, first);
        CardHolder holder = new CardHolder(timeline, customer, visits.period[first], rules.switchesOutright());
        for (int visit = first; visit <= last; ) {
            Program program = holder.comesIn(visits.period[visit]);
            int after = onlyEarns ? plainVisits(visit, last, program.threshold(), holder.nextChange()) : visit;
            boolean isFaster = timeline.offers().anyFaster(visit, Math.max(after, visit + 1));
            boolean completed = false;
            if (after == visit) {
                if (program.hasCard()) {
                    boolean keepsSpare = !rules.switchesOutright() && (holder.hadOwnProgram() || isFaster);
                    completed = visit(visit, program, rules.carryOver() || keepsSpare);
                } else {
                    visitWithoutCard(visit);
                }
                lastEarned = earnings.of(visit);
                noteBalance(visit, wallet.balance(), knowsDistance());
                after++;
            }
            holder.leaves(completed, !isKnown() || wallet.balance() > 0, isFaster);
            visit = after;
        }
        holder.close();
        close(last);
    }

    /** Most visits just add to a card that stays short. Takes a run of those, and returns the first visit after it. */
    private int plainVisits(int from, int last, int threshold, int nextChange) {
        boolean isBounded = Double.isFinite(unseen);
        double room = threshold - SLACK - (isBounded ? unseen : 0);
        nextMark = nextMark < from ? rules.marks().next(from) : nextMark;
        int end = Math.min(last + 1, nextMark);
        int[] periods = visits.period;
        boolean knowsDistance = isKnown() && hasGoal();
        double held = wallet.balance();
        int visit = from;
        for (; visit < end && periods[visit] < nextChange; visit++) {
            double earned = earnings.of(visit);
            if (!(held + (earned > 0 ? earned : 0) < room)) {
                break;
            }
            held += earned;
            noteBalance(visit, held, knowsDistance);
        }
        if (visit > from) {
            wallet.earn(held - wallet.balance(), 0);
            passedUp = 0;
            lastEarned = earnings.of(visit - 1);
        }
        if (rules.rewardsLogged()) {
            score.count(isBounded ? Score.State.SHORT : Score.State.UNKNOWN, visit - from, false);
        }
        return visit;
    }

    private boolean isKnown() {
        return Double.isFinite(unseen) || (hasRedeemed && !rules.promotions());
    }

    private boolean hasGoal() {
        return hasRedeemed || goal == menu.length - 1;
    }

    /** Whether their distance to the next reward is known. For somebody who keeps passing up a full card it is not. */
    private boolean knowsDistance() {
        return isKnown() && hasGoal() && passedUp < RewardCounts.VISITS_OVERDUE;
    }

    private void noteBalance(int visit, double held, boolean knowsDistance) {
        if (balances != null) {
            balances.set(visit, held + SLACK, knowsDistance, goal);
        }
    }

    private void open(int next, int firstVisit) {
        boolean isNew = visits.period[firstVisit] >= rules.knownFrom();
        customer = next;
        wallet.empty();
        startedUnknown = !isNew;
        unseen = isNew ? 0 : Double.POSITIVE_INFINITY;
        hasRedeemed = false;
        goal = 0;
        lastEarned = 0;
        passedUp = 0;
        lapsedCards = 0;
        lapsedPoints = 0;
        // Logged points have had the welcome bonus taken off every first visit, so everybody gets it back.
        wallet.earn(isNew || rules.pointsLogged() ? earnings.opening() : 0, visits.dayOf(firstVisit));
    }

    private void close(int last) {
        adjust(logged.inUnits(visits.adjustedSince, customer), visits.lastDay);
        wallet.expire(visits.lastDay);
        double price = menu[goal] * timeline.at(customer, visits.period[last]).threshold();
        // They have earned a whole further card since this one was full.
        boolean hoards = passedUp >= RewardCounts.VISITS_OVERDUE && price > 0 && wallet.balance() >= 2 * price;
        double idle = hoards ? wallet.take(price * Math.floor(wallet.balance() / price)) : 0;
        counts.lost += hoards ? (int) Math.round(idle / price) : 0;
        idlePoints += idle + pointsOfLostCards();
        if (balances != null) {
            balances.close(customer, wallet.balance(), idle + pointsOfLostCards());
        }
    }

    /** A ledger keeps a lost card's points on its books, and a paper card does not. */
    private double pointsOfLostCards() {
        return rules.pointsLogged() ? lapsedPoints : 0;
    }

    private void adjust(double change, int day) {
        if (Double.isNaN(change)) {
            unseen = Double.POSITIVE_INFINITY;
            hasRedeemed = false;
        } else if (change > 0) {
            wallet.earn(change, day);
        } else {
            lapsedPoints = Math.max(0, lapsedPoints + change + wallet.take(-change));
        }
    }

    private void visitWithoutCard(int visit) {
        // Somebody who only sits out a trial gets back to the card with what they hold.
        if (!timeline.ofShop(visits.period[visit]).hasCard()) {
            wallet.take(wallet.balance());
            unseen = 0;
        }
        score.count(Score.State.SHORT, 1, rules.marks().has(visit));
        if (rules.marks().has(visit) && !rules.promotions() && rules.rewardsLogged()) {
            note(visit, RewardVisit.Kind.EARLY, Redemption.OWN_VISIT);
        }
    }

    /** Returns whether a card was completed. */
    private boolean visit(int visit, Program program, boolean carries) {
        int day = visits.dayOf(visit);
        wallet.expire(day);
        adjust(logged.inUnits(visits.adjusted, visit), day);

        boolean reward = rules.rewardsLogged()
                ? markedVisit(visit, program.threshold(), carries)
                : countedVisit(visit, program.threshold(), carries);
        if (logged.balanceAfter().length > 0 && !Float.isNaN(logged.balanceAfter()[visit])) {
            adjust(logged.balanceAfter()[visit] - pointsOfLostCards() - wallet.balance(), day);
            unseen = 0;
        }
        return reward;
    }

    /** Where nothing marks rewards, they are taken as soon as the rules allow. */
    private boolean countedVisit(int visit, int threshold, boolean carries) {
        Redemption redemption = rules.redemption();
        boolean hidden = rules.logging() == RewardLogging.UNLOGGED;
        double earnedFirst = redemption == Redemption.WITH_LAST_STAMP ? earnings.of(visit) : 0;
        wallet.earn(earnedFirst, visits.dayOf(visit));
        boolean reward = unseen == 0 && wallet.balance() + SLACK >= threshold;
        if (reward) {
            wallet.take(carries ? threshold : wallet.balance());
            note(visit, hidden ? RewardVisit.Kind.HIDDEN : RewardVisit.Kind.EARNED, redemption);
        }
        // A hidden reward came before this visit, which then earns the first stamp of the next card.
        boolean ownVisit = reward && !hidden && redemption == Redemption.OWN_VISIT;
        wallet.earn(
                ownVisit ? earnings.inTime(visit, earnings.of(visit), false) : earnings.of(visit) - earnedFirst,
                visits.dayOf(visit));
        return reward;
    }

    private boolean markedVisit(int visit, int threshold, boolean carries) {
        boolean marked = rules.marks().has(visit) && !isLoss(visit, threshold);
        double earned = marked ? earnings.withReward(visit) : earnings.of(visit);
        double inTime = earnings.inTime(visit, earned, marked);
        double held = wallet.balance() + SLACK;
        // A promotion must not make its own card look fuller, or it would seem to explain itself.
        Score.State state = state(
                threshold,
                rules.marks().isOutright()
                        ? inTime
                        : Math.min(inTime, earnings.inTime(visit, earnings.of(visit), false)));
        score.count(state, 1, marked);
        if (marked && (!rules.promotions() || held + inTime + (isCountOpen() ? 0 : unseen) >= threshold)) {
            redeem(visit, threshold, carries, earned, inTime);
            return true;
        }
        passedUp = held >= threshold ? passedUp : 0;
        wallet.earn(earnings.of(visit), visits.dayOf(visit));
        wallet.take(logged.spentOn(visit));
        if (state == Score.State.FULL) {
            note(visit, RewardVisit.Kind.PASSED_UP, Redemption.OWN_VISIT);
        }
        if (held >= menu[goal] * threshold) {
            passUp(threshold, carries, earnings.of(visit));
        }
        return false;
    }

    /** Whether the start of their card is still unknown among promotions. Any mark may be a promotion, so it takes two marks that lie
     * just one card apart to fix the count. */
    private boolean isCountOpen() {
        return rules.promotions() && Double.isInfinite(unseen);
    }

    private Score.State state(int threshold, double inTime) {
        double held = wallet.balance() + SLACK;
        if (isCountOpen()) {
            return hasRedeemed && passedUp == 0 && held + inTime >= threshold
                    ? Score.State.UNSURE
                    : Score.State.UNKNOWN;
        }
        if (held >= threshold) {
            boolean due = held >= menu[goal] * threshold && hasGoal();
            return !due ? Score.State.UNSURE : passedUp > 0 ? Score.State.OVERDUE : Score.State.FULL;
        }
        if (held + inTime >= threshold) {
            return Score.State.FILLING;
        }
        return Double.isInfinite(unseen)
                ? Score.State.UNKNOWN
                : held + inTime + unseen >= threshold ? Score.State.UNSURE : Score.State.SHORT;
    }

    /** A ledger with no events shows expiry as a spend that is far below any reward's. */
    private boolean isLoss(int visit, int threshold) {
        double spent = logged.spentOn(visit);
        return spent > 0 && spent < Math.min(threshold, logged.price()) && spent + SLACK >= wallet.balance();
    }

    private void passUp(int threshold, boolean carries, double earned) {
        if (goal + 1 < menu.length) {
            counts.savedPast[goal++] += hasRedeemed ? 0 : 1;
        } else if (isCountOpen()) {
            passedUp++;
        } else if (rules.lapses()) {
            lapsedPoints += wallet.take(carries ? menu[goal] * threshold : wallet.balance() - earned);
            lapsedCards++;
            counts.lost++;
        } else if (++passedUp == RewardCounts.VISITS_OVERDUE) {
            counts.overdue++;
        }
    }

    private void redeem(int visit, int threshold, boolean carries, double earned, double inTime) {
        int day = visits.dayOf(visit);
        double spent = logged.spentOn(visit);
        int chosen = rungOf((spent > 0 ? spent : wallet.balance() + earned) / threshold);
        double price = menu[chosen] * threshold;
        boolean staysOpen = isCountOpen() && (!hasRedeemed || passedUp > 0);

        // What the reward needed beyond our count, the customer must have held before the log.
        // Where a ledger lists both what was earned and what was spent, its rewards are real however much they need.
        double brought = Math.min(
                startedUnknown && spent > 0 && rules.pointsLogged() ? Double.POSITIVE_INFINITY : unseen,
                Math.max(0, price - wallet.balance() - inTime));
        wallet.earn(brought, day);
        double before = wallet.balance();
        boolean wasFull = before + SLACK >= price;
        boolean isEarly = !wasFull && before + earned + SLACK < price;
        // An early reward after a card that we counted as lost is that card, redeemed late.
        boolean recovers = isEarly && lapsedCards > 0;
        boolean asRuled = rules.earnsPerPurchase() && rules.redemption() != Redemption.WITH_LAST_STAMP;
        Redemption asSeen =
                earned == 0 ? Redemption.OWN_VISIT : wasFull ? Redemption.WITH_PURCHASE : Redemption.WITH_LAST_STAMP;
        RewardVisit.Kind onTime =
                brought > SLACK || staysOpen ? RewardVisit.Kind.FROM_EARLIER_POINTS : RewardVisit.Kind.EARNED;
        note(visit, isEarly && !recovers ? RewardVisit.Kind.EARLY : onTime, asRuled ? rules.redemption() : asSeen);
        if (!hasRedeemed && unseen == 0) {
            counts.firstChoices[chosen]++;
            counts.savedPast[chosen] -= chosen < goal ? 1 : 0;
        }

        wallet.earn(earned, day);
        if (recovers) {
            counts.lost--;
            lapsedCards--;
            lapsedPoints = Math.max(0, lapsedPoints - price);
        } else {
            double all = wasFull && !(staysOpen && rules.redemption() == Redemption.WITH_LAST_STAMP)
                    ? before
                    : wallet.balance();
            wallet.take(spent > 0 ? spent : carries && !staysOpen ? price : all);
        }
        // Few wait with a full card, so less than one visit's points can be left over unseen.
        double mostLeft = Math.max(
                0, Math.max(lastEarned - 1, inTime - (rules.redemption() == Redemption.WITH_LAST_STAMP ? 1 : 0)));
        unseen = staysOpen ? unseen : carries ? Math.min(Math.max(0, unseen - brought), mostLeft) : 0;
        goal = chosen;
        hasRedeemed = true;
        passedUp = 0;
    }

    private void note(int visit, RewardVisit.Kind kind, Redemption redemption) {
        rewardVisits.append(customer, visit, kind, redemption);
    }

    /** The dearest reward that costs no more than this multiple of the threshold, or else the cheapest. */
    private int rungOf(double multiple) {
        int rung = menu.length - 1;
        while (rung > 0 && menu[rung] > multiple + SLACK) {
            rung--;
        }
        return rung;
    }
}
