package org.fairpoints.api.scenarios;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.fairpoints.api.binding.Binder;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Link;
import org.fairpoints.model.Period;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.SchemeOptions;
import org.fairpoints.model.ShopToday;
import org.fairpoints.support.Call;
import org.fairpoints.support.Doc;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Money;
import org.fairpoints.support.Require;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** An exact scenario from JSON. */
public final class ScenarioJson {
    static final String EXAMPLE =
            "{\"types\": [{\"name\": \"regular\", \"share\": 1, \"baseline\": 0.25, \"link\": \"exponential\", \"alpha\": -1, \"beta\": 0.3}]}";

    public record ScenarioInput(
            @Doc("The customer types.") @Nullable List<JsonNode> types,
            ValueOptions values,

            @Doc("The share of the price that is left after the cost of the goods, in place of unitCost.") @Nullable
            Double margin,

            @Doc("The periods in a year of trade. It matters only where customers leave. Default: 365.") @Nullable
            Double periodsPerYear,

            RulesInput rules,
            ShopToday today) {}

    /** The keys of a scenario that go beyond the paper's card. */
    public record RulesInput(
            SchemeOptions options,

            @Doc(
                    "How much a visit's points vary, as a standard deviation over their mean. Default: 0.5 where they go by the spend.")
            @Nullable
            Double pointsSpread,

            @Doc("The share of customers who save for each reward of the menu. Default: equal.") @Nullable
            List<Double> menuShares,

            @Doc("Thresholds to consider beside the round numbers of points.") @Nullable
            List<Integer> extraThresholds) {}

    public record TypeInput(
            @Doc("Default: type 1, type 2 and so on.") @Nullable
            String name,

            @Doc("A weight. Default: equal, if no type has one.") @Nullable
            Double share,

            @Doc("A head count, in place of the share. The shop's customers are then their sum.") @Nullable
            Double customers,

            @Doc("The chance of a visit in a period without a program.") @Nullable
            Double baseline,

            @Doc("How the chance rises near the reward. Default: exponential.") @Nullable
            Link link,

            @Doc("The pull at the reward.") @Nullable Double alpha,

            @Doc("How fast the pull fades with each stamp of distance.") @Nullable
            Double beta,

            @Doc("For the relative link: the standard deviation of the log of customers' own rates.") @Nullable
            Double spread,

            @Doc("For the table link: the chance of a visit at each distance, from 0 up.") @Nullable
            List<Double> probabilities,

            PlainType plain,
            LifecycleInput lifecycle) {}

    private ScenarioJson() {}

    /** Every figure in it is one number. {@code placeOfType} says where each type stands, for errors. */
    static Scenario read(ObjectNode json, IntFunction<String> placeOfType, Call call) {
        ScenarioInput input = Binder.bind(json, ScenarioInput.class);
        List<JsonNode> nodes = Require.given("types", input.types(), "Write the scenario like " + EXAMPLE + ".");
        if (nodes.size() > call.limits().types()) {
            throw InputException.tooLarge(
                    "types",
                    "has " + Words.whole(nodes.size()) + " entries, and the limit is "
                            + Words.whole(call.limits().types()),
                    "Merge types that are alike.");
        }
        boolean anyShare = nodes.stream().anyMatch(node -> node.hasNonNull("share"));
        boolean counted = nodes.stream().anyMatch(node -> node.hasNonNull("customers"));
        // Visits a month tie the scenario to the calendar, so its periods are days unless it says otherwise.
        Double periodsPerYear = input.periodsPerYear();
        if (periodsPerYear == null
                && nodes.stream()
                        .anyMatch(node -> node.hasNonNull("visitsPerMonth") || node.hasNonNull("monthsStaying"))) {
            periodsPerYear = (double) Period.DAY.perYear();
        }
        List<CustomerType> types = new ArrayList<>();
        for (JsonNode node : nodes) {
            String place = placeOfType.apply(types.size());
            Binder.requireObject(node, "types[" + types.size() + "]", EXAMPLE);
            try {
                JsonNode paper = PlainType.inPapersTerms(node, requireNonNullElse(periodsPerYear, 0.0));
                types.add(type(Binder.bind(paper, TypeInput.class), types.size(), anyShare, counted, call));
            } catch (InputException e) {
                throw e.under(place);
            }
        }
        ValueOptions values = input.values();
        RulesInput rules = input.rules();
        List<Double> menuValues = requireNonNullElse(rules.options().menuValues(), List.of());
        Economics economics = values.economics(input.margin(), menuValues.isEmpty() ? null : menuValues.get(0));
        Scheme scheme = rules.options().scheme(economics.price(), rules.pointsSpread(), rules.menuShares());
        List<Integer> extra = requireNonNullElse(rules.extraThresholds(), List.of());
        extra.forEach(threshold -> Require.between("extraThresholds", threshold, 1, Scheme.MOST_POINTS));
        double heads = types.stream().mapToDouble(CustomerType::share).sum();
        Money.currencyOf(input.today().currency(), null);
        ShopToday today = input.today().or(new ShopToday(null, counted && heads > 0 ? heads : null, null, null));
        int highestUsed = Stream.concat(extra.stream(), Stream.ofNullable(today.threshold()))
                .max(Integer::compare)
                .orElse(0);
        int maxThreshold = values.maxThresholdFor(scheme, highestUsed, call.limits());
        return new Scenario(types, maxThreshold, economics, periodsPerYear, scheme)
                .considering(extra.stream()
                        .filter(threshold -> threshold <= maxThreshold)
                        .toList())
                .with(today);
    }

    private static CustomerType type(TypeInput input, int index, boolean anyShare, boolean counted, Call call) {
        if (counted && input.share() != null) {
            throw InputException.bad(
                    "share",
                    input.share(),
                    "is given beside head counts",
                    "Give each type either a share or its customers.");
        }
        String name = input.name() == null || input.name().isBlank() ? "type " + (index + 1) : Words.tidy(input.name());
        List<Double> probabilities = requireNonNullElse(input.probabilities(), List.of());
        double baseline = Require.given(
                "baseline",
                input.baseline(),
                "Give the chance of a visit in one period without a program, such as 0.25, or else visitsPerMonth.");
        Link link = input.link();
        if (link == null) {
            link = probabilities.isEmpty() ? Link.EXPONENTIAL : Link.TABLE;
            call.warn(Warning.Code.FILE_READING, "A type has no link, so " + Words.label(link) + " was assumed.");
        }
        String remedy = "The " + Words.label(link)
                + " link needs alpha, the pull at the reward, and beta, how fast it fades. For no pull, set the link to none.";
        boolean used = link.hasParameters();
        if (!used && (requireNonNullElse(input.alpha(), 0.0) != 0 || requireNonNullElse(input.beta(), 0.0) != 0)) {
            call.warn(
                    Warning.Code.IGNORED_VALUE,
                    "The alpha and beta of " + Words.quoted(name) + " have no effect with the " + Words.label(link)
                            + " link.");
        }
        double share = 1;
        if (counted) {
            share = Require.given("customers", input.customers(), "Give every type a head count, or none.");
            Require.between("customers", share, 0, 1e9);
        } else if (anyShare) {
            share = Require.given("share", input.share(), "Give every type a share, or none.");
        }
        return new CustomerType(
                name,
                share,
                baseline,
                link,
                used ? Require.given("alpha", input.alpha(), remedy) : 0,
                used ? Require.given("beta", input.beta(), remedy) : 0,
                requireNonNullElse(input.spread(), 0.0),
                probabilities,
                input.lifecycle().lifecycle());
    }
}
