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
            ".*(adjust|removal|expir|lapse|forfeit|bonus|correction|sign(ed)?up|welcome|birthday|login|로그인|签到|referral|promotionpoints|verfall|caduc|сгоран|过期|失効|소멸).*|give|manual|other|enroll?(ment|ed)?|(new|loyalty)?(account|member|customer|card|profile|user|program)?(registration|registered|join(ed)?|enroll?(ment|ed)?)(program|loyalty|club)?|(account|member|customer|card|profile|user)(created?|creation|opened|activat(ed|ion))|new(member|account)|anmeldung|registrierung|inscription|inscripcion|cadastro|регистрация|注册|会員登録|회원가입");
    /** Points that come from an old system or from another card. Beside money, a transfer is a way to pay. */
    private static final Pattern MOVE = Pattern.compile(
            ".*(transfer|merge|migrat|moved|import|(opening|initial|starting|previous|old)(balance|points|stamps)|(brought|carry|carried)(over|forward)|ubertrag|saldoinicial|soldeinitial|繰越|期初).*|opening");

    private static final Pattern MOVE_OUT = Pattern.compile(".*(transfer(red)?|merged?|moved)(out|to).*");
    private static final Pattern OF_A_REWARD = Pattern.compile(".*(redeem|redemption|reward).*");
    private static final Pattern UNDO =
            Pattern.compile(".*(undo|unredeem|revert|restor|rollback|cancel|revers|void|refund).*");
    private static final Pattern GIFT_CARD = Pattern.compile(
            ".*(gift(card|voucher|certificate)|geschenkgutschein|cartecadeau|tarjeta(de)?regalo|cartaopresente).*");
    private static final Pattern SELLING = Pattern.compile(".*(sale|sold|load|activat|issue|topup).*");
    private static final Pattern EXPIRY = Pattern.compile(".*(expir|lapse|forfeit|verfall|caduc|сгоран|过期|失効|소멸).*");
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
        if (matches(OF_A_REWARD, key) && matches(UNDO, key)) {
            return Optional.of(RowOutcome.CANCELLED);
        }
        if (matches(ADJUSTMENT, key) || (hasPoints && matches(MOVE, key))) {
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

    private static boolean says(Pattern pattern, String cell) {
        return matches(pattern, Words.key(Words.shortened(cell)));
    }

    /** Whether a ledger's description speaks of points that no visit earned or spent. */
    public static boolean isAdjustment(String description) {
        return says(ADJUSTMENT, description) || isMove(description);
    }

    public static boolean isMove(String cell) {
        return says(MOVE, cell);
    }

    /** Whether the points leave the card, whatever sign the ledger gives them. */
    public static boolean isLoss(String cell) {
        return isExpiry(cell) || says(MOVE_OUT, cell);
    }

    static boolean takesPoints(String event) {
        return says(POINTS_OUT, event);
    }

    /** Whether it says that a reward was taken, and not just that points went down. */
    public static boolean namesReward(String cell) {
        return says(REWARD, cell);
    }

    static boolean mentionsRewards(String name) {
        return says(OF_A_REWARD, name);
    }

    public static boolean undoesReward(String cell) {
        return mentionsRewards(cell) && says(UNDO, cell);
    }

    public static boolean isExpiry(String cell) {
        return says(EXPIRY, cell);
    }

    public static boolean isGiftCard(String item) {
        return says(GIFT_CARD, item);
    }

    public static boolean sellsGiftCard(String event) {
        return isGiftCard(event) && says(SELLING, event);
    }
}
