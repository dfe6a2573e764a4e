package org.fairpoints.input.storage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.SdkHttpService;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;

/** How the AWS SDK connects, to S3 and to the service that gives out a role's credentials. The SDK makes one by this class's name. */
public final class AwsConnections implements SdkHttpService {
    private static final String AUTHORITIES = "AWS_CA_BUNDLE";

    /** The SDK would wait 30 seconds three times over, which is past a call's deadline. */
    static Duration longestSilence() {
        return Limits.deadline().dividedBy(8);
    }

    @Override
    public SdkHttpClient.Builder<?> createHttpClientBuilder() {
        UrlConnectionHttpClient.Builder builder = UrlConnectionHttpClient.builder()
                .connectionTimeout(longestSilence())
                .socketTimeout(longestSilence());
        String bundle = System.getenv(AUTHORITIES);
        if (bundle != null && !bundle.isBlank()) {
            TrustManager[] trusted = trusting(bundle);
            builder.tlsTrustManagersProvider(() -> trusted);
        }
        return builder;
    }

    /** Amazon's other tools read this variable, and its Java SDK does not. */
    private static TrustManager[] trusting(String bundle) {
        try (InputStream in = Files.newInputStream(Path.of(bundle))) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("authority " + store.size(), certificate);
            }
            if (store.size() == 0) {
                throw new IOException("it is empty");
            }
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init(store);
            return factory.getTrustManagers();
        } catch (IOException | GeneralSecurityException e) {
            throw InputException.bad(
                    AUTHORITIES,
                    bundle,
                    "is not a readable file of certificates",
                    "Name a PEM file of the authorities to trust, or unset it.");
        }
    }
}
