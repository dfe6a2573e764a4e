package org.fairpoints.program.ledger;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairpoints.program.rules.Rules;
import org.fairpoints.program.rules.Schedule;

/** Something about a log's program that its reader should know. The report puts each into words. */
public interface ProgramFinding {

    /** Set where no advice can rest on the log until this is settled. */
    default Optional<Doubt> doubt() {
        return Optional.empty();
    }

    /** The name by which a template tells the findings apart. */
    default String kind() {
        return getClass().getSimpleName();
    }

    /** Two sets of rules that both fit. */
    interface Contrast extends ProgramFinding {
        /** One rule in which they differ, as the values of the option that would settle it. */
        record Difference(String option, String chosen, String other) {}

        Rules chosen();

        Rules other();

        default List<Difference> differences() {
            Map<String, String> others = other().asOptions();
            return chosen().asOptions().entrySet().stream()
                    .map(rule ->
                            new Difference(rule.getKey(), rule.getValue(), requireNonNull(others.get(rule.getKey()))))
                    .filter(rule -> !rule.chosen.equals(rule.other))
                    .toList();
        }
    }

    /** The rewards do not come at the threshold that was stated or inferred. */
    interface Mismatch extends ProgramFinding {
        @Override
        default Optional<Doubt> doubt() {
            return Optional.of(Doubt.THRESHOLD_MISMATCH);
        }
    }

    /** The cards cannot be counted. */
    interface Unclear extends ProgramFinding {
        @Override
        default Optional<Doubt> doubt() {
            return Optional.of(Doubt.CARD_UNCLEAR);
        }
    }

    record OtherThreshold(int stated, int seen) implements Mismatch {}

    record ThresholdChanged(double earlier, double later) implements Mismatch {}

    /** In one stretch of the log, a far larger share of rewards come early, or of full cards get none, than in the rest. */
    record OddStretch(boolean early, LocalDate from, LocalDate to, double inside, double outside) implements Mismatch {}

    record ManyUnredeemed(double share) implements Unclear {}

    record MostEarly(double share) implements Unclear {}

    record ManyEarly(double share) implements ProgramFinding {}

    /** {@code spend} is the money between two rewards, or 0 if that is irregular too. */
    record NoThreshold(int rewards, double spend) implements Unclear {}

    /** The points for a unit of money were inferred from the rewards, and explain them only roughly. */
    record RateUnsure(double perSpend) implements Unclear {}

    /** Rules that only the rewards show leave this share of the cards unexplained, so their details may be off. */
    record RoughFit(double share) implements ProgramFinding {}

    record FewRewards(int rewards) implements ProgramFinding {}

    /** Other rules fit about as well, and would change the advice. */
    record Rival(Rules chosen, Rules other) implements Unclear, Contrast {}

    /** Other rules fit about as well, and give away about the same. */
    record Twin(Rules chosen, Rules other) implements Contrast {}

    record VisitsMerged(int visits) implements Unclear {}

    /** A reward seems to give back this share of what earned it. */
    record RewardTooLarge(double share) implements Unclear {}

    record DatesInferred(Schedule schedule) implements ProgramFinding {}

    record ExpiryWithoutRule(int rows) implements ProgramFinding {}

    record MarksIgnored() implements ProgramFinding {}

    record ZeroAmounts(int visits) implements ProgramFinding {}

    /** No row marks a reward, so they were counted. {@code longWaits} is whether the waits suggest that the log leaves them out. */
    record RewardsCounted(boolean longWaits) implements ProgramFinding {}
}
