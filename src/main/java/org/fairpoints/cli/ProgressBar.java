package org.fairpoints.cli;

import org.fairpoints.support.Words;
import org.fairpoints.support.Work;

/** Shows how far a run has come, once it has taken a second: a bar on a terminal, or a line for each tenth. */
final class ProgressBar implements Work.Progress {
    private static final long QUIET_NANOS = 1_000_000_000;
    private static final int WIDTH = 40;

    private final Terminal terminal;
    private long started;
    private long shown;

    ProgressBar(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public synchronized void report(long done, long total) {
        started = started == 0 ? System.nanoTime() : started;
        long step = done * (terminal.interactive() ? 100 : 10) / total;
        if (step <= shown || System.nanoTime() - started < QUIET_NANOS) {
            return;
        }
        shown = step;
        String counts = Words.whole(done) + " of " + Words.count(total, "replication");
        int filled = (int) (done * WIDTH / total);
        terminal.err()
                .print(
                        terminal.interactive()
                                ? "\r[" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + counts
                                        + (done == total ? "\n" : "")
                                : "progress: " + counts + "\n");
        terminal.err().flush();
    }
}
