package org.fairpoints.app.cli;

import java.io.InputStream;
import java.io.PrintWriter;
import java.util.regex.Pattern;
import org.fairpoints.api.binding.Option;
import org.fairpoints.app.documents.TextReport;
import org.fairpoints.support.Words;

/** The three standard streams: results go out, and progress, warnings and errors go to {@code err}. */
public record Terminal(InputStream in, PrintWriter out, PrintWriter err, boolean interactive) {
    private static final Pattern OPTION = Pattern.compile("`(\\w+)`");

    /**
     * Prints a message with its options spelled as flags. It is one line unless a person is watching, so that a script can
     * search for it. Returns the lines that it takes on a screen.
     */
    int say(String label, String message) {
        String text = label + ": " + OPTION.matcher(message).replaceAll(name -> Option.flag(name.group(1)));
        String wrapped = TextReport.wrapped(text, "  ");
        err.print(interactive ? wrapped : Words.printable(text) + "\n");
        err.flush();
        return (int) wrapped.lines().count();
    }
}
