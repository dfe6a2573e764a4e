package org.fairpoints.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command loses a user's file. */
class OutputFilesTest {
    private static final String LOG = "date,customer\n2025-01-06,+447700900123\n2025-01-07,=1+cmd()\n";

    @TempDir
    Path folder;

    private static CommandsTest.Run trial(Object... more) {
        return CommandsTest.run(
                LOG,
                Stream.concat(
                                Stream.of("trial - --schedule 2025-01-06=10 --trial-multiplier 2 --trial-share 1"
                                        .split(" ")),
                                Arrays.stream(more).map(Object::toString))
                        .toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--report", "--write-offers", "--write-members"})
    void aFileOfAnotherKindIsLeftAlone(String flag) throws IOException {
        for (String content : List.of(LOG, "<!doctype html><title>My shop</title>", "email,points,customer\n")) {
            Path other = Files.writeString(folder.resolve("other"), content);
            CommandsTest.Run run = trial(flag, other);
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains(flag, "left as it is");
            assertThat(other).hasContent(content);
        }
    }

    @Test
    void theSameFilesMayBeWrittenAgainButResavedOffersStay() throws IOException {
        Path offers = folder.resolve("offers.csv");
        Path members = folder.resolve("members.csv");
        Object[] all = {"--write-offers", offers, "--write-members", members, "--report", folder.resolve("report.html")
        };
        assertThat(List.of(trial(all).status(), trial(all).status())).containsOnly(0);
        String resaved = Files.readString(offers).replace(',', ';');
        Files.writeString(offers, resaved);
        Files.delete(members);
        assertThat(trial(all).status()).isEqualTo(2);
        assertThat(offers).hasContent(resaved);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("offers.csv", "report.html");
    }

    @Test
    void aPhoneNumberStaysExactAndAFormulaInert() {
        Path members = folder.resolve("members.csv");
        trial("--write-members", members);
        assertThat(members).hasContent("customer\n+447700900123\n'=1+cmd()\n");
    }

    /** A second name for the old file shows whether it was written into, which a failure half way would have spoilt. */
    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aReportIsReplacedByRenamingAndKeepsItsLinkAndItsPermissions() throws IOException {
        Path report = folder.resolve("report.html");
        trial("--report", report);
        String old = Files.readString(report);
        Files.setPosixFilePermissions(report, PosixFilePermissions.fromString("rw-------"));
        Path secondName = Files.createLink(folder.resolve("second"), report);
        Path link = Files.createSymbolicLink(folder.resolve("link"), report);
        assertThat(trial("--report", link, "--trial-days", 7).status()).isZero();
        assertThat(secondName).usingCharset(UTF_8).hasContent(old);
        assertThat(link).isSymbolicLink();
        assertThat(Files.readString(report)).isNotEqualTo(old);
        assertThat(Files.getPosixFilePermissions(report)).hasSize(2);
    }

    @Test
    void outputThatCannotBeWrittenIsAFailure() {
        PrintWriter closed = new PrintWriter(new StringWriter());
        closed.close();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), closed, new PrintWriter(err), false);
        assertThat(Commands.run(new String[] {"sample", "paper"}, terminal)).isEqualTo(2);
        assertThat(err.toString()).contains("could not be written");
    }
}
