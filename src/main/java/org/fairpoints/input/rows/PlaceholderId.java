package org.fairpoints.input.rows;

import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairpoints.input.table.CodedColumn;

/** Many systems give a sale without a customer the id 0. In others, ids simply count from 0. */
final class PlaceholderId {
    private static final Pattern ZERO = Pattern.compile("0[-0.]*");

    private PlaceholderId() {}

    /** The code of an id of zeros that stands for guests: it has far more rows than any other, or no id follows it. */
    static OptionalInt in(CodedColumn ids) {
        return IntStream.range(0, ids.distinct())
                .filter(code -> ids.startsWith(code, '0')
                        && ZERO.matcher(ids.text(code)).matches())
                .filter(zero -> {
                    int[] rows = ids.rowsByCode();
                    int blank = ids.blankCode();
                    int most = IntStream.range(0, rows.length)
                            .filter(code -> code != zero && code != blank)
                            .map(code -> rows[code])
                            .max()
                            .orElse(0);
                    return rows[zero] > 1.5 * most || ids.texts().noneMatch(id -> id.matches("0*1(\\.0)?"));
                })
                .findFirst();
    }
}
