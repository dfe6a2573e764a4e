package org.fairpoints.report;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.fairpoints.decision.advice.DesignComparison;

/** Some designs side by side, with the advice that holds for the shop all the same. */
public record ComparedDesigns(
        @JsonUnwrapped DesignComparison compared,
        @JsonUnwrapped Recommendation advice) implements Advised {

    /** Five steps from the map's worst loss to its best gain, for its colours. */
    public int shade(DesignComparison.MapCell cell) {
        double gain = cell.gain().estimate();
        double sign = Math.signum(gain);
        double most = compared.map().stream()
                .flatMap(row -> row.cells().stream())
                .mapToDouble(each -> sign * each.gain().estimate())
                .max()
                .orElse(0);
        return most <= 0 ? 2 : 2 + (int) (sign * Math.ceil(2 * Math.abs(gain) / most));
    }
}
