package org.fairpoints.paper.study;

import java.util.List;
import org.fairpoints.support.Figure;

/** A study's figures beside the paper's, and the data behind each of its charts. */
public record Findings(StudyName study, String title, int replications, List<Finding> rows, List<Figure> figures) {}
