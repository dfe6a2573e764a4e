package org.fairpoints.inference.estimation;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Seeds;

/** A best estimate, and equally likely draws around it. */
public record Draws<T>(T best, List<T> all) {
    public static final int COUNT = 400;

    /** The draws are a way to integrate, and no experiment. So they take no seed from the user, and no seed can decide a change. */
    public static final Seeds SEEDS = new Seeds(1);

    public <R> Draws<R> map(Function<T, R> function) {
        return new Draws<>(function.apply(best), all.stream().map(function).toList());
    }

    public Interval interval(ToDoubleFunction<T> figure) {
        return Interval.ofDraws(
                figure.applyAsDouble(best), all.stream().mapToDouble(figure).toArray());
    }

    public double share(Predicate<T> test) {
        return all.stream().filter(test).count() / (double) all.size();
    }

    /** Pairs the best with the best, and each draw with the draw in the same place. */
    public <U, R> Draws<R> with(Draws<U> other, BiFunction<T, U, R> join) {
        return new Draws<>(
                join.apply(best, other.best),
                IntStream.range(0, all.size())
                        .mapToObj(draw -> join.apply(all.get(draw), other.all.get(draw)))
                        .toList());
    }

    /** The draws are in random order, so the first few are a sample too. */
    public Draws<T> first(int count) {
        return new Draws<>(best, all.subList(0, count));
    }

    /** The best of each part, and then the draws in one place. */
    static <T> Draws<List<T>> together(List<Draws<T>> parts) {
        return new Draws<>(
                parts.stream().map(Draws::best).toList(),
                IntStream.range(0, parts.get(0).all.size())
                        .mapToObj(draw ->
                                parts.stream().map(part -> part.all.get(draw)).toList())
                        .toList());
    }
}
