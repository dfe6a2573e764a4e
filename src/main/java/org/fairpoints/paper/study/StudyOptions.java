package org.fairpoints.paper.study;

import static java.util.Objects.requireNonNullElse;
import static org.fairpoints.paper.study.StudyName.LEARNING;
import static org.fairpoints.paper.study.StudyName.MISSPECIFICATION;
import static org.fairpoints.paper.study.StudyName.POF;
import static org.fairpoints.paper.study.StudyName.SHARES;
import static org.fairpoints.paper.study.StudyName.TIERS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.fairpoints.model.Scenario;
import org.fairpoints.paper.policy.ParameterBox;
import org.fairpoints.support.Doc;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Range;
import org.fairpoints.support.Require;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** A study's sizes and ranges. Each is the paper's unless given. */
public record StudyOptions(
        @Doc(
                "Random instances or runs. Default: 10,000 for pof, shares and tiers, 100 for learning, 500 for misspecification, 1,000 for policies.")
        @Nullable
        Integer replications,

        @Doc("The highest threshold considered. Default: 20.") @Nullable
        Integer maxThreshold,

        @Doc("pof, shares: the range of the occasional type's baseline. Default: 0.05,0.25.") @Nullable
        Range occasionalBaseline,

        @Doc("pof, shares, misspecification: the range of its alpha. Default: 1,1.5.") @Nullable
        Range occasionalAlpha,

        @Doc("pof, shares, misspecification: the range of its beta. Default: 1,1.5.") @Nullable
        Range occasionalBeta,

        @Doc("pof, shares: the range of the frequent type's baseline. Default: 0.5,0.75.") @Nullable
        Range frequentBaseline,

        @Doc("pof, shares: the range of its alpha. Default: 0,0.5.") @Nullable
        Range frequentAlpha,

        @Doc("pof, shares: the range of its beta. Default: 0,0.5.") @Nullable
        Range frequentBeta,

        @Doc("shares: the occasional type's shares. Default: 0.1 to 0.9.") @Nullable
        List<Double> shares,

        @Doc("tiers: the most types. Default: 10.") @Nullable
        Integer tiers,

        @Doc("misspecification: the baselines. Default: 0.05,0.15,0.25.") @Nullable
        List<Double> baselines,

        @Doc("learning, misspecification: customers. Default: 2 and 1.") @Nullable
        Integer customers,

        @Doc("learning, misspecification: periods. Default: 5,000.") @Nullable
        Integer horizon,

        @Doc("learning, misspecification: the range in which alpha is sought. Default: 0,2.") @Nullable
        Range alphaRange,

        @Doc("learning, misspecification: the range in which beta is sought. Default: 0,2.") @Nullable
        Range betaRange) {
    public static final StudyOptions PUBLISHED =
            new StudyOptions(null, null, null, null, null, null, null, null, null, null, null, null, null, null, null);

    private static final int MOST_LISTED = 50;

    /** An option that the study would ignore is refused, so that nobody believes it had an effect. */
    void requireFit(StudyName study, Limits limits) {
        only(study, "occasionalBaseline", occasionalBaseline, POF, SHARES);
        only(study, "occasionalAlpha", occasionalAlpha, POF, SHARES, MISSPECIFICATION);
        only(study, "occasionalBeta", occasionalBeta, POF, SHARES, MISSPECIFICATION);
        only(study, "frequentBaseline", frequentBaseline, POF, SHARES);
        only(study, "frequentAlpha", frequentAlpha, POF, SHARES);
        only(study, "frequentBeta", frequentBeta, POF, SHARES);
        only(study, "shares", shares, SHARES);
        only(study, "tiers", tiers, TIERS);
        only(study, "baselines", baselines, MISSPECIFICATION);
        only(study, "customers", customers, LEARNING, MISSPECIFICATION);
        only(study, "horizon", horizon, LEARNING, MISSPECIFICATION);
        only(study, "alphaRange", alphaRange, LEARNING, MISSPECIFICATION);
        only(study, "betaRange", betaRange, LEARNING, MISSPECIFICATION);
        only(study, "maxThreshold", maxThreshold, POF, SHARES, TIERS, LEARNING, MISSPECIFICATION);
        Require.between("maxThreshold", longestCard(), 1, limits.maxThreshold());
        Require.between("tiers", requireNonNullElse(tiers, 2), 2, limits.types());
        requireProbabilities("shares", shares);
        requireProbabilities("baselines", baselines);
    }

    private static void only(StudyName study, String option, @Nullable Object value, StudyName... users) {
        if (value != null && !List.of(users).contains(study)) {
            throw InputException.bad(
                    option,
                    "has no effect on the study " + Words.label(study),
                    "Leave it out. It is for "
                            + Arrays.stream(users).map(Words::label).collect(Collectors.joining(", ")) + ".");
        }
    }

    private static void requireProbabilities(String option, @Nullable List<Double> values) {
        if (values != null) {
            Require.between(option + " (how many)", values.size(), 1, MOST_LISTED);
            values.forEach(value -> Require.probability(option, value));
        }
    }

    int replicationsOr(int published) {
        return requireNonNullElse(replications, published);
    }

    int longestCard() {
        return requireNonNullElse(maxThreshold, Scenario.DEFAULT_MAX_THRESHOLD);
    }

    ParameterBox box() {
        return ParameterBox.PAPER.with(alphaRange, betaRange);
    }

    TypeRanges occasional() {
        return TypeRanges.OCCASIONAL.with(occasionalBaseline, occasionalAlpha, occasionalBeta);
    }

    TypeRanges frequent() {
        return TypeRanges.FREQUENT.with(frequentBaseline, frequentAlpha, frequentBeta);
    }
}
