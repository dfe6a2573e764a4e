package org.fairpoints.api.invocation;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.support.InputException;
import org.jspecify.annotations.Nullable;

/** A failure as RFC 9457 describes it. It never holds a stack trace. {@code ways} settle a question about a file. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Problem(
        String type,
        String title,
        int status,
        String detail,
        @Nullable String place,
        @Nullable String value,
        @Nullable String remedy,
        @Nullable List<InputException.Way> ways) {
    public static final String MEDIA_TYPE = "application/problem+json";

    public static Problem of(int status, String title, String detail) {
        return new Problem(typeOf(title), title, status, detail, null, null, null, null);
    }

    public static Problem of(InputException refusal) {
        return switch (refusal.kind()) {
            case BAD_INPUT -> of(400, "Bad input", refusal);
            case TOO_LARGE -> of(413, "Too large", refusal);
            case TOO_MUCH_WORK -> of(422, "Too much work", refusal);
            case UNAVAILABLE -> of(502, "File unavailable", refusal);
        };
    }

    private static Problem of(int status, String title, InputException refusal) {
        List<InputException.Way> ways = refusal.ways().isEmpty() ? null : refusal.ways();
        return new Problem(
                typeOf(title), title, status, refusal.text(), refusal.place(), refusal.value(), refusal.remedy(), ways);
    }

    private static String typeOf(String title) {
        return "urn:fairpoints:" + title.toLowerCase(Locale.ROOT).replace(' ', '-');
    }

    public static Problem ourFault() {
        return of(500, "Our fault", "fairpoints failed on this request, through no fault of yours. Please report it.");
    }

    /** A fault for a log: its kind and where it arose. The message is left out, since it may quote a user's file. */
    public static String trace(Throwable fault) {
        return Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
                .limit(5)
                .map(cause -> cause.getClass().getName()
                        + Arrays.stream(cause.getStackTrace())
                                .limit(12)
                                .map(frame -> "\n  at " + frame)
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("\ncaused by "));
    }
}
