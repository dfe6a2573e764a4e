package org.fairpoints.input.storage;

import static java.util.Objects.requireNonNullElse;

import org.apache.commons.lang3.StringUtils;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;
import software.amazon.awssdk.awscore.exception.AwsErrorDetails;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Passes on why S3 refused an object, with the remedy for that reason. */
final class S3Refusal {
    private static final int LONGEST_REASON = 400;

    private S3Refusal() {}

    /** The store's own code and message. */
    static String reason(SdkException failure) {
        AwsErrorDetails details = failure instanceof AwsServiceException answer ? answer.awsErrorDetails() : null;
        String reason = details == null || details.errorCode() == null
                ? requireNonNullElse(failure.getMessage(), "no answer")
                : details.errorCode() + (details.errorMessage() == null ? "" : ": " + details.errorMessage());
        return StringUtils.abbreviate(
                reason.replaceAll("[\\p{C}\\s]+", " ").replaceFirst("\\.? ?(\\((Service|SDK Attempt).*)?$", ""),
                LONGEST_REASON);
    }

    /** Whether trying again would not help. */
    static boolean isFinal(AwsServiceException answer) {
        return answer.statusCode() < 500 && answer.statusCode() != 408 && !answer.isThrottlingException();
    }

    static InputException of(AwsServiceException answer, String place, String uri) {
        String reason = reason(answer);
        String verdict = !(answer instanceof S3Exception)
                ? "cannot be read, since the role was refused"
                : answer.statusCode() == 404
                        ? "does not exist"
                        : answer.statusCode() == 403 ? "may not be read: S3 denied it" : "was refused by S3";
        return InputException.bad(place, uri, verdict + " (" + reason + ")", remedy(answer, reason));
    }

    private static String remedy(AwsServiceException answer, String reason) {
        if (!(answer instanceof S3Exception)) {
            return "Check the role's name, and that its trust policy admits fairpoints.";
        }
        if (reason.matches("(?i).*\\bkms[:. ].*")) {
            return "Allow fairpoints' credentials kms:Decrypt on the object's key, and check that the key is enabled.";
        }
        if (reason.startsWith("InvalidObjectState")) {
            return "The object is archived. Restore it, and try again.";
        }
        if (reason.matches(
                "(InvalidAccessKeyId|SignatureDoesNotMatch|ExpiredToken|InvalidToken|TokenRefreshRequired).*")) {
            return "Give fairpoints credentials that are right and current.";
        }
        if (reason.startsWith("RequestTimeTooSkewed")) {
            return "Set the clock of the machine that runs fairpoints.";
        }
        return switch (answer.statusCode()) {
            case 404 -> "Check the bucket and the key. Both are case-sensitive.";
            case 401, 403 ->
                "Check that it exists, and that fairpoints' credentials allow s3:GetObject on it. Without s3:ListBucket, S3 also denies an object that is missing.";
            default ->
                answer.awsErrorDetails()
                        .sdkHttpResponse()
                        .firstMatchingHeader("x-amz-bucket-region")
                        .map(region -> "Set AWS_REGION to the bucket's region, " + Words.quoted(region) + ".")
                        .orElse("Check that AWS_REGION is the bucket's region, and that the credentials are current.");
        };
    }
}
