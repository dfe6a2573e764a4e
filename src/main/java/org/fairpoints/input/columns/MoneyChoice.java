package org.fairpoints.input.columns;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Chooses the columns that give a sale's money: the amount, or else the unit price with its quantity, and the currency. */
final class MoneyChoice {
    private final Sales sales;
    private final LogFile file;
    private final int customer;
    private final Call call;
    private final Map<Role, Integer> chosen = new EnumMap<>(Role.class);

    MoneyChoice(Sales sales, int customer, Call call) {
        this.sales = sales;
        this.file = sales.file();
        this.customer = customer;
        this.call = call;
    }

    Map<Role, Integer> columns() {
        List<AmountProfile> profiles = file.candidates(Role.AMOUNT).stream()
                .filter(each -> each.column() != customer)
                .map(this::profile)
                .toList();
        // An "amount" of mostly ones and twos, beside a unit price, is a quantity.
        Stream<Candidate> misnamed = profiles.stream()
                .filter(each -> file.has(Role.UNIT_PRICE) && each.counts())
                .filter(each -> each.name().hasOnly(Concept.AMOUNT, Concept.PRODUCT, Concept.LINE))
                .map(AmountProfile::candidate);
        Stream.concat(
                        file.candidates(Role.QUANTITY).stream().filter(each -> each.rank() != Candidate.BY_VALUES),
                        misnamed)
                .findFirst()
                .ifPresent(quantity -> chosen.put(Role.QUANTITY, quantity.column()));
        Optional<AmountProfile> amount = !profiles.isEmpty() && profiles.get(0).rank() == Candidate.STATED
                ? Optional.of(profiles.get(0))
                : Choice.among(file, Role.AMOUNT, profiles, ColumnEvidence.AMOUNT)
                        .decide(call);
        amount.ifPresentOrElse(this::takeAmount, this::takeUnitPrice);
        return chosen;
    }

    private AmountProfile profile(Candidate candidate) {
        return AmountProfile.of(sales, candidate, customer);
    }

    private void takeUnitPrice() {
        Stream.of(Role.UNIT_PRICE, Role.CURRENCY).filter(file::has).forEach(role -> chosen.put(role, file.first(role)));
        if (file.has(Role.UNIT_PRICE) && !chosen.containsKey(Role.QUANTITY)) {
            askForQuantity(profile(file.candidates(Role.UNIT_PRICE).get(0)));
        }
    }

    private void takeAmount(AmountProfile found) {
        Integer quantity = chosen.get(Role.QUANTITY);
        boolean perUnit = quantity != null && found.mayBeUnitPrice() && !found.growsWith(quantity);
        chosen.put(perUnit ? Role.UNIT_PRICE : Role.AMOUNT, found.column());
        // A converted amount has a currency column of its own, or none.
        file.candidates(Role.CURRENCY).stream()
                .filter(each -> file.nameOf(each.column()).has(Concept.CONVERTED)
                        == found.name().has(Concept.CONVERTED))
                .findFirst()
                .ifPresent(currency -> chosen.put(Role.CURRENCY, currency.column()));
        if (found.isDoubtful()) {
            call.warn(
                    found.isPlainlyMoney() ? Warning.Code.FILE_READING : Warning.Code.FILE_GUESS,
                    "In " + file.name + ", " + found.described() + " was taken for the "
                            + (perUnit ? "price of one unit, since it does not rise with the quantity" : "amount")
                            + ". `amountColumn` picks another, or none.");
        }
        if (quantity == null && found.mayBeUnitPrice()) {
            askForQuantity(found);
        }
    }

    /** Small whole numbers beside a price may be its quantity, or a table's number. Without a total, no sum can tell. */
    private void askForQuantity(AmountProfile price) {
        List<Integer> counts = file.candidates(Role.QUANTITY).stream()
                .map(Candidate::column)
                .filter(column -> column != price.column() && column != customer)
                .toList();
        if (counts.isEmpty()
                || (chosen.containsKey(Role.AMOUNT) && counts.stream().anyMatch(price::growsWith))) {
            return;
        }
        List<InputException.Way> ways = new ArrayList<>();
        for (int column : counts) {
            ways.add(file.way(Role.QUANTITY, column, "mean sale " + Words.fixed(price.meanTimes(column), 2)));
        }
        ways.add(new InputException.Way(Role.QUANTITY.option(), "none", "mean sale " + Words.fixed(price.mean(), 2)));
        throw InputException.question(
                file.place(price.column()),
                "may be the price of one unit, and " + Words.quoted(file.columnName(counts.get(0)))
                        + " may be how many were bought",
                ways);
    }
}
