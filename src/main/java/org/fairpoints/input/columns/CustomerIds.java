package org.fairpoints.input.columns;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.TextPool;
import org.fairpoints.support.Indices;
import org.fairpoints.support.Words;

/** Ids stay text: 007 and 7 are two customers. Only e-mail addresses and people's names ignore case. */
public final class CustomerIds {
    private static final Pattern GUEST = Pattern.compile(
            "(?iu)[-–—?.,_/ ]*|guest( checkout| customer)?|anonymous|unknown|walk[-_ ]?in( customer)?|cash( customer| sales?)?|no customer|gast|(lauf|sammel|bar)kund(e|en|schaft)|barverkauf|clients? (de passage|comptoir|divers|anonyme)|cliente (gen[eé]rico|ocasional|mostrador|avulso|de contado)|invitado|anonimo|anonyme?|consumidor final|p[uú]blico (en )?general|гость|розничн(ый|ий) (покупатель|клиент)|частное лицо|роздрібний покупець|retail (customer|buyer)|klient detaliczny|perakende( müşteri)?|pelanggan umum|khách lẻ|散客|ゲスト|非会員|비회원|n/a|na|null|nan|none|#n/?[abdv]|#н/д|\\\\N|\\((blank|none)\\)");
    private static final Pattern ROUNDED = Pattern.compile("[0-9][.,][0-9]{1,5}E\\+[0-9]{2}");

    /** What a spreadsheet shows for a formula that has failed, in any language: #REF!, #¿NOMBRE?, #DIV/0! or Err:502. */
    private static final Pattern FORMULA_ERROR = Pattern.compile("#[¡¿]?\\p{L}[\\p{L}/0 ]*[!?]|Err:[0-9]{3}");

    private static final Pattern EMAIL = Pattern.compile("[^@\\s]++@[^@\\s.]++\\.[^@\\s]++");

    private static final Pattern ZERO = Pattern.compile("0[-0.]*");

    private CustomerIds() {}

    /** The id in the one spelling that we compare; empty for a guest. */
    public static String normalized(String cell) {
        boolean hasDigit = false;
        boolean plain = true;
        for (int at = 0; at < cell.length(); at++) {
            hasDigit |= Character.isDigit(cell.charAt(at));
            plain &= cell.charAt(at) > ' ' && cell.charAt(at) < 128;
        }
        if (cell.equals("-1") || (!hasDigit && GUEST.matcher(cell).matches())) {
            return "";
        }
        String id = plain ? cell : Words.tidy(cell);
        return id.contains("@") || (!hasDigit && id.contains(" ")) ? id.toLowerCase(Locale.ROOT) : id;
    }

    /** Whether {@link #normalized} would change none of them, and none can have been spoilt by a spreadsheet. */
    public static boolean areNormalized(TextPool ids) {
        return ids.find("-1") == TextPool.ABSENT && ids.arePlainIds("@+#:");
    }

    /** Whether a spreadsheet took a long id for a number and rounded it, so that different customers now share it. */
    public static boolean wasRounded(String id) {
        return id.indexOf('+') > 0 && ROUNDED.matcher(id).matches();
    }

    /** Whether a formula that should give the id has failed, so that nobody knows whose sale it was. */
    public static boolean isFormulaError(String cell) {
        return (cell.startsWith("#") || cell.startsWith("Err:"))
                && FORMULA_ERROR.matcher(cell).matches();
    }

    /** Whether it has the form of an e-mail address. */
    public static boolean isEmail(String cell) {
        return EMAIL.matcher(cell).matches();
    }

    /** The code of an id of zeros that stands for guests, or {@link TextPool#ABSENT}. */
    public static int placeholderIn(CodedColumn ids) {
        return IntStream.range(0, ids.distinct())
                .filter(code -> ids.startsWith(code, '0')
                        && ZERO.matcher(ids.text(code)).matches()
                        && standsForGuests(ids, code))
                .findFirst()
                .orElse(TextPool.ABSENT);
    }

    /** In some systems ids simply count from 0. So a zero is the guests' only if it has far more rows than any other id, or no 1 follows it. */
    private static boolean standsForGuests(CodedColumn ids, int zero) {
        int[] rows = ids.rowsByCode();
        int blank = ids.blankCode();
        return Indices.occurring(rows).allMatch(code -> code == zero || code == blank || rows[zero] > 1.5 * rows[code])
                || ids.texts().noneMatch(id -> id.matches("0*1(\\.0)?"));
    }
}
