package org.fairpoints.input.columns;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.support.Call;
import org.fairpoints.support.Indices;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * What each word of a status or an event column means. A word is read beside the others in its column: "payment" is a sale at
 * a till, but not in a book that also lists "sales".
 */
public final class WordColumn {
    /** Where this share of the rows has one unknown status, the rest are taken to be its exceptions. */
    private static final double DOMINANT = 0.75;

    private static final Pattern SALES_IN_BOOKS = Pattern.compile("sales?|salesreceipt|(sales|tax)?invoice|possale");
    private static final Pattern BESIDE_SALES = Pattern.compile("purchases?|payments?|receipts?");

    /** By code; null for a word that we do not know. */
    public final @Nullable RowOutcome[] meanings;

    private final CodedColumn cells;
    private final int[] rows;
    private final List<Phrase> phrases;
    private final ReadOptions options;
    private final BitSet unsettled = new BitSet();
    private RowOutcome unknownMeans = RowOutcome.PURCHASE;

    /** Rows without a date are not counted in {@code rows}. */
    private WordColumn(CodedColumn cells, int[] rows, ReadOptions options) {
        this.cells = cells;
        this.rows = rows;
        this.options = options;
        this.phrases = cells.texts().map(Phrase::of).toList();
        this.meanings = new RowOutcome[rows.length];
    }

    static WordColumn ofEvents(
            CodedColumn cells, int[] rows, boolean rewardFlag, boolean hasPoints, ReadOptions options) {
        WordColumn column = new WordColumn(cells, rows, options);
        boolean hasSales = column.rowsThat(phrase -> phrase.says() == Phrase.Says.SALE) > 0;
        boolean books =
                column.rowsThat(phrase -> SALES_IN_BOOKS.matcher(phrase.key()).matches()) > 0;
        Arrays.setAll(column.meanings, code -> {
            Phrase phrase = column.phrases.get(code);
            if (phrase.key().isEmpty() || (rewardFlag && Flags.isNo(phrase.key()))) {
                return RowOutcome.PURCHASE;
            }
            if (rewardFlag && Flags.isYes(phrase.key())) {
                return RowOutcome.REWARD;
            }
            // Beside sales, a credit is money given back. Beside cash, it is a way to pay.
            if (books
                    && !hasPoints
                    && phrase.key().equals("credit")
                    && column.rowsThat(other -> other.has(Cue.CHANNEL) && !other.equals(phrase)) == 0) {
                return RowOutcome.REFUND;
            }
            if (books && (BESIDE_SALES.matcher(phrase.key()).matches() || phrase.has(Cue.BOOKS))) {
                return RowOutcome.NOT_A_SALE;
            }
            return LoyaltyWords.meaning(phrase, hasPoints).orElseGet(() -> event(phrase, hasSales));
        });
        return column.withStatedWords();
    }

    private static @Nullable RowOutcome event(Phrase phrase, boolean hasSales) {
        return switch (phrase.says()) {
            case SALE, CHANNEL -> RowOutcome.PURCHASE;
            case REFUND, PART_REFUND -> RowOutcome.REFUND;
            case CANCELLED -> RowOutcome.CANCELLED;
            case STEP, UNSETTLED, OTHER_MONEY -> hasSales ? RowOutcome.NOT_A_SALE : RowOutcome.PURCHASE;
            case NOTHING -> null;
        };
    }

    /** What a column of statuses is the status of. */
    enum Kind {
        STATUS,
        /** An invoice is a sale before it is paid. */
        INVOICE_STATUS,
        /** Not plainly the sale's own, so it counts only for the words that undo a sale. */
        SIDE_STATUS,
        DIRECTION
    }

