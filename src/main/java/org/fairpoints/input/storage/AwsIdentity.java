package org.fairpoints.input.storage;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.auth.credentials.AwsCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ContainerCredentialsProvider;
import software.amazon.awssdk.auth.credentials.EnvironmentVariableCredentialsProvider;
import software.amazon.awssdk.auth.credentials.InstanceProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.SystemPropertyCredentialsProvider;
import software.amazon.awssdk.auth.credentials.WebIdentityTokenFileCredentialsProvider;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.SdkSystemSetting;
import software.amazon.awssdk.profiles.Profile;
import software.amazon.awssdk.profiles.ProfileFile;
import software.amazon.awssdk.profiles.ProfileFileSystemSetting;

/**
 * The first source of credentials that is set up, in the SDK's usual order. The SDK's own chain goes on to the next whenever
 * one fails, which hides the reason and may end in the machine's identity. Here no other is tried.
 *
 * @param setting what chose the source, for a message
 */
record AwsIdentity(String setting, @Nullable String value, AwsCredentialsProvider source)
        implements AwsCredentialsProvider {
    private static final String PROFILE = "AWS_PROFILE";

    /** A profile with none of these has only settings such as the region. */
    private static final Pattern CREDENTIAL_KEY = Pattern.compile(
            "aws_.*|role_arn|source_profile|credential_.*|web_identity_token_file|sso_.*|login_session");

    static AwsIdentity fromEnvironment() {
        Optional<String> named =
                ProfileFileSystemSetting.AWS_PROFILE.getNonDefaultStringValue().filter(name -> !name.isBlank());
        String name = named.orElse("default");
        Optional<Profile> profile = profile(name);
        if (named.isPresent() && profile.isEmpty()) {
            throw unusable(PROFILE, name, "there is no such profile");
        }
        if (isSet(SdkSystemSetting.AWS_ACCESS_KEY_ID) || isSet(SdkSystemSetting.AWS_SECRET_ACCESS_KEY)) {
            return new AwsIdentity(
                    "AWS_ACCESS_KEY_ID",
                    null,
                    System.getProperty(SdkSystemSetting.AWS_ACCESS_KEY_ID.property()) == null
                            ? EnvironmentVariableCredentialsProvider.create()
                            : SystemPropertyCredentialsProvider.create());
        }
        if (isSet(SdkSystemSetting.AWS_WEB_IDENTITY_TOKEN_FILE)) {
            return new AwsIdentity(
                    "AWS_WEB_IDENTITY_TOKEN_FILE", null, WebIdentityTokenFileCredentialsProvider.create());
        }
        if (named.isPresent()
                || profile.stream()
                        .flatMap(found -> found.properties().keySet().stream())
                        .anyMatch(CREDENTIAL_KEY.asMatchPredicate())) {
            return new AwsIdentity(PROFILE, name, ProfileCredentialsProvider.create(name));
        }
        return isSet(SdkSystemSetting.AWS_CONTAINER_CREDENTIALS_RELATIVE_URI)
                        || isSet(SdkSystemSetting.AWS_CONTAINER_CREDENTIALS_FULL_URI)
                ? new AwsIdentity(
                        "the container's role",
                        null,
                        ContainerCredentialsProvider.builder().build())
                : new AwsIdentity("the machine's role", null, InstanceProfileCredentialsProvider.create());
    }

    private static Optional<Profile> profile(String name) {
        try {
            return ProfileFile.defaultProfileFile().profile(name);
        } catch (RuntimeException e) {
            throw unusable(PROFILE, name, "the file of profiles cannot be read: " + e.getMessage());
        }
    }

    private static boolean isSet(SdkSystemSetting setting) {
        return setting.getStringValue().filter(text -> !text.isBlank()).isPresent();
    }

    @Override
    public AwsCredentials resolveCredentials() {
        try {
            return source.resolveCredentials();
        } catch (RuntimeException e) {
            // A service's answer, or its silence, has a message of its own.
            if (e instanceof AwsServiceException || ExceptionUtils.indexOfType(e, IOException.class) >= 0) {
                throw e;
            }
            throw unusable(setting, value, String.valueOf(e.getMessage()));
        }
    }

    private static InputException unusable(String setting, @Nullable String value, String cause) {
        return InputException.bad(
                setting,
                value,
                "gives no usable AWS credentials (" + Words.printable(cause) + ")",
                "No other identity is tried. Correct it, or give credentials in the environment or a profile.");
    }
}
