package org.fairpoints.app.portal;

import java.util.List;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.invocation.Operation;

/** One function on the API page. */
public record ApiEntry(String name, String summary, String example, List<Option> options) {
    static ApiEntry of(Operation<?, ?> operation) {
        return new ApiEntry(operation.name(), operation.summary(), Catalog.example(operation), operation.options());
    }
}
