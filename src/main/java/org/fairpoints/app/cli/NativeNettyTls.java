package org.fairpoints.app.cli;

import com.oracle.svm.core.annotate.Substitute;
import com.oracle.svm.core.annotate.TargetClass;
import io.netty.handler.ssl.ApplicationProtocolConfig;
import io.netty.handler.ssl.CipherSuiteFilter;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslProvider;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;

/**
 * In a native image, replaces a method of Netty that links to OpenSSL. It is newer than our Quarkus, which replaces the others, so
 * this class goes when netty-bom leaves pom.xml. Netty is never a client here.
 */
@TargetClass(SslContext.class)
@SuppressWarnings({"DoNotCallSuggester", "TooManyParameters"}) // The signature is Netty's.
final class NativeNettyTls {
    private NativeNettyTls() {}

    @Substitute
    static SslContext newClientContextInternal(
            SslProvider kind,
            Provider provider,
            X509Certificate[] trusted,
            TrustManagerFactory trust,
            X509Certificate[] chain,
            PrivateKey key,
            String password,
            KeyManagerFactory keys,
            Iterable<String> ciphers,
            CipherSuiteFilter filter,
            ApplicationProtocolConfig applications,
            String[] protocols,
            long sessions,
            long timeout,
            boolean startTls,
            boolean ocsp,
            SecureRandom random,
            String storeType,
            String identification,
            Map.Entry<?, ?>[] options) {
        throw new UnsupportedOperationException("this binary has no TLS client of Netty's");
    }
}
