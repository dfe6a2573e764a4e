package org.fairpoints.report.sentences;

import org.fairpoints.decision.history.CashBack;
import org.fairpoints.program.points.OtherScheme;
import org.fairpoints.program.rules.Origin;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** What a scheme without a threshold costs, in sentences. */
public record CashBackSentences(Money money) {
    public String headline(OtherScheme scheme, @Nullable CashBack cashBack) {
        Double share = cashBack == null
                ? null
                : cashBack.pointsSpent() > 0 ? cashBack.shareOfSales() : cashBack.earnedShareOfSales();
        if (cashBack == null || share == null) {
            return scheme == OtherScheme.CASH_BACK
                    ? "Your shop runs a cash-back scheme, which has no threshold to advise on."
                    : "Your shop gives points, but the log does not show what a reward costs.";
        }
        return (cashBack.pointsSpent() > 0
                        ? "Your " + (scheme == OtherScheme.CASH_BACK ? "cash-back scheme costs " : "points cost ")
                        : "Your points, once they are spent, will cost ")
                + Words.percent(share) + " of sales"
                + (cashBack.pointValueSource() == Origin.ASSUMED
                        ? ", if a point is worth " + Words.plain(cashBack.pointValue()) + " in money, as we guessed."
                        : ".");
    }

    public String figures(@Nullable CashBack cashBack) {
        if (cashBack == null) {
            return "The log shows no points being earned, so it cannot say what they cost.";
        }
        Double rise = cashBack.salesChangeToPay();
        Money sums = Money.in(money.currency());
        return (cashBack.pointsSpent() == 0
                        ? "The log shows no point being spent."
                        : cashBack.shareSpent() > 1
                                ? "Customers spent " + Words.fixed(cashBack.shareSpent(), 1)
                                        + " times the points that they earned in the log."
                                : "Customers spent " + Words.percent(cashBack.shareSpent())
                                        + " of the points that they earned.")
                + " You owe them " + (cashBack.owedIsComplete() || cashBack.pointsSpent() == 0 ? "about " : "at least ")
                + sums.of(cashBack.owed()) + " in points."
                + (cashBack.shareOfSales() == null
                        ? ""
                        : rise == null
                                ? " The points cost more than your whole margin."
                                : " To pay, the scheme must raise sales by " + Words.percent(rise) + " at a margin of "
                                        + Words.percent(cashBack.margin()) + ".")
                + " The log cannot show whether the scheme brings more sales.";
    }
}
