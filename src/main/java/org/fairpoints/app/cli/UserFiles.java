package org.fairpoints.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.fairpoints.input.storage.S3Files;
import org.fairpoints.input.table.Source;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/** The files that a command reads. */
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
}
