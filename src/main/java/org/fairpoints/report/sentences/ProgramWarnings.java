package org.fairpoints.report.sentences;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairpoints.decision.trials.TrialEffect;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.model.Redemption;
import org.fairpoints.model.Unit;
import org.fairpoints.program.ledger.Delivery;
import org.fairpoints.program.ledger.Doubt;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.ledger.ProgramFinding;
import org.fairpoints.program.ledger.ProgramRules;
import org.fairpoints.program.ledger.ProgramSummary;
import org.fairpoints.program.points.OtherScheme;
import org.fairpoints.program.replay.RewardCounts;
import org.fairpoints.program.rules.Origin;
import org.fairpoints.program.rules.RewardLogging;
import org.fairpoints.program.rules.Trial;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Tells the user how a log's program was read, where that does not fit, and which option mends it. */
public record ProgramWarnings(Ledger ledger, Call call) {
    /** A trial whose offers were not given looks like a change of the card, or like an irregular one. */
    private String orATrial() {
        return ledger.timeline().offers().isEmpty()
                ? " If some customers had another card or earned faster, as in a trial, give the whole offers file as `offers` instead."
                : " If that is the trial, check that `offers` lists all who had the offer, and the days on which it really started and stopped.";
    }

    private static final double MANY_REFUNDS = 0.05;

    public void tell() {
        ProgramSummary program = ledger.program();
        OtherScheme other = program.otherScheme();
        if (other != null) {
            call.warn(
                    Warning.Code.NOT_A_STAMP_CARD,
                    "The log shows " + RuleSentences.describe(other)
                            + ". Its points are added up, but no forecast covers that scheme. "
                            + (other == OtherScheme.CASH_BACK
                                    ? "If a reward has a fixed price all the same, or a buy-N card runs beside it, give that `threshold`."
                                    : "If a reward costs a fixed number of points, give it as `threshold`.")
                            + " If the column is no loyalty scheme, set `pointsColumn` to none.");
        }
        for (ProgramFinding finding : ledger.findings()) {
            finding.doubt()
                    .ifPresentOrElse(
                            doubt -> call.warn(
                                    doubt == Doubt.CARD_UNCLEAR
                                            ? Warning.Code.CARD_UNCLEAR
                                            : Warning.Code.THRESHOLD_MISMATCH,
                                    doubt(finding)),
                            () -> note(finding));
        }
        tellOfRefunds();
        ledger.timeline()
                .trial()
                .flatMap(trial -> TrialEffect.imbalance(trial, ledger))
                .ifPresent(
                        halves -> call.warn(
                                Warning.Code.TRIAL_UNBALANCED,
                                "Before the trial, those who got the offer made "
                                        + Words.significant(halves.offered(), 3) + " visits each, and the others "
                                        + Words.significant(halves.control(), 3)
                                        + ". Halves drawn by lot do not differ so much, so the comparison may be unfair. Check that `offers` is the whole file, as it was drawn."));
        for (Trial trial : ledger.timeline().trials()) {
            Delivery delivery = ledger.deliveryOf(trial);
            if (!delivery.isAsListed()) {
                call.warn(
                        Warning.Code.TRIAL_NOT_DELIVERED,
                        "The trial from " + trial.from() + " did not run as listed. "
                                + TrialSentences.delivery(delivery, trial.till()));
            }
        }
        program.pastRaises()
                .forEach(raise -> call.warn(
                        Warning.Code.PAST_RAISE,
                        RuleSentences.describe(raise, ledger.data().firstDate())));
        if (program.balancesKnownFrom() != null) {
            call.warn(
                    Warning.Code.STARTS_MID_PROGRAM,
                    "The log starts mid-program. The balance of a customer first seen before "
                            + program.balancesKnownFrom()
                            + " is unknown until a logged reward or a balance column gives it.");
        }
        Optional.ofNullable(program.rules()).ifPresent(this::tellOfRules);
    }

