package org.fairpoints.input.storage;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.core.SdkSystemSetting;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.regions.providers.AwsProfileRegionProvider;
import software.amazon.awssdk.regions.providers.AwsRegionProviderChain;
import software.amazon.awssdk.regions.providers.SystemSettingsRegionProvider;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;

/** One object in S3. It is read as a stream that fails unless all of it arrives. */
final class S3Object {
    private static @Nullable S3Client shared;

    private final String place;
    private final String uri;
    private final String bucket;
    private final String key;
    private volatile long size;

    S3Object(String place, String uri, String bucket, String key) {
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
            System.setProperty(SdkSystemSetting.SYNC_HTTP_SERVICE_IMPL.property(), AwsConnections.class.getName());
            AwsIdentity identity = AwsIdentity.fromEnvironment();
            shared = S3Client.builder()
                    .httpClient(new AwsConnections().createHttpClientBuilder().build())
                    .credentialsProvider(identity)
                    .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                    .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
                    .region(new AwsRegionProviderChain(
                                    new SystemSettingsRegionProvider(),
                                    new AwsProfileRegionProvider(),
                                    () -> Region.US_EAST_1)
                            .getRegion())
                    // A store that does not know signed chunks would save their headers as part of the file.
                    .serviceConfiguration(s3 -> s3.chunkedEncodingEnabled(false))
                    // Other stores that speak S3 seldom have a host name for each bucket.
                    .forcePathStyle(
                            System.getenv("AWS_ENDPOINT_URL") != null || System.getenv("AWS_ENDPOINT_URL_S3") != null)
                    .build();
        }
        return shared;
    }

    void save(byte[] content) {
        try {
            client().putObject(request -> request.bucket(bucket).key(key), RequestBody.fromBytes(content));
        } catch (SdkException e) {
            throw new InputException(
                    InputException.Kind.UNAVAILABLE,
                    place,
                    uri,
                    "could not be written (" + S3Refusal.reason(e) + ")",
                    "Check that fairpoints' credentials allow s3:PutObject there, and try again.");
        }
    }

    long size() {
        return size;
    }

    InputStream open() {
        ResponseInputStream<GetObjectResponse> object = requested();
        Long length = object.response().contentLength();
        if (length == null) {
            object.abort();
            throw unavailable("the answer has no Content-Length, so a part could pass for the whole");
        }
        size = length;
        return new Download(object);
    }

    /** The SDK's own time limit leaves out the search for credentials, so the wait is bounded here. */
    private ResponseInputStream<GetObjectResponse> requested() {
        Duration patience = AwsConnections.longestSilence().multipliedBy(3);
        CompletableFuture<ResponseInputStream<GetObjectResponse>> answer = Work.inBackground(
                () -> client().getObject(request -> request.bucket(bucket).key(key)));
        try {
            return answer.copy()
                    .orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        } catch (CompletionException e) {
            // An answer that comes too late must still give its connection back.
            CompletableFuture<Void> unused = answer.thenAccept(ResponseInputStream::abort);
            throw explained(e.getCause(), patience);
        }
    }

    private InputException explained(@Nullable Throwable failure, Duration patience) {
        if (failure instanceof InputException badSetting) {
            return badSetting;
        }
        if (failure instanceof AwsServiceException answer && S3Refusal.isFinal(answer)) {
            return S3Refusal.of(answer, place, uri);
        }
        if (failure instanceof SdkException failed) {
            return unavailable(S3Refusal.reason(failed));
        }
        return unavailable(
                failure instanceof TimeoutException
                        ? "no answer came in " + Words.significant(patience.toMillis() / 1000.0, 2) + " s"
                        : Words.shortened(String.valueOf(failure)));
    }

    private InputException unavailable(String cause) {
        return new InputException(
                InputException.Kind.UNAVAILABLE,
                place,
                uri,
                "could not be read whole (" + cause + ")",
                "Try again. If it goes on, check the network, the AWS credentials, and AWS_CA_BUNDLE for a private certificate authority.");
    }

    /** Fails where the download ends before its Content-Length. */
    private final class Download extends InputStream {
        private final ResponseInputStream<GetObjectResponse> in;
        private long count;

        Download(ResponseInputStream<GetObjectResponse> in) {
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
            return unavailable("the download stalled or broke off after " + Words.count(count, "byte") + " of "
                    + Words.whole(size));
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
