package org.fairpoints.inference.estimation;

import java.util.List;
import org.fairpoints.input.visits.DataSummary;
import org.fairpoints.model.Scenario;
import org.fairpoints.program.ledger.ProgramSummary;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * How a log was read, what it says about the card's pull, and a scenario that the other functions accept.
 *
 * @param byDistance observed against fitted visit rates; empty where the pressure is assumed
 * @param holdOut null where the log is too short or too thin for the check
 */
public record Fit(
        DataSummary data,
        ProgramSummary program,
        Pressure pressure,
        Population population,
        List<MechanismFit> mechanisms,
        List<SegmentFit> segments,
        List<DistanceCheck> byDistance,
        @Nullable HoldOut holdOut,
        Scenario scenario) {
    public enum PressureSource {
        ESTIMATED,
        ASSUMED
    }

    /** Where the visit rate without a card comes from. */
    public enum BaselineSource {
        OBSERVED,
        GIVEN,
        EXTRAPOLATED
    }

    /**
     * The pull of the card.
     *
     * @param lift the visit rate one stamp from the reward over that on an empty card of {@code liftThreshold}
     * @param customersNearReward those who came at least once within two stamps of the reward
     */
    public record Pressure(
            PressureSource source,
            boolean detected,
            Interval lift,
            int liftThreshold,
            double alpha,
            double beta,
            BaselineSource baseline,
            int customersNearReward) {}

    /**
     * The customers as fitted.
     *
     * @param equivalentCustomers the number that turns the scenario's values into the shop's money: the active customers
     * @param newcomersPerYear first visits, at the rate of the log's last half year
     */
    public record Population(
            double activeCustomers,
            double equivalentCustomers,
            double meanBaseline,
            double spread,
            double leaveAfterFirstVisit,
            double leaveAfterLaterVisit,
            double openPeriodsPerYear,
            double newcomersPerYear) {}

    /** A mechanism, with the chance that the shop has it at all. */
    public record MechanismFit(Mechanism mechanism, double chance, Interval size) {}

    /** A segment's own fit, or the pooled pressure if it is too thin and {@code borrowed}. */
    public record SegmentFit(
            String name, int customers, double activeCustomers, double meanBaseline, Interval lift, boolean borrowed) {}

    /** The median customer's chance of a visit at a distance from the reward, with rates, dropout and calendar allowed for. */
    public record DistanceCheck(double distance, int visits, Interval observed, double fitted) {}
}
