package org.fairpoints.functions;

import org.fairpoints.ledger.ProgramSummary;
import org.fairpoints.visits.DataSummary;

/** How a log was read, and the card that it shows. */
public record Inspection(DataSummary data, ProgramSummary program) {}
