package org.fairpoints.input.table;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Adds up the money in a JSON list, for a sale that has no total but those of its lines or its payments. */
final class ListSums {
    private static final Pattern MONEY = Pattern.compile("(?i)(?!.*price\\.).*(amount|total)[^.]*");
    private static final Pattern PRICE = Pattern.compile("(?i)(unit_?)?price(\\.amount)?");
    private static final Pattern QUANTITY = Pattern.compile("(?i)quantity|qty");
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,15}(\\.[0-9]{1,9})?");

    private final Map<String, BigDecimal> sums = new LinkedHashMap<>();

    /** One element's fields, named from the element down. */
    void add(Map<String, String> fields) {
        List<String> money = fields.keySet().stream()
                .filter(name -> !name.contains("[")
                        && MONEY.matcher(name).matches()
                        && NUMBER.matcher(fields.getOrDefault(name, "")).matches())
                .toList();
        money.forEach(name -> sums.merge(name, new BigDecimal(fields.get(name)), BigDecimal::add));
        if (money.isEmpty()) {
            number(fields, PRICE)
                    .ifPresent(price -> sums.merge(
                            "line_total",
                            price.multiply(number(fields, QUANTITY).orElse(BigDecimal.ONE)),
                            BigDecimal::add));
        }
    }

    private static Optional<BigDecimal> number(Map<String, String> fields, Pattern name) {
        return fields.entrySet().stream()
                .filter(field -> name.matcher(field.getKey()).matches()
                        && NUMBER.matcher(field.getValue()).matches())
                .map(field -> new BigDecimal(field.getValue()))
                .findFirst();
    }

    int size() {
        return sums.size();
    }

    /** Names each sum after its list, as in lines[].total. */
    void putInto(Map<String, String> record, String list) {
        sums.forEach((name, sum) -> record.put(list + "[]." + name, sum.toPlainString()));
    }
}
