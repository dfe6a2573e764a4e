package org.fairpoints.input.columns;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One phone number is written in many ways: with spaces, with a trunk zero, or with its country's code. */
public final class PhoneNumbers {
    private static final Pattern NUMBER = Pattern.compile("'?[-+()./ 0-9]{7,25}");
    private static final int SHORTEST_NATIONAL = 8;

    private PhoneNumbers() {}

    /** Its digits, and then what is left of them without each possible country code. Nothing for a cell that is no phone number. */
    public static List<String> forms(String cell) {
        String digits = NUMBER.matcher(cell).matches()
                ? cell.replace("(0)", "")
                        .replaceFirst("\\.0$", "")
                        .replaceAll("\\D", "")
                        .replaceFirst("^0+", "")
                : "";
        return IntStream.rangeClosed(0, 3)
                .filter(code -> code == 0
                        ? !digits.isEmpty()
                        : digits.length() - code >= SHORTEST_NATIONAL && !cell.matches("\\(?0[1-9].*"))
                .mapToObj(digits::substring)
                .toList();
    }

    static boolean areSame(String one, String other) {
        List<String> ones = forms(one);
        List<String> others = forms(other);
        return !ones.isEmpty() && !others.isEmpty() && (ones.contains(others.get(0)) || others.contains(ones.get(0)));
    }
}
