package org.fairpoints.support;

/** What the code under one function call shares. */
public record Call(Limits limits, Work work, Warnings warnings, Memo memo) {
    public Call(Limits limits, Work work) {
        this(limits, work, new Warnings(), new Memo());
    }

    /** A log may take more than its share, if no other call is doing so. */
    public void requireLogMemory(String place, long bytes) {
        if (bytes > limits.memoryBytes()) {
            Limits.requireMemory(place, bytes, limits.largeShareBytes());
            work.largeShare().run();
        }
    }

    /** The same call, for a look at a file whose warnings nobody needs. */
    public Call quiet() {
        return new Call(limits, work);
    }

    public void warn(Warning.Code code, String message) {
        warnings.add(code, message);
    }
}
