package org.fairpoints.api.invocation;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.fairpoints.api.binding.Json;
import org.fairpoints.report.Advised;
import org.fairpoints.report.Reports;
import org.fairpoints.support.Warning;

/** A function's result record, with the warnings and provenance that every result has. */
public record Answer<R extends Record>(R result, List<Warning> warnings, Provenance provenance) {
    /** What every door returns. */
    @JsonValue
    public ObjectNode json() {
        ObjectNode json = result instanceof Advised ? Json.object(Reports.wording(result)) : Json.object();
        json.setAll(Json.object(result));
        json.set("warnings", Json.tree(warnings));
        json.set("provenance", Json.tree(provenance));
        return json;
    }
}
