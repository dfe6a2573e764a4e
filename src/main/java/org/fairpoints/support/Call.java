package org.fairpoints.support;

/** What the code under one function call shares. */
public record Call(Limits limits, Work work, Warnings warnings) {
    public Call(Limits limits, Work work) {
        this(limits, work, new Warnings());
    }

    public void warn(Warning.Code code, String message) {
        warnings.add(code, message);
    }
}
