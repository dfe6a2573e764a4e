package org.fairpoints.api.invocation;

import org.fairpoints.paper.tally.Experiment;

/** Takes over an experiment that a function has set up, so that a merge or a plan can use it without running it. */
public interface ExperimentRunner {
    Record run(Experiment<? extends Record> experiment, Invocation invocation);
}
