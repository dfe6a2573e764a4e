package org.fairpoints.app.portal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.functions.MoneyOptions;
import org.fairpoints.api.functions.Sample;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.app.server.Form;
import org.fairpoints.input.columns.ReadOptions;
import org.fairpoints.input.rows.RowOptions;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.program.rules.ProgramOptions;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;

/**
 * What a user has given, as one page shows it. The browser keeps the fields of all pages, and sends them each time. A request is
 * made of just the controls that the page shows, so a report is always for what is on its form.
 */
public record Workspace(Page page, Form form) {
    /** What a page works from. The browser keeps each one's fields apart. */
    public enum Input {
        LOG,
        TYPES,
        STUDIES
    }

    static final List<String> PLAN =
            List.of("trialThreshold", "trialMultiplier", "trialDays", "trialShare", "trialStart");
    static final List<String> LEARNING =
            Policy.LEARNING.stream().map(Words::label).toList();

    /** A bare number above 1 can only be a percentage. */
    private static final Pattern BARE_PERCENT = Pattern.compile("([0-9.,]+\\.\\.)?([2-9]|[1-9][0-9]+)([.,][0-9]+)?");

    public Input input() {
        boolean ofTypes = page == Page.TYPES
                || page == Page.LEARNING
                || (page == Page.COMPARE && form.text("input").equals("types"));
        return page == Page.STUDIES ? Input.STUDIES : ofTypes ? Input.TYPES : Input.LOG;
    }

    public String inputName() {
        return Words.label(input());
    }

    /** The built-in log that is being shown, or empty. */
    public String sample() {
        return input() == Input.LOG && form.files("file").isEmpty() ? form.text("sample") : "";
    }

    /** Whether the trial's page shows a result, and not a plan. The script says that it holds offers, where it does not send them. */
    public boolean hasOffers() {
        return !form.files("offers").isEmpty()
                || form.text("holdsOffers").equals("true")
                || Arrays.stream(Sample.values())
                        .anyMatch(known -> Words.label(known).equals(sample())
                                && known.trial().isPresent());
    }

    public boolean plansAnother() {
        return !form.text("planAnother").isEmpty();
    }

    Operation<?, ?> operation() {
        return switch (page) {
            case ADVICE, TYPES -> Catalog.RECOMMEND;
            case COMPARE -> Catalog.COMPARE;
            case TRIAL -> hasOffers() && !plansAnother() ? Catalog.RECOMMEND : Catalog.TRIAL;
            case NEXT -> Catalog.NEXT;
            case LEARNING -> Catalog.SIMULATE;
            case STUDIES -> Catalog.STUDY;
        };
    }

    /** The options of the request. Each stands in the first group that has it, if the page's function takes it. */
    public List<FieldGroup> groups() {
        Map<String, Option> left = operation().options().stream()
                .filter(option -> !option.isInput())
                .collect(Collectors.toMap(Option::name, option -> option));
        left.keySet().removeAll(ColumnControls.OPTIONS);
        List<FieldGroup> groups = new ArrayList<>();
        for (Section section : sections()) {
            List<Field> fields = section.options.stream()
                    .map(left::remove)
                    .filter(Objects::nonNull)
                    .map(option -> Field.of(option, option.name(), form.text(option.name())))
                    .toList();
            if (!fields.isEmpty()) {
                groups.add(new FieldGroup(section.legend, section.folded, fields));
            }
        }
        return groups;
    }

    private record Section(String legend, boolean folded, List<String> options) {
        static Section shown(String legend, String... options) {
            return new Section(legend, false, List.of(options));
        }

        static Section folded(String legend, String... options) {
            return new Section(legend, true, List.of(options));
        }

        /** The options of a group, and then some more. */
        static Section folded(String legend, Class<?> group, String... more) {
            return new Section(
                    legend,
                    true,
                    Stream.concat(Option.namesOf(group).stream(), Stream.of(more))
                            .toList());
        }
    }

