package org.fairpoints.input.storage;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.regions.providers.AwsProfileRegionProvider;
import software.amazon.awssdk.regions.providers.AwsRegionProviderChain;
import software.amazon.awssdk.regions.providers.SystemSettingsRegionProvider;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** One object in S3, as a stream that fails unless all of it arrives. */
final class S3Download {
    private static @Nullable S3Client shared;

    private final String place;
    private final String uri;
    private final String bucket;
    private final String key;
    private volatile long size;

    S3Download(String place, String uri, String bucket, String key) {
        this.place = place;
        this.uri = uri;
        this.bucket = bucket;
        this.key = key;
    }

    /** Made on first use, so that nothing else pays for the SDK's start. */
    private static synchronized S3Client client() {
        if (shared == null) {
            // The SDK logs through Quarkus's logger, which complains on the command line unless this is set.
            System.getProperties().putIfAbsent("java.util.logging.manager", "org.jboss.logmanager.LogManager");
            shared = S3Client.builder()
                    .httpClient(UrlConnectionHttpClient.create())
                    .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
                    .region(new AwsRegionProviderChain(
                                    new SystemSettingsRegionProvider(),
                                    new AwsProfileRegionProvider(),
                                    () -> Region.US_EAST_1)
                            .getRegion())
                    // Other stores that speak S3 seldom have a host name for each bucket.
                    .forcePathStyle(
                            System.getenv("AWS_ENDPOINT_URL") != null || System.getenv("AWS_ENDPOINT_URL_S3") != null)
                    .build();
        }
        return shared;
    }

    long size() {
        return size;
    }

    InputStream open() {
        try {
            ResponseInputStream<GetObjectResponse> object =
                    client().getObject(request -> request.bucket(bucket).key(key));
            Long length = object.response().contentLength();
            if (length == null) {
                object.abort();
                throw unavailable("the answer has no Content-Length, so a part could pass for the whole");
            }
            size = length;
            return new Whole(object);
        } catch (S3Exception e) {
            throw switch (e.statusCode()) {
                case 404 ->
                    InputException.bad(
                            place, uri, "does not exist", "Check the bucket and the key. Both are case-sensitive.");
                case 401, 403 ->
                    InputException.bad(
                            place,
                            uri,
                            "may not be read: S3 denied it",
                            "Check that it exists, and that fairpoints' credentials allow s3:GetObject on it. Without s3:ListBucket, S3 also denies an object that is missing.");
                case 301, 400 ->
                    InputException.bad(
                            place,
                            uri,
                            "was refused by S3 with the status " + e.statusCode(),
                            "Check that AWS_REGION is the bucket's region, and that the credentials are current.");
                default -> unavailable("S3 answered with the status " + e.statusCode());
            };
        } catch (SdkException e) {
            throw unavailable(Words.shortened(requireNonNullElse(e.getMessage(), "no answer")));
        }
    }

    private InputException unavailable(String cause) {
        return new InputException(
                InputException.Kind.UNAVAILABLE,
                place,
                uri,
                "could not be read whole (" + cause + ")",
                "Try again. If it goes on, check the network and the AWS credentials.");
    }

    private final class Whole extends InputStream {
        private final ResponseInputStream<GetObjectResponse> in;
        private long count;

        Whole(ResponseInputStream<GetObjectResponse> in) {
            this.in = in;
        }

        @Override
        public int read() {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) {
            int read;
            try {
                read = in.read(into, offset, length);
            } catch (IOException | SdkException e) {
                throw brokeOff();
            }
            count += Math.max(0, read);
            // The JDK's client takes a closed connection for the end of the file.
            if (read < 0 && count < size) {
                throw brokeOff();
            }
            return read;
        }

        private InputException brokeOff() {
            return unavailable(
                    "the download broke off after " + Words.count(count, "byte") + " of " + Words.whole(size));
        }

        @Override
        public void close() throws IOException {
            // Closing alone would first download the rest.
            if (count < size) {
                in.abort();
            } else {
                in.close();
            }
        }
    }
}
