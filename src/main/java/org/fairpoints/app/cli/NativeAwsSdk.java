package org.fairpoints.app.cli;

import com.oracle.svm.core.annotate.Substitute;
import com.oracle.svm.core.annotate.TargetClass;
import io.quarkus.runtime.annotations.RegisterForReflection;
import software.amazon.awssdk.checksums.SdkChecksum;
import software.amazon.awssdk.checksums.spi.ChecksumAlgorithm;
import software.amazon.awssdk.http.auth.aws.crt.internal.signer.DefaultAwsCrtV4aHttpSigner;

/**
 * In a native image, replaces the methods of the AWS SDK that link to its optional C library. They serve multi-region access
 * points and checksums, and we ask for neither.
 */
@SuppressWarnings("DoNotCallSuggester") // Their callers are the SDK's, and never reach them.
final class NativeAwsSdk {
    private NativeAwsSdk() {}

    /** The SDK makes these by their names. */
    @RegisterForReflection(
            classNames = {
                "org.fairpoints.input.storage.AwsConnections",
                "software.amazon.awssdk.services.sts.internal.StsProfileCredentialsProviderFactory",
                "software.amazon.awssdk.services.sts.internal.StsWebIdentityCredentialsProviderFactory"
            })
    static final class MadeByName {}

    private static UnsupportedOperationException leftOut() {
        return new UnsupportedOperationException("the AWS Common Runtime is not in this binary");
    }

    @TargetClass(className = "software.amazon.awssdk.checksums.internal.ChecksumProvider")
    static final class Checksums {
        @Substitute
        static SdkChecksum createCrtCrc32C() {
            throw leftOut();
        }

        @Substitute
        static SdkChecksum crc64NvmeCrtImplementation() {
            throw leftOut();
        }

        @Substitute
        static SdkChecksum crtXxHash(ChecksumAlgorithm algorithm) {
            throw leftOut();
        }
    }

    @TargetClass(className = "software.amazon.awssdk.http.auth.aws.internal.signer.util.OptionalDependencyLoaderUtil")
    static final class MultiRegionSigner {
        @Substitute
        static DefaultAwsCrtV4aHttpSigner getDefaultAwsCrtV4aHttpSigner() {
            throw leftOut();
        }
    }
}
