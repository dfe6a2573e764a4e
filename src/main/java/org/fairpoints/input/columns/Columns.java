package org.fairpoints.input.columns;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.DateColumn;
import org.fairpoints.input.table.DateOrder;
import org.fairpoints.input.table.DateText;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** The column chosen for each role, now that all rows are known. */
public final class Columns {
    public final LogFile file;
    public final OrderLines orders;
    public final RowKinds kinds;

    private final Map<Role, Integer> chosen = new EnumMap<>(Role.class);
    private final DateOrder dateOrder;
    private final IntUnaryOperator writtenDay;
    private final byte[] dayShifts;

    /** Each file's columns. The order of day and month that some files show holds for those that leave it open. */
    public static List<Columns> choose(List<LogFile> files, ReadOptions options, Call call) {
        List<DateOrder> evident = files.stream()
                .filter(file -> files.size() > 1)
                .flatMap(file -> file.dates(file.candidates(Role.DATE).get(0)).evidentOrder().stream())
                .distinct()
                .toList();
        return files.stream()
                .map(file -> new Columns(file, options, evident.size() == 1 ? evident.get(0) : null, call))
                .toList();
    }

    private Columns(LogFile file, ReadOptions options, @Nullable DateOrder orderElsewhere, Call call) {
        this.file = file;
        this.orders = new OrderLines(file);
        Arrays.stream(Role.values())
                .filter(role -> role != Role.AMOUNT && file.has(role))
                .forEach(role -> chosen.put(role, file.first(role)));

        Candidate date = date(options, call);
        DateColumn dates = file.dates(date);
        this.dateOrder = dates.order(options.dateOrder(), orderElsewhere);
        int[] days = dates.days(dateOrder, options.dateOrder() == null, call.warnings());
        IntUnaryOperator dateCodes = orders.filled(file.cells(date.column()));
        this.writtenDay = row -> days[dateCodes.applyAsInt(row)];
        this.dayShifts = TradingDay.shifts(file, date.column(), writtenDay, options.timeZone(), call);
        chosen.put(Role.DATE, date.column());

        this.kinds = new RowKinds(
                file, orders, Arrays.stream(days).allMatch(day -> day != DateText.NO_DAY) ? null : writtenDay, options);
        Sales sales = new Sales(file, orders, row -> kinds.of(row).isVisit() ? dayOf(row) : DateText.NO_DAY);
        chosen.put(Role.CUSTOMER, customer(sales, call));
        chooseMoney(sales, call);
    }

    private Candidate date(ReadOptions options, Call call) {
        List<Candidate> all = file.candidates(Role.DATE);
        Candidate date = all.get(0);
        if (all.size() > 1) {
            DateOrder usual = Stream.concat(
                            Stream.ofNullable(options.dateOrder()),
                            all.stream().flatMap(each -> file.dates(each).evidentOrder().stream()))
                    .findFirst()
                    .orElse(DateOrder.DMY);
            List<DateProfile> profiles = all.stream()
                    .map(each -> DateProfile.of(file, orders, each, usual))
                    .toList();
            date = Choice.among(file, Role.DATE, profiles, Evidence.DATE)
                    .decide(call)
                    .orElseThrow()
                    .candidate();
        }
        if (date.rank() == NameRanks.DOUBTFUL) {
            call.warn(
                    Warning.Code.FILE_GUESS,
                    file.place(date.column())
                            + " was taken for the day of the sale, since the log has no better date. If that is wrong, set `dateColumn`.");
        }
        return date;
    }

