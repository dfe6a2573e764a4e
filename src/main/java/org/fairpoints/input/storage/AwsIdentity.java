package org.fairpoints.input.storage;

import java.io.IOException;
import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import software.amazon.awssdk.auth.credentials.AwsCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ContainerCredentialsProvider;
import software.amazon.awssdk.auth.credentials.EnvironmentVariableCredentialsProvider;
import software.amazon.awssdk.auth.credentials.InstanceProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.SystemPropertyCredentialsProvider;
import software.amazon.awssdk.auth.credentials.WebIdentityTokenFileCredentialsProvider;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.exception.SdkClientException;

/**
 * Looks for credentials in the SDK's usual order. The SDK's own chain goes on after a role has been refused, which hides the
 * reason and may end in the machine's identity. Here a source that is set up and fails ends the search.
 */
final class AwsIdentity implements AwsCredentialsProvider {
    private final List<AwsCredentialsProvider> sources = List.of(
            SystemPropertyCredentialsProvider.create(),
            EnvironmentVariableCredentialsProvider.create(),
            WebIdentityTokenFileCredentialsProvider.create(),
            ProfileCredentialsProvider.create(),
            ContainerCredentialsProvider.builder().build());

    private final AwsCredentialsProvider machine = InstanceProfileCredentialsProvider.create();

    @Override
    public AwsCredentials resolveCredentials() {
        for (AwsCredentialsProvider source : sources) {
            try {
                return source.resolveCredentials();
            } catch (RuntimeException e) {
                if (e instanceof AwsServiceException || ExceptionUtils.indexOfType(e, IOException.class) >= 0) {
                    throw e;
                }
            }
        }
        try {
            return machine.resolveCredentials();
        } catch (SdkClientException e) {
            throw SdkClientException.create(
                    "no usable AWS credentials are in the environment, a profile, the container or the machine", e);
        }
    }
}
