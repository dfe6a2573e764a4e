package org.fairpoints.app.portal;

import java.util.List;
import java.util.stream.Stream;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.app.documents.Documents;
import org.fairpoints.report.results.Recommendation;
import org.jspecify.annotations.Nullable;

/**
 * What a result invites the user to do next. Its fields stand in for those of the page's form, further up.
 *
 * @param till asked only where the next step is to get a trial's offers
 * @param sample the built-in log being shown, or empty
 */
public record FollowUp(
        List<Field> questions, List<Field> own, @Nullable Field till, String sample) {
    static FollowUp of(Answer answer, Form form) {
        List<String> asked = Documents.questions(answer);
        Recommendation advice = answer.result() instanceof Recommendation found ? found : null;
        return new FollowUp(
                Fields.figures(form).stream()
                        .filter(field -> asked.contains(field.name()))
                        .toList(),
                advice == null || advice.reason().isGuesswork()
                        ? List.of()
                        : Stream.concat(
                                        Fields.figures(form).stream()
                                                .filter(field -> field.name().equals("rewardValue")
                                                        && advice.fit() != null
                                                        && !asked.contains(field.name())),
                                        Stream.of(Fields.own(form)))
                                .toList(),
                advice != null && advice.trial() != null ? Fields.till(form) : null,
                form.files("file").isEmpty() ? form.text("sample") : "");
    }

    String html() {
        return questions.isEmpty() && own.isEmpty()
                ? ""
                : Templates.followUp(this).render();
    }
}
