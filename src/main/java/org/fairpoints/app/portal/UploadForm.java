package org.fairpoints.app.portal;

import java.util.List;
import java.util.stream.Stream;
import org.fairpoints.app.server.Form;
import org.fairpoints.support.Limits;

/**
 * The controls around a file input. All but {@code main} are folded away.
 *
 * @param trial empty except on the trial's page
 * @param sample the built-in log being shown, or empty
 */
public record UploadForm(
        List<Field> main,
        List<Field> trial,
        List<Field> card,
        List<Field> rules,
        List<Field> file,
        String sample,
        long mostBytes) {
    private static final int FIGURES_SHOWN = 3;

    /** On Lambda, a question about progress would reach another instance. */
    public boolean showsProgress() {
        return !Limits.onLambda();
    }

    static UploadForm forAdvice(Form form, long mostBytes) {
        return of(
                form,
                List.of(Fields.threshold(form), Fields.own(form), Fields.till(form)),
                List.of(),
                Fields.adviceOnly(form),
                mostBytes);
    }

    static UploadForm forNext(Form form, long mostBytes) {
        return of(
                form,
                List.of(Fields.schedule(form), Fields.till(form)),
                List.of(),
                List.of(Fields.allowRaise(form), Fields.raiseTo(form)),
                mostBytes);
    }

    static UploadForm forTrial(Form form, long mostBytes) {
        return of(
                form,
                List.of(Fields.threshold(form), Fields.till(form)),
                Fields.trial(form),
                Stream.concat(Stream.of(Fields.own(form)), Fields.adviceOnly(form).stream())
                        .toList(),
                mostBytes);
    }

    private static UploadForm of(Form form, List<Field> main, List<Field> trial, List<Field> more, long mostBytes) {
        List<Field> figures = Fields.figures(form);
        return new UploadForm(
                Stream.concat(figures.stream().limit(FIGURES_SHOWN), main.stream())
                        .toList(),
                trial,
                Stream.of(figures.subList(FIGURES_SHOWN, figures.size()), more, Fields.card(form))
                        .flatMap(List::stream)
                        .toList(),
                Fields.rules(form, ""),
                Fields.fileOptions(form),
                form.files("file").isEmpty() ? form.text("sample") : "",
                mostBytes);
    }
}
