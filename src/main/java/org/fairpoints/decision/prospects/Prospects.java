package org.fairpoints.decision.prospects;

import java.util.List;
import java.util.stream.DoubleStream;
import org.fairpoints.inference.estimation.Draws;
import org.fairpoints.model.Outlook;
import org.fairpoints.model.Program;
import org.fairpoints.support.Interval;

/**
 * What each program would earn against today's.
 *
 * @param outlooks just one draw for a known scenario
 * @param yearly turns a value per customer and period into money a year
 */
public record Prospects(Program current, Draws<Outlook> outlooks, double yearly) {
    /** The share of the draws in which a lasting change must gain. */
    public static final double SURE = 0.95;

    /** A gain below this share of today's value is not worth a change. */
    private static final double NEGLIGIBLE = 0.0025;

    public int maxThreshold() {
        return outlooks.best().lasting().maxThreshold();
    }

    /** No program, and then every card that is valued, from the shortest up. */
    public List<Program> programs() {
        return outlooks.best().lasting().ladder().programs();
    }

    /** Money in the second year from moving to this program, in one outlook. */
    public double gain(Outlook outlook, Program program) {
        return yearly * (outlook.lasting().at(program) - outlook.lasting().at(current));
    }

    /** Money in all over so many years from moving now, with the stamps already held paid for. */
    public double total(Outlook outlook, Program program, double years) {
        return yearly * (outlook.total(program, years) - outlook.total(current, years));
    }

    public Interval gain(Program program) {
        return outlooks.interval(outlook -> gain(outlook, program));
    }

    public Interval firstYearGain(Program program) {
        return outlooks.interval(outlook -> total(outlook, program, 1));
    }

    /** The same prospects as seen from another program, to judge a change that has been made. */
    public Prospects from(Program program) {
        return new Prospects(program, outlooks, yearly);
    }

    private DoubleStream gains(Program program) {
        return outlooks.all().stream().mapToDouble(outlook -> gain(outlook, program));
    }

    public double meanGain(Program program) {
        return gains(program).average().orElseThrow();
    }

    /** The mean gain for somebody who knew the truth, and moved only if it pays. */
    public double gainIfKnown(Program program) {
        return gains(program).map(gain -> Math.max(0, gain)).average().orElseThrow();
    }

    public double chanceOfGain(Program program) {
        return outlooks.share(outlook -> gain(outlook, program) > 0);
    }

    /** The mean yearly loss over the draws in which the move loses; 0 if none does. */
    public double lossIfWrong(Program program) {
        return gains(program)
                .filter(gain -> gain < 0)
                .map(gain -> -gain)
                .average()
                .orElse(0);
    }

    /** Money in the second year, as things stand. */
    public double today() {
        return yearly * outlooks.best().lasting().at(current);
    }

    /** The same for the first year. It differs where the shop grows or shrinks. */
    public double comingYear() {
        return yearly * outlooks.best().total(current, 1);
    }

    /** The least money a year that is worth a change. */
    public double negligible() {
        return NEGLIGIBLE * Math.abs(today());
    }

    /** The cards that the shop can move to without devaluing a stamp: the shorter ones, or any if it has none. */
    public List<Program> fairCards() {
        return programs().stream()
                .filter(card -> current.hasCard() ? current.isLongerThan(card) : card.hasCard())
                .toList();
    }
}
