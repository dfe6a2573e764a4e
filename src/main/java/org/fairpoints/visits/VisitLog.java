package org.fairpoints.visits;

/** A log as read, before anything is known of its program. */
public record VisitLog(Visits visits, DataSummary data, Segments segments, CustomerIndex customers) {}
