package org.fairpoints.api.functions;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.fairpoints.api.scenarios.ValueOptions;
import org.fairpoints.decision.history.Part;
import org.fairpoints.decision.trials.TrialOptions;
import org.fairpoints.input.columns.ReadOptions;
import org.fairpoints.input.rows.RowOptions;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.model.Design;
import org.fairpoints.model.Link;
import org.fairpoints.model.Reading;
import org.fairpoints.paper.policy.LearningRules;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.paper.study.StudyName;
import org.fairpoints.paper.study.StudyOptions;
import org.fairpoints.program.rules.ProgramOptions;
import org.fairpoints.support.Doc;
import org.fairpoints.support.Range;
import org.jspecify.annotations.Nullable;

/** The request of each function, and the groups of options that they share. */
public final class Requests {
    static final String SCENARIO =
            "Customer types: a scenario object, or a JSON or table file as {\"text\": …} or {\"base64\": …}.";
    static final String SAMPLE =
            "A built-in input instead of a file. cafe, cafe-trial, cafe-double and bakery are synthetic logs.";
    static final String SEED = "The seed of simulations and of a trial's lot. No advice depends on it. Default: 1.";
    static final String ALLOW_RAISE =
            "Let a longer card be tried and advised. It starts with each customer's next card, so nobody loses a stamp.";
    static final String RANGE =
            "Run only the replications from the first number up to but not including the second, counted from 0, and return a partial result for merge.";
    static final String POINT_VALUE =
            "In a cash-back scheme, the sales that one spent point gives up. Default: what the log shows, else a guess.";
    static final String BY =
            "Break the log's customers, visits, sales and rewards down by this. Segments are those of segmentColumn, or of a column called segment.";
    static final String HORIZON = "The periods that the shop plans for. Default: three years.";
    static final String RAISE_TO =
            "A higher threshold that you have settled on, to get each holder's bonus for it. Default: that of an advised raise.";

    private Requests() {}

    public record ScenarioInput(
            @Doc(SCENARIO) @Nullable JsonNode scenario,
            @Doc(SAMPLE) @Nullable Sample sample,
            ValueOptions values,
            TextOptions text) {}

    public record LogInput(
            @Doc(
                    "A transaction log as {\"text\": …}, {\"base64\": …} or {\"uri\": \"s3://…\"}, or a list of files that are one log.")
            @Nullable
            List<Source> log,

            @Doc(SAMPLE) @Nullable Sample sample,
            ProgramOptions program,

            @Doc("The offers of a trial that has run or is running, as trial wrote them.") @Nullable
            Source offers,

            ReadOptions read,
            RowOptions rows,
            TextOptions text) {
        /** The column called segment is read for a sample that has one, and for a breakdown by segment. */
        ReadOptions readFor(Part.@Nullable By by) {
            boolean readsSegments = by == Part.By.SEGMENT || (sample != null && sample.hasSegments());
            return readsSegments ? read.withDefaultSegmentColumn("segment") : read;
        }

        /** Whether there are segments even without a breakdown. */
        boolean hasSegments() {
            return readFor(null).segmentColumn() != null || read.segments() != null;
        }
    }

    public record InspectRequest(
            LogInput input,
            MoneyOptions money,
            @Doc(POINT_VALUE) @Nullable Double pointValue,
            @Doc(BY) Part.@Nullable By by) {}

    public record FitOptions(
            @Doc("An active customer's mean chance of a visit in one period without a program, if you know it.")
            @Nullable
            Double baseline,

            @Doc("The typical lift to assume where the log cannot show it. Default: 1.25.") @Nullable
            Double assumedLift,

            @Doc("The reading to take as known. Default: all are weighed.") @Nullable
            Reading reading,

            MoneyOptions money,

            @Doc(SEED) @Nullable Long seed) {}

