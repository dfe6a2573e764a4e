package org.fairpoints.app.portal;

import org.fairpoints.support.Words;

/** The pages that take input. They are views of one {@link Workspace}. */
public enum Page {
    ADVICE("Advice", "Get advice"),
    TYPES("Customer types", "Get advice"),
    COMPARE("Compare", "Compare designs"),
    TRIAL("Trial", "Plan or read the trial"),
    NEXT("Next step", "Get the next step"),
    LEARNING("Learning", "Compare policies"),
    STUDIES("Studies", "Run the study");

    public final String title;

    /** What its button says. */
    public final String action;

    Page(String title, String action) {
        this.title = title;
        this.action = action;
    }

    public String label() {
        return Words.label(this);
    }

    public String link() {
        return this == ADVICE ? "/" : "/" + label();
    }

    /** Whether it takes long enough to wait for its button. */
    public boolean waitsToRun() {
        return this == LEARNING || this == STUDIES;
    }
}
