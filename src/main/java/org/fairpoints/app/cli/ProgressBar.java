package org.fairpoints.app.cli;

import org.fairpoints.support.Limits;
import org.fairpoints.support.Stage;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** Shows how far a run has come, once it has taken a second. A pipe or a file gets none of that. */
final class ProgressBar implements Work.Progress {
    private static final long QUIET_NANOS = 1_000_000_000;
    private static final int WIDTH = 30;

    /** Where the total is not known, this many bytes count as one in a hundred. */
    private static final long BYTES_A_STEP = 5 * Limits.MEGABYTE;

    private final Terminal terminal;
    private final long start = System.nanoTime();
    private @Nullable Stage shownStage;
    private long shownStep;

    ProgressBar(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public synchronized void report(Stage stage, long done, long total) {
        long step = total > 0 ? done * 100 / total : done / BYTES_A_STEP;
        boolean brief = stage == Stage.READING && done < BYTES_A_STEP;
        if (!terminal.interactive()
                || brief
                || (stage == shownStage && step <= shownStep)
                || System.nanoTime() - start < QUIET_NANOS) {
            return;
        }

        shownStage = stage;
        shownStep = step;
        int filled = total > 0 ? (int) Math.min(WIDTH, done * WIDTH / total) : 0;
        terminal.err()
                .print("\r[" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] "
                        + String.format("%-40s", stage.describe(done, total)));
        terminal.err().flush();
    }

    /** Takes the bar off the screen. */
    synchronized void clear() {
        if (shownStage != null) {
            terminal.err().print("\r" + " ".repeat(WIDTH + 44) + "\r");
            terminal.err().flush();
        }
    }
}
