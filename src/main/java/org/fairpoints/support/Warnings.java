package org.fairpoints.support;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The warnings of one call, each once. */
public final class Warnings {
    private final Set<Warning> collected = new LinkedHashSet<>();

    public synchronized void add(Warning.Code code, String message) {
        collected.add(new Warning(code, message, code.serious));
    }

    public Optional<String> messageOf(Warning.Code code) {
        return collected.stream()
                .filter(warning -> warning.code() == code)
                .map(Warning::message)
                .findFirst();
    }

    public List<Warning> seriousFirst() {
        return collected.stream()
                .sorted(Comparator.comparing(warning -> !warning.serious()))
                .toList();
    }
}
