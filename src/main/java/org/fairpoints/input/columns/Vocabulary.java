package org.fairpoints.input.columns;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairpoints.support.Resources;
import org.fairpoints.support.Words;

/** Words in many languages, each under the headings that it belongs to. It splits a name or a phrase into those it knows. */
final class Vocabulary<H extends Enum<H>> {
    private static final Pattern MARKS = Pattern.compile("\\p{M}");
    private static final Pattern WORD_BREAK = Pattern.compile(
            "[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})|(?<=[a-zA-Z])(?=[^\\u0000-\\u052F])|(?<=[^\\u0000-\\u052F])(?=[a-zA-Z])");
    /** Scripts from here on, such as Thai and Chinese, put no spaces between words. */
    private static final char FIRST_UNSPACED = '\u0E00';
    /** What German and Dutch put between the parts of a compound. */
    private static final List<String> JOINS = List.of("", "s", "n", "en", "e");
    /** A shorter word at the end of an unknown one is likely there by chance, as "art" is in "cart". */
    private static final int SHORTEST_LOOSE_PART = 5;

    private static final Set<String> SHORT_PARTS = Set.of("id", "no", "nr", "at", "on", "is", "of");

    private final Map<String, Set<H>> words = new HashMap<>();
    private final Map<String, Set<H>> stems = new HashMap<>();

    Vocabulary(String resource, Class<H> headings) {
        Resources.text(resource)
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .forEach(line -> {
                    String[] parts = line.split(":? +", -1);
                    for (int index = 1; index < parts.length; index++) {
                        (parts[index].endsWith("*") ? stems : words)
                                .computeIfAbsent(
                                        plain(parts[index].replace("*", "")).toLowerCase(Locale.ROOT),
                                        unused -> EnumSet.noneOf(headings))
                                .add(Enum.valueOf(headings, parts[0]));
                    }
                });
    }

    /** Without accents. Korean syllables and Japanese voiced letters are put together again. */
    private static String plain(String text) {
        String split = Normalizer.normalize(text, Normalizer.Form.NFKD);
        return Normalizer.normalize(MARKS.matcher(split).replaceAll(""), Normalizer.Form.NFC)
                .replace('ı', 'i')
                .replace('ł', 'l')
                .replace('đ', 'd')
                .replace("ß", "ss");
    }

    /** The headings of each word of a text, in order. An unknown word has none. */
    List<Set<H>> read(String text) {
        List<Set<H>> read = new ArrayList<>();
        for (String part : WORD_BREAK.split(plain(Words.shortened(text)), -1)) {
            String word = part.toLowerCase(Locale.ROOT);
            if (!word.isEmpty()) {
                read.addAll(
                        word.charAt(0) >= FIRST_UNSPACED
                                ? unspaced(word)
                                : compound(word).orElseGet(() -> loosely(word)));
            }
        }
        return read;
    }

    private Optional<Set<H>> whole(String word) {
        Set<H> found = words.get(word);
        for (int end = word.length(); found == null && end > 2; end--) {
            found = stems.get(word.substring(0, end));
        }
        return Optional.ofNullable(found);
    }

    /** A word made of known ones alone, as "customerid" and "Rechnungsbetrag" are. The longest first part is tried first. */
    private Optional<List<Set<H>>> compound(String word) {
        Optional<Set<H>> whole = whole(word);
        if (whole.isPresent() || word.length() > 32) {
            return whole.map(List::of);
        }
        for (int end = word.length() - 2; end >= 2; end--) {
            Set<H> first = isPart(word.substring(0, end)) ? words.get(word.substring(0, end)) : null;
            for (String join : first == null ? List.<String>of() : JOINS) {
                String rest = word.startsWith(join, end) ? word.substring(end + join.length()) : "";
                Optional<List<Set<H>>> others = isPart(rest) ? compound(rest) : Optional.empty();
                if (others.isPresent()) {
                    return Optional.of(Stream.concat(Stream.of(requireNonNull(first)), others.get().stream())
                            .toList());
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isPart(String word) {
        return word.length() > 2 || SHORT_PARTS.contains(word);
    }

    /** An unknown word that ends or starts with a known one. */
    private List<Set<H>> loosely(String word) {
        for (int length = word.length() - 3; length >= SHORTEST_LOOSE_PART; length--) {
            Set<H> last = words.get(word.substring(word.length() - length));
            Set<H> first = words.get(word.substring(0, length));
            if (last != null || first != null) {
                return last != null ? List.of(Set.of(), last) : List.of(requireNonNull(first), Set.of());
            }
        }
        return List.of(Set.of());
    }

    /** Takes the longest known word at each place. A run of letters between those is one unknown word. */
    private List<Set<H>> unspaced(String text) {
        List<Set<H>> read = new ArrayList<>();
        for (int from = 0; from < text.length(); ) {
            int to = text.length();
            while (to > from && !words.containsKey(text.substring(from, to))) {
                to--;
            }
            if (to > from) {
                read.add(requireNonNull(words.get(text.substring(from, to))));
            } else if (read.isEmpty() || !read.get(read.size() - 1).isEmpty()) {
                read.add(Set.of());
            }
            from = Math.max(to, from + 1);
        }
        return read;
    }
}
