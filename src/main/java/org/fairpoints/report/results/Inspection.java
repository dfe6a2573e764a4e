package org.fairpoints.report.results;

import org.fairpoints.input.visits.DataSummary;
import org.fairpoints.program.ledger.ProgramSummary;

/** How a log was read, and the card that it shows. */
public record Inspection(DataSummary data, ProgramSummary program) {}
