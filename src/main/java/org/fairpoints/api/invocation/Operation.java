package org.fairpoints.api.invocation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fairpoints.api.binding.Binder;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.scenarios.ScenarioFiles;
import org.fairpoints.input.table.Source;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/**
 * One stateless function.
 *
 * @param example what a request looks like
 * @param cost whether a server may run it ahead of its queue
 */
public record Operation<Q, R extends Record>(
        String name,
        String summary,
        Cost cost,
        Class<Q> request,
        List<Class<? extends Record>> results,
        Body<Q, R> body,
        String example) {
    /** A light function answers a small request in milliseconds. */
    public enum Cost {
        LIGHT,
        HEAVY
    }

    /** A function's work. */
    public interface Body<Q, R> {
        R apply(Q request, Invocation invocation);
    }

    public List<Option> options() {
        return Option.of(request);
    }

    public boolean takes(String option) {
        return Option.namesOf(request).contains(option);
    }

    public boolean takesFile() {
        return takes("log") || takes("scenario");
    }

    public Answer<R> call(JsonNode json, Limits limits, Work work) {
        return call(json, new Call(limits, work), null);
    }

    public Answer<R> call(JsonNode json, Call call, @Nullable ExperimentRunner runner) {
        Map<String, Object> given = new TreeMap<>();
        Q bound = Binder.bind(Binder.requireObject(json, "the request", example), request, (option, value) -> {
            if (!option.isInput()) {
                given.put(option.name(), value);
            }
        });
        Invocation invocation = new Invocation(name, json, call, Seeds.of((Long) given.get("seed")), runner);
        given.forEach(invocation::inForce);
        try {
            return invocation.answer(body.apply(bound, invocation));
        } catch (InputException e) {
            // A refusal carries no warnings, and these are likely causes of it.
            throw call.warnings()
                    .messageOf(Warning.Code.FORMULAS_WITHOUT_VALUES)
                    .or(() -> call.warnings().messageOf(Warning.Code.ENCODING_GUESSED))
                    .map(e::withHint)
                    .orElse(e);
        }
    }

    /** Puts a user's files into a request, as the log or the scenario, whichever they are and this function takes. */
    public void attach(List<Source> given, ObjectNode json, Limits limits, Work work) {
        if (given.isEmpty()) {
            return;
        }
        List<Source> files = takes("scenario")
                ? given.stream().map(file -> file.heldIfSmall(work)).toList()
                : given;
        boolean scenario =
                takes("scenario") && (!takes("log") || ScenarioFiles.isScenario(files.get(0), new Call(limits, work)));
        if (scenario && files.size() > 1) {
            throw InputException.bad(
                    "the scenario", "is given as " + files.size() + " files", "Put all types into one file.");
        }
        if (scenario) {
            json.putPOJO("scenario", files.get(0));
        } else {
            files.forEach(json.putArray("log")::addPOJO);
        }
    }
}
