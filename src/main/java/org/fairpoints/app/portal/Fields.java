package org.fairpoints.app.portal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fairpoints.app.server.Form;
import org.fairpoints.input.table.DateOrder;
import org.fairpoints.input.table.DecimalMark;
import org.fairpoints.model.Expiry;
import org.fairpoints.model.Link;
import org.fairpoints.model.Period;
import org.fairpoints.model.Reading;
import org.fairpoints.model.Redemption;
import org.fairpoints.model.Unit;
import org.fairpoints.program.rules.EarnedPer;
import org.fairpoints.program.rules.RewardLogging;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Words;

/** The controls of each page, in plain words. */
final class Fields {
    private Fields() {}

    /** What a log seldom shows, and the advice turns on. */
    static List<Field> figures(Form form) {
        return List.of(
                Field.text(form, "margin", "Your margin", "What is left of the price after the goods, as in 65%"),
                Field.text(form, "rewardValue", "What a reward is worth", "Its price at the till, as in 3.50"),
                Field.text(form, "currency", "Currency", "As in €, $ or CHF"),
                Field.text(form, "price", "Price of a visit", "What a customer spends, on average"));
    }

    static Field own(Form form) {
        return Field.text(form, "compareThreshold", "A threshold of your own", "To see beside the advised one");
    }

    static Field till(Form form) {
        List<Field.Choice> choices = Stream.concat(
                        Stream.of(new Field.Choice(
                                "", "I have not checked", form.text("till").isEmpty())),
                        Arrays.stream(Till.values())
                                .map(till -> new Field.Choice(
                                        Words.label(till),
                                        switch (till) {
                                            case CARD -> "Give some customers another card";
                                            case MULTIPLIER -> "Let a group of customers earn faster";
                                            case LOCATION -> "Let some locations earn faster";
                                            case EVERYBODY -> "Only run a promotion for everybody";
                                        },
                                        form.text("till").equals(Words.label(till)))))
                .toList();
        return new Field(
                "till",
                "What can your till do?",
                "A trial is planned to fit. Choose the first that it can.",
                form.text("till"),
                choices);
    }

    static Field raiseTo(Form form) {
        return Field.text(form, "raiseTo", "A raise of your own", "The new threshold, to get each holder's bonus");
    }

    static Field threshold(Form form) {
        return Field.text(
                form, "threshold", "Threshold today", "Stamps or points for a reward, if the log has no rewards");
    }

    static Field schedule(Form form) {
        return Field.text(form, "schedule", "Schedule of thresholds so far", "As in 2024-01-01=12,2024-09-01=10");
    }

    static List<Field> card(Form form) {
        return List.of(
                Field.text(form, "unitCost", "Cost of a visit", "Instead of the margin"),
                Field.select(form, "rewards", "How rewards are logged", "detect", Field.labels(RewardLogging.values())),
                Field.select(form, "reading", "Reading of the card", "weigh all four", Field.labels(Reading.values())),
                Field.select(
                        form, "earnedPer", "A stamp is earned for each", "detect", Field.labels(EarnedPer.values())),
                Field.text(form, "baseline", "Visit chance without a card", "Per period, if you know it"),
                Field.text(form, "maxThreshold", "Highest threshold to try", "Blank: 20 visits' worth"),
                Field.select(form, "period", "Count visits by the", "day", Field.labels(Period.WEEK, Period.MONTH)));
    }

    /** A program's rules. In the editor their names have a prefix, since they belong to the scenario and not to the request. */
    static List<Field> rules(Form form, String prefix) {
        boolean ofLog = prefix.isEmpty();
        String blank = ofLog ? "from the log" : "the usual";
        return List.of(
                Field.select(form, prefix + "unit", "Thresholds are counted in", blank, Field.labels(Unit.values())),
                Field.text(
                        form,
                        prefix + "pointsPerSpend",
                        "Points for each unit of money",
                        "As in 1, or 0.1 for one in ten"),
                Field.text(form, prefix + "pointsPerVisit", "Points for a visit", "Whatever it spends"),
                Field.text(form, prefix + "bonusDays", "Bonus days", "As in tuesday,2024-02-14"),
                Field.text(form, prefix + "bonusMultiplier", "A bonus day multiplies by", "Blank: 2"),
                Field.text(form, prefix + "welcomeBonus", "Welcome bonus", "What a newcomer starts with"),
                Field.text(form, prefix + "menu", "Menu of rewards, in points", "As in 100,200,400"),
                Field.text(form, prefix + "menuValues", "What each of those is worth", "As in 5,12,30"),
                Field.select(
                        form, prefix + "redemption", "A reward is taken", blank, Field.labels(Redemption.values())),
                Field.yesOrNo(form, prefix + "carryOver", "Do spare points carry over?", blank, true, false),
                Field.text(form, prefix + "unredeemed", "Share of rewards never taken", "As in 0.2"),
                Field.text(form, prefix + "expiryDays", "Days until points expire", "0 for never"),
                Field.select(
                        form,
                        prefix + "expiryFrom",
                        "Those days count from",
                        blank,
                        Field.labels(Expiry.From.values())));
    }

