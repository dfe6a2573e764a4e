package org.fairpoints.app.documents;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fairpoints.app.documents.Document.Section;
import org.fairpoints.app.documents.Grid.Cell;
import org.fairpoints.decision.prospects.Outstanding;
import org.fairpoints.decision.prospects.Reach;
import org.fairpoints.model.Unit;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/** Who gets the rewards, and what the points held today will cost. */
final class RewardSections {
    private RewardSections() {}

    static List<Section> of(Reach.Compared reach, @Nullable Outstanding outstanding, Unit unit) {
        List<Section> sections = new ArrayList<>();
        List<Reach> programs = Stream.of(reach.today(), reach.advised())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (!programs.isEmpty()) {
            sections.add(reach(programs, reach.today(), unit));
        }
        if (outstanding != null) {
            sections.add(outstanding(outstanding, unit));
        }
        return sections;
    }

    private static Section reach(List<Reach> programs, @Nullable Reach today, Unit unit) {
        Function<Reach, String> name = reach -> unit.count(reach.threshold()) + (reach.equals(today) ? " (today)" : "");
        Function<@Nullable Double, Cell> percent = share -> share == null ? Cell.number(null) : Cell.percent(share);
        List<Grid.Measure<Reach>> lines = List.of(
                new Grid.Measure<>(
                        "new customers rewarded within a year", reach -> Cell.percent(reach.shareRewarded())),
                new Grid.Measure<>(
                        "their typical days to the first reward", reach -> Cell.number(reach.daysToFirstReward())),
                new Grid.Measure<>(
                        "all of next year's customers rewarded", reach -> Cell.percent(reach.shareOfAllRewarded())),
                new Grid.Measure<>(
                        "rewards that go to the heaviest fifth", reach -> percent.apply(reach.shareToHeaviestFifth())),
                new Grid.Measure<>("rewards as a share of sales", reach -> percent.apply(reach.shareOfSales())));
        return Section.of("Who gets a reward", "A forecast of the coming year, which allows for those who leave.")
                .with(Bars.upTo(
                        1,
                        "New customers who get a reward within a year",
                        programs.stream()
                                .map(reach -> Bars.share(name.apply(reach), reach.shareRewarded()))
                                .toList()))
                .with(Grid.sideBySide("Reach", programs, name, lines));
    }

    private static Section outstanding(Outstanding outstanding, Unit unit) {
        record Line(String name, Interval figure) {}
        return Section.of(
                        "What the " + unit.noun() + "s held today will cost",
                        "Customers hold " + (outstanding.complete() ? "" : "at least ")
                                + unit.count(outstanding.points())
                                + ". Many will leave, or let them expire, before they reach a reward. A reward counts here by the share of its "
                                + unit.noun()
                                + "s that are held today. This is an estimate for a finance team, and no accounting entry.")
                .with(Grid.of(
                        "Outstanding",
                        List.of("what", "expected", "low", "high"),
                        List.of(
                                new Line(unit.noun() + "s that will be redeemed", outstanding.pointsRedeemed()),
                                new Line("rewards that they will buy", outstanding.rewards()),
                                new Line("sales that those give up", outstanding.cost())),
                        line -> List.of(
                                Cell.text(line.name()),
                                Cell.money(line.figure().estimate()),
                                Cell.money(line.figure().low()),
                                Cell.money(line.figure().high()))));
    }
}
