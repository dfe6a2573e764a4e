package org.fairpoints.input.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A column's name as the concepts of its words.
 *
 * @param words each word's concepts, without fillers and remarks; an unknown word has none
 * @param inList whether it is a field of the first element of a JSON list
 * @param summed whether it is the sum of a field over a JSON list
 */
record ColumnName(List<Set<Concept>> words, boolean inList, boolean summed) {
    private static final Vocabulary<Concept> VOCABULARY = new Vocabulary<>("words/columns.txt", Concept.class);

    /** What APIs wrap around a record's fields, and what a nameless column is called. */
    private static final Pattern WRAPPERS = Pattern.compile(
            "(?<![^.])(data|attributes|node|fields|properties|elements|edges|payload|object|parent|_source)(\\[0?])?\\.|^column [0-9]+$");

    private static final Pattern BRACKETS = Pattern.compile("[(（\\[]([^)）\\]]*)[)）\\]]");
    private static final Set<Concept> KEPT_IN_BRACKETS = Set.of(
            Concept.CENTS,
            Concept.PERCENT,
            Concept.BILLING,
            Concept.RECIPIENT,
            Concept.NET,
            Concept.GROSS,
            Concept.REFUND,
            Concept.CUSTOMER);

    /** A table's names. A prefix that most of them share, as in "po_date" and "po_point", is the table's and says nothing. */
    static List<ColumnName> of(List<String> names) {
        Function<String, String> prefix = name -> name.substring(0, Math.max(0, name.indexOf('_') + 1));
        Map<String, Long> counts = names.stream().collect(Collectors.groupingBy(prefix, Collectors.counting()));
        return names.stream()
                .map(name -> {
                    String own = prefix.apply(name);
                    boolean shared =
                            counts.getOrDefault(own, 0L) > Math.max(2, names.size() / 2) && of(own).hasUnknownWord();
                    return of(shared ? name.substring(own.length()) : name);
                })
                .toList();
    }

    static ColumnName of(String name) {
        String text = WRAPPERS.matcher(name.length() > 80 ? name.substring(name.length() - 80) : name)
                .replaceAll("")
                .replaceAll("[#№]|(?i)\\bn[°º]", " no ")
                .replace("%", " percent ")
                .replaceAll("(?i)\\be-(?=mail|post)", "e");
        List<Set<Concept>> words =
                new ArrayList<>(VOCABULARY.read(BRACKETS.matcher(text).replaceAll(" ")));
        BRACKETS.matcher(text)
                .results()
                .flatMap(brackets -> VOCABULARY.read(brackets.group(1)).stream())
                .filter(word -> !Collections.disjoint(word, KEPT_IN_BRACKETS))
                .forEach(words::add);
        words.removeIf(word -> word.contains(Concept.FILLER));
        for (int index = words.size() - 1; index >= 0; index--) {
            if (words.get(index).contains(Concept.WITH)) {
                words.remove(index);
                // Chinese and Japanese may put "with" after its word.
                int remark = index < words.size() && isSideMoney(words.get(index)) ? index : index - 1;
                if (remark >= 0 && isSideMoney(words.get(remark))) {
                    words.remove(remark);
                    index = remark;
                }
            }
        }
        return new ColumnName(words, name.contains("[0]"), name.contains("[]."));
    }

    private static boolean isSideMoney(Set<Concept> word) {
        return word.contains(Concept.SIDE_MONEY) || word.contains(Concept.DISCOUNT) || word.contains(Concept.REFUND);
    }

    /** Whether any word speaks of any of these. */
    boolean has(Concept... concepts) {
        return words.stream().anyMatch(word -> Arrays.stream(concepts).anyMatch(word::contains));
    }

    /** Whether it has words, and each speaks of one of these. */
    boolean hasOnly(Concept... concepts) {
        return !words.isEmpty()
                && words.stream().allMatch(word -> Arrays.stream(concepts).anyMatch(word::contains));
    }

    boolean hasUnknownWord() {
        return words.stream().anyMatch(Set::isEmpty);
    }

    /** Whether nothing in it says what the column is, beyond perhaps that it is some id or name. */
    boolean saysNothing() {
        return words.stream()
                .allMatch(word -> word.isEmpty()
                        || word.contains(Concept.ID)
                        || word.contains(Concept.NAME)
                        || word.contains(Concept.CARD));
    }
}
