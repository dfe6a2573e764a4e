package org.fairpoints.api.functions;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.OptionParser;
import org.fairpoints.decision.trials.TillFiles;
import org.fairpoints.input.table.Source;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Link;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.paper.study.Instances;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.support.Seeds;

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

    public static Sample named(String name) {
        return (Sample) OptionParser.chosen("sample", name, values());
    }

    public boolean isLog() {
        return hasSegments() || this == BAKERY;
    }

    boolean hasSegments() {
        return this == CAFE || trial().isPresent();
    }

    /** The terms that it has tried. */
    public Optional<Terms> trial() {
        return Optional.ofNullable(
                this == CAFE_TRIAL
                        ? Terms.of(new Program(3))
                        : this == CAFE_DOUBLE ? new Terms(new Program(10), 2) : null);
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

    /** Those of the trial that it has run. */
    public Optional<Source> offers() {
        return trial().map(terms ->
                Source.of(TillFiles.offers(CafeTrial.offers(terms))).called("the offers file"));
    }

    /** The sample as a user would have it on disk: CSV for a log, else JSON. */
    public String text() {
        if (!isLog()) {
            return Json.pretty(scenario()) + "\n";
        }
        return salesLog().csv(trial().map(CafeTrial::offers).orElse(List.of()));
    }

    private SyntheticSales salesLog() {
        return new SyntheticSales(
                scenario(),
                this == BAKERY ? Program.NONE : new Program(10),
                this == BAKERY ? 1500 : 2400,
                FIRST_DATE,
                546,
                new Seeds(1));
    }

    private static Scenario shop(double price, CustomerType... types) {
        return new Scenario(List.of(types), Scenario.DEFAULT_MAX_THRESHOLD, Economics.of(price, null, null));
    }

    private static CustomerType type(
            String name, double share, double baseline, double alpha, double beta, double spread) {
        return new CustomerType(name, share, baseline, Link.RELATIVE, alpha, beta, spread, List.of(), null);
    }
}
