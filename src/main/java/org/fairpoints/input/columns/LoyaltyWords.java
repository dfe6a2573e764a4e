package org.fairpoints.input.columns;

import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fairpoints.support.Words;

/** What the words of a loyalty ledger mean. Each pattern is matched against a cell's {@link Words#key}. */
public enum LoyaltyWords {
    BOOKKEEPING("(create|delete|issue|cancel)reward|reward(created|deleted|issued|earned|unlocked|cancell?ed)"),
    ADJUSTMENT(
            ".*(adjust|removal|expir|lapse|forfeit|bonus|correction|sign(ed)?up|welcome|birthday|login|로그인|签到|referral|promotionpoints|verfall|caduc|сгоран|过期|失効|소멸).*|give|manual|other|enroll?(ment|ed)?|(new|loyalty)?(account|member|customer|card|profile|user|program)?(registration|registered|join(ed)?|enroll?(ment|ed)?)(program|loyalty|club)?|(account|member|customer|card|profile|user)(created?|creation|opened|activat(ed|ion))|new(member|account)|anmeldung|registrierung|inscription|inscripcion|cadastro|регистрация|注册|会員登録|회원가입"),
    /** Points that come from an old system or from another card. Beside money, a transfer is a way to pay. */
    MOVE(
            ".*(transfer|merge|migrat|moved|import|(opening|initial|starting|previous|old)(balance|points|stamps)|(brought|carry|carried)(over|forward)|ubertrag|saldoinicial|soldeinitial|繰越|期初).*|opening"),
    MOVE_OUT(".*(transfer(red)?|merged?|moved)(out|to).*"),
    OF_A_REWARD(".*(redeem|redemption|reward).*"),
    UNDO(".*(undo|unredeem|revert|restor|rollback|cancel|revers|void|refund).*"),
    GIFT_CARD(".*(gift(card|voucher|certificate)|geschenkgutschein|cartecadeau|tarjeta(de)?regalo|cartaopresente).*"),
    SELLING(".*(sale|sold|load|activat|issue|topup).*"),
    EXPIRY(".*(expir|lapse|forfeit|verfall|caduc|сгоран|过期|失効|소멸).*"),
    /** It says that a reward was taken, and not just that points went down. */
    REWARD(
            ".*(redeem|redemption).*|(loyalty)?reward(s|ed|used|claimed|visit)?|free(bie|item|drink|coffee|visit)?|burn|gratis|pramie|einlosung|eingelost|recompense|canje|premio|resgate|兑换|交換"),
    EARNING("(points?)?(earn|accru|accumul|stamp|punch|transaction).*|points?(added|awarded)"),
    /** These give the sign of a ledger's points, and would mean something else beside money. */
    POINTS_IN(
            "(points?)?(add(ition|ed|ing)?|credit(ed)?|award(ed)?|collect(ed)?|issued?)(points?)?|in|plus|начисление|获得|付与|적립"),
    POINTS_OUT(
            "(points?)?(subtract(ion|ed)?|debit(ed)?|deduct(ion|ed)?|spen(d|t|ding)|used?)(points?)?|out|minus|списание|使用|利用|사용");

    private final Pattern pattern;

    LoyaltyWords(String regex) {
        this.pattern = Pattern.compile(regex);
    }

    /** Nothing for a word that is none of a ledger's own. */
    static Optional<RowOutcome> meaning(Phrase phrase, boolean hasPoints) {
        String key = phrase.key();
        if (BOOKKEEPING.matches(key)) {
            return Optional.of(RowOutcome.REWARD_BOOKKEEPING);
        }
        if (OF_A_REWARD.matches(key) && UNDO.matches(key)) {
            return Optional.of(RowOutcome.CANCELLED);
        }
        if (ADJUSTMENT.matches(key) || (hasPoints && MOVE.matches(key))) {
            return Optional.of(RowOutcome.POINTS_ADJUSTMENT);
        }
        if (phrase.has(Cue.REFUND) || phrase.has(Cue.CANCELLED)) {
            return Optional.empty();
        }
        if (REWARD.matches(key) || (hasPoints && POINTS_OUT.matches(key))) {
            return Optional.of(RowOutcome.REWARD);
        }
        return EARNING.matches(key) || (hasPoints && POINTS_IN.matches(key))
                ? Optional.of(RowOutcome.PURCHASE)
                : Optional.empty();
    }

    /** A key has its Korean and Japanese letters taken apart, and the patterns do not. */
    private boolean matches(String key) {
        return pattern.matcher(Normalizer.normalize(key, Normalizer.Form.NFC)).matches();
    }

    public boolean isIn(String cell) {
        return matches(Words.key(Words.shortened(cell)));
    }

    /** Whether a ledger's description speaks of points that no visit earned or spent. */
    public static boolean isAdjustment(String description) {
        return ADJUSTMENT.isIn(description) || MOVE.isIn(description);
    }

    /** Whether the points leave the card, whatever sign the ledger gives them. */
    public static boolean isLoss(String cell) {
        return EXPIRY.isIn(cell) || MOVE_OUT.isIn(cell);
    }

    public static boolean undoesReward(String cell) {
        return OF_A_REWARD.isIn(cell) && UNDO.isIn(cell);
    }

    public static boolean sellsGiftCard(String event) {
        return GIFT_CARD.isIn(event) && SELLING.isIn(event);
    }
}
