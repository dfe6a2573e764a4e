package org.fairpoints.api.functions;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.OptionParser;
import org.fairpoints.decision.trials.Randomization;
import org.fairpoints.decision.trials.TillFiles;
import org.fairpoints.decision.trials.TrialLayout;
import org.fairpoints.input.table.Source;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Link;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.paper.study.Instances;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Call;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;

/** Built-in inputs. The logs are synthetic, made by this program's own simulator. */
public enum Sample {
    /** A café with a card of 10 and three segments. */
    CAFE,
    /** The same café after the trial that it is advised to run. Its offers come with it. */
    CAFE_TRIAL,
    /** The same café after a trial of double stamps, likewise. */
    CAFE_DOUBLE,
    /** A bakery that has never had a card. */
    BAKERY,
    /** The paper's learning instance. */
    PAPER,
    /** The two instances behind the paper's lower bound, at Δ = 1/4: a threshold of 1 is best in the first, 2 in the second. */
    LOWER_BOUND_1,
    LOWER_BOUND_2;

    private static final LocalDate FIRST_DATE = LocalDate.of(2025, 1, 6);
    private static final int LOG_DAYS = 546;
    private static final int TRIAL_DAYS = 84;

    public static Sample named(String name) {
        return OptionParser.chosen("sample", name, values());
    }

    public boolean isLog() {
        return hasSegments() || this == BAKERY;
    }

    boolean hasSegments() {
        return this == CAFE || trial().isPresent();
    }

    /** The terms of its trial, if it has run one. */
    public Optional<Terms> trial() {
        return switch (this) {
            case CAFE_TRIAL -> Optional.of(Terms.of(new Program(3)));
            case CAFE_DOUBLE -> Optional.of(new Terms(new Program(10), 2));
            default -> Optional.empty();
        };
    }

    /** For a log, the types that it was made from, without their leaving. */
    public Scenario scenario() {
        return switch (this) {
            case CAFE, CAFE_TRIAL, CAFE_DOUBLE ->
                shop(
                        4.2,
                        type("commuters", 0.3, 0.16, -0.6, 0.2, 0.5),
                        type("students", 0.3, 0.06, 0.9, 0.55, 0.6),
                        type("weekenders", 0.4, 0.045, 0.1, 0.3, 0.5));
            case BAKERY -> shop(6.8, type("everybody", 1, 0.05, -1, 0.3, 0.7));
            case PAPER -> Instances.LEARNING;
            case LOWER_BOUND_1 -> Instances.lowerBound(-0.25);
            case LOWER_BOUND_2 -> Instances.lowerBound(0.25);
        };
    }

    /** The offers file of its trial, if it has run one. */
    public Optional<Source> offers() {
        return trial().map(
                        terms -> Source.of(TillFiles.offers(cafeOffers(terms))).called("the offers file"));
    }

    /** The sample as a user would have it on disk: CSV for a log, else JSON. */
    public String text() {
        if (!isLog()) {
            return Json.pretty(scenario()) + "\n";
        }
        Program program = this == BAKERY ? Program.NONE : new Program(10);
        int customers = this == BAKERY ? 1500 : 2400;
        return new SyntheticSales(scenario(), program, customers, FIRST_DATE, LOG_DAYS, new Seeds(1))
                .csv(trial().map(Sample::cafeOffers).orElse(List.of()));
    }

    /** A test holds these to what the function trial gives for the café. */
    private static List<Offer> cafeOffers(Terms terms) {
        Call call = new Call(Limits.forCommandLine(), Work.on(1));
        Ledger ledger = LogReader.DETECTING.read(List.of(Source.of(CAFE.text())), null, call);
        LocalDate lastDate = ledger.data().lastDate();
        TrialLayout.Spell spell = new TrialLayout.Spell(lastDate.plusDays(1), lastDate.plusDays(TRIAL_DAYS));
        return new Randomization(ledger, terms.isFaster() ? Till.MULTIPLIER : Till.CARD, terms, 0.5)
                .draw(List.of(spell), LogFunctions.assignmentSeeds(Seeds.of(null)));
    }

    private static Scenario shop(double price, CustomerType... types) {
        return new Scenario(List.of(types), Scenario.DEFAULT_MAX_THRESHOLD, Economics.of(price, null, null));
    }

    private static CustomerType type(
            String name, double share, double baseline, double alpha, double beta, double spread) {
        return new CustomerType(name, share, baseline, Link.RELATIVE, alpha, beta, spread, List.of(), null);
    }
}
