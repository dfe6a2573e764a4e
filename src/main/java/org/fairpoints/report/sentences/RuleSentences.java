package org.fairpoints.report.sentences;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.model.Expiry;
import org.fairpoints.model.Unit;
import org.fairpoints.program.ledger.ProgramRules;
import org.fairpoints.program.ledger.ProgramSummary;
import org.fairpoints.program.ledger.Sources;
import org.fairpoints.program.points.OtherScheme;
import org.fairpoints.program.rules.EarnedPer;
import org.fairpoints.program.rules.EarningRule;
import org.fairpoints.program.rules.Origin;
import org.fairpoints.program.rules.Rules;
import org.fairpoints.support.Words;

/** A program's rules in words, leaving out what is as on a plain stamp card. */
public record RuleSentences(ProgramRules rules, Unit unit, Sources sources) {

    public List<String> all() {
        return Stream.of(
                        from(sources.pointsPerVisit(), earning()),
                        from(sources.bonusDays(), bonusDays()),
                        from(sources.welcomeBonus(), welcome()),
                        from(sources.menu(), menu()),
                        from(sources.redemption(), redemption()),
                        from(sources.carryOver(), carryOver()),
                        from(sources.unredeemed(), unredeemed()),
                        from(sources.expiryDays(), expiry()),
                        value())
                .filter(sentence -> !sentence.isEmpty())
                .toList();
    }

    private static String from(Origin origin, String sentence) {
        return sentence.isEmpty()
                ? ""
                : sentence.substring(0, sentence.length() - 1) + " (" + Words.label(origin) + ").";
    }

    /** Every rule and figure by where it comes from, plain ones too. */
    public static List<String> origins(Sources sources, boolean hasCard) {
        Map<String, Origin> named = new LinkedHashMap<>();
        named.put(hasCard ? "the threshold" : "that no card runs", sources.threshold());
        if (hasCard) {
            named.put("which visits were rewards", sources.rewards());
            named.put("what a visit earns", sources.pointsPerVisit());
            named.put("bonus days", sources.bonusDays());
            named.put("the welcome bonus", sources.welcomeBonus());
            named.put("when a reward is taken", sources.redemption());
            named.put("carry-over", sources.carryOver());
            named.put("expiry", sources.expiryDays());
        }
        named.put("a visit's spend", sources.price());
        named.put("the margin", sources.margin());
        named.put("a reward's value", sources.rewardValue());
        return Arrays.stream(Origin.values())
                .filter(named::containsValue)
                .map(origin -> named.keySet().stream()
                        .filter(name -> named.get(name) == origin)
                        .collect(Collectors.joining(
                                ", ",
                                switch (origin) {
                                    case STATED -> "Stated by you: ";
                                    case INFERRED -> "Inferred from the log: ";
                                    case ASSUMED -> "Assumed, since the log does not show it: ";
                                },
                                ".")))
                .toList();
    }

    /** As in "The log shows …". */
    public static String describe(OtherScheme scheme) {
        return scheme == OtherScheme.CASH_BACK
                ? "a cash-back scheme: points are spent in any amount, or in steps that about one visit pays for, so there is no threshold to work toward"
                : "points that vary from sale to sale, but too few rewards to tell what one costs";
    }

    public static String describe(ProgramSummary.Raise raise, LocalDate logStart) {
        return "The raise from " + raise.from() + " to " + raise.to() + " on " + raise.date()
                + (raise.date().isAfter(logStart)
                        ? " cost " + Words.count(raise.customers(), "customer") + " "
                                + Words.count(raise.points(), "point") + "."
                        : " came before the log starts, so its cost to customers is unknown.");
    }

    /** Where two sets of rules differ, as the options that would settle it. */
    static String contrast(Rules chosen, Rules other) {
        List<String> used = asOptions(chosen);
        List<String> others = asOptions(other);
        Function<List<String>, String> differing = own -> IntStream.range(0, own.size())
                .filter(index -> !used.get(index).equals(others.get(index)))
                .mapToObj(own::get)
                .collect(Collectors.joining(" and "));
        return used.equals(others)
                ? "They differ in which giveaways are rewards. Mark the rewards in a column, and name it with `eventColumn`."
                : "We took " + differing.apply(used) + ". If it is " + differing.apply(others) + ", say so.";
    }

