package org.fairpoints.input.columns;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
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
    private static final Set<Role> DECIDED_LATER =
            EnumSet.of(Role.AMOUNT, Role.QUANTITY, Role.ID_SCOPE, Role.KIND, Role.FILTER);

    public final LogFile file;
    public final OrderLines orders;
    public final RowKinds kinds;

    private final Map<Role, Integer> chosen = new EnumMap<>(Role.class);
    private final DateOrder dateOrder;
    private final IntUnaryOperator writtenDay;
    private final byte[] dayShifts;
    private final CodedColumn ids;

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
                .filter(role -> !DECIDED_LATER.contains(role) && file.has(role))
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
        this.ids = scopedIds(call);
        chooseMoney(sales, call);
    }

    /** The customers' column, joined with that of the store where each store numbers its own. */
    private CodedColumn scopedIds(Call call) {
        CodedColumn own = file.cells(index(Role.CUSTOMER));
        if (!file.has(Role.ID_SCOPE) || own.texts().limit(20).anyMatch(CustomerIds::isEmail)) {
            return own;
        }
        Candidate scope = file.candidates(Role.ID_SCOPE).get(0);
        CodedColumn joined = CodedColumn.joined(file.cells(scope.column()), own);
        if (scope.rank() != Candidate.STATED && joined.distinct() < 1.1 * own.distinct()) {
            return own;
        }
        String store = Words.quoted(file.columnName(scope.column()));
        if (scope.rank() == Candidate.BY_VALUES) {
            throw InputException.question(
                    file.place(index(Role.CUSTOMER)),
                    "counts from 1 for each value of " + store + ", so one number may stand for several people",
                    List.of(
                            file.way(Role.ID_SCOPE, scope.column(), Words.count(joined.distinct(), "customer")),
                            new InputException.Way(
                                    Role.ID_SCOPE.option(), "none", Words.count(own.distinct(), "customer"))));
        }
        if (scope.rank() != Candidate.STATED) {
            call.warn(
                    Warning.Code.FILE_READING,
                    file.place(index(Role.CUSTOMER)) + ": a number has one name for each value of " + store
                            + ", so customers were told apart by both. Set `idScopeColumn` to none if that is wrong.");
        }
        chosen.put(Role.ID_SCOPE, scope.column());
        return joined;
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
            date = Choice.among(file, Role.DATE, profiles, ColumnEvidence.DATE)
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
                        && file.cells(first.column()).distinct() > IdProfile.LONGEST_QUEUE)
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
        Choice<IdProfile> choice = Choice.among(file, Role.CUSTOMER, profiles, ColumnEvidence.CUSTOMER);
        IdProfile customer = choice.decide(call)
                .orElseThrow(
                        () -> InputException.bad(
                                file.name,
                                null,
                                "has no customer column: " + choice.reasons(),
                                "Export the log again with a customer's id, card or e-mail address on each row. If another column is one, name it with `customerColumn`."));
        String place = file.place(customer.candidate().column());
        boolean staff = customer.mayBeStaff() && customer.distinct() <= 12 && customer.filled() >= 100;
        if (staff || customer.isNamelessAndSmall()) {
            throw InputException.question(
                    file.name,
                    "may have no customer column: "
                            + Words.quoted(file.columnName(customer.candidate().column()))
                            + (staff
                                    ? " has only a few ids, each with many sales, as staff have"
                                    : " holds only small numbers")
                            + ". If those are not the buyers, export the log again with a customer's id on each row",
                    List.of(file.way(
                            Role.CUSTOMER, customer.candidate().column(), "if they are " + customer.figure())));
        }
        if (!customer.isNamed() && customer.cells().texts().limit(20).noneMatch(CustomerIds::isEmail)) {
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
        // An "amount" of mostly ones and twos, beside a unit price, is a quantity.
        Stream.concat(
                        file.candidates(Role.QUANTITY).stream().filter(each -> each.rank() != Candidate.BY_VALUES),
                        profiles.stream()
                                .filter(each -> has(Role.UNIT_PRICE)
                                        && each.counts()
                                        && each.name().hasOnly(Concept.AMOUNT, Concept.PRODUCT, Concept.LINE))
                                .map(AmountProfile::candidate))
                .findFirst()
                .ifPresent(quantity -> chosen.put(Role.QUANTITY, quantity.column()));
        Optional<AmountProfile> amount = !profiles.isEmpty() && profiles.get(0).rank() == Candidate.STATED
                ? Optional.of(profiles.get(0))
                : Choice.among(file, Role.AMOUNT, profiles, ColumnEvidence.AMOUNT)
                        .decide(call);
        amount.ifPresent(found -> takeAmount(found, call));
        if (!has(Role.QUANTITY)) {
            (has(Role.UNIT_PRICE)
                            ? Optional.of(AmountProfile.of(
                                    sales, file.candidates(Role.UNIT_PRICE).get(0), index(Role.CUSTOMER)))
                            : amount.filter(AmountProfile::mayBeUnitPrice))
                    .ifPresent(this::askForQuantity);
        }
    }

    private void takeAmount(AmountProfile found, Call call) {
        int column = found.candidate().column();
        chosen.remove(Role.UNIT_PRICE);
        chosen.put(
                has(Role.QUANTITY) && found.mayBeUnitPrice() && !found.growsWith(index(Role.QUANTITY))
                        ? Role.UNIT_PRICE
                        : Role.AMOUNT,
                column);
        currencyOf(column)
                .ifPresentOrElse(currency -> chosen.put(Role.CURRENCY, currency), () -> chosen.remove(Role.CURRENCY));
        if (found.rank() >= NameRanks.DOUBTFUL) {
            call.warn(
                    found.isPlainlyMoney() ? Warning.Code.FILE_READING : Warning.Code.FILE_GUESS,
                    "In " + file.name + ", " + Words.quoted(file.columnName(column)) + " (" + found.figure()
                            + ") was taken for the "
                            + (has(Role.AMOUNT)
                                    ? "amount"
                                    : "price of one unit, since it does not rise with the quantity")
                            + ". `amountColumn` picks another, or none.");
        }
    }

    /** Small whole numbers beside a price may be its quantity, or a table's number. Without a total, no sum can tell. */
    private void askForQuantity(AmountProfile price) {
        List<Candidate> counts = file.candidates(Role.QUANTITY).stream()
                .filter(each -> each.column() != price.candidate().column() && each.column() != index(Role.CUSTOMER))
                .toList();
        if (!counts.isEmpty()
                && (has(Role.UNIT_PRICE) || counts.stream().noneMatch(each -> price.growsWith(each.column())))) {
            throw InputException.question(
                    file.place(price.candidate().column()),
                    "may be the price of one unit, and "
                            + Words.quoted(file.columnName(counts.get(0).column())) + " may be how many were bought",
                    Stream.concat(
                                    counts.stream()
                                            .map(each -> file.way(
                                                    Role.QUANTITY,
                                                    each.column(),
                                                    "mean sale " + Words.fixed(price.meanTimes(each.column()), 2))),
                                    Stream.of(new InputException.Way(
                                            Role.QUANTITY.option(),
                                            "none",
                                            "mean sale " + Words.fixed(price.mean(), 2))))
                            .toList());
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
        return role == Role.CUSTOMER ? ids : file.cells(index(role));
    }

    /** The columns of few words, by their names. */
    public Map<String, CodedColumn> kindColumns() {
        Map<String, CodedColumn> kindColumns = new LinkedHashMap<>();
        file.candidates(Role.KIND)
                .forEach(kind -> kindColumns.putIfAbsent(file.columnName(kind.column()), file.cells(kind.column())));
        return kindColumns;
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
        names.remove(Role.ROW_ID);
        return names;
    }
}