    private void tellOfRules(ProgramRules rules) {
        if (rules.promotions() > 0) {
            call.warn(
                    Warning.Code.PROMOTIONS,
                    Words.count(rules.promotions(), "visit")
                            + " had a discount or a free item on a card that was not full. Those were read as promotions, and the "
                            + Words.whole(ledger.program().rewardsLogged()) + " on a full card as rewards.");
        }
        List<String> sentences = new ArrayList<>(
                new RuleSentences(rules, unit(), ledger.program().sources()).all());
        for (ProgramFinding finding : ledger.findings()) {
            if (finding instanceof ProgramFinding.RoughFit rough) {
                sentences.add(
                        "Under these rules " + Words.percent(rough.share())
                                + " of the rewards still come early, late or never, so the details of what was inferred may be off.");
            } else if (finding instanceof ProgramFinding.Twin twin) {
                sentences.add("Other rules fit about as well, and give away about the same. "
                        + RuleSentences.contrast(twin.chosen(), twin.other()));
            }
        }
        if (!sentences.isEmpty()) {
            call.warn(
                    Warning.Code.RULES_INFERRED,
                    "The program was read as follows, and options can overrule each rule. "
                            + String.join(" ", sentences));
        }
    }

    /** Asked once the rewards are known, since a negative line may be one. */
    private void tellOfRefunds() {
        long refunds = ledger.data().skipped().getOrDefault(RowOutcome.REFUND, 0L);
        if (ledger.program().rewardsLogged() == 0
                && refunds > 10
                && refunds > MANY_REFUNDS * ledger.data().rows()) {
            call.warn(
                    Warning.Code.MANY_REFUNDS,
                    Words.percent(refunds / (double) ledger.data().rows())
                            + " of the rows were read as refunds, since they do not fall where a card's rewards would. If they are rewards, name their column and wording with `eventColumn` and `rewardEvents`.");
        }
    }

    private Unit unit() {
        return ledger.program().unit();
    }

    private String doubt(ProgramFinding finding) {
        if (finding instanceof ProgramFinding.OtherThreshold other) {
            return "The stated threshold is " + other.stated() + ", but the logged rewards come after "
                    + unit().count(other.seen())
                    + ". Check `threshold` and `schedule`; until then the estimate is not to be trusted." + orATrial();
        }
        if (finding instanceof ProgramFinding.ThresholdChanged change) {
            return needsSchedule(
                    "has rewards after " + unit().count(change.earlier()) + " early on, and after "
                            + Words.whole(change.later()) + " later, so the threshold seems to have changed",
                    "2024-01-01=" + Words.plain(change.earlier()) + ",2024-09-01=" + Words.plain(change.later()));
        }
        if (finding instanceof ProgramFinding.OddStretch odd) {
            return needsSchedule(
                    "has " + Words.percent(odd.inside())
                            + (odd.early()
                                    ? " of its rewards before the card was full"
                                    : " of its full cards without a reward at the next visit")
                            + " from about " + odd.from() + " to " + odd.to() + ", against "
                            + Words.percent(odd.outside())
                            + " at other times, so the card seems to have been launched, changed or ended",
                    "2024-01-01=12,2024-09-01=10,2025-06-01=none");
        }
        if (finding instanceof ProgramFinding.ManyUnredeemed many) {
            return Words.percent(many.share()) + " of the full cards got no reward within "
                    + RewardCounts.VISITS_OVERDUE
                    + " more visits. If the log misses rewards, as when a free item shares a receipt with a paid one, export line items or set `rewards` to next-visit. If so many really go unredeemed, give their share as `unredeemed`."
                    + orATrial();
        }
        if (finding instanceof ProgramFinding.MostEarly most) {
            return early(most.share());
        }
        if (finding instanceof ProgramFinding.NoThreshold none) {
            return "The log has " + Words.count(none.rewards(), "reward")
                    + (none.spend() > 0
                            ? ", one for about every " + Words.significant(none.spend(), 2)
                                    + " spent, so points seem to go by the spend. Give the points for a reward as `threshold`, and those for each unit of money as `pointsPerSpend`."
                            : ", but they come after no regular number of visits, so this may not be a buy-N card. If it is one, give its `threshold`, and with `pointsColumn` the column that counts a visit's stamps."
                                    + " For points that go by the spend, give `threshold` and `pointsPerSpend`. If no program runs, set `eventColumn` to none.");
        }
        if (finding instanceof ProgramFinding.RateUnsure rate) {
            return "The rewards suggest that a unit of money earns about " + Words.plain(rate.perSpend())
                    + " in points, but many do not fall where that would put them. Give the rate as `pointsPerSpend`, or name a column of points with `pointsColumn`.";
        }
        if (finding instanceof ProgramFinding.Rival rival) {
            return "Two sets of rules fit the rewards about equally well, and one gives away more than the other, which could change the advice. "
                    + RuleSentences.contrast(rival.chosen(), rival.other());
        }
        if (finding instanceof ProgramFinding.VisitsMerged merged) {
            return Words.count(merged.visits(), "visit") + " fell in a "
                    + Words.label(ledger.data().period())
                    + " in which the customer had already come, and count as part of that visit."
                    + " If every day's visit earns a stamp, that gets the card wrong: leave `period` at day.";
        }
        return "A reward seems to give back " + Words.percent(((ProgramFinding.RewardTooLarge) finding).share())
                + " of what was spent to earn it, so the amounts may be points and not money. If so, name their column with `pointsColumn`.";
    }

