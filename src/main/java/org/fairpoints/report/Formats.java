package org.fairpoints.report;

import io.quarkus.qute.CompletedStage;
import io.quarkus.qute.EvalContext;
import io.quarkus.qute.RawString;
import io.quarkus.qute.Results;
import io.quarkus.qute.ValueResolver;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.fairpoints.model.Program;
import org.fairpoints.model.Unit;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;
import org.jsoup.nodes.Entities;
import org.jspecify.annotations.Nullable;

/** How a template writes a number, a code or a name, as in {@code {gain.estimate.money}} or {@code {days.count('day')}}. */
final class Formats implements ValueResolver {
    private static final Pattern OPTION = Pattern.compile("`(\\w+)`");

    /** What a report counts its sums and its cards in. */
    record Shop(Money money, Unit unit) {}

    /** A number as people read it. As a table's cell, it also keeps its full value for a spreadsheet. */
    private record Written(String text, @Nullable Double value) {
        RawString cell() {
            return new RawString("<td class=\"number\" data-value=\"" + (value == null ? text : Words.plain(value))
                    + "\">" + Entities.escape(text) + "</td>");
        }

        @Override
        public String toString() {
            return text;
        }
    }

    @Override
    public int getPriority() {
        return DEFAULT_PRIORITY + 1;
    }

    @Override
    public CompletionStage<Object> resolve(EvalContext context) {
        Shop shop = (Shop) context.getAttribute(Formats.class.getName());
        Object base = context.getBase();
        String name = context.getName();
        Supplier<List<Object>> given = () -> context.getParams().stream()
                .map(param -> context.evaluate(param).toCompletableFuture().join())
                .toList();
        Object result = base == null
                ? ofNothing(name, shop)
                : base instanceof Number number
                        ? ofNumber(number.doubleValue(), name, given, shop)
                        : ofOther(base, name, given, shop);
        return result == null ? Results.notFound(context) : CompletedStage.of(result);
    }

    /** A threshold of null is no program, and any other missing number is a blank. */
    private static @Nullable Object ofNothing(String name, Shop shop) {
        return switch (name) {
            case "card", "aCard" -> shop.unit.offer(Program.NONE);
            case "orNone" -> new Written("none", null);
            case "whole", "percent", "signedPercent", "price", "number", "plain" -> new Written("", null);
            default -> null;
        };
    }

    private static @Nullable Object ofNumber(double value, String name, Supplier<List<Object>> given, Shop shop) {
        DoubleSupplier other = () -> ((Number) given.get().get(0)).doubleValue();
        Object result = switch (name) {
            case "abs" -> Math.abs(value);
            case "excess" -> value - 1;
            case "inverse" -> Math.rint(100 / value) / 100;
            case "over" -> value / other.getAsDouble();
            case "ofMargin" -> shop.money.share(value);
            default -> null;
        };
        String text = switch (name) {
            case "money" -> shop.money.of(value);
            case "signedMoney" -> (value > 0 ? "+" : "") + shop.money.of(value);
            case "price" -> shop.money.price(value);
            case "percent" -> Words.percent(value);
            case "signedPercent" -> (value > 0 ? "+" : "") + Words.percent(value);
            // A few hundred draws cannot show that something is certain.
            case "chance" -> value < 0.01 ? "under 1%" : value > 0.99 ? "over 99%" : Words.percent(value);
            case "whole", "orNone" -> Words.whole(value);
            case "plain" -> Words.plain(value);
            case "fixed" -> Words.fixed(value, (int) other.getAsDouble());
            case "significant" -> Words.significant(value, (int) other.getAsDouble());
            case "number" ->
                Math.abs(value) < 1e15 && (Math.abs(value) >= 1000 || value % 1 == 0)
                        ? Words.whole(value)
                        : Words.significant(value, 4);
            case "count" -> Words.count(value, given.get().get(0).toString());
            case "card", "stamps" -> shop.unit.count(value);
            case "points" ->
                value % 1 == 0 ? shop.unit.count(value) : Words.significant(value, 2) + " " + shop.unit.noun() + "s";
            case "aCard" -> shop.unit.offer(new Program((int) value));
            case "length" -> value % 7 == 0 ? Words.count(value / 7, "week") : Words.count(value, "day");
            case "span" ->
                value < 90
                        ? Words.count(Math.max(1, value / 7), "week")
                        : value < 700 ? Words.count(value / 30.4, "month") : Words.count(value / 365, "year");
            default -> null;
        };
        return text == null ? result : new Written(text, value);
    }

    private static @Nullable Object ofOther(Object base, String name, Supplier<List<Object>> given, Shop shop) {
        return switch (name) {
            case "td" -> base instanceof Written written ? written.cell() : null;
            case "likely" -> base instanceof Interval sum ? shop.money.range(sum) : null;
            case "dayAfter" -> base instanceof LocalDate day ? day.plusDays(1) : null;
            case "label" -> base instanceof Enum<?> code ? Words.label(code) : null;
            case "words" -> base instanceof Enum<?> code ? Words.label(code).replace('-', ' ') : null;
            case "is" -> base instanceof Enum<?> code ? is(code, given.get()) : null;
            case "capitalized" -> StringUtils.capitalize(base.toString());
            case "quoted" ->
                base instanceof List<?> names
                        ? Words.quotedList(names.stream().map(Object::toString).toList())
                        : Words.quoted(base.toString());
            case "withOptions" ->
                new RawString(OPTION.matcher(Entities.escape(Words.printable(StringUtils.capitalize(base.toString()))))
                        .replaceAll("<var>$1</var>"));
            default -> null;
        };
    }

    /** A label that the code does not have is a slip in the template, and would otherwise just never match. */
    private static boolean is(Enum<?> code, List<Object> labels) {
        List<String> known = Arrays.stream(code.getDeclaringClass().getEnumConstants())
                .map(Words::label)
                .toList();
        if (!known.containsAll(labels)) {
            throw new IllegalArgumentException(labels + " are not all among " + known);
        }
        return labels.contains(Words.label(code));
    }
}