    private static List<String> asOptions(Rules rules) {
        EarningRule earning = requireNonNullElse(rules.earning(), EarningRule.ONE_STAMP);
        Optional<Expiry> expiry = Optional.ofNullable(rules.expiry());
        return List.of(
                "`threshold` " + rules.threshold(),
                "`redemption` " + Words.label(rules.redemption()),
                "`earnedPer` " + Words.label(earning.per()),
                "`pointsPerSpend` " + Words.plain(earning.perSpend()),
                "`bonusDays` "
                        + (earning.bonusDays().isEmpty()
                                ? "none"
                                : String.join(",", earning.bonusDays().entries()) + " with `bonusMultiplier` "
                                        + Words.plain(earning.bonusMultiplier())),
                "`welcomeBonus` " + Words.plain(rules.welcome()),
                rules.carryOver() ? "`carryOver`" : "no `carryOver`",
                "`unredeemed` " + (rules.lapses() ? "above 0" : "0"),
                "`expiryDays` "
                        + expiry.map(rule -> rule.days() + " with `expiryFrom` " + Words.label(rule.from()))
                                .orElse("0"));
    }

    private String points(double amount) {
        return amount == Math.rint(amount)
                ? unit.count(amount)
                : Words.significant(amount, 2) + " " + unit.noun() + "s";
    }

    private String earning() {
        Double perVisit = rules.pointsPerVisit();
        Double perSpend = rules.pointsPerSpend();
        if (perVisit == null || perSpend == null) {
            return "A visit earns " + points(rules.typicalPoints()) + " on average.";
        }
        if (perSpend == 0) {
            return perVisit == 1 && rules.earnedPer() == EarnedPer.VISIT
                    ? ""
                    : (rules.earnedPer() == EarnedPer.VISIT ? "A visit" : "Each " + Words.label(rules.earnedPer()))
                            + " earns " + points(perVisit) + ".";
        }
        return "A visit earns " + (perVisit == 0 ? "" : points(perVisit) + ", and ")
                + (perSpend >= 1
                        ? points(perSpend) + " for each unit of money"
                        : points(1) + " for every " + Words.plain(Math.rint(100 / perSpend) / 100) + " spent")
                + ": " + Words.significant(rules.typicalPoints(), 3) + " on average.";
    }

    private String bonusDays() {
        Double multiplier = rules.bonusMultiplier();
        return multiplier == null
                ? ""
                : "Bonus days earn " + Words.plain(multiplier) + " times as much: "
                        + Words.quotedList(rules.bonusDays()).replace("\"", "") + ".";
    }

    private String welcome() {
        return rules.welcomeBonus() == 0 ? "" : "A new customer starts with " + points(rules.welcomeBonus()) + ".";
    }

    private String menu() {
        return rules.menu().isEmpty()
                ? ""
                : rules.menu().stream()
                        .map(reward ->
                                points(reward.points()) + " (" + Words.percent(reward.share()) + " of customers)")
                        .collect(Collectors.joining(
                                ", ", "The rewards cost ", ". A new threshold moves them all in proportion."));
    }

    private String redemption() {
        return switch (rules.redemption()) {
            case OWN_VISIT -> "";
            case WITH_PURCHASE -> "A reward is taken with a later purchase, which earns toward the next one.";
            case WITH_LAST_STAMP ->
                "A reward is handed over on the visit that reaches the threshold, and takes no visit of its own.";
        };
    }

    private String carryOver() {
        return unit == Unit.STAMPS
                ? ""
                : rules.carryOver() ? "Spare points carry over." : "A reward takes the whole balance.";
    }

    private String unredeemed() {
        return rules.unredeemed() == 0
                ? ""
                : Words.percent(rules.unredeemed()) + " of the rewards earned are never redeemed.";
    }

    private String expiry() {
        Integer days = rules.expiryDays();
        if (days == null) {
            return "";
        }
        String period = about(sources.expiryDays()) + Words.count(days, "day");
        return rules.expiryFrom() == Expiry.From.EARNING
                ? "Each " + unit.noun() + " expires " + period + " after it was earned."
                : "The balance expires after " + period + " without a visit.";
    }

    /** A log shows of a period only which waits outlasted it. */
    private static String about(Origin origin) {
        return origin == Origin.STATED ? "" : "about ";
    }

    private String value() {
        Double value = rules.rewardValue();
        ProgramRules.ValueSource source = rules.rewardValueSource();
        if (value == null
                || source == null
                || (sources.rewardValue() == Origin.STATED && source != ProgramRules.ValueSource.STATED)) {
            return "";
        }
        return (rules.menu().isEmpty() ? "A reward" : "The cheapest reward") + " gives up " + Words.fixed(value, 2)
                + switch (source) {
                    case DISCOUNT -> ", and is logged as a discount.";
                    case ZERO_LINE -> ": it is logged as a line at zero, and that is the item's usual price.";
                    case NEGATIVE_LINE -> ", and is logged as a negative line.";
                    case SMALLER_PAYMENT -> ": customers pay that much less on a reward's visit than on their others.";
                    case FREE_VISIT, STATED -> ".";
                };
    }
}
