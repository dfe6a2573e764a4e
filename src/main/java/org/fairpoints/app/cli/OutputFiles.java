package org.fairpoints.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairpoints.support.InputException;
import picocli.CommandLine.ParseResult;

/** The files that a command writes. One that exists is replaced only if it is of the same kind, and then in one step. */
final class OutputFiles {
    private static final int BYTES_JUDGED = 4096;

    /** Names for a stream that is already open. Behind one there may be a file, which the shell has given us to add to. */
    private static final Pattern OPEN_STREAM = Pattern.compile("/dev/(stdout|stderr|fd/[0-9]+)");

    /** What is written, and how an earlier file of the kind starts. */
    enum Kind {
        REPORT("--report", "report", "<!doctype html>(?s:.*) · fairpoints</title>"),
        SUMMARY("--summary", "summary", "<!doctype html>(?s:.*) · fairpoints</title>"),
        /** A folder. A file in it is replaced only if it has the name and the first column of a table. */
        TABLES("--tables", "table", "(?!)"),
        /** Only the very same offers may be written again, since a running trial cannot be read out without its own. */
        OFFERS("--write-offers", "copy of these offers", "(?!)"),
        MEMBERS("--write-members", "list of members", "\uFEFF?(email,)?customer\r?\n"),
        BONUSES("--write-bonuses", "list of bonuses", "\uFEFF?(email,)?points,customer\r?\n"),
        CUSTOMERS(
                "--write-customers",
                "list of customers",
                "\uFEFF?customer,visits,last_visit,balance,chance_active,expected_visits_90_days\r?\n");

        final String flag;
        private final String noun;
        private final Pattern start;

        Kind(String flag, String noun, String start) {
            this.flag = flag;
            this.noun = noun;
            this.start = Pattern.compile(start);
        }
    }

    /** One file to write. */
    record Output(Kind kind, Path path, String content) {}

    private final Map<Kind, Path> paths = new EnumMap<>(Kind.class);
    private final List<String> inputs;

    /** Refuses what it can before any work is done: a file that is an input, another output, or of another kind. */
    OutputFiles(ParseResult parsed, List<String> inputs) {
        this.inputs = inputs;
        for (Kind kind : Kind.values()) {
            if (parsed.hasMatchedOption(kind.flag)) {
                String name = parsed.matchedOptionValue(kind.flag, "");
                try {
                    requireFree(kind, Path.of(name));
                    paths.put(kind, Path.of(name));
                } catch (IOException | InvalidPathException e) {
                    throw unwritable(kind, name);
                }
            }
        }
    }

    private void requireFree(Kind kind, Path path) throws IOException {
        boolean isInput = inputs.stream().anyMatch(input -> isSameFile(input, path));
        boolean isOutput = false;
        for (Path other : paths.values()) {
            isOutput |= resolved(other).equals(resolved(path));
        }
        if (isInput || isOutput) {
            throw InputException.bad(
                    kind.flag,
                    path,
                    "is also " + (isInput ? "an input" : "another output") + ", and would be overwritten",
                    "Give another file name.");
        }
        if (kind != Kind.OFFERS
                && kind != Kind.TABLES
                && holdsSomething(path)
                && !kind.start.matcher(startOf(path)).lookingAt()) {
            throw occupied(kind, path);
        }
    }

