package org.fairpoints.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fairpoints.input.storage.S3Files;
import org.fairpoints.input.table.Source;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/** The files that a command line names. */
final class UserFiles {
    private UserFiles() {}

    /** A small file is held in memory, so that it can be looked at twice; a large one is streamed. */
    static Source open(String name, Terminal terminal) {
        try {
            if (name.equals("-")) {
                return Source.arriving(terminal.in(), 0);
            }
            if (name.startsWith("s3://")) {
                return S3Files.fromEnvironment().open("the file", name);
            }
            Path path = Path.of(name);
            if (Files.isDirectory(path)) {
                throw InputException.bad(
                        "the file",
                        name,
                        "is a folder",
                        "Name the files in it, as in " + Words.shortened(name) + "/*.csv.");
            }
            if (!Files.isRegularFile(path)) {
                return Source.arriving(Files.newInputStream(path), 0);
            }
            long size = Files.size(path);
            return size > Source.SMALL_BYTES
                    ? Source.streamed(() -> Files.newInputStream(path), () -> size)
                    : Source.of(Files.readAllBytes(path));
        } catch (IOException | InvalidPathException e) {
            throw InputException.bad(
                    "the file",
                    name,
                    e instanceof NoSuchFileException ? "does not exist" : "cannot be opened",
                    "Check its path and its permissions.");
        }
    }

    /** Refuses an output file that is an input or another output, before any work is done. {@code outputs} are by their flags. */
    static void requireOwnFiles(Map<String, String> outputs, List<String> inputs) {
        outputs.forEach((flag, output) -> {
            boolean isInput = inputs.stream().anyMatch(input -> isSameFile(input, output));
            if (isInput
                    || outputs.values().stream()
                                    .filter(other -> isSameName(other, output))
                                    .count()
                            > 1) {
                throw InputException.bad(
                        flag,
                        output,
                        "is also " + (isInput ? "an input" : "another output") + ", and would be overwritten",
                        "Give another file name.");
            }
        });
    }

    private static boolean isSameName(String one, String other) {
        try {
            return Path.of(one)
                    .toAbsolutePath()
                    .normalize()
                    .equals(Path.of(other).toAbsolutePath().normalize());
        } catch (InvalidPathException e) {
            // Writing it will say so.
            return false;
        }
    }

    /** A trial that is running cannot be read out without the offers as they were drawn. */
    static void requireNoOtherOffers(String flag, String name, String offers) {
        try {
            String old = Files.isRegularFile(Path.of(name)) ? Files.readString(Path.of(name)) : "";
            if (!old.equals(offers)
                    && old.lines()
                            .limit(1)
                            .anyMatch(header -> header.matches(".*threshold,(multiplier,)?from,until"))) {
                throw InputException.bad(
                        flag,
                        name,
                        "already holds other offers, which a running trial would need",
                        "Give another file name, or delete that file if its trial never ran.");
            }
        } catch (IOException | InvalidPathException e) {
            // It is no offers file, and writing will say if it cannot be replaced.
        }
    }

    private static boolean isSameFile(String one, String other) {
        try {
            return Files.isRegularFile(Path.of(one)) && Files.isSameFile(Path.of(one), Path.of(other));
        } catch (IOException | InvalidPathException e) {
            // One of them does not exist, and reading or writing it will say so.
            return false;
        }
    }

    static void write(String flag, String name, String content) {
        try {
            Files.write(Path.of(name), content.getBytes(UTF_8));
        } catch (IOException | InvalidPathException e) {
            throw InputException.bad(
                    flag, name, "cannot be written", "Check that its folder exists and may be written to.");
        }
    }
}