    public record SimulationOptions(
            @Doc("The policies to compare. Default: all that learn; in recommend on types, lookahead and fair-greedy.")
            @Nullable
            List<Policy> policy,

            @Doc("How many customers. Default: what the log or the scenario shows, else 1,000.") @Nullable
            Integer customers,

            @Doc("How many periods. Default: 730, or in recommend three years.") @Nullable
            Integer horizon,

            @Doc("How many runs. Default: 100, or in recommend up to 40.") @Nullable
            Integer replications,

            @Doc("The range in which learners seek alpha. Default: 0,2, widened to hold the types.") @Nullable
            Range alphaRange,

            @Doc("The range in which learners seek beta. Default: 0,2, widened likewise.") @Nullable
            Range betaRange,

            @Doc("The link that learners fit, if not each type's own.") @Nullable
            Link fitLink,

            @Doc(
                    "The periods in the first epoch; each later one is twice as long. Default: 1, or in recommend four weeks.")
            @Nullable
            Integer firstEpoch,

            @Doc("Whether learners fit all data so far or the last epoch alone. Default: all.")
            LearningRules.@Nullable FitData fitData,

            @Doc("The c in the greedy policies' margin c / sqrt(customers x periods fitted). Default: 0.15.") @Nullable
            Double delta) {
        LearningRules rules(LearningRules defaults) {
            return new LearningRules(
                    defaults.box().with(alphaRange, betaRange),
                    fitLink,
                    requireNonNullElse(firstEpoch, defaults.firstEpoch()),
                    requireNonNullElse(fitData, defaults.fitData()),
                    requireNonNullElse(delta, defaults.delta()));
        }
    }

    public record RecommendRequest(
            LogInput input,
            @Doc(SCENARIO) @Nullable JsonNode scenario,
            FitOptions fit,

            @Doc(ALLOW_RAISE) @Nullable Boolean allowRaise,

            @Doc("A threshold of your own, or 0 for no program, to see beside the advised one.") @Nullable
            Integer compareThreshold,

            @Doc(POINT_VALUE) @Nullable Double pointValue,

            @Doc(RAISE_TO) @Nullable Integer raiseTo,

            @Doc(BY) Part.@Nullable By by,

            @Doc("List each customer's balance, chance of being active and expected visits in 90 days.") @Nullable
            Boolean listCustomers,

            TrialOptions trial,
            SimulationOptions simulation) {}

    public record CompareRequest(
            @Doc(
                    "The designs, each a threshold and perhaps a reward's value, as in 8,12:5.00,none. Default: a grid round today's card.")
            @Nullable
            List<Design> designs,

            RecommendRequest advice) {}

    public record FitRequest(LogInput input, FitOptions fit) {}

    public record NextRequest(
            LogInput input,
            FitOptions fit,
            @Doc(ALLOW_RAISE) @Nullable Boolean allowRaise,
            @Doc(RAISE_TO) @Nullable Integer raiseTo,
            TrialOptions trial,

            @Doc(HORIZON) @Nullable Integer horizon) {}

    public record TrialRequest(
            LogInput input,
            FitOptions fit,

            @Doc(ALLOW_RAISE) @Nullable Boolean allowRaise,

            TrialOptions trial,

            @Doc("How many customers the sums are for. Default: those of the log.") @Nullable
            Integer customers,

            @Doc(HORIZON) @Nullable Integer horizon) {}

    public record SimulateRequest(
            ScenarioInput input,

            @Doc(
                    "The threshold that the policies start from, and that fixed keeps. Default: the scenario's own, else maxThreshold.")
            @Nullable
            Integer threshold,

            SimulationOptions simulation,
            @Doc(SEED) @Nullable Long seed,
            @Doc(RANGE) @Nullable Range replicationRange) {}

    public record BoundsRequest(
            ScenarioInput input,

            @Doc("How many customers. Default: the scenario's own, else 1,000.") @Nullable
            Integer customers,

            @Doc("How many periods. Default: 730.") @Nullable
            Integer horizon,

            @Doc("The paper's delta: the chance that one step of its proofs fails. Default: 0.001.") @Nullable
            Double failureChance) {}

    public record StudyRequest(
            @Doc("Which study.") @Nullable StudyName name,

            StudyOptions options,
            @Doc(SEED) @Nullable Long seed,
            @Doc(RANGE) @Nullable Range replicationRange) {}
}