    static List<Field> scenarioRules(Form form, String prefix) {
        return Stream.concat(
                        rules(form, prefix).stream(),
                        Stream.of(
                                Field.text(
                                        form, prefix + "menuShares", "Share who save for each reward", "Blank: equal"),
                                Field.text(
                                        form,
                                        prefix + "pointsSpread",
                                        "How much a visit's points vary",
                                        "As a share of their mean"),
                                Field.text(
                                        form,
                                        prefix + "extraThresholds",
                                        "Other thresholds to consider",
                                        "Beside the round ones")))
                .toList();
    }

    static List<Field> adviceOnly(Form form) {
        return List.of(
                schedule(form),
                Field.text(form, "assumedLift", "Lift to assume without a card", "Blank: 1.25"),
                Field.text(form, "pointValue", "What a cash-back point is worth", "In money, as in 0.01"),
                allowRaise(form),
                raiseTo(form));
    }

    static Field allowRaise(Form form) {
        return Field.yesOrNo(form, "allowRaise", "Allow a raise: a longer card", "no", true);
    }

    static List<Field> fileOptions(Form form) {
        return List.of(
                Field.select(form, "dateOrder", "Order in dates", "detect", Field.labels(DateOrder.values())),
                Field.text(form, "timeZone", "Time zone", "Such as Australia/Sydney; blank: detect"),
                Field.text(form, "lastDate", "Last day of real sales", "Such as 2025-01-31; blank: detect"),
                Field.select(form, "decimalMark", "Decimal mark", "detect", Field.labels(DecimalMark.values())),
                Field.text(form, "encoding", "Encoding", "Blank: detect"),
                Field.text(form, "sheet", "Sheet", "Blank: that of the sales"),
                Field.text(form, "rewardEvents", "Other words for a reward", "In the event column"),
                Field.text(form, "saleEvents", "Other words for a sale", "In the event or status column"),
                Field.text(form, "skipEvents", "Words for rows to leave out", "In the event or status column"));
    }

    /** Those that a question about a file may set. They stand with its columns, and go when another file is chosen. */
    static List<Field> rowOptions(Form form) {
        return List.of(
                Field.text(form, "where", "Read only rows with", "As in store=Harbour or type!=Top-up"),
                Field.text(form, "bonusEvents", "Words for points without a purchase", "Blank: detect"),
                Field.text(form, "walkIn", "Ids to leave out", "Blank: detect; none keeps all"),
                Field.text(form, "skipRules", "Rules not to apply", "As a note names them"));
    }

    static List<Field> shop(Form form) {
        return List.of(
                Field.text(form, "maxThreshold", "Highest threshold to try", "Blank: 20 visits' worth"),
                Field.text(form, "price", "Price of a visit", "Blank: 1"),
                Field.text(form, "unitCost", "Cost of a visit", "Blank: 0"),
                Field.text(form, "rewardValue", "Value of a reward", "Blank: the price"),
                Field.text(form, "periodsPerYear", "Periods in a year", "Blank: 365"),
                Field.yesOrNo(form, "fitted", "Were the types fitted to a log?", "no", true));
    }

    static List<Field> trial(Form form) {
        return List.of(
                Field.text(form, "trialThreshold", "Card to try", "A number, or none. Blank: as advised"),
                Field.text(form, "trialMultiplier", "Or faster earning to try", "As in 2 for double stamps"),
                Field.text(form, "trialDays", "Days of the trial", "Blank: as advised"),
                Field.text(form, "trialShare", "Share who get the offer", "Blank: 0.5"),
                Field.text(form, "trialStart", "First day of the trial", "Blank: the day after the log"));
    }

    static List<Field> typesAdvice(Form form) {
        return List.of(
                Field.text(form, "threshold", "Threshold today", "Stamps or points. Blank: no card"),
                own(form),
                Field.text(form, "currency", "Currency", "As in €, $ or CHF"),
                Field.text(form, "customers", "Customers", "Blank: 1,000"));
    }

    static List<Field> simulation(Form form) {
        return List.of(
                Field.text(form, "customers", "Customers", "Blank: 1,000"),
                Field.text(form, "horizon", "Periods", "Blank: 730"),
                Field.text(form, "replications", "Runs", "Blank: 100"),
                Field.text(form, "threshold", "Starting threshold", "Blank: the highest"),
                Field.text(form, "alphaRange", "Range searched for alpha", "Blank: 0,2, widened to hold the types"),
                Field.text(form, "betaRange", "Range searched for beta", "Blank: 0,2, widened to hold the types"),
                Field.text(form, "firstEpoch", "Periods in the first epoch", "Blank: 1"),
                Field.select(
                        form,
                        "fitLink",
                        "Link that learners fit",
                        "each type's own",
                        Field.labels(Link.LINEAR, Link.EXPONENTIAL, Link.LOGIT, Link.RELATIVE)));
    }

    static List<Field> study(Form form) {
        return List.of(
                Field.text(form, "replications", "Replications", "Blank: as in the paper"),
                Field.text(form, "seed", "Seed", "Blank: 1"));
    }
}