    private int customer(Sales sales, Call call) {
        List<Candidate> all = file.candidates(Role.CUSTOMER);
        Candidate first = all.get(0);
        // A large log with one well-named id needs no pass over its rows. With no sale at all, the account of the rows
        // says more than a refusal here could.
        if (first.rank() == Candidate.STATED
                || (all.size() == 1
                        && first.rank() == 0
                        && file.cells(first.column()).distinct() > 3)
                || sales.rows().findAny().isEmpty()) {
            return first.column();
        }
        List<IdProfile> profiles = all.stream()
                .map(each -> IdProfile.of(sales, each))
                .sorted(Comparator.comparingInt(IdProfile::rank).thenComparingInt(each -> -each.filled()))
                .toList();
        if (all.size() == 1
                && !profiles.get(0).isDoubtful()
                && profiles.get(0).filled() == 0
                && profiles.get(0).cells().distinct() > 1) {
            return first.column();
        }
        Choice<IdProfile> choice = Choice.among(file, Role.CUSTOMER, profiles, Evidence.CUSTOMER);
        IdProfile customer = choice.decide(call)
                .orElseThrow(
                        () -> InputException.bad(
                                file.name,
                                null,
                                "has no customer column: " + choice.reasons(),
                                "Export the log again with a customer's id, card or e-mail address on each row. If another column is one, name it with `customerColumn`."));
        String place = file.place(customer.candidate().column());
        if (!customer.isNamed()) {
            call.warn(
                    Warning.Code.FILE_GUESS,
                    place
                            + " was taken for the customer because its values come back on different days. If that is wrong, set `customerColumn`.");
        } else if (customer.name().has(Concept.NAME)) {
            call.warn(
                    Warning.Code.FILE_READING,
                    place
                            + " tells customers apart by name, so namesakes count as one. `customerColumn` picks another column.");
        }
        return customer.candidate().column();
    }

    /** The amount, or else the unit price with its quantity. */
    private void chooseMoney(Sales sales, Call call) {
        List<AmountProfile> profiles = file.candidates(Role.AMOUNT).stream()
                .filter(each -> each.column() != index(Role.CUSTOMER))
                .map(each -> AmountProfile.of(sales, each, index(Role.CUSTOMER)))
                .toList();
        Optional<AmountProfile> amount = !profiles.isEmpty() && profiles.get(0).rank() == Candidate.STATED
                ? Optional.of(profiles.get(0))
                : Choice.among(file, Role.AMOUNT, profiles, Evidence.AMOUNT).decide(call);
        amount.ifPresent(found -> {
            int column = found.candidate().column();
            chosen.put(Role.AMOUNT, column);
            chosen.remove(Role.UNIT_PRICE);
            currencyOf(column)
                    .ifPresentOrElse(
                            currency -> chosen.put(Role.CURRENCY, currency), () -> chosen.remove(Role.CURRENCY));
            if (found.rank() >= NameRanks.DOUBTFUL) {
                call.warn(
                        found.isPlainlyMoney() ? Warning.Code.FILE_READING : Warning.Code.FILE_GUESS,
                        "In " + file.name + ", " + Words.quoted(file.columnName(column)) + " (" + found.figure()
                                + ") was taken for the amount. `amountColumn` picks another, or none.");
            }
        });
        if (has(Role.UNIT_PRICE) && !has(Role.QUANTITY)) {
            // An "amount" of mostly ones and twos, beside a unit price, is a quantity.
            profiles.stream()
                    .filter(each -> each.counts() && each.name().hasOnly(Concept.AMOUNT, Concept.PRODUCT, Concept.LINE))
                    .findFirst()
                    .ifPresent(quantity ->
                            chosen.put(Role.QUANTITY, quantity.candidate().column()));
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

    public DateOrder dateOrder() {
        return dateOrder;
    }

    /** {@link DateText#NO_DAY} for a row without a date. */
    public int dayOf(int row) {
        int day = writtenDay.applyAsInt(row);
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

    /** Each row's code in a column. A blank is taken from the rest of its order, unless the column is each line's own. */
    public IntUnaryOperator filled(Role role) {
        return switch (role) {
            case CUSTOMER -> orders.customers(cells(role));
            case ITEM, DISCOUNT_NAME -> cells(role)::code;
            default -> orders.filled(cells(role));
        };
    }

    /** The rows whose words in any of these columns pass. */
    public BitSet rowsThat(Predicate<String> test, Role... roles) {
        BitSet passing = new BitSet();
        Arrays.stream(roles)
                .filter(this::has)
                .forEach(role -> passing.or(cells(role).rowsThat(test)));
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
