package org.fairpoints.input.columns;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.DateColumn;
import org.fairpoints.input.table.DateOrder;
import org.fairpoints.input.table.DateText;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** The column chosen for each role, now that all rows are known. */
public final class Columns {
    public final LogFile file;
    public final OrderLines orders;
    public final RowKinds kinds;

    private final DateChoice dates;
    private final byte[] dayShifts;
    private final Map<Role, Integer> chosen = new EnumMap<>(Role.class);

    public Columns(LogFile file, ReadOptions options, @Nullable DateOrder orderElsewhere, Call call) {
        this.file = file;
        this.orders = new OrderLines(file);
        this.dates = DateChoice.of(file, orders, options, orderElsewhere, call);
        this.dayShifts = TradingDay.shifts(file, dates, options.timeZone(), call);
        this.kinds = new RowKinds(file, orders, dates, options, call.work());
        for (Role role : EnumSet.complementOf(EnumSet.of(Role.AMOUNT))) {
            file.candidates(role).stream().findFirst().ifPresent(first -> chosen.put(role, first.column()));
        }
        IntUnaryOperator dayOfSale = row -> kinds.of(row).isVisit() ? dayOf(row) : DateText.NO_DAY;
        int customer = new CustomerChoice(file, orders, dayOfSale, call).column();
        chosen.put(Role.DATE, dates.column());
        chosen.put(Role.CUSTOMER, customer);
        AmountChoice amounts =
                new AmountChoice(file, orders, row -> dayOfSale.applyAsInt(row) != DateText.NO_DAY, customer, call);
        amounts.column().ifPresent(amount -> {
            chosen.put(Role.AMOUNT, amount);
            chosen.remove(Role.UNIT_PRICE);
            currencyOf(amount)
                    .ifPresentOrElse(
                            currency -> chosen.put(Role.CURRENCY, currency), () -> chosen.remove(Role.CURRENCY));
        });
        if (has(Role.UNIT_PRICE) && !has(Role.QUANTITY)) {
            amounts.quantity().ifPresent(quantity -> chosen.put(Role.QUANTITY, quantity));
        }
    }

    /** A converted amount has a currency column of its own, or none. */
    private OptionalInt currencyOf(int amount) {
        boolean converted = file.nameOf(amount).has(Concept.CONVERTED);
        return file.candidates(Role.CURRENCY).stream()
                .mapToInt(Candidate::column)
                .filter(column -> file.nameOf(column).has(Concept.CONVERTED) == converted)
                .findFirst();
    }

    public static DateColumn dates(LogFile file, Candidate candidate) {
        return new DateColumn(file.place(candidate.column()), file.cells(candidate.column()));
    }

    static InputException cannotChoose(LogFile file, Role role, int one, int other) {
        return InputException.bad(
                file.name,
                null,
                "has columns " + Words.quotedList(List.of(file.columnName(one), file.columnName(other)))
                        + " that could each be the " + Words.label(role) + ", and they differ",
                "Choose one with `" + role.option() + "`, by its name or its number (" + (one + 1) + " or "
                        + (other + 1) + ").");
    }

    public DateOrder dateOrder() {
        return dates.order();
    }

    /** {@link DateText#NO_DAY} for a row without a date. */
    public int dayOf(int row) {
        int day = dates.dayOf(row);
        return dayShifts.length == 0 || day == DateText.NO_DAY
                ? day
                : Math.min(DateText.LAST_DAY, day + dayShifts[row]);
    }

    public boolean has(Role role) {
        return chosen.containsKey(role);
    }

    public int index(Role role) {
        return requireNonNull(chosen.get(role));
    }

    public CodedColumn cells(Role role) {
        return file.cells(index(role));
    }

    /** Each row's code in a column, with a blank taken from the rest of its order. */
    public IntUnaryOperator filled(Role role) {
        return role == Role.CUSTOMER ? orders.customers(cells(role)) : orders.filled(cells(role));
    }

    /** The rows whose words in any of these columns pass. */
    public BitSet rowsThat(Predicate<String> test, Role... roles) {
        BitSet passing = new BitSet();
        Arrays.stream(roles).filter(this::has).map(this::cells).forEach(cells -> {
            List<Boolean> byCode = cells.texts().map(test::test).toList();
            IntStream.range(0, byCode.contains(true) ? cells.rows() : 0)
                    .filter(row -> byCode.get(cells.code(row)))
                    .forEach(passing::set);
        });
        return passing;
    }

    /** Whether a column's name says that its money is in hundredths, as Square's API does with "total_money.amount". */
    public boolean isNamedInCents(Role role) {
        return file.nameOf(index(role)).has(Concept.CENTS)
                || file.columnName(index(role)).endsWith("_money.amount");
    }

    public boolean namesCustomersByPhone() {
        return file.nameOf(index(Role.CUSTOMER)).has(Concept.PHONE)
                || cells(Role.CUSTOMER)
                                .texts()
                                .limit(20)
                                .filter(PhoneNumbers::isInternational)
                                .count()
                        > 2;
    }

    /** Whether a buyer without an id is known by their address. Not so where the id is a card's: they then hold no card. */
    public boolean fallsBackOnEmail() {
        return has(Role.EMAIL)
                && index(Role.EMAIL) != index(Role.CUSTOMER)
                && file.candidates(Role.CUSTOMER).get(0).rank() != Candidate.STATED
                && !file.nameOf(index(Role.CUSTOMER)).has(Concept.LOYALTY, Concept.CARD);
    }

    public Map<Role, String> names() {
        Map<Role, String> names = new EnumMap<>(Role.class);
        chosen.forEach((role, column) -> names.put(role, file.columnName(column)));
        return names;
    }
}
