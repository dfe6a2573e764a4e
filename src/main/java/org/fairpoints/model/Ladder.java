package org.fairpoints.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** The programs that are considered, in order: none, and then the cards from the shortest up. */
public final class Ladder {
    /** Times a power of ten, these are the steps that a shop would call round. */
    private static final List<Double> ROUND_STEPS = List.of(1.0, 2.0, 2.5, 5.0, 10.0);

    private final int highest;
    /** Empty where every whole number up to the highest is a rung. */
    private final int[] thresholds;

    private Ladder(int highest, int[] thresholds) {
        this.highest = highest;
        this.thresholds = thresholds;
    }

    /** Every whole threshold. */
    public static Ladder upTo(int highest) {
        return new Ladder(highest, new int[0]);
    }

    /** Just this program. */
    public static Ladder only(Program program) {
        return new Ladder(program.threshold(), new int[] {program.threshold()});
    }

    /** Whether it has every whole threshold up to its highest. */
    boolean isWhole() {
        return thresholds.length == 0;
    }

    /** For points, the round numbers that lie about one typical visit apart, with the highest and any {@code extra} ones. */
    public static Ladder of(Scheme scheme, int highest, List<Integer> extra) {
        int step = step(scheme);
        if (step == 1) {
            return upTo(highest);
        }
        TreeSet<Integer> thresholds = new TreeSet<>(extra);
        thresholds.add(highest);
        for (int round = 0; round < highest; round += step) {
            thresholds.add(round);
        }
        return new Ladder(
                highest,
                thresholds.headSet(highest, true).stream()
                        .mapToInt(Integer::intValue)
                        .toArray());
    }

    /** The distance between neighbouring round thresholds. */
    public static int step(Scheme scheme) {
        double typical = scheme.pointsPerVisit();
        if (scheme.unit() == Unit.STAMPS || typical <= 1) {
            return 1;
        }
        double power = FastMath.pow(10, Math.floor(FastMath.log10(typical)));
        return (int) Math.round(ROUND_STEPS.stream()
                .map(step -> step * power)
                .filter(step -> step == Math.rint(step))
                .min(Comparator.comparingDouble(step -> Math.abs(FastMath.log(step / typical))))
                .orElseThrow());
    }

    public int highest() {
        return highest;
    }

    public int size() {
        return isWhole() ? highest + 1 : thresholds.length;
    }

    public Program at(int index) {
        return new Program(isWhole() ? index : thresholds[index]);
    }

    /** The place of the longest card that is no longer than this threshold. */
    public int indexOf(int threshold) {
        if (isWhole()) {
            return threshold;
        }
        int found = Arrays.binarySearch(thresholds, threshold);
        return found >= 0 ? found : -found - 2;
    }

    public List<Program> programs() {
        return IntStream.range(0, size()).mapToObj(this::at).toList();
    }
}
