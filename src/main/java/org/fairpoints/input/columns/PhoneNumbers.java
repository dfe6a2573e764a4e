package org.fairpoints.input.columns;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** One phone number is written in many ways: with spaces, with a trunk zero, or with its country's code. */
public final class PhoneNumbers {
    private static final Pattern NUMBER = Pattern.compile("'?[-+()./ 0-9]{7,25}");
    private static final Pattern NO_DIGIT_OF_IT = Pattern.compile("\\(0\\)|\\.0$|\\D");
    private static final Pattern NATIONAL = Pattern.compile("\\(?0[1-9].*");
    private static final int SHORTEST_NATIONAL = 8;

    /** By its digits, a number's fullest spelling. */
    private final Map<String, String> spellings = new HashMap<>();

    public PhoneNumbers(Stream<String> cells) {
        Comparator<String> fullest =
                Comparator.<String>comparingInt(cell -> forms(cell).size()).thenComparing(Comparator.reverseOrder());
        cells.filter(cell -> !digits(cell).isEmpty())
                .forEach(cell -> spellings.merge(digits(cell), cell, BinaryOperator.maxBy(fullest)));
        // The same digits in two countries are two people, so a national number joins only where one full number ends
        // in it.
        Map<String, List<String>> fullByNational = new HashMap<>();
        for (String cell : spellings.values()) {
            forms(cell).stream()
                    .skip(1)
                    .filter(spellings::containsKey)
                    .forEach(national -> fullByNational
                            .computeIfAbsent(national, unused -> new ArrayList<>())
                            .add(cell));
        }
        fullByNational.forEach((national, full) -> {
            if (full.size() == 1) {
                spellings.put(national, full.get(0));
            }
        });
    }

    /** Empty for a cell that is no phone number. */
    private static String digits(String cell) {
        return NUMBER.matcher(cell).matches()
                ? StringUtils.stripStart(NO_DIGIT_OF_IT.matcher(cell).replaceAll(""), "0")
                : "";
    }

    /** Its digits, and then what is left of them without each possible country code. */
    private static List<String> forms(String cell) {
        String digits = digits(cell);
        return IntStream.rangeClosed(0, NATIONAL.matcher(cell).matches() ? 0 : 3)
                .filter(code -> code == 0 || digits.length() - code >= SHORTEST_NATIONAL)
                .mapToObj(digits::substring)
                .toList();
    }

    static boolean isInternational(String cell) {
        return cell.startsWith("+") && digits(cell).length() > SHORTEST_NATIONAL;
    }

    public boolean isEmpty() {
        return spellings.isEmpty();
    }

    /** The one spelling that stands for all of this number's. Any other cell stays as it is. */
    public String spelling(String cell) {
        return isEmpty() ? cell : spellings.getOrDefault(digits(cell), cell);
    }
}