    static WordColumn ofStatuses(CodedColumn cells, int[] rows, Kind kind, ReadOptions options) {
        boolean plain = kind != Kind.SIDE_STATUS;
        WordColumn column = new WordColumn(cells, rows, options);
        long all = column.rowsThat(phrase -> !phrase.key().isEmpty());
        long sold = column.rowsThat(
                phrase -> Set.of(Phrase.Says.SALE, Phrase.Says.STEP).contains(phrase.says()));
        // Where many rows are still open, the shop does not close its orders.
        boolean mostlySettled = 2 * sold > all
                || column.rowsThat(phrase -> phrase.says() == Phrase.Says.UNSETTLED) <= (1 - DOMINANT) * all;
        int commonest = Indices.argMax(rows.length, code -> rows[code]);
        Arrays.setAll(column.meanings, code -> {
            Phrase phrase = column.phrases.get(code);
            if (kind == Kind.DIRECTION) {
                return phrase.has(Cue.OUTGOING) ? RowOutcome.NOT_A_SALE : RowOutcome.PURCHASE;
            }
            column.unsettled.set(
                    code,
                    phrase.says() == Phrase.Says.UNSETTLED
                            && (phrase.has(Cue.DRAFT) ? plain : mostlySettled && kind == Kind.STATUS));
            return switch (phrase.says()) {
                case SALE, STEP, CHANNEL, PART_REFUND -> RowOutcome.PURCHASE;
                case REFUND -> RowOutcome.REFUND;
                case CANCELLED -> RowOutcome.CANCELLED;
                case UNSETTLED -> column.unsettled.get(code) ? RowOutcome.NOT_A_SALE : RowOutcome.PURCHASE;
                case OTHER_MONEY, NOTHING ->
                    (plain || phrase.has(Cue.NOT)) && !phrase.key().isEmpty() ? null : RowOutcome.PURCHASE;
            };
        });
        if (plain && (2 * sold > all || rows[commonest] >= DOMINANT * all)) {
            column.unknownMeans = RowOutcome.NOT_A_SALE;
            column.meanings[commonest] = requireNonNullElse(column.meanings[commonest], RowOutcome.PURCHASE);
        }
        return column.withStatedWords();
    }

    private WordColumn withStatedWords() {
        state(options.saleEvents(), RowOutcome.PURCHASE);
        state(options.skipEvents(), RowOutcome.NOT_A_SALE);
        state(options.rewardEvents(), RowOutcome.REWARD);
        return this;
    }

    private void state(@Nullable List<String> words, RowOutcome meaning) {
        Set<String> keys =
                words == null ? Set.of() : words.stream().map(Words::key).collect(Collectors.toSet());
        for (int code = 0; code < meanings.length; code++) {
            if (keys.contains(phrases.get(code).key())) {
                meanings[code] = meaning;
                unsettled.clear(code);
            }
        }
    }

    private long rowsThat(Predicate<Phrase> test) {
        return IntStream.range(0, rows.length)
                .filter(code -> test.test(phrases.get(code)))
                .mapToLong(code -> rows[code])
                .sum();
    }

    RowOutcome meaning(int code) {
        RowOutcome meaning = meanings[code];
        return meaning == null ? unknownMeans : meaning;
    }

    void report(String place, Call call) {
        String unknown = listed(code -> meanings[code] == null);
        if (!unknown.isEmpty()) {
            call.warn(
                    Warning.Code.FILE_GUESS,
                    place + " has words that we do not know: " + unknown
                            + (unknownMeans == RowOutcome.PURCHASE
                                    ? ". Their rows were read as purchases. Name any that mean a reward in `rewardEvents`, and any that are no sale in `skipEvents`."
                                    : ". Most rows have a word for a sale, so these were left out. Name any that are sales too in `saleEvents`."));
        }
        String open = listed(unsettled::get);
        if (!open.isEmpty()) {
            call.warn(
                    Warning.Code.FILE_READING,
                    place + ": rows that are not paid for yet were left out: " + open
                            + ". `saleEvents` counts them as sales.");
        }
    }

    /** The commonest first, each with its count. */
    private String listed(IntPredicate test) {
        List<Integer> codes = Indices.occurring(rows)
                .filter(test)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(code -> -rows[code]).thenComparing(cells::text))
                .toList();
        return codes.stream()
                        .limit(Words.MOST_LISTED)
                        .map(code -> Words.quoted(cells.text(code)) + " (" + Words.count(rows[code], "row") + ")")
                        .collect(Collectors.joining(", "))
                + (codes.size() > Words.MOST_LISTED ? " and " + (codes.size() - Words.MOST_LISTED) + " more" : "");
    }
}
