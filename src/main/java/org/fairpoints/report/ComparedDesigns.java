package org.fairpoints.report;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.fairpoints.decision.advice.DesignComparison;
import org.fairpoints.decision.advice.Grounds;

/** Some designs side by side, with the advice that holds for the shop all the same. */
public record ComparedDesigns(
        @JsonUnwrapped DesignComparison compared,
        @JsonUnwrapped Recommendation advice) implements Advised {
    /** Whether the gains rest on something that was measured or stated. */
    public boolean isValued() {
        return !advice.grounds().guesswork() && advice.grounds().support() != Grounds.Support.ASSUMED_PULL;
    }

    /** Five steps from the map's worst loss to its best gain, for its colours. */
    public int shade(DesignComparison.MapCell cell) {
        double most = compared.map().stream()
                .flatMap(row -> row.cells().stream())
                .mapToDouble(
                        each -> each.gain().estimate() * Math.signum(cell.gain().estimate()))
                .max()
                .orElse(0);
        return most <= 0
                ? 2
                : 2
                        + (int) (Math.signum(cell.gain().estimate())
                                * Math.ceil(2 * Math.abs(cell.gain().estimate()) / most));
    }
}
