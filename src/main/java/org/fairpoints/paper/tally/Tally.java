package org.fairpoints.paper.tally;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fairpoints.support.Interval;

/**
 * All that an experiment remembers of its replications, as whole numbers. Whole numbers add up exactly, so a result does
 * not depend on the order of the replications, the number of threads, or how they were split over machines.
 */
public final class Tally {
    /** A sum of this many replications cannot overflow. */
    public static final int MOST_REPLICATIONS = 4_000_000;

    private static final double HIGH_UNIT = 0x1p16;
    private static final double LOW_UNIT = 0x1p40;
    private static final double LARGEST = 1e6;

    /** A block of numbers, and the most bytes that one takes on average when packed. */
    private record Slots(AtomicLongArray numbers, boolean maximum, int bytesEach) {}

    private final List<Slots> all = new ArrayList<>();

    private AtomicLongArray slots(int count, boolean maximum, int bytesEach) {
        AtomicLongArray numbers = new AtomicLongArray(count);
        all.add(new Slots(numbers, maximum, bytesEach));
        return numbers;
    }

    /** For values of about the size of {@code scale} or smaller. */
    public Mean mean(double scale) {
        return new Mean(slots(5, false, 8), scale > 0 ? scale : 1);
    }

    /** For whole numbers from 0 up to but not including {@code buckets}. */
    public Histogram histogram(int buckets) {
        return new Histogram(slots(buckets, false, buckets > 256 ? 2 : 3));
    }

    /** For values of 0 and more. */
    public Maximum maximum() {
        return new Maximum(slots(1, true, 10));
    }

    /** About the longest that {@link #packed} can be. Base64 takes four characters for three bytes. */
    public int mostPackedChars() {
        int bytes = all.stream()
                .mapToInt(slots -> slots.numbers().length() * slots.bytesEach())
                .sum();
        return bytes * 4 / 3 + 4;
    }

    /** Zigzag variable-length integers, in base64. */
    public String packed() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (Slots slots : all) {
            for (int index = 0; index < slots.numbers().length(); index++) {
                long number = slots.numbers().get(index);
                long rest = number << 1 ^ number >> 63;
                for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
                    bytes.write((int) (rest & 0x7F) | 0x80);
                }
                bytes.write((int) rest);
            }
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    /** Adds what {@link #packed} gave for the same experiment. False if the text is not that. */
    public boolean absorb(String packed) {
        try {
            ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(packed));
            for (Slots slots : all) {
                for (int index = 0; index < slots.numbers().length(); index++) {
                    slots.numbers().accumulateAndGet(index, unpack(bytes), slots.maximum() ? Math::max : Long::sum);
                }
            }
            return !bytes.hasRemaining();
        } catch (IllegalArgumentException | BufferUnderflowException e) {
            return false;
        }
    }

    private static long unpack(ByteBuffer bytes) {
        long zigzag = 0;
        byte next = -1;
        for (int shift = 0; next < 0; shift += 7) {
            next = bytes.get();
            zigzag |= (next & 0x7FL) << shift;
        }
        return zigzag >>> 1 ^ -(zigzag & 1);
    }

    /**
     * A count in slot 0, a sum in slots 1 and 2, and a sum of squares in slots 3 and 4. Each sum is in fixed point, with
     * 16 binary places in its first slot and 40 more in its second.
     */
    public record Mean(AtomicLongArray slots, double scale) {
        public void add(double value) {
            double scaled = Math.max(-LARGEST, Math.min(LARGEST, value / scale));
            slots.incrementAndGet(0);
            addAt(1, scaled);
            addAt(3, Math.min(LARGEST, scaled * scaled));
        }

        private void addAt(int slot, double value) {
            double high = Math.floor(value * HIGH_UNIT);
            slots.addAndGet(slot, (long) high);
            slots.addAndGet(slot + 1, Math.round((value * HIGH_UNIT - high) * LOW_UNIT));
        }

        private double meanAt(int slot) {
            return (slots.get(slot) + slots.get(slot + 1) / LOW_UNIT) / HIGH_UNIT / Math.max(1, slots.get(0));
        }

        /** 0 if nothing was added. */
        public double value() {
            return scale * meanAt(1);
        }

        /** The mean with its own 90% interval. */
        public Interval interval() {
            double variance = meanAt(3) - meanAt(1) * meanAt(1);
            return Interval.around(
                    value(), variance < 1e-15 ? 0 : scale * Math.sqrt(variance / Math.max(1, slots.get(0) - 1)));
        }
    }

    public record Histogram(AtomicLongArray counts) {
        public void add(int bucket) {
            counts.incrementAndGet(Math.max(0, Math.min(buckets() - 1, bucket)));
        }

        public int buckets() {
            return counts.length();
        }

        /** The share in the buckets from {@code from} up to but not including {@code to}. */
        public double share(int from, int to) {
            return count(from, to) / (double) Math.max(1, count(0, buckets()));
        }

        private long count(int from, int to) {
            return IntStream.range(from, Math.min(to, buckets()))
                    .mapToLong(counts::get)
                    .sum();
        }

        /** The first bucket at which this share has been passed. */
        public int quantile(double share) {
            double wanted = share * count(0, buckets());
            int bucket = 0;
            for (long passed = counts.get(0); passed < wanted && bucket < buckets() - 1; passed += counts.get(bucket)) {
                bucket++;
            }
            return bucket;
        }

        /** The mean of what the buckets stand for, over the highest {@code share} of the entries. */
        public double meanOfTop(double share, IntToDoubleFunction value) {
            double wanted = share * count(0, buckets());
            double left = wanted;
            double sum = 0;
            for (int bucket = buckets() - 1; bucket >= 0 && left > 0; bucket--) {
                double taken = Math.min(left, (double) counts.get(bucket));
                sum += taken * value.applyAsDouble(bucket);
                left -= taken;
            }
            return wanted > 0 ? sum / wanted : 0;
        }
    }

    /** Doubles of 0 and more have their bits in the same order as their values. */
    public record Maximum(AtomicLongArray slot) {
        public void add(double value) {
            slot.accumulateAndGet(0, Double.doubleToLongBits(value), Math::max);
        }

        public double value() {
            return Double.longBitsToDouble(slot.get(0));
        }
    }
}
