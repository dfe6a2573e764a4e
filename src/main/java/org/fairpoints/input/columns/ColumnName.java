package org.fairpoints.input.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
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
 * @param traits those of the name as a whole
 */
record ColumnName(List<Set<Concept>> words, Set<Concept> traits) {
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

    private static final Set<Concept> VAGUE = Set.of(Concept.ID, Concept.NAME, Concept.CARD);

    /** A table's names. A prefix that most of them share, as in "po_date" and "po_point", is the table's and says nothing. */
    static List<ColumnName> of(List<String> names) {
        Function<String, String> prefix = name -> name.substring(0, Math.max(0, name.indexOf('_') + 1));
        Map<String, Long> counts = names.stream().collect(Collectors.groupingBy(prefix, Collectors.counting()));
        return names.stream()
                .map(name -> {
                    String own = prefix.apply(name);
                    boolean shared = counts.getOrDefault(own, 0L) > Math.max(2, names.size() / 2)
                            && of(own).has(Concept.UNKNOWN_WORD);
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
        Map<Concept, Boolean> traits = new EnumMap<>(Concept.class);
        traits.put(Concept.UNKNOWN_WORD, words.contains(Set.of()));
        traits.put(Concept.ONE_WORD, words.size() == 1);
        traits.put(Concept.TWO_WORDS, words.size() == 2);
        traits.put(Concept.MANY_WORDS, words.size() > 3);
        traits.put(Concept.IN_LIST, name.contains("[0]"));
        traits.put(Concept.SUMMED, name.contains("[]."));
        traits.values().removeIf(holds -> !holds);
        return new ColumnName(words, traits.keySet());
    }

    private static boolean isSideMoney(Set<Concept> word) {
        return word.contains(Concept.SIDE_MONEY) || word.contains(Concept.DISCOUNT) || word.contains(Concept.REFUND);
    }

    /** Whether any word speaks of any of these, or the name has such a trait. */
    boolean has(Concept... concepts) {
        return Arrays.stream(concepts)
                .anyMatch(
                        concept -> traits.contains(concept) || words.stream().anyMatch(word -> word.contains(concept)));
    }

    /** Whether it has words, and each speaks of one of these. */
    boolean hasOnly(Concept... concepts) {
        return !words.isEmpty()
                && words.stream().allMatch(word -> Arrays.stream(concepts).anyMatch(word::contains));
    }

    /** Whether nothing in it says what the column is, beyond perhaps that it is some id or name. */
    boolean saysNothing() {
        return words.stream().allMatch(word -> word.isEmpty() || !Collections.disjoint(word, VAGUE));
    }

    /** Whether a yes in its column means a reward. */
    boolean isRewardFlag() {
        return Role.EVENT.rank(this) == 1;
    }
}
