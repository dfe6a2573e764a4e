package org.fairpoints.inference.likelihood;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fairpoints.model.Program;
import org.fairpoints.program.ledger.Ledger;

/**
 * Some customers' waits up to a period, cut into spells. A spell is a run of open periods in which nothing that sets the
 * rate changes; the last of a closed wait ends in a visit. The spells after a customer's last visit are the tail: the
 * customer may have left at any point of it.
 */
public final class Histories {
    // A spell's flags.
    static final int ENDS_IN_VISIT = 1;
    static final int AFTER_REWARD = 2;
    static final int IN_TRIAL = 4;
    static final int BETTER_OFFER = 8;
    static final int LATELY_REWARDED = 16;

    /** The flags that change the rate. */
    static final int RATE_FLAGS = AFTER_REWARD | IN_TRIAL | BETTER_OFFER;

    /** A reward counts as a late one for a quarter of a year. */
    private static final int LATELY_DAYS = 91;

    /** The chances to leave that come with some visits. */
    record Exits(int firstVisits, double earlyVisits, int visits, int rewards) {
        static final Exits NONE = new Exits(0, 0, 0, 0);

        /** After a customer's visit of this number. A reward that the log hides comes with a visit of its own. */
        static Exits after(int number, boolean reward, boolean hiddenReward) {
            return new Exits(
                    number == 1 ? 1 : 0,
                    number == 1 ? 0 : Math.scalb(1.0, 2 - number),
                    hiddenReward ? 2 : 1,
                    reward || hiddenReward ? 1 : 0);
        }

        Exits plus(Exits other) {
            return new Exits(
                    firstVisits + other.firstVisits,
                    earlyVisits + other.earlyVisits,
                    visits + other.visits,
                    rewards + other.rewards);
        }
    }

    public final int[] customers;
    public final int[] lastVisit;

    /** The chances to leave that each customer passed up, and those of their last visit. */
    final Exits[] survived;

    final Exits[] open;

    /** The open periods before each customer's first visit. */
    final int[] joined;

    /** Customer c has the closed spells from {@code spellStart[c]} up to {@code tailStart[c]}, and then the tail. */
    final int[] spellStart;

    final int[] tailStart;

    private final FitContext context;
    private final Ledger ledger;

    /** From the high bits down: idle periods, state, stamps held, block, stage of habit, flags. */
    private long[] spells = new long[1024];

    private int spellCount;

    public Histories(FitContext context, int[] wanted, int end) {
        this.context = context;
        this.ledger = context.ledger();
        this.customers = Arrays.stream(wanted)
                .filter(customer -> ledger.period()[ledger.start()[customer]] < end)
                .toArray();
        this.lastVisit = new int[customers.length];
        this.survived = new Exits[customers.length];
        this.open = new Exits[customers.length];
        this.joined = new int[customers.length];
        this.spellStart = new int[customers.length + 1];
        this.tailStart = new int[customers.length];
        for (int index = 0; index < customers.length; index++) {
            add(index, end);
        }
    }

    private void add(int index, int end) {
        int customer = customers[index];
        int first = ledger.start()[customer];
        int last = ledger.firstVisitFrom(customer, end) - 1;
        Exits passed = Exits.NONE;
        int lately = ledger.data().period().periodsFor(LATELY_DAYS);
        int latelyUntil = 0;
        for (int visit = first; visit < last; visit++) {
            Exits exits = exits(customer, visit);
            passed = passed.plus(exits);
            latelyUntil = exits.rewards() > 0 ? ledger.period()[visit] + lately : latelyUntil;
            addWait(customer, visit, ledger.period()[visit + 1] + 1, latelyUntil);
            // The last period of the wait was not idle.
            spells[spellCount - 1] += ENDS_IN_VISIT - (1L << 48);
        }
        lastVisit[index] = last;
        survived[index] = passed;
        open[index] = exits(customer, last);
        joined[index] = context.calendar().openPeriods(0, ledger.period()[first]);
        tailStart[index] = spellCount;
        addWait(customer, last, end, open[index].rewards() > 0 ? ledger.period()[last] + lately : latelyUntil);
        spellStart[index + 1] = spellCount;
    }

    private Exits exits(int customer, int visit) {
        boolean hidden = CardStates.hidesReward(context.stateAfter(customer, visit, ledger.period()[visit]));
        return Exits.after(
                visit - ledger.start()[customer] + 1, ledger.rewards().get(visit), hidden);
    }

    /** Adds the spells after a visit, up to but not including the period {@code end}. */
    private void addWait(int customer, int visit, int end, int latelyUntil) {
        TradingCalendar calendar = context.calendar();
        int goal = ledger.balances().goal(visit);
        int expiresAt = context.expiresAt(visit);
        int stage = Habit.stage(visit - ledger.start()[customer] + 1);
        boolean isSettling = stage <= Math.max(Habit.SETTLING, context.mainLength() / 2);
        for (int from = ledger.period()[visit] + 1, to; from < end; from = to) {
            to = Math.min(
                    end, Math.min(calendar.endOfBlockAt(from), ledger.timeline().nextChange(customer, from)));
            to = from < expiresAt ? Math.min(to, expiresAt) : to;
            int balance = context.balanceAfter(customer, visit, from);
            Program program = ledger.timeline().standsFor(customer, from);
            int flags = (ledger.rewards().get(visit) ? AFTER_REWARD : 0)
                    | (from < latelyUntil ? LATELY_REWARDED : 0)
                    | (context.trials().isCompared(customer, visit, from) ? IN_TRIAL : 0)
                    | (context.trials().hasBetterOffer(customer, from) ? BETTER_OFFER : 0);
            if (spellCount == spells.length) {
                spells = Arrays.copyOf(spells, 2 * spellCount);
            }
            spells[spellCount++] = (long) calendar.openPeriods(from, to) << 48
                    | (long) context.states().of(program, balance, goal) << 36
                    | (long) context.stampsHeld(program, isSettling ? Ledger.UNKNOWN : balance, goal) << 21
                    | (long) calendar.blockOf(from) << 11
                    | (long) stage << 5
                    | flags;
        }
    }

    public int size() {
        return customers.length;
    }

    void unpack(int spell, Spell into) {
        long packed = spells[spell];
        into.idle = idlePeriods(spell);
        into.state = (int) (packed >>> 36) & 0xFFF;
        into.stampsHeld = (int) (packed >>> 21) & 0x7FFF;
        into.block = (int) (packed >>> 11) & 0x3FF;
        into.stage = (int) (packed >>> 5) & 0x3F;
        into.flags = (int) packed & 0x1F;
        into.visits = into.flags & ENDS_IN_VISIT;
    }

    private int idlePeriods(int spell) {
        return (int) (spells[spell] >>> 48);
    }

    /** All but each customer's first. */
    public int repeatVisits() {
        return IntStream.range(0, size())
                .map(index -> lastVisit[index] - ledger.start()[customers[index]])
                .sum();
    }

    /** Visits per period while customers were plainly still coming: a starting value, and no estimate. */
    double crudeRate() {
        long idle = IntStream.range(0, size())
                .mapToLong(index -> IntStream.range(spellStart[index], tailStart[index])
                        .map(this::idlePeriods)
                        .sum())
                .sum();
        return (repeatVisits() + 0.1) / (repeatVisits() + idle + 2.0);
    }
}
