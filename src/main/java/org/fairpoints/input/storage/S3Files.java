package org.fairpoints.input.storage;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.fairpoints.input.table.Source;
import org.fairpoints.support.InputException;

/**
 * Says which addresses may be read. Nothing else is ever fetched, so a caller cannot use the server to reach other places.
 *
 * @param prefix a bucket or a folder in one, with its last slash; empty if reading from S3 is off
 */
public record S3Files(String prefix) {
    private static final String VARIABLE = "FAIRPOINTS_S3_PREFIX";
    private static final String OUTPUT_VARIABLE = "FAIRPOINTS_S3_OUTPUT_PREFIX";
    private static final Pattern ADDRESS = Pattern.compile("s3://([a-z0-9][a-z0-9.-]{1,61}[a-z0-9])/(\\P{Cc}{0,1024})");

    /** S3 takes these as they stand, but a proxy or another store may read them as a way up and out of the prefix. */
    private static final Pattern DETOUR = Pattern.compile("(?i)(^|/)(\\.|%2e){1,2}(/|$)|\\\\");

    public static S3Files fromEnvironment() {
        return under(StringUtils.stripToEmpty(System.getenv(VARIABLE)));
    }

    /** Saves a result's file in the folder that the operator has named for that, and returns its address. */
    public static String store(String name, byte[] content) {
        String prefix = folder(OUTPUT_VARIABLE, StringUtils.stripToEmpty(System.getenv(OUTPUT_VARIABLE)));
        Matcher address = ADDRESS.matcher(prefix + name);
        if (!address.matches()) {
            throw InputException.tooLarge(
                    "the result",
                    "has lists of customers that are larger than Lambda can return, even packed",
                    "Set " + OUTPUT_VARIABLE + " to a folder in S3 where they may be saved, or use the command line.");
        }
        new S3Object(OUTPUT_VARIABLE, prefix + name, address.group(1), address.group(2)).save(content);
        return prefix + name;
    }

    static S3Files under(String given) {
        return new S3Files(folder(VARIABLE, given));
    }

    /** A prefix counts as a folder, so that s3://shop/logs does not open s3://shop/logs-private. */
    private static String folder(String variable, String given) {
        String prefix = given.isEmpty() || given.endsWith("/") ? given : given + "/";
        if (!prefix.isEmpty() && !ADDRESS.matcher(prefix).matches()) {
            throw InputException.bad(
                    variable, given, "is not a place in S3", "Write it like s3://bucket/exports/, or unset it.");
        }
        return prefix;
    }

    /** Nothing is fetched until the source is read. */
    public Source open(String place, String uri) {
        Matcher address = ADDRESS.matcher(uri);
        if (!address.matches()) {
            throw InputException.bad(
                    place,
                    uri,
                    "is not the address of an object in S3, and no other kind is fetched",
                    "Write it like s3://bucket/key, or send the file itself.");
        }
        if (prefix.isEmpty()) {
            throw InputException.bad(
                    place,
                    uri,
                    "cannot be read, since reading from S3 is off",
                    "Set " + VARIABLE + " where fairpoints runs, or send the file itself.");
        }
        if (!uri.startsWith(prefix)
                || uri.equals(prefix)
                || DETOUR.matcher(address.group(2)).find()) {
            throw InputException.bad(
                    place,
                    uri,
                    "is not a file under " + prefix + ", the only place that may be read",
                    "Put the file there, and give its whole address without dots for folders.");
        }
        S3Object download = new S3Object(place, uri, address.group(1), address.group(2));
        return Source.remote(download::open, download::size);
    }
}
