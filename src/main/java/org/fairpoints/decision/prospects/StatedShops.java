package org.fairpoints.decision.prospects;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.List;
import org.fairpoints.inference.estimation.Draws;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Ladder;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Outlook;
import org.fairpoints.model.Program;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ScenarioRanges;
import org.fairpoints.model.Trade;

/** The shops within the ranges of a scenario. */
public record StatedShops(Draws<FittedShop.World> worlds, Program current, double yearly) implements PlausibleShops {
    public static StatedShops of(ScenarioRanges stated, Program current, double yearly) {
        List<Scenario> draws = stated.draws(stated.isExact() ? 1 : Draws.COUNT, new RandomDraws(Draws.SEEDS.branch(9)));
        return new StatedShops(new Draws<>(stated.central(), draws).map(FittedShop.World::known), current, yearly);
    }

    @Override
    public Calibration scale() {
        return Calibration.NONE;
    }

    @Override
    public double[] leavers() {
        return new double[worlds.all().size()];
    }

    @Override
    public List<Economics> money(MoneyRanges ranges) {
        return worlds.all().stream().map(world -> world.scenario().economics()).toList();
    }

    /** Head counts may be ranges too, and a shop with more customers has more trade. */
    @Override
    public List<Trade> tradeByType(FittedShop.World world, Ladder ladder) {
        Scenario shop = world.scenario();
        List<Double> size = Collections.nCopies(Outlook.STEPS, heads(world) / heads(worlds.best()));
        return shop.types().stream()
                .map(type -> type.trade(shop, world.response(), ladder).times(size))
                .toList();
    }

    private static double heads(FittedShop.World world) {
        return requireNonNullElse(world.scenario().today().customers(), 1.0);
    }

    @Override
    public double today(Economics economics, Outlook best) {
        return yearly * best.lasting().at(current);
    }
}
