package org.fairpoints.program.search;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.replay.Score;
import org.fairpoints.program.rules.RewardMarks;
import org.fairpoints.program.rules.Rules;
import org.fairpoints.support.Work;

/**
 * Coordinate ascent on a penalised likelihood. The merit of some rules is the log-likelihood ratio of their replay, less their
 * {@link Complexity}. Each proposer in turn offers other values for its rule, until none finds better. All replays are of one
 * sample of the customers.
 */
final class RuleSearch {
    /** Rules within this many nats of the best fit about as well: they are at least a twentieth as likely. */
    static final double CLOSE = 3;

    /**
     * Where much is left unexplained, some of it is the replay's own error, and a false rule may explain a little of that. Beyond
     * this many nats, complexity costs in proportion: a rule must then explain about 3% of what is left.
     */
    private static final double TRUSTED_MISFIT = 200;

    private static final int MOST_STEPS = 80;

    private final GivenRules given;
    private final int[] sample;
    private final Work work;
    private final Complexity complexity;
    private final List<Proposer> proposers;

    /** In the order in which they were tried, so that the earlier wins a tie. */
    private final Map<Rules, Double> evidence = new LinkedHashMap<>();

    private final Map<RewardMarks, Double> mostEvidence = new HashMap<>();

    /** What a nat of complexity costs, by what the best replay so far leaves unexplained. */
    private double weight = 1;

    RuleSearch(GivenRules given, int visits, Work work) {
        this.given = given;
        this.sample = given.visits().sampleOfCustomers(visits);
        this.work = work;
        this.complexity = new Complexity(given);
        this.proposers = List.of(
                new StartProposer(given),
                new CardProposer(given),
                new EarningProposer(given),
                new BonusProposer(given),
                new ExpiryProposer(given));
    }

    Replay replay(Rules rules) {
        return Replay.ofSome(given.log(), rules, sample);
    }

    /** Between all the visits that these rules mark. */
    Cycles cycles(Rules rules) {
        return new Cycles(given.log(), rules.schedule(), sample, rules.marks()::has);
    }

    double merit(Rules rules) {
        return evidence.computeIfAbsent(rules, fresh -> replay(fresh).score.evidence()) - weight * complexity.of(rules);
    }

    /** How much better some rules must be than others to be told from them. */
    double margin() {
        return weight * CLOSE;
    }

    /** Rules are replayed in growing batches, and dropped once they are sure not to come close to the best so far. */
    Optional<Rules> best(Stream<Rules> proposed) {
        List<Rules> all = proposed.distinct().toList();
        List<Rules> fresh =
                all.stream().filter(rules -> !evidence.containsKey(rules)).toList();
        for (int from = 0, size = 2; from < fresh.size(); from += size, size *= 2) {
            double least = bestMeasured(all).map(this::merit).orElse(Double.NEGATIVE_INFINITY) - CLOSE;
            List<Rules> batch = fresh.subList(from, Math.min(fresh.size(), from + size));
            double[] mostMisfit = batch.stream()
                    .mapToDouble(rules -> mostEvidence.computeIfAbsent(rules.marks(), this::explainable)
                            - complexity.of(rules)
                            - least)
                    .toArray();
            List<Optional<Score>> scores = work.map(
                    batch.size(),
                    index -> Replay.scoreWithin(given.log(), batch.get(index), sample, mostMisfit[index]));
            for (int index = 0; index < batch.size(); index++) {
                Rules rules = batch.get(index);
                scores.get(index).ifPresent(score -> evidence.put(rules, score.evidence()));
            }
        }
        return bestMeasured(all);
    }

    private Optional<Rules> bestMeasured(List<Rules> all) {
        return all.stream().filter(evidence::containsKey).max(Comparator.comparingDouble(this::merit));
    }

    /** An upper bound on the evidence of any rules with these marks. */
    private double explainable(RewardMarks marks) {
        int[] start = given.visits().start;
        long visits = 0;
        long marked = 0;
        for (int customer : sample) {
            for (int visit = start[customer]; visit < start[customer + 1]; visit++) {
                visits++;
                marked += marks.has(visit) ? 1 : 0;
            }
        }
        return Score.mostEvidence(visits, marked);
    }

    Replay climb(Rules start) {
        Replay best = replay(start);
        Cycles cycles = cyclesOf(best);
        for (int turn = 0, idle = 0; idle < proposers.size() && turn < MOST_STEPS; turn++) {
            double explainable = best.score.misfit() - best.score.misfitBeyondRules(best.rules.promotions());
            weight = Math.max(1, explainable / TRUSTED_MISFIT);
            // No rules can explain more than everything, so those that cost more than is left need no replay.
            double room = (best.score.misfitWithoutRules() - merit(best.rules) + CLOSE) / weight;
            Proposer proposer = proposers.get(turn % proposers.size());
            Stream<Rules> proposed = explainable + CLOSE + complexity.of(best.rules) < proposer.leastCost()
                    ? Stream.empty()
                    : proposer.propose(best, cycles);
            Rules found = best(Stream.concat(
                            Stream.of(best.rules), proposed.filter(rules -> complexity.of(rules) <= room)))
                    .orElseThrow();
            idle = found.equals(best.rules) ? idle + 1 : 0;
            if (idle == 0) {
                best = replay(found);
                cycles = cyclesOf(best);
            }
        }
        return best;
    }

    private Cycles cyclesOf(Replay replay) {
        return new Cycles(given.log(), replay.rules.schedule(), sample, replay.rewards()::get);
    }

    /** The other rules that were tried and fit about as well, the best first. */
    Stream<Rules> rivals(Rules best) {
        double least = merit(best) - CLOSE;
        return List.copyOf(evidence.keySet()).stream()
                .filter(rules -> merit(rules) > least && !rules.equals(best))
                .sorted(Comparator.comparingDouble(this::merit).reversed());
    }
}
