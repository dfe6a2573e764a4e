package org.fairpoints.decision.trials;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.fairpoints.inference.estimation.CustomerOutlook;
import org.fairpoints.input.storage.S3Files;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file for the till. A result lists the rows of a short one itself. A long one would pass what a page or a serverless
 * reply can carry, so it comes as a zip archive instead: in {@code base64}, or else at {@code uri} in object storage.
 *
 * @param withoutEmail how many customers an import by address would miss, where others have one
 */
public record TillFile(
        Kind name,
        int rows,
        int withoutEmail,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String base64,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String uri,
        @JsonIgnore String csv) {
    /** With long ids and addresses, so many offers and their members take about 4 MB as JSON. */
    private static final int MOST_LISTED = 20_000;

    public enum Kind {
        OFFERS("who gets what"),
        MEMBERS("the customers who get the offer"),
        BONUSES("each holder's bonus"),
        CUSTOMERS("each customer's balance, chance of being active and expected visits");

        public final String content;

        Kind(String content) {
            this.content = content;
        }
    }

    public static TillFile ofOffers(List<Offer> offers) {
        return new TillFile(Kind.OFFERS, offers.size(), 0, null, null, TillFiles.offers(offers));
    }

    public static TillFile ofCustomers(List<CustomerOutlook> customers) {
        return new TillFile(Kind.CUSTOMERS, customers.size(), 0, null, null, TillFiles.customers(customers));
    }

    public static TillFile of(Kind kind, List<Member> members) {
        int without =
                (int) members.stream().filter(member -> member.email() == null).count();
        return new TillFile(
                kind, members.size(), without == members.size() ? 0 : without, null, null, TillFiles.members(members));
    }

    /** The rows, for a result that has these files; null where those are too long to be listed in it. */
    public static <T> @Nullable List<T> listed(List<T> rows, List<TillFile> files) {
        return areShort(files) ? rows : null;
    }

    private static boolean areShort(List<TillFile> files) {
        return files.stream().allMatch(file -> file.rows <= MOST_LISTED);
    }

    /** The files of one result, packed if they are long, and put into object storage if the reply cannot carry even that. */
    public static List<TillFile> deliverable(List<TillFile> files, Limits limits) {
        if (areShort(files)) {
            return files;
        }
        List<byte[]> zips = files.stream().map(TillFile::zipped).toList();
        boolean fits = zips.stream().mapToLong(zip -> zip.length).sum() <= limits.replyFileBytes();
        return IntStream.range(0, files.size())
                .mapToObj(index -> files.get(index).sent(zips.get(index), fits))
                .toList();
    }

    private TillFile sent(byte[] zip, boolean inReply) {
        return new TillFile(
                name,
                rows,
                withoutEmail,
                inReply ? Base64.getEncoder().encodeToString(zip) : null,
                // Named by its content, so that it never replaces another trial's.
                inReply ? null : S3Files.store(Words.label(name) + "-" + DigestUtils.sha256Hex(csv) + ".zip", zip),
                csv);
    }

    private byte[] zipped() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            ZipEntry entry = new ZipEntry(Words.label(name) + ".csv");
            // A fixed time keeps the result the same from run to run.
            entry.setTimeLocal(LocalDate.of(2000, 1, 1).atStartOfDay());
            zip.putNextEntry(entry);
            zip.write(csv.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** How many customers a list has, and how many of them an import by address would miss. */
    public String describeCustomers() {
        return Words.count(rows, "customer")
                + (withoutEmail == 0
                        ? ""
                        : ", of whom " + Words.whole(withoutEmail)
                                + " have no e-mail address and must be found by their id");
    }
}