    private List<Section> sections() {
        if (page == Page.STUDIES) {
            return List.of(Section.shown("Its size", "replications", "seed"));
        }
        if (page == Page.LEARNING) {
            return List.of(
                    Section.shown("The simulation", "horizon", "replications"),
                    Section.folded(
                            "More about the learners", "alphaRange", "betaRange", "firstEpoch", "fitLink", "seed"));
        }
        String own = page == Page.COMPARE || page == Page.TRIAL ? "" : "compareThreshold";
        if (input() == Input.TYPES) {
            return List.of(Section.folded("More about the advice", own, "programCost", "allowRaise", "reading"));
        }
        return List.of(
                Section.shown(
                        "Your figures",
                        "margin",
                        "rewardValue",
                        "currency",
                        "threshold",
                        page == Page.NEXT ? "schedule" : "",
                        page == Page.COMPARE ? "programCost" : "",
                        own,
                        "by"),
                new Section("The trial", page != Page.TRIAL, List.of("till", "maxMultiplier", "allowRaise")),
                new Section("A plan of your own", false, operation().equals(Catalog.TRIAL) ? PLAN : List.of()),
                Section.folded("More about the money", MoneyOptions.class, "pointValue", "raiseTo", "listCustomers"),
                Section.folded("More about the program", ProgramOptions.class, "reading", "baseline", "assumedLift"),
                new Section(
                        "More about the file",
                        true,
                        Option.namesOf(ReadOptions.class, RowOptions.class, TextOptions.class)));
    }

    public TypesEditor editor() {
        return new TypesEditor(form);
    }

    public DesignsEditor designs() {
        return new DesignsEditor(form);
    }

    public ColumnControls columns() {
        return ColumnControls.ofGiven(form);
    }

    public List<Field.Choice> policies() {
        return Arrays.stream(Policy.values())
                .map(Words::label)
                .map(policy ->
                        new Field.Choice(policy, policy, form.all("policy").contains(policy)))
                .toList();
    }

    /** For the script, which keeps them. */
    public String fieldsJson() {
        return Json.compact(form.fieldNames().stream().collect(Collectors.toMap(name -> name, form::all)));
    }

    static String withPercent(String option, String value) {
        return option.equals("margin") && BARE_PERCENT.matcher(value).matches() ? value + "%" : value;
    }

    ObjectNode request(Limits limits, Work work) {
        ObjectNode request = Json.object();
        Stream<String> shown = Stream.concat(
                groups().stream().flatMap(group -> group.fields().stream()).map(Field::name),
                input() == Input.LOG
                        ? ColumnControls.OPTIONS.stream()
                        : Stream.of(page == Page.STUDIES ? "name" : page == Page.LEARNING ? "policy" : ""));
        shown.filter(name -> !form.text(name).isEmpty())
                .forEach(name -> request.put(name, withPercent(name, form.text(name))));
        if (page == Page.COMPARE) {
            request.set("designs", designs().written());
        }
        if (input() == Input.TYPES) {
            request.set("scenario", editor().scenario());
        } else if (input() == Input.LOG) {
            attachFiles(request, limits, work);
        }
        return request;
    }

    /** A sample is read just as if it had been uploaded, so that both give one report. */
    private void attachFiles(ObjectNode request, Limits limits, Work work) {
        List<Source> files = form.files("file");
        if (!sample().isEmpty()) {
            Sample sample = Sample.named(sample());
            files = List.of(Source.of(sample.text()));
            sample.offers().ifPresent(offers -> request.putPOJO("offers", offers));
        }
        if (files.isEmpty()) {
            throw InputException.bad("The file", "is missing", "Choose or drop a file first.");
        }
        Stream.of("offers", "segments")
                .forEach(name -> form.files(name).stream().findFirst().ifPresent(file -> request.putPOJO(name, file)));
        operation().attach(files, request, limits, work);
    }
}
