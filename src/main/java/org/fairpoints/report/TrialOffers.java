package org.fairpoints.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.trials.Member;
import org.fairpoints.decision.trials.Randomization;
import org.fairpoints.decision.trials.TillFile;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.model.Program;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.ledger.ProgramRules;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.report.Recommendation.Extras;
import org.fairpoints.support.Call;
import org.fairpoints.support.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * Advice, with who gets what in its trial. Where the lists are long, only the advice's {@code files} have them.
 *
 * @param offers one for each customer or location in either half, or for each spell, after those of any earlier trial that was given
 * @param members the customers who get the offer; empty unless customers were drawn
 * @param drawn the offers of this trial alone
 */
public record TrialOffers(
        @JsonUnwrapped Recommendation advice,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Offer> offers,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Member> members,
        @JsonIgnore List<Offer> drawn)
        implements Advised {

    public static TrialOffers of(Advice advice, Seeds seeds, Call call) {
        TrialPlan trial = advice.trial();
        if (trial == null) {
            return new TrialOffers(
                    Recommendation.of(advice, Extras.of(null, List.of()), call), List.of(), List.of(), List.of());
        }
        Ledger ledger = requireNonNull(advice.basis().estimate()).ledger();
        Terms terms = trial.terms(advice.basis().current());
        List<Offer> drawn = new Randomization(ledger, trial.till(), terms, trial.share()).draw(trial.spells(), seeds);
        List<Offer> offers = Stream.concat(
                        ledger.timeline().offers().rows().stream()
                                .sorted(Comparator.comparing(Offer::from).thenComparing(Offer::unit)),
                        drawn.stream())
                .toList();
        List<Member> members = Member.offered(drawn, terms, ledger);
        List<TillFile> files = TillFile.deliverable(
                members.isEmpty()
                        ? List.of(TillFile.ofOffers(offers))
                        : List.of(TillFile.ofOffers(offers), TillFile.of(TillFile.Kind.MEMBERS, members)),
                call.limits());
        Recommendation withFiles = Recommendation.of(advice, Extras.of(null, files), call);
        return new TrialOffers(withFiles, TillFile.listed(offers, files), TillFile.listed(members, files), drawn);
    }

    /** The locations that give the offer. */
    public List<String> places() {
        Terms tried = requireNonNull(advice.trial()).terms(Program.ofNullable(advice.currentThreshold()));
        return drawn.stream()
                .filter(offer -> offer.terms().equals(tried))
                .map(Offer::unit)
                .toList();
    }

    /** The points for one reward of a menu, as a rule and in the trial. */
    public record Repriced(double usual, double tried) {}

    /** Another threshold moves the whole menu, and is read out as if it had. Empty without a menu, and for faster earning. */
    public List<Repriced> dearerRewards() {
        TrialPlan trial = requireNonNull(advice.trial());
        ProgramRules rules = requireNonNull(advice.fit()).program().rules();
        return rules == null || trial.threshold() == null || trial.multiplier() != null
                ? List.of()
                : rules.menu().stream()
                        .skip(1)
                        .map(reward -> new Repriced(
                                reward.points(),
                                Math.ceil(reward.points()
                                        * trial.program().threshold()
                                        / rules.menu().get(0).points())))
                        .toList();
    }
}
