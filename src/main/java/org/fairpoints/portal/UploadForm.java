package org.fairpoints.portal;

import java.util.List;
import java.util.stream.Stream;

/** The controls around a file input. {@code sample} is the built-in log being shown, or empty. */
public record UploadForm(
        List<Field> main, List<Field> card, List<Field> rules, List<Field> file, String sample, long mostBytes) {
    static UploadForm forAdvice(Form form, long mostBytes) {
        return of(
                form,
                Fields.threshold(form),
                Stream.concat(Fields.adviceOnly(form).stream(), Fields.card(form).stream())
                        .toList(),
                mostBytes);
    }

    static UploadForm forNext(Form form, long mostBytes) {
        return of(form, Fields.schedule(form), Fields.card(form), mostBytes);
    }

    static UploadForm forTrial(Form form, long mostBytes) {
        UploadForm advice = forAdvice(form, mostBytes);
        return new UploadForm(
                Stream.concat(advice.main.stream(), Fields.trial(form).stream()).toList(),
                advice.card,
                advice.rules,
                advice.file,
                advice.sample,
                mostBytes);
    }

    private static UploadForm of(Form form, Field first, List<Field> card, long mostBytes) {
        return new UploadForm(
                Stream.concat(Stream.of(first), Fields.money(form).stream()).toList(),
                card,
                Fields.rules(form, ""),
                Fields.fileOptions(form),
                form.files("file").isEmpty() ? form.text("sample") : "",
                mostBytes);
    }
}
