package org.fairpoints.columns;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** What the words in event and status columns mean. */
public final class EventWords {
    private static final Pattern BOOKKEEPING =
            Pattern.compile("(create|delete|issue|cancel)reward|reward(created|deleted|issued|earned|unlocked)");
    private static final Pattern ADJUSTMENT = Pattern.compile(
            ".*(adjust|expir|bonus|correction|signup|welcome|birthday|referral|promotionpoints).*|give|manual|other|enroll?(ment|ed)?");
    private static final Pattern REFUND = Pattern.compile(
            "(refund|return|reversal|chargeback|creditnote|erstattung|retoure|rembours|reembolso|devolucion).*");
    private static final Pattern CANCELLED = Pattern.compile("(cancel|void|storn|annul).*|failed|declined|deleted");
    private static final Pattern REWARD = Pattern.compile(
            ".*(redeem|redemption).*|(loyalty)?reward(s|ed|used|claimed|visit)?|free(bie|item|drink|coffee|visit)?|burn|gratis|pramie|einlosung|eingelost|recompense|canje|premio");
    private static final Pattern PURCHASE = Pattern.compile(
            "(purchase|sale|payment|order|visit|buy|earn|accru|accumulate|stamp|punch|checkin|paid|charge|transaction|kauf|verkauf|achat|vente|compra|venta).*|points(earned|added)");
    /** These give the sign of a ledger's points, and would mean something else beside money. */
    private static final Pattern POINTS_IN =
            Pattern.compile("add(ition|ed)?|credit|award(ed)?|collect(ed)?|issued?|in|plus");

    private static final Pattern POINTS_OUT =
            Pattern.compile("subtract(ion|ed)?|debit|deduct(ion|ed)?|spen[dt]|used?|out|minus");
    private static final Pattern YES = Pattern.compile("1|10|true|t|yes|y|x|ja|oui|si");
    private static final Pattern NO = Pattern.compile("0|00|false|f|no|n|nein|non|null|na|none|");

    private final Set<String> extraRewards;
    private final boolean rewardFlag;
    private final boolean hasPoints;

    /** In a column named like "is_reward", a yes is a reward. */
    public EventWords(String columnName, @Nullable List<String> rewardEvents, boolean hasPoints) {
        this.hasPoints = hasPoints;
        this.extraRewards = rewardEvents == null
                ? Set.of()
                : rewardEvents.stream().map(Words::key).collect(Collectors.toSet());
        this.rewardFlag = Role.EVENT.rank(Role.key(columnName)).orElse(0) == 1;
    }

    /** Null for a word that we do not know. */
    @Nullable
    public RowOutcome meaning(String cell) {
        String word = Words.key(Words.shortened(cell));
        if (extraRewards.contains(word) || (rewardFlag && YES.matcher(word).matches())) {
            return RowOutcome.REWARD;
        }
        if (word.isEmpty() || (rewardFlag && NO.matcher(word).matches())) {
            return RowOutcome.PURCHASE;
        }
        if (BOOKKEEPING.matcher(word).matches()) {
            return RowOutcome.REWARD_BOOKKEEPING;
        }
        if (ADJUSTMENT.matcher(word).matches()) {
            return RowOutcome.POINTS_ADJUSTMENT;
        }
        RowOutcome undone = status(cell);
        if (undone != RowOutcome.PURCHASE) {
            return undone;
        }
        if (REWARD.matcher(word).matches()
                || (hasPoints && POINTS_OUT.matcher(word).matches())) {
            return RowOutcome.REWARD;
        }
        return PURCHASE.matcher(word).matches()
                        || (hasPoints && POINTS_IN.matcher(word).matches())
                ? RowOutcome.PURCHASE
                : null;
    }

    /** Whether a ledger's description speaks of points that no visit earned or spent. */
    public static boolean isAdjustment(String description) {
        return ADJUSTMENT.matcher(Words.key(Words.shortened(description))).matches();
    }

    public static boolean isExpiry(String cell) {
        return Words.key(Words.shortened(cell)).contains("expir");
    }

    /** Any status but a refund or a cancellation leaves the sale standing. */
    public static RowOutcome status(String cell) {
        String word = Words.key(Words.shortened(cell));
        return REFUND.matcher(word).matches()
                ? RowOutcome.REFUND
                : CANCELLED.matcher(word).matches() ? RowOutcome.CANCELLED : RowOutcome.PURCHASE;
    }

    public static boolean isSet(String cell) {
        return !NO.matcher(Words.key(Words.shortened(cell))).matches();
    }
}
