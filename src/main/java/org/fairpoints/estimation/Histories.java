package org.fairpoints.estimation;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fairpoints.ledger.Ledger;
import org.fairpoints.ledger.RewardLogging;

/**
 * Some customers' waits up to a period, cut into cells. A spell is a run of open periods in one cell without a visit.
 * The spells of the last, open wait are the tail: the customer may have left before it.
 */
final class Histories {
    /** Whether the tail follows a first visit or a later one, or spans an unlogged reward and so says nothing. */
    enum Tail {
        AFTER_FIRST,
        AFTER_LATER,
        SILENT
    }

    final int[] customers;
    final Tail[] tail;

    /** The waits that ended in a visit, and so show that the customer had stayed. */
    final boolean[] stayedAfterFirst;

    final int[] stayedAfterLater;
    final int[] lastVisit;
    final int[] visitStart;
    final int[] spellStart;
    final int[] tailStart;
    final char[] visitCell;

    /** Only the cells that occur are numbered. These give each number's cell of the layout, and its visits. */
    final int[] cells;

    final int[] visitsInCell;

    /** A cell in the high half, a number of periods in the low half. */
    int[] spells;

    private final Ledger ledger;
    private final TradingCalendar calendar;
    private final ParameterLayout layout;
    private final boolean unlogged;

    /** The next period at which the block or the threshold changes. */
    private final int[] nextChange;

    /** For each cell of the layout, its number here plus one. */
    private final int[] numbers;

    private int cellCount;
    private int stage;
    private int visits;
    private int spellCount;

    Histories(Ledger ledger, TradingCalendar calendar, ParameterLayout layout, int[] wanted, int end) {
        this.ledger = ledger;
        this.calendar = calendar;
        this.layout = layout;
        this.unlogged = ledger.program().rewards() == RewardLogging.UNLOGGED;
        this.customers = Arrays.stream(wanted)
                .filter(customer -> ledger.period()[ledger.start()[customer]] < end)
                .toArray();
        this.nextChange = new int[ledger.periods()];
        for (int period = nextChange.length - 1; period >= 0; period--) {
            boolean last = period + 1 == calendar.endOfBlockAt(period)
                    || !ledger.programs()[period + 1].equals(ledger.programs()[period]);
            nextChange[period] = last ? period + 1 : nextChange[period + 1];
        }
        int count = customers.length;
        this.tail = new Tail[count];
        this.stayedAfterFirst = new boolean[count];
        this.stayedAfterLater = new int[count];
        this.lastVisit = new int[count];
        this.visitStart = new int[count + 1];
        this.spellStart = new int[count + 1];
        this.tailStart = new int[count];
        this.visitCell = new char
                [Arrays.stream(customers)
                        .map(customer -> ledger.start()[customer + 1] - ledger.start()[customer])
                        .sum()];
        this.numbers = new int[layout.cells()];
        this.spells = new int[visitCell.length + visitCell.length / 2 + count * (layout.blocks / 2 + 1)];
        for (int index = 0; index < count; index++) {
            add(index, end);
        }
        this.cells = new int[cellCount];
        IntStream.range(0, numbers.length)
                .filter(cell -> numbers[cell] > 0)
                .forEach(cell -> cells[numbers[cell] - 1] = cell);
        this.visitsInCell = new int[cellCount];
        for (int visit = 0; visit < visits; visit++) {
            visitsInCell[visitCell[visit]]++;
        }
    }

    private void add(int index, int end) {
        int first = ledger.start()[customers[index]];
        int visit = first;
        for (; visit + 1 < ledger.start()[customers[index] + 1] && ledger.period()[visit + 1] < end; visit++) {
            int balance = ledger.balance()[visit];
            int came = ledger.period()[visit + 1];
            stage = ParameterLayout.stageAfter(visit - first + 1);
            if (spansReward(ledger.period()[visit] + 1, balance)) {
                continue;
            }
            stayedAfterFirst[index] |= visit == first;
            stayedAfterLater[index] += visit == first ? 0 : 1;
            addSpells(ledger.period()[visit] + 1, came, balance);
            if (!spansReward(came, balance)) {
                visitCell[visits++] = (char) cell(came, balance);
            }
        }
        lastVisit[index] = visit;
        stage = ParameterLayout.stageAfter(visit - first + 1);
        tailStart[index] = spellCount;
        tail[index] = spansReward(ledger.period()[visit], ledger.balance()[visit])
                ? Tail.SILENT
                : visit == first ? Tail.AFTER_FIRST : Tail.AFTER_LATER;
        addSpells(ledger.period()[visit] + 1, end, ledger.balance()[visit]);
        visitStart[index + 1] = visits;
        spellStart[index + 1] = spellCount;
    }

    private boolean spansReward(int period, int balance) {
        return unlogged && ledger.programs()[period].rules().isFull(balance);
    }

    private int cell(int period, int balance) {
        int cell = layout.cell(stage, calendar.blockOf(period), layout.stateOf(ledger.programs()[period], balance));
        if (numbers[cell] == 0) {
            numbers[cell] = ++cellCount;
        }
        return numbers[cell] - 1;
    }

    private void addSpells(int from, int to, int balance) {
        for (int period = from; period < to && !spansReward(period, balance); period = nextChange[period]) {
            if (spellCount == spells.length) {
                spells = Arrays.copyOf(spells, spellCount + spellCount / 4 + 16);
            }
            spells[spellCount++] =
                    cell(period, balance) << 16 | calendar.openPeriods(period, Math.min(to, nextChange[period]));
        }
    }

    int size() {
        return customers.length;
    }

    int visits() {
        return visits;
    }

    /** How many of these customers came at least once in a state that passes the test. */
    int customersWhoCame(IntPredicate state) {
        return (int) IntStream.range(0, size())
                .filter(index -> IntStream.range(visitStart[index], visitStart[index + 1])
                        .anyMatch(visit -> state.test(layout.state(cells[visitCell[visit]]))))
                .count();
    }

    int visitsIn(int state) {
        return IntStream.range(0, cells.length)
                .filter(cell -> layout.state(cells[cell]) == state)
                .map(cell -> visitsInCell[cell])
                .sum();
    }

    /** Visits per period while customers were plainly still coming: a starting value, and no estimate. */
    double crudeRate() {
        long idle = IntStream.range(0, size())
                .mapToLong(index -> IntStream.range(spellStart[index], tailStart[index])
                        .map(spell -> spells[spell] & 0xFFFF)
                        .sum())
                .sum();
        return (visits + 0.1) / (visits + idle + 2.0);
    }
}
