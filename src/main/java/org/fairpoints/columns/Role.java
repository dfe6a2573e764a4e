package org.fairpoints.columns;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairpoints.support.Words;

/** What a column can mean, with the names that give it away, from the surest to the weakest. */
public enum Role {
    CUSTOMER(
            "(id|no|nr)?(customer|client|cust|member|loyalty|loyaltyaccount|loyaltymember|shopper|buyer|guest|patron|user|kunden?|cliente|klant|household|person|consumer)(id|uuid|key|number|no|nr|num|nummer|code)|(id|no|nr|code|codigo|numero)(de|du)?(customer|client|cliente)|账号|会员号|顧客id|会員番号",
            "customer|client|member|shopper|buyer|user|kunde|cliente|klant|клиент|客户|顧客|(loyalty|stamp|member|membership)(card)?(id|number|no)?|account(id|number|no)?",
            "(customer|client|buyer|member|billing|contact)?(e?mail|emailaddress)|card(id|number|no|token|hash|fingerprint)|customer(referenceid|reference|ref|contacts?)",
            "(customer|client|member)?(phone|phonenumber|mobile|telephone)",
            "(customer|client|member|buyer|billing|guest|kunden)name|fullname",
            "card",
            "id|uid|name"),
    DATE(
            "(transaction|trans|txn|order|invoice|purchase|visit|sales?|receipt|event|business|opened|payment|bill|check)?(date|day)|dateof(purchase|sale|visit|order)|created(at|date|on)?|datecreated|(kauf|bestell)?datum|fecha|data|дата|日期|日付",
            "(transaction|trans|txn|order|invoice|purchase|visit|sales?|event)?(datetime|timestamp|time|ts|dt|at)|(purchased|occurred|ordered|visited|sold)(at|on)|dateandtime|when",
            "(paid|processed|closed|completed)(at|date|on)"),
    AMOUNT(
            "netsales|(net|transaction|purchase|sales?|paid|line)?amount(paid|spent)?|(line|net)total|purchasesum|betrag|montant|importe|bedrag|сумма|金额|金額",
            "(order|grand|invoice|receipt)?total(amount|price|spent|spend|sales|paid|sum|cost|value)?|order(amount|value)|sales|revenue|money|spend|spent|sum|umsatz|summe",
            "totalcollected|grosssales|subtotal|paid|value|dollars"),
    UNIT_PRICE("(unit|item|lineitem)?price|priceperunit|priceeach|preis|prix|precio"),
    QUANTITY("(lineitem|item|transaction)?(quantity|qty)|units|menge"),
    EVENT(
            "event(type|name|code)?|(transaction|txn|receipt|entry|activity|record|visit|operation)type|action|activity",
            "(is)?(reward|redemption|redeemed|redeem|free)(flag|used|redeemed|visit|item)?",
            "type|kind"),
    STATUS("(financial|transaction|payment)status", "(order|receipt)?status|state"),
    CANCELLED_AT("(cancell?ed|voided)(at|on|date)|(is)?(cancell?ed|void|voided)"),
    POINTS(
            "(regular|loyalty|reward)?(points|stamps?|punches|punkte|stars|miles|bonus(es)?(?=.)|cashback)(change|delta|amount|earned|received|awarded|added|issued|accrued|in)?|(earned|awarded|issued|accrued)(points|stamps|bonus(es)?)"),
    POINTS_SPENT(
            "(regular|loyalty|reward)?(points|stamps|stars|miles|bonus(es)?|cashback)(spent|redeemed|used|burned|out)|(spent|redeemed|used)(points|stamps|bonus(es)?)"),
    BALANCE(
            "(points?|stamps?|card|loyalty|running|new)balance(after|before)?|(points|stamps)(after|before|total)|balance(after|before)",
            "balance"),
    SEGMENT(
            "(customer|client|member|loyalty)?(segment|tier|group|cohort)|(customer|client|member)(type|class|category)"),
    ORDER("(order|invoice|transaction|receipt|check|bill)(id|no|number)?"),
    DISCOUNT(
            "(total|line|lineitem|order|item|loyalty|reward)?(discounts?|rabatt|remise|descuento)(amount|value|total)?"),
    DISCOUNT_NAME("(discount|coupon|promo|promotion|voucher)(name|code|reason|type)|coupons?|promotions?"),
    ITEM("(lineitem|item|product|article)(name|description)?|description|reason");

    /** Weakly named customer columns count only if their values come back on several days. */
    static final int FIRST_WEAK_CUSTOMER_RANK = 5;

    static final int CUSTOMER_NAME_RANK = 4;

    private static final Pattern UNIT_SUFFIX =
            Pattern.compile("\\s*[(\\[][^)\\]]*[)\\]]$|(?i)[ _](usd|eur|gbp|utc|local)$");

    @SuppressWarnings("ImmutableEnumChecker") // Stream.toList() is unmodifiable.
    private final List<Pattern> names;

    Role(String... names) {
        this.names = Arrays.stream(names).map(Pattern::compile).toList();
    }

    /** A column's name as the patterns above expect it. */
    public static String key(String columnName) {
        return Words.key(UNIT_SUFFIX
                .matcher(Words.shortened(columnName))
                .replaceFirst("")
                .replace("#", "no"));
    }

    /** 0 for the surest kind of name; nothing if the name does not suggest this role. */
    public OptionalInt rank(String key) {
        return IntStream.range(0, names.size())
                .filter(rank -> names.get(rank).matcher(key).matches())
                .findFirst();
    }

    public static boolean isKnownName(String columnName) {
        String key = key(columnName);
        return Arrays.stream(values()).anyMatch(role -> role.rank(key).isPresent());
    }

    /** The option that names this role's column. */
    public String option() {
        return switch (this) {
                    case UNIT_PRICE -> "amount";
                    case POINTS_SPENT -> "pointsSpent";
                    default -> Words.label(this);
                }
                + "Column";
    }
}
