package org.fairpoints.program.ledger;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.model.Expiry;
import org.fairpoints.model.Unit;
import org.fairpoints.support.Words;

/** A program's rules in words, leaving out what is as on a plain stamp card. */
public record RuleSentences(ProgramRules rules, Unit unit) {

    public List<String> all() {
        return Stream.of(
                        earning(),
                        bonusDays(),
                        welcome(),
                        menu(),
                        redemption(),
                        carryOver(),
                        unredeemed(),
                        expiry(),
                        value())
                .filter(sentence -> !sentence.isEmpty())
                .toList();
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
            return perVisit == 1 ? "" : "A visit earns " + points(perVisit) + ".";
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
        return rules.expiryFrom() == Expiry.From.EARNING
                ? "Each " + unit.noun() + " expires " + Words.count(days, "day") + " after it was earned."
                : "The balance expires after " + Words.count(days, "day") + " without a visit.";
    }

    private String value() {
        Double value = rules.rewardValue();
        ProgramRules.ValueSource source = rules.rewardValueSource();
        if (value == null || source == null) {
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
