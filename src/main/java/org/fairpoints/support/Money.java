package org.fairpoints.support;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sums of money in sentences.
 *
 * @param currency a sign or a code; null if it is not known
 * @param inVisits whether there is no price, so that money is counted in paid visits
 * @param yearlyMargin what sums are also given as a share of; 0 for none
 */
public record Money(@Nullable String currency, boolean inVisits, double yearlyMargin) {
    private static final Map<String, String> SIGNS =
            Map.of("EUR", "€", "GBP", "£", "USD", "$", "INR", "₹", "KRW", "₩", "BRL", "R$");

    public static Money in(@Nullable String currency) {
        return new Money(currency, false, 0);
    }

    public Money against(double margin) {
        return new Money(currency, inVisits, margin);
    }

    /** As in "4.1%"; empty without a margin to compare with. */
    public String share(double amount) {
        return yearlyMargin > 0 ? Words.percent(Math.abs(amount) / yearlyMargin) : "";
    }

    /** To follow a sum, as in " (4.1% of your margin)". */
    public String ofMargin(double amount) {
        return yearlyMargin > 0 ? " (" + share(amount) + " of your margin)" : "";
    }

    /** As in "€900 (4.1%)", where an earlier sum has said what the share is of. */
    public String withShare(double amount) {
        return of(amount) + (yearlyMargin > 0 ? " (" + share(amount) + ")" : "");
    }

    /** A currency as the user gave it, or else as the log shows it, with a well-known code as its sign. */
    public static @Nullable String currencyOf(@Nullable String given, @Nullable String logged) {
        if (given != null && !given.strip().matches("[\\p{L}\\p{M}\\p{Sc}./]{1,8}")) {
            throw InputException.bad(
                    "currency", given, "is not a currency", "Give a code such as EUR, or a sign such as $.");
        }
        return given != null ? given.strip() : logged == null ? null : SIGNS.getOrDefault(logged, logged);
    }

    /** A sign stands before its number, and a code after it. */
    private boolean isSign() {
        return currency != null && !inVisits && currency.matches(".*\\p{Sc}");
    }

    private String withUnit(String number) {
        if (isSign()) {
            return number.startsWith("-") ? "-" + currency + number.substring(1) : currency + number;
        }
        return inVisits ? number + " paid visits" : currency == null ? number : number + " " + currency;
    }

    public String of(double amount) {
        return withUnit(Words.money(amount));
    }

    /** With its cents, as a price is written. */
    public String price(double amount) {
        return withUnit(Words.fixed(amount, amount < 1000 ? 2 : 0));
    }

    public String signed(double amount) {
        return (amount > 0 ? "+" : "") + of(amount);
    }

    public String about(double amount) {
        return "about " + of(amount);
    }

    /** As in "€700 to €1,100" or "700 to 1,100 CHF". */
    public String range(Interval amount) {
        return (isSign() ? of(amount.low()) : Words.money(amount.low())) + " to "
                + (inVisits ? Words.money(amount.high()) : of(amount.high()));
    }

    /** As in "about €900 a year (4.1% of your margin; likely €700 to €1,100)". */
    public String aYear(Interval amount) {
        String remarks = Stream.of(
                        yearlyMargin > 0 ? share(amount.estimate()) + " of your margin" : "",
                        amount.low() == amount.high() ? "" : "likely " + range(amount))
                .filter(remark -> !remark.isEmpty())
                .collect(Collectors.joining("; "));
        return about(amount.estimate()) + " a year" + (remarks.isEmpty() ? "" : " (" + remarks + ")");
    }

    public String aYear(double amount) {
        return aYear(Interval.exactly(amount));
    }

    /** As in "gain about €900 a year" or "lose about €900 a year". */
    public String gainOrLose(double amount) {
        return (amount < 0 ? "lose " : "gain ") + aYear(Math.abs(amount));
    }
}
