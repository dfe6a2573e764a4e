package org.fairpoints.serverless;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestStreamHandler;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** The handler for Lambda's managed Java runtimes. */
public final class LambdaHandler implements RequestStreamHandler {
    private final LambdaEvents events = new LambdaEvents();

    @Override
    public void handleRequest(InputStream event, OutputStream answer, Context context) throws IOException {
        answer.write(events.answer(event.readAllBytes(), context.getRemainingTimeInMillis()));
    }
}
