package org.fairpoints.support;

import java.time.Duration;
import java.util.function.DoubleFunction;

/**
 * What one call may use. Each limit can be set by an environment variable.
 *
 * @param memoryBytes the part of the heap that one call may fill with a log
 * @param largeShareBytes the same, for the one call at a time that reads a large log
 * @param replyFileBytes the packed files that one result may carry
 */
public record Limits(
        long logBytes,
        int columns,
        int fieldChars,
        int types,
        int maxThreshold,
        double workSeconds,
        long memoryBytes,
        long largeShareBytes,
        long replyFileBytes) {
    public static final long MEGABYTE = 1 << 20;
    private static final long UNLIMITED_MEGABYTES = Long.MAX_VALUE / MEGABYTE / 2;

    /** Lambda returns 6 MB, of which base64 and the rest of a page leave this much. */
    private static final long LAMBDA_FILE_BYTES = 2_500_000;

    public static boolean onLambda() {
        return System.getenv("AWS_LAMBDA_RUNTIME_API") != null;
    }

    public static Limits forCommandLine() {
        long memory = Runtime.getRuntime().maxMemory() / 10 * 9;
        return configured(UNLIMITED_MEGABYTES, Long.MAX_VALUE, memory, memory);
    }

    /** Half of the heap is shared among the calls that may run at once; request bodies get the rest. */
    public static Limits forServer(int concurrentCalls) {
        long heap = Runtime.getRuntime().maxMemory();
        return configured(4096, 20, heap / 2 / concurrentCalls, heap / 20 * 11);
    }

    private static Limits configured(long logMegabytes, long workSeconds, long memoryBytes, long largeShareBytes) {
        return new Limits(
                setting("FAIRPOINTS_MAX_LOG_MB", logMegabytes) * MEGABYTE,
                (int) setting("FAIRPOINTS_MAX_COLUMNS", 1000),
                (int) setting("FAIRPOINTS_MAX_FIELD_CHARS", MEGABYTE),
                (int) setting("FAIRPOINTS_MAX_TYPES", 1000),
                (int) setting("FAIRPOINTS_MAX_THRESHOLD", 1000),
                (double) setting("FAIRPOINTS_MAX_WORK_SECONDS", workSeconds),
                memoryBytes,
                largeShareBytes,
                onLambda() ? LAMBDA_FILE_BYTES : Long.MAX_VALUE);
    }

    /** How long a server waits for one call. */
    public static Duration deadline() {
        return Duration.ofSeconds(setting("FAIRPOINTS_DEADLINE_SECONDS", 60));
    }

    /** A positive whole number from the environment. */
    public static long setting(String variable, long fallback) {
        String text = System.getenv(variable);
        if (text == null || text.isBlank()) {
            return fallback;
        }
        if (!text.strip().matches("[1-9][0-9]{0,8}")) {
            throw InputException.bad(
                    variable, text, "is not a positive whole number", "Correct or unset this environment variable.");
        }
        return Long.parseLong(text.strip());
    }

    /** The highest threshold in a program whose typical visit earns so many points. */
    public int maxThreshold(double pointsPerVisit) {
        return (int) Math.min(1e8, maxThreshold * Math.max(1, pointsPerVisit));
    }

    public void requireMemory(String place, long bytes) {
        requireMemory(place, bytes, memoryBytes);
    }

    static void requireMemory(String place, long bytes, long most) {
        if (bytes > most) {
            throw InputException.tooLarge(
                    place,
                    "needs more than the " + Words.megabytes(most) + " of memory that one call may use here",
                    "Use a shorter date range, or start fairpoints with a larger heap, such as JAVA_OPTS=-Xmx4g.");
        }
    }

    /** Refuses work that is estimated to take too long; {@code remedy} gets the share of it that would fit. */
    public void requireTime(String place, double seconds, DoubleFunction<String> remedy) {
        if (seconds > workSeconds) {
            throw new InputException(
                    InputException.Kind.TOO_MUCH_WORK,
                    place,
                    null,
                    "would take about " + Words.significant(seconds, 2) + " s, and the limit here is "
                            + Words.whole(workSeconds) + " s",
                    remedy.apply(workSeconds / seconds));
        }
    }
}
