package org.fairpoints.program.ledger;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Program;
import org.fairpoints.model.Redemption;
import org.fairpoints.model.Wallet;
import org.fairpoints.support.Slice;

/** Replays the cards of a slice of the customers, visit by visit. */
final class CardReplayer {
    /** Keeps a sum of fractions of points from falling just short of a threshold. */
    private static final double SLACK = 1e-3;

    final RewardCounts counts;
    final RewardTiming timing;
    final BitSet rewardVisits = new BitSet();
    final IntStream.Builder fullCards = IntStream.builder();
    double idlePoints;

    private final Stamps stamps;
    private final Visits visits;
    private final Timeline timeline;
    private final ReplayRules rules;
    private final Balances balances;
    private final int rungs;

    /** Whether nothing but a logged reward takes points away, or sets a balance. */
    private final boolean onlyEarns;

    // The card of the customer who is being replayed.
    private Wallet wallet = new Wallet(Optional.empty());
    private boolean known;
    /** The reward of the menu that they save for: their last, or the next one up that they have not passed. */
    private int goal;

    private boolean hasRedeemed;
    private int passedUp;
    private int lapsedCards;
    private double lapsedPoints;

    CardReplayer(Stamps stamps, Timeline timeline, ReplayRules rules, Balances balances, Slice customers) {
        this.stamps = stamps;
        this.visits = stamps.visits();
        this.timeline = timeline;
        this.rules = rules;
        this.balances = balances;
        this.rungs = rules.menu().size();
        this.onlyEarns = rules.logging() == RewardLogging.LOGGED
                && rules.expiry() == null
                && visits.adjusted.length == 0
                && stamps.logged().spent().length == 0
                && stamps.logged().balanceAfter().length == 0;
        this.counts = new RewardCounts(rungs);
        this.timing = new RewardTiming(visits.periods);
        for (int customer = customers.from(); customer < customers.to(); customer++) {
            replay(customer);
        }
    }

    private void replay(int customer) {
        int first = visits.start[customer];
        int last = visits.start[customer + 1] - 1;
        wallet = new Wallet(Optional.ofNullable(rules.expiry()));
        known = visits.period[first] >= rules.knownFrom();
        goal = 0;
        hasRedeemed = false;
        passedUp = 0;
        lapsedCards = 0;
        lapsedPoints = 0;
        wallet.earn(stamps.earnings().opening(), visits.dayOf(first));
        for (int visit = first; visit <= last; visit++) {
            Program program = timeline.at(customer, visits.period[visit]);
            if (onlyEarns && rungs == 1 && wallet.balance() + SLACK < program.threshold() && !stamps.isReward(visit)) {
                // Nine visits in ten just add to a card that is not full, so they skip all that follows.
                passedUp = 0;
                wallet.earn(stamps.earnings().of(visit), 0);
            } else if (program.hasCard()) {
                visit(visit, program);
            } else {
                wallet.take(wallet.balance());
                known = true;
                counts.earlyRewards.set(visit, stamps.isReward(visit));
            }
            // Somebody who sits on a full card is drawn by nothing that we know of.
            boolean overdue = passedUp >= UnredeemedCards.STAMPS_OVER;
            boolean goalKnown = hasRedeemed || goal == rungs - 1;
            balances.set(visit, wallet.balance() + SLACK, known && !overdue && goalKnown, goal);
            timeline.noteVisit(
                    customer, visits.period[visit], rewardVisits.get(visit), known ? wallet.balance() : Ledger.UNKNOWN);
        }
        close(customer, last);
    }

    private void close(int customer, int last) {
        adjust(stamps.logged().inUnits(visits.adjustedSince, customer), visits.lastDay);
        wallet.expire(visits.lastDay);
        double price = rules.menu().get(goal)
                * timeline.at(customer, visits.period[last]).threshold();
        // They have earned a whole further card since this one was full.
        boolean hoards = passedUp >= UnredeemedCards.STAMPS_OVER && price > 0 && wallet.balance() >= 2 * price;
        double idle = hoards ? wallet.take(price * Math.floor(wallet.balance() / price)) : 0;
        counts.hoarded += hoards ? (int) Math.round(idle / price) : 0;
        // A ledger keeps a lost card's points on its books, and a paper card does not.
        idlePoints += idle + (stamps.earnings().logged() ? lapsedPoints : 0);
        balances.close(customer, wallet.balance());
    }

    private void adjust(double change, int day) {
        if (Double.isNaN(change)) {
            known = false;
        } else if (change > 0) {
            wallet.earn(change, day);
        } else {
            lapsedPoints = Math.max(0, lapsedPoints + change + wallet.take(-change));
        }
    }

