package org.fairpoints.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.trials.Randomization;
import org.fairpoints.decision.trials.TrialEffect;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.inference.estimation.FitChecks;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.model.Program;
import org.fairpoints.model.Rates;
import org.fairpoints.program.ledger.Delivery;
import org.fairpoints.program.ledger.Doubt;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.ledger.ProgramSummary;
import org.fairpoints.program.replay.RewardCounts;
import org.fairpoints.program.rules.Origin;
import org.fairpoints.program.rules.Till;
import org.fairpoints.program.rules.Timeline;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Money;
import org.fairpoints.support.Warning;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Gives the templates in frontend/report/warnings what was found about a log, and passes on what they say of it. */
public final class LogWarnings {
    private static final double MANY_REFUNDS = 0.05;

    /** Beyond this chance of a visit in a period, a card has little room to add any. */
    private static final double NEARLY_EVERY_PERIOD = 0.6;

    public record Misdelivered(LocalDate from, Till till, Delivery delivery) {}

    public record BaselineConflict(double given, double shown) {}

    private LogWarnings() {}

    public static void ofProgram(Ledger ledger, Call call) {
        ProgramSummary program = ledger.program();
        // Asked once the rewards are known, since a negative line may be one.
        long refunds = program.rewardsLogged() > 0 ? 0 : ledger.data().skipped().getOrDefault(RowOutcome.REFUND, 0L);
        double refunded = refunds / (double) ledger.data().rows();
        Timeline timeline = ledger.timeline();
        Optional<TrialEffect.Imbalance> imbalance =
                timeline.trial().flatMap(trial -> TrialEffect.imbalance(trial, ledger));
        List<Misdelivered> misdelivered = timeline.trials().stream()
                .map(trial -> new Misdelivered(trial.from(), trial.till(), ledger.deliveryOf(trial)))
                .filter(trial -> !trial.delivery.isAsListed())
                .toList();
        Element found = Templates.render(
                "warnings/program",
                Money.in(null),
                program.unit(),
                Map.of(
                        "program",
                        program,
                        "data",
                        ledger.data(),
                        "findings",
                        ledger.findings(),
                        "redemption",
                        ledger.scheme().redemption(),
                        "visitsOverdue",
                        RewardCounts.VISITS_OVERDUE,
                        "hasOffers",
                        !timeline.offers().isEmpty(),
                        "manyRefunds",
                        refunds > 10 && refunded > MANY_REFUNDS ? refunded : 0,
                        "imbalance",
                        imbalance.stream().toList(),
                        "misdelivered",
                        misdelivered));
        // Where the card has changed and the user gave no threshold, there is none to go on with.
        Element changed = found.selectFirst("[data-needs-schedule]");
        if (changed != null && program.sources().threshold() != Origin.STATED) {
            throw InputException.bad("the log", Templates.text(changed.child(0)), Templates.text(changed.child(1)));
        }
        tell(found, call);
    }

    /** {@code baseline} is the one that the user gave. */
    public static void ofFit(FittedShop shop, @Nullable Double baseline, Call call) {
        Fit fit = shop.fit();
        Map<String, Object> data = new HashMap<>(Map.of(
                "fit", fit,
                "converged", !shop.doubts().contains(Doubt.NOT_CONVERGED),
                "thin",
                        fit.segments().stream()
                                .filter(Fit.SegmentFit::borrowed)
                                .map(Fit.SegmentFit::name)
                                .toList(),
                "capped", fit.scenario().types().stream().anyMatch(type -> type.baseline() > NEARLY_EVERY_PERIOD),
                "badMiss", FitChecks.badMiss(fit).stream().toList(),
                "holdOutMissed", fit.holdOut() != null && FitChecks.missesFar(fit.holdOut()),
                "shortfall", requireNonNullElse(shop.shortfall(), false),
                "baselineConflict", List.of()));
        if (baseline != null && shop.doubts().contains(Doubt.BASELINE_CONFLICT)) {
            double rate = Rates.ofChance(fit.population().meanBaseline())
                    * FastMath.exp(-shop.worlds().best().response().beyondPull(Program.NONE));
            data.put("baselineConflict", List.of(new BaselineConflict(baseline, Rates.toChance(rate))));
        }
        tell(Templates.render("warnings/fit", Money.in(null), fit.program().unit(), data), call);
    }

    public static void ofAdvice(Advice advice, Call call) {
        FittedShop shop = advice.basis().estimate();
        if (shop == null) {
            return;
        }
        TrialPlan trial = advice.trial();
        boolean startsInLog =
                trial != null && !trial.from().isAfter(shop.fit().data().lastDate());
        Map<String, Object> data = Map.of(
                "tooFewLocations",
                advice.request().trial().till() == Till.LOCATION && advice.till() != Till.LOCATION,
                "fewest",
                Randomization.FEWEST_LOCATIONS,
                "visits",
                Randomization.FEWEST_VISITS,
                "days",
                Randomization.DAYS_OPEN,
                "trading",
                requireNonNull(advice.basis().precision()).locations(),
                "pastStart",
                startsInLog ? List.of(requireNonNull(trial).from()) : List.of());
        tell(Templates.render("warnings/trial", Money.in(null), advice.basis().unit(), data), call);
    }

    private static void tell(Element warnings, Call call) {
        warnings.children()
                .forEach(warning -> call.warn(
                        Warning.Code.valueOf(
                                warning.className().toUpperCase(Locale.ROOT).replace('-', '_')),
                        Templates.text(warning)));
    }
}