    /** Where the user gave no threshold, there is none to go on with, and the log is refused. */
    private String needsSchedule(String problem, String example) {
        String remedy = "Give the dates with `schedule`, as in " + example + "." + orATrial();
        if (ledger.program().sources().threshold() != Origin.STATED) {
            throw InputException.bad("the log", null, problem, remedy);
        }
        return "The log " + problem + ". " + remedy;
    }

    private static String early(double share) {
        return Words.percent(share) + " of the rewards came before our count of the card was full."
                + " If one visit can earn several stamps, name the column that counts them with `pointsColumn`, or give the rule with `earnedPer`, `pointsPerSpend`, `bonusDays` or `welcomeBonus`.";
    }

    private void note(ProgramFinding finding) {
        ProgramSummary program = ledger.program();
        if (finding instanceof ProgramFinding.ManyEarly many) {
            call.warn(Warning.Code.IRREGULAR_REWARDS, early(many.share()));
        } else if (finding instanceof ProgramFinding.FewRewards few) {
            call.warn(
                    Warning.Code.IRREGULAR_REWARDS,
                    "The threshold of " + program.current().threshold() + " was inferred from only "
                            + Words.count(few.rewards(), "reward") + ". Give `threshold` to be sure.");
        } else if (finding instanceof ProgramFinding.DatesInferred dates) {
            call.warn(
                    Warning.Code.SCHEDULE_INFERRED,
                    "For part of the log nobody earned anything, so the program's dates were read as "
                            + dates.schedule().text()
                            + ". If it ran then too, and the log just lacks its points, give its real dates as `schedule`.");
        } else if (finding instanceof ProgramFinding.ExpiryWithoutRule expiry) {
            call.warn(
                    Warning.Code.IRREGULAR_REWARDS,
                    "Points expire on " + Words.count(expiry.rows(), "row")
                            + ", by no rule that we know. Today's balances allow for that, but the forecast does not, so it counts too many rewards. If there is a rule, give `expiryDays` and `expiryFrom`.");
        } else if (finding instanceof ProgramFinding.MarksIgnored && program.rewards() != null) {
            call.warn(
                    Warning.Code.IRREGULAR_REWARDS,
                    "The log marks rewards, but `rewards` is " + Words.label(program.rewards())
                            + ", so the marks were not used to reset cards.");
        } else if (finding instanceof ProgramFinding.ZeroAmounts zero) {
            call.warn(
                    Warning.Code.ZERO_AMOUNTS,
                    Words.count(zero.visits(), "visit")
                            + " had an amount or a line of zero. They do not fall where a card's rewards would, so they count as ordinary visits. If they are rewards, set `rewards` to logged.");
        } else if (finding instanceof ProgramFinding.RewardsCounted counted) {
            tellOfCounting(counted.longWaits());
        }
    }

    private void tellOfCounting(boolean longWaits) {
        ProgramSummary program = ledger.program();
        boolean stated = program.sources().rewards() == Origin.STATED;
        String waits = "The wait after a full card is about twice as long as others, ";
        String assumption = stated || ledger.scheme().redemption() == Redemption.WITH_LAST_STAMP
                ? ""
                : (longWaits
                                ? waits + "so the log was read as paid visits only"
                                : "The visit after a full card was taken for the reward")
                        + "; `rewards` changes that. ";
        if (!stated || program.sources().schedule() != Origin.STATED) {
            call.warn(
                    Warning.Code.REWARDS_ASSUMED,
                    "No row marks a reward. " + assumption
                            + "Cards are counted from each customer's first visit here, so if the card is older than the log, give its launch date in `schedule`.");
        }
        if (stated && longWaits && program.rewards() == RewardLogging.NEXT_VISIT) {
            call.warn(
                    Warning.Code.IRREGULAR_REWARDS,
                    waits + "as when a log has paid visits only. Check whether `rewards` should be unlogged.");
        }
    }
}
