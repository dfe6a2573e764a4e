package org.fairpoints.app.portal;

import org.fairpoints.api.invocation.Answer;
import org.fairpoints.app.server.Form;
import org.fairpoints.report.Advised;
import org.fairpoints.report.Recommendation;

/**
 * What a result invites the user to do next. A script moves the page's one form here, below the answer.
 *
 * @param questions the names of the fields that would firm the answer up
 * @param trialAdvised whether the next step is to get a trial's offers
 * @param sample the built-in log being shown, or empty
 */
public record FollowUp(String questions, boolean trialAdvised, String sample) {
    /** Empty unless the answer is on a log. */
    static String html(Answer<?> answer, Form form) {
        return !(answer.result() instanceof Advised advised) || advised.advice().fit() == null
                ? ""
                : Templates.followUp(new FollowUp(
                                String.join(" ", advised.advice().questions()),
                                answer.result() instanceof Recommendation advice && advice.trial() != null,
                                form.files("file").isEmpty() ? form.text("sample") : ""))
                        .render();
    }
}