    private void visit(int visit, Program program) {
        int day = visits.dayOf(visit);
        wallet.expire(day);
        adjust(stamps.adjustment(visit), day);
        // A trial promises that spare stamps carry over.
        boolean carries = rules.carryOver() || !program.equals(timeline.ofShop(visits.period[visit]));
        if (rules.logging() != RewardLogging.LOGGED) {
            countedVisit(visit, program.threshold(), carries);
        } else {
            boolean full = known && wallet.balance() + SLACK >= rules.menu().get(goal) * program.threshold();
            passedUp = full ? passedUp : 0;
            if (full && passedUp == 0 && (hasRedeemed || rungs == 1)) {
                timing.noteFullCard(visits.period[visit], stamps.isReward(visit));
                counts.passedUp.set(visit, !stamps.isReward(visit));
            }
            if (stamps.isReward(visit) && !isLoss(visit, program)) {
                redeem(visit, program, carries);
            } else {
                wallet.earn(stamps.earned(visit), day);
                wallet.take(stamps.spent(visit));
                if (full) {
                    passUp(visit, program);
                }
            }
        }
        if (!Double.isNaN(stamps.loggedBalance(visit))) {
            adjust(
                    stamps.loggedBalance(visit) - (stamps.earnings().logged() ? lapsedPoints : 0) - wallet.balance(),
                    day);
            known = true;
        }
    }

    /** A ledger with no events shows expiry as a spend that is far below any reward's. */
    private boolean isLoss(int visit, Program program) {
        return stamps.spent(visit) > 0
                && stamps.logged().menu().isListed()
                && stamps.spent(visit)
                        < Math.min(
                                program.threshold(),
                                stamps.logged().menu().points().get(0))
                && stamps.spent(visit) + SLACK >= wallet.balance();
    }

    /** Where nothing marks rewards, they are taken as soon as the rules allow. */
    private void countedVisit(int visit, int threshold, boolean carries) {
        double earned = stamps.earnings().of(visit);
        boolean lastStamp = stamps.sameDay() == Redemption.WITH_LAST_STAMP;
        boolean reward = known && wallet.balance() + (lastStamp ? earned : 0) + SLACK >= threshold;
        rewardVisits.set(visit, reward && rules.logging() == RewardLogging.NEXT_VISIT);
        wallet.earn(lastStamp ? earned : 0, visits.dayOf(visit));
        wallet.take(!reward ? 0 : carries ? threshold : wallet.balance());
        // An unlogged reward came before this visit, which then earns the first stamp of the next card.
        boolean earns =
                !reward || rules.logging() == RewardLogging.UNLOGGED || stamps.sameDay() == Redemption.WITH_PURCHASE;
        wallet.earn(earns && !lastStamp ? earned : 0, visits.dayOf(visit));
    }

    private void passUp(int visit, Program program) {
        if (goal + 1 < rungs) {
            counts.savedPast[goal++] += hasRedeemed ? 0 : 1;
        } else if (rules.lapses()) {
            lapsedPoints += wallet.take(rules.menu().get(goal) * program.threshold());
            lapsedCards++;
            counts.lapsed++;
            fullCards.add(2 * visits.period[visit] + 1);
        } else if (++passedUp == UnredeemedCards.STAMPS_OVER) {
            fullCards.add(2 * visits.period[visit] + 1);
        }
    }

    private void redeem(int visit, Program program, boolean carries) {
        rewardVisits.set(visit);
        double before = wallet.balance();
        double earned = stamps.earned(visit);
        double spent = stamps.spent(visit);
        int chosen = spent > 0 ? rungOf(spent / program.threshold()) : rungOf((before + earned) / program.threshold());
        double price = rules.menu().get(chosen) * program.threshold();
        boolean wasFull = before + SLACK >= price;
        boolean isEarly = before + earned + SLACK < price;
        boolean recovers = isEarly && lapsedCards > 0;
        if (known) {
            count(
                    visit,
                    chosen,
                    isEarly && !recovers,
                    earned == 0
                            ? Redemption.OWN_VISIT
                            : wasFull ? Redemption.WITH_PURCHASE : Redemption.WITH_LAST_STAMP);
        }
        wallet.earn(earned, visits.dayOf(visit));
        if (recovers) {
            counts.recovered++;
            lapsedCards--;
            lapsedPoints = Math.max(0, lapsedPoints - price);
        } else if (spent > 0) {
            wallet.take(spent);
        } else {
            wallet.take(carries && known ? price : wasFull && known ? before : wallet.balance());
        }
        known = true;
        goal = chosen;
        hasRedeemed = true;
        passedUp = 0;
    }

    private void count(int visit, int chosen, boolean isEarly, Redemption redemption) {
        counts.rewards++;
        counts.early += isEarly ? 1 : 0;
        counts.late += passedUp > 0 ? 1 : 0;
        (isEarly ? counts.earlyRewards : counts.timelyRewards).set(visit);
        counts.byRedemption.merge(redemption, isEarly ? 0 : 1, Integer::sum);
        if (!hasRedeemed) {
            counts.firstChoices[chosen]++;
            counts.savedPast[chosen] -= chosen < goal ? 1 : 0;
        }
        timing.noteReward(visits.period[visit], isEarly);
        if (passedUp < UnredeemedCards.STAMPS_OVER) {
            fullCards.add(2 * visits.period[visit]);
        }
    }

    /** The dearest reward that costs no more than this multiple of the threshold, or else the cheapest. */
    private int rungOf(double multiple) {
        int rung = rungs - 1;
        while (rung > 0 && rules.menu().get(rung) > multiple + SLACK) {
            rung--;
        }
        return rung;
    }
}
