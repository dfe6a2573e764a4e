package org.fairpoints.program.replay;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;
import org.fairpoints.model.Redemption;

/** The rewards that were given or due. It holds no object for each, so the million of a large log cost the collector nothing. */
@SuppressWarnings("EnumOrdinal") // The numbers never leave this object.
public final class RewardVisits extends AbstractList<RewardVisit> implements RandomAccess {
    private static final RewardVisit.Kind[] KINDS = RewardVisit.Kind.values();
    private static final Redemption[] REDEMPTIONS = Redemption.values();

    /** Customer, visit, and then kind and redemption as one number. */
    private static final int FIELDS = 3;

    private final int[] counts = new int[KINDS.length * REDEMPTIONS.length];
    private int[] fields = new int[0];
    private int size;

    void append(int customer, int visit, RewardVisit.Kind kind, Redemption redemption) {
        makeRoomFor(1);
        fields[FIELDS * size] = customer;
        fields[FIELDS * size + 1] = visit;
        fields[FIELDS * size + 2] = code(kind, redemption);
        counts[code(kind, redemption)]++;
        size++;
    }

    void append(RewardVisits more) {
        makeRoomFor(more.size);
        System.arraycopy(more.fields, 0, fields, FIELDS * size, FIELDS * more.size);
        Arrays.setAll(counts, code -> counts[code] + more.counts[code]);
        size += more.size;
    }

    private void makeRoomFor(int more) {
        if (FIELDS * (size + more) > fields.length) {
            fields = Arrays.copyOf(fields, Math.max(FIELDS * (size + more), 2 * fields.length));
        }
    }

    private static int code(RewardVisit.Kind kind, Redemption redemption) {
        return kind.ordinal() * REDEMPTIONS.length + redemption.ordinal();
    }

    int count(RewardVisit.Kind kind) {
        return Arrays.stream(REDEMPTIONS).mapToInt(each -> count(kind, each)).sum();
    }

    int count(RewardVisit.Kind kind, Redemption redemption) {
        return counts[code(kind, redemption)];
    }

    @Override
    public RewardVisit get(int index) {
        int at = FIELDS * Objects.checkIndex(index, size);
        return new RewardVisit(
                fields[at],
                fields[at + 1],
                KINDS[fields[at + 2] / REDEMPTIONS.length],
                REDEMPTIONS[fields[at + 2] % REDEMPTIONS.length]);
    }

    @Override
    public int size() {
        return size;
    }
}