    private static String startOf(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return new String(in.readNBytes(BYTES_JUDGED), UTF_8);
        }
    }

    boolean wants(Kind kind) {
        return paths.containsKey(kind);
    }

    /** Nothing unless it was asked for. */
    Stream<Output> of(Kind kind, Supplier<String> content) {
        return Stream.ofNullable(paths.get(kind)).map(path -> new Output(kind, path, content.get()));
    }

    /** {@code tables} has each by the name of its file. */
    Stream<Output> ofTables(Map<String, String> tables) {
        return Stream.ofNullable(paths.get(Kind.TABLES))
                .flatMap(folder -> tables.entrySet().stream()
                        .map(table -> new Output(Kind.TABLES, folder.resolve(table.getKey()), table.getValue())));
    }

    /** Each file is first written beside its place. So if one of them cannot be written, no old file has been touched. */
    void write(List<Output> outputs) {
        Map<Output, Path> drafts = new HashMap<>();
        try {
            attempt(outputs, output -> {
                requireReplaceable(output);
                if (!isStream(output.path)) {
                    drafts.put(output, resolved(output.path).resolveSibling(".fairpoints-" + UUID.randomUUID()));
                    draft(output.content.getBytes(UTF_8), requireNonNull(drafts.get(output)), output.path);
                }
            });
            attempt(outputs, output -> {
                Path draft = drafts.get(output);
                if (draft == null) {
                    Files.writeString(output.path, output.content, StandardOpenOption.APPEND);
                } else {
                    Files.move(draft, resolved(output.path), StandardCopyOption.ATOMIC_MOVE);
                }
            });
        } finally {
            drafts.values().forEach(draft -> draft.toFile().delete());
        }
    }

    /** What can be checked only once the content is known. */
    private void requireReplaceable(Output output) throws IOException {
        if (output.kind == Kind.TABLES) {
            Files.createDirectories(requireNonNull(output.path.toAbsolutePath().getParent()));
            requireFree(output.kind, output.path);
        }
        byte[] bytes = output.content.getBytes(UTF_8);
        boolean isOther = holdsSomething(output.path)
                && switch (output.kind) {
                    case OFFERS ->
                        Files.size(output.path) != bytes.length
                                || !Arrays.equals(Files.readAllBytes(output.path), bytes);
                    case TABLES -> !firstColumn(startOf(output.path)).equals(firstColumn(output.content));
                    default -> false;
                };
        if (isOther) {
            throw occupied(output.kind, output.path);
        }
    }

    private static String firstColumn(String table) {
        return table.replace("\uFEFF", "").split("[,\n]", 2)[0];
    }

    private interface Step {
        void run(Output output) throws IOException;
    }

    private static void attempt(List<Output> outputs, Step step) {
        for (Output output : outputs) {
            try {
                step.run(output);
            } catch (IOException e) {
                throw unwritable(output.kind, output.path);
            }
        }
    }

    private static void draft(byte[] bytes, Path draft, Path old) throws IOException {
        Files.createFile(draft);
        // A renamed file brings its own permissions, so it takes the old one's before it holds any customer's id.
        if (Files.exists(old)
                && old.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(old));
        }
        Files.write(draft, bytes, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
    }

    /** A pipe or a device cannot be renamed over, and holds nothing that could be lost. */
    private static boolean isStream(Path path) {
        return OPEN_STREAM.matcher(path.toString()).matches() || (Files.exists(path) && !Files.isRegularFile(path));
    }

    private static boolean holdsSomething(Path path) throws IOException {
        return Files.exists(path) && !isStream(path) && Files.size(path) > 0;
    }

    /** A link stays a link, and the file behind it is replaced. */
    private static Path resolved(Path path) throws IOException {
        return Files.isRegularFile(path)
                ? path.toRealPath()
                : path.toAbsolutePath().normalize();
    }

    private static boolean isSameFile(String input, Path output) {
        try {
            return Files.isRegularFile(output) && Files.isSameFile(Path.of(input), output);
        } catch (IOException | InvalidPathException e) {
            // The input does not exist, and reading it will say so.
            return false;
        }
    }

    private static InputException occupied(Kind kind, Path path) {
        return InputException.bad(
                kind.flag,
                path,
                "exists and is no " + kind.noun + " as fairpoints writes one, so it was left as it is",
                "Give another file name, or delete that file if it is not needed."
                        + (kind == Kind.OFFERS ? " A trial that has begun needs its own offers." : ""));
    }

    private static InputException unwritable(Kind kind, Object name) {
        return InputException.bad(
                kind.flag,
                name,
                "cannot be written",
                "Check that its folder exists, that both may be written to, and that the disk has room.");
    }
}
