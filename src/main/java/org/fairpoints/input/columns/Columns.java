package org.fairpoints.input.columns;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.DateColumn;
import org.fairpoints.input.table.DateOrder;
import org.fairpoints.input.table.DateText;
import org.fairpoints.support.Call;
import org.jspecify.annotations.Nullable;

/** The column chosen for each role, now that all rows are known. */
public final class Columns {
    /** Any other role goes to its first candidate, unless a choice says otherwise. */
    private static final Set<Role> DECIDED_LATER = EnumSet.of(
            Role.AMOUNT, Role.UNIT_PRICE, Role.CURRENCY, Role.QUANTITY, Role.ID_SCOPE, Role.KIND, Role.FILTER);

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

        Candidate date = DateProfile.choose(file, orders, options, call);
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
        CustomerChoice customers = new CustomerChoice(file, call);
        int customer = customers.column(sales);
        chosen.put(Role.CUSTOMER, customer);
        Optional<CodedColumn> scoped = customers.scopedIds(customer);
        scoped.ifPresent(unused -> chosen.put(Role.ID_SCOPE, file.first(Role.ID_SCOPE)));
        this.ids = scoped.orElse(file.cells(customer));
        chosen.putAll(new MoneyChoice(sales, customer, call).columns());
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

    /** A role's column, for a message. */
    public String place(Role role) {
        return file.place(index(role));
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
        long international =
                ids.texts().limit(20).filter(PhoneNumbers::isInternational).count();
        return international > 2 || file.nameOf(index(Role.CUSTOMER)).has(Concept.PHONE);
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
