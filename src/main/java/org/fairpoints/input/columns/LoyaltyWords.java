package org.fairpoints.input.columns;

import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fairpoints.support.Words;

/** What the words of a loyalty ledger mean. */
public final class LoyaltyWords {
    private static final Pattern BOOKKEEPING = Pattern.compile(
            "(create|delete|issue|cancel)reward|reward(created|deleted|issued|earned|unlocked|cancell?ed)");
    private static final Pattern ADJUSTMENT = Pattern.compile(
            ".*(adjust|removal|expir|bonus|correction|sign(ed)?up|welcome|birthday|login|로그인|签到|referral|promotionpoints|verfall|caduc|сгоран|过期|失効|소멸).*|give|manual|other|enroll?(ment|ed)?");
    private static final Pattern EXPIRY = Pattern.compile(".*(expir|verfall|caduc|сгоран|过期|失効|소멸).*");
    private static final Pattern REWARD = Pattern.compile(
            ".*(redeem|redemption).*|(loyalty)?reward(s|ed|used|claimed|visit)?|free(bie|item|drink|coffee|visit)?|burn|gratis|pramie|einlosung|eingelost|recompense|canje|premio|resgate|兑换|交換");
    private static final Pattern EARNING =
            Pattern.compile("(points?)?(earn|accru|accumul|stamp|punch|transaction).*|points?(added|awarded)");
    /** These give the sign of a ledger's points, and would mean something else beside money. */
    private static final Pattern POINTS_IN = Pattern.compile(
            "(points?)?(add(ition|ed|ing)?|credit(ed)?|award(ed)?|collect(ed)?|issued?)(points?)?|in|plus|начисление|获得|付与|적립");

    private static final Pattern POINTS_OUT = Pattern.compile(
            "(points?)?(subtract(ion|ed)?|debit(ed)?|deduct(ion|ed)?|spen(d|t|ding)|used?)(points?)?|out|minus|списание|使用|利用|사용");

    private LoyaltyWords() {}

    /** Nothing for a word that is none of a ledger's own. */
    static Optional<RowOutcome> meaning(Phrase phrase, boolean hasPoints) {
        String key = phrase.key();
        if (matches(BOOKKEEPING, key)) {
            return Optional.of(RowOutcome.REWARD_BOOKKEEPING);
        }
        if (matches(ADJUSTMENT, key)) {
            return Optional.of(RowOutcome.POINTS_ADJUSTMENT);
        }
        if (phrase.has(Cue.REFUND) || phrase.has(Cue.CANCELLED)) {
            return Optional.empty();
        }
        if (matches(REWARD, key) || (hasPoints && matches(POINTS_OUT, key))) {
            return Optional.of(RowOutcome.REWARD);
        }
        return matches(EARNING, key) || (hasPoints && matches(POINTS_IN, key))
                ? Optional.of(RowOutcome.PURCHASE)
                : Optional.empty();
    }

    /** A key has its Korean and Japanese letters taken apart, and the patterns do not. */
    private static boolean matches(Pattern pattern, String key) {
        return pattern.matcher(Normalizer.normalize(key, Normalizer.Form.NFC)).matches();
    }

    /** Whether a ledger's description speaks of points that no visit earned or spent. */
    public static boolean isAdjustment(String description) {
        return matches(ADJUSTMENT, Words.key(Words.shortened(description)));
    }

    static boolean takesPoints(String event) {
        return matches(POINTS_OUT, Words.key(Words.shortened(event)));
    }

    /** Whether it says that a reward was taken, and not just that points went down. */
    public static boolean namesReward(String cell) {
        return matches(REWARD, Words.key(Words.shortened(cell)));
    }

    public static boolean isExpiry(String cell) {
        return matches(EXPIRY, Words.key(Words.shortened(cell)));
    }
}
