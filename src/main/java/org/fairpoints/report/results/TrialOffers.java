package org.fairpoints.report.results;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.Reason;
import org.fairpoints.decision.prospects.Reach;
import org.fairpoints.decision.trials.Lot;
import org.fairpoints.decision.trials.Member;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.decision.trials.TillFile;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.report.sentences.Brief;
import org.fairpoints.report.sentences.Narrator;
import org.fairpoints.report.sentences.TrialSentences;
import org.fairpoints.support.Call;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Warning;
import org.jspecify.annotations.Nullable;

/**
 * A trial, with who gets what.
 *
 * @param trial null if none is advised and none was asked for
 * @param offers one for each customer or location in either half, or for each spell, after those of any earlier trial that was given
 * @param members the customers who get the offer; empty unless customers were drawn
 * @param files the same two lists for the till. Where they are long, only the files have them, and the lists are left out.
 * @param drawn the offers of this trial alone
 */
public record TrialOffers(
        String headline,
        String summary,
        Brief brief,
        @Nullable String currency,
        double yearlyValue,
        Reason reason,
        List<String> needs,
        @Nullable Integer currentThreshold,
        @Nullable TrialPlan trial,
        @Nullable ReadOut readOut,
        Reach.Compared reach,
        Fit fit,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Offer> offers,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Member> members,
        List<TillFile> files,
        @JsonIgnore List<Offer> drawn)
        implements Advised {
    public static TrialOffers of(Advice advice, Seeds seeds, Call call) {
        FittedShop estimate = requireNonNull(advice.basis().estimate());

        Narrator narrator = new Narrator(advice);
        TrialPlan trial = advice.trial();
        String reasons = String.join(" ", narrator.reasons(null));
        Integer current = advice.basis().current().orNull();
        Reach.Compared reach = advice.reach(call.work());
        Brief brief = Brief.of(advice, reach, null);
        String currency = advice.basis().currency();
        if (trial == null) {
            String none = advice.readOut() == null ? "No trial is advised." : "No further trial is advised.";
            String headline = advice.needs().isEmpty() ? none : narrator.headline();
            return new TrialOffers(
                    headline,
                    (advice.needs().isEmpty() ? none + " " : "") + narrator.headline() + " " + reasons,
                    brief,
                    currency,
                    advice.prospects().today(),
                    advice.decision().reason(),
                    advice.needs(),
                    current,
                    null,
                    advice.readOut(),
                    reach,
                    estimate.fit(),
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of());
        }
        Ledger ledger = estimate.ledger();
        if (!trial.from().isAfter(ledger.data().lastDate())) {
            call.warn(
                    Warning.Code.TRIAL_IN_PAST,
                    "The trial starts on " + trial.from()
                            + ", which the log already covers. Its halves are drawn from the days before that, but its cost and its chance are those of a trial that starts now.");
        }
        Terms terms = trial.terms(advice.basis().current());
        List<Offer> drawn = new Lot(ledger, trial.till(), terms, trial.share()).draw(trial.spells(), seeds);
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
        String headline = "Give " + new TrialSentences(advice.basis().unit()).offer(trial) + " "
                + TrialSentences.who("to", trial) + TrialSentences.byTurns(trial) + " from " + trial.from() + " to "
                + trial.until()
                + (trial.program().isLessGenerousThan(advice.basis().current())
                        ? ", once any " + advice.basis().unit().noun() + "s that they hold have earned their reward."
                        : ".");
        return new TrialOffers(
                headline,
                headline + " " + reasons,
                brief.under(headline, advice),
                currency,
                advice.prospects().today(),
                advice.decision().reason(),
                advice.needs(),
                current,
                trial,
                advice.readOut(),
                reach,
                estimate.fit(),
                TillFile.listed(offers, files),
                TillFile.listed(members, files),
                files,
                drawn);
    }
}
