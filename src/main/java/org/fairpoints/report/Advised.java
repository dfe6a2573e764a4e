package org.fairpoints.report;

/** A result that gives advice. In JSON it also has a {@code headline} and a {@code summary}, rendered from its report. */
public interface Advised {
    Recommendation advice();
}
