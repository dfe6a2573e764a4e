package org.fairpoints.support;

import java.util.Map;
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

    /** As in "4.1%"; empty without a margin to compare with. */
    public String share(double amount) {
        return yearlyMargin > 0 ? Words.percent(Math.abs(amount) / yearlyMargin) : "";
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

    /** As in "€700 to €1,100" or "700 to 1,100 CHF". */
    public String range(Interval amount) {
        return (isSign() ? of(amount.low()) : Words.money(amount.low())) + " to "
                + (inVisits ? Words.money(amount.high()) : of(amount.high()));
    }
}
