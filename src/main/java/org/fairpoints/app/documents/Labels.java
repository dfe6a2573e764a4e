package org.fairpoints.app.documents;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.fairpoints.api.binding.Option;

/** What a page calls each option, on its control and in every message about it. */
public final class Labels {
    /** Any other is called by its own name, in words. */
    private static final Map<String, String> OWN = Map.ofEntries(
            Map.entry("margin", "Your margin"),
            Map.entry("rewardValue", "What a reward is worth"),
            Map.entry("price", "Price of a visit"),
            Map.entry("unitCost", "Cost of a visit"),
            Map.entry("threshold", "Threshold today"),
            Map.entry("programCost", "Running cost a year"),
            Map.entry("maxThreshold", "Highest threshold to try"),
            Map.entry("compareThreshold", "A threshold of your own"),
            Map.entry("allowRaise", "Allow a raise"),
            Map.entry("raiseTo", "A raise of your own"),
            Map.entry("by", "Break down by"),
            Map.entry("till", "What your till can do"),
            Map.entry("maxMultiplier", "Fastest earning on your till"),
            Map.entry("trialThreshold", "Card to try"),
            Map.entry("trialMultiplier", "Faster earning to try"),
            Map.entry("trialDays", "Days of the trial"),
            Map.entry("trialShare", "Share who get the offer"),
            Map.entry("trialStart", "First day of the trial"),
            Map.entry("where", "Read only rows with"),
            Map.entry("walkIn", "Ids to leave out"),
            Map.entry("replications", "Runs"),
            Map.entry("horizon", "Periods ahead"),
            Map.entry("visitsPerMonth", "Visits a month"),
            Map.entry("pullFadesAt", "Pull fades at"));

    /** A user's text in quotation marks, an option in backticks, or one that stands bare. */
    private static final Pattern NAMES = Pattern.compile("\"[^\"]*\"|`(\\w+)`|\\b([a-z]+[A-Z]\\w*)");

    private static final Pattern PLACE = Pattern.compile("^(?:types\\[(\\d+)]\\.)?([a-z]\\w*)(?:\\[(\\d+)])?(?=: )");

    private Labels() {}

    public static String of(String option) {
        return OWN.getOrDefault(option, StringUtils.capitalize(inWords(option)));
    }

    /** "reward value" for rewardValue. */
    static String inWords(String option) {
        return Option.flag(option).substring(2).replace('-', ' ');
    }

    /** A message for a page: it starts with a capital, counts from 1, and names options as the controls do. */
    public static String spoken(String message) {
        String placed = PLACE.matcher(message)
                .replaceFirst(
                        place -> (place.group(1) == null ? "" : "Type " + (Integer.parseInt(place.group(1)) + 1) + ", ")
                                + of(place.group(2))
                                + (place.group(3) == null ? "" : ", number " + (Integer.parseInt(place.group(3)) + 1)));
        String named = NAMES.matcher(placed)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) == null && found.group(2) == null
                                ? found.group()
                                : "“" + of(requireNonNullElse(found.group(1), found.group(2))) + "”"));
        return named.startsWith("the ")
                ? "The " + named.substring(4).replaceFirst("^([\\w ]+): (has|is|does) ", "$1 $2 ")
                : named;
    }
}
