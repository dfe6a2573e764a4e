package org.fairpoints.program.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our own fixtures in the layouts that vendors document. All names and ids are made up. */
class ExportsTest {
    private static void expect(JsonNode result, String columns, int customers, int visits, String skipped) {
        JsonNode data = result.get("data");
        assertThat(data.at("/columns/customer").asText() + " | "
                        + data.at("/columns/date").asText() + " | "
                        + data.at("/columns/amount").asText())
                .isEqualTo(columns);
        assertThat(data.get("customers").asInt()).isEqualTo(customers);
        assertThat(data.get("visits").asInt()).isEqualTo(visits);
        assertThat(data.get("skipped").toString()).isEqualTo(Calls.json(skipped).toString());
    }

    @Test
    void squareItems() {
        JsonNode result = Calls.inspect("""
                Date,Time,Time Zone,Item,Qty,Gross Sales,Net Sales,Transaction ID,Event Type,Customer ID,Customer Name,Customer Reference ID,Card Brand
                2025-03-20,09:10:00,Eastern Time (US & Canada),Latte,-1,-$8.00,-$8.00,T5,Refund,K1,Name A,,Visa
                2025-03-19,09:10:00,Eastern Time (US & Canada),Latte,1,$8.00,$7.00,T4,Payment,K1,Name A,,Visa
                2025-03-19,09:10:00,Eastern Time (US & Canada),Bun,1,$2.00,$2.00,T4,Payment,K1,Name A,,Visa
                2025-03-18,09:10:00,Eastern Time (US & Canada),Latte,1,$8.00,$8.00,T3,Payment,, ,,Visa
                2025-03-17,09:10:00,Eastern Time (US & Canada),Latte,1,$8.00,$3.00,T2,Payment,K2,Name A,r9,Visa
                """);
        expect(result, "Customer ID | Date | Net Sales", 2, 2, "{'guest': 1, 'refund': 1}");
        assertThat(result.at("/data/price").asDouble()).isEqualTo(6);
        assertThat(result.at("/data/rowsMerged").asInt()).isEqualTo(1);
        assertThat(result.at("/data/skippedExamples/guest/0/line").asInt()).isEqualTo(5);
    }

    @Test
    void squaresCardIsAnAmountAndNoCustomer() {
        assertThat(Calls.refusal(() -> Calls.inspect("""
                Date,Time,Net Sales,Total Collected,Card,Cash,Transaction ID,Event Type,Transaction Status,Staff Name
                2025-03-17,09:10:00,$8.00,$8.00,$8.00,$0.00,T1,Payment,Complete,Till 1
                2025-03-18,09:10:00,$8.00,$8.00,$8.00,$0.00,T2,Payment,Complete,Till 1
                """))).contains("no customer column", "`customerColumn`");
    }

    @Test
    void squareLoyaltyCountsARewardOnce() {
        PlantedShop shop = new PlantedShop(2, 30, 0.2, 20).trade(120, 4);
        JsonNode result = Calls.inspect(shop.csv("loyalty_account_id,created_at,type", sale -> {
            String start = sale.customer() + "," + sale.date() + "T10:00:00Z,";
            return sale.reward()
                    ? start + "CREATE_REWARD\n" + start + "DELETE_REWARD\n" + start + "CREATE_REWARD\n" + start
                            + "REDEEM_REWARD"
                    : start + "ACCUMULATE_POINTS";
        }));
        long rewards = shop.sales().stream().filter(PlantedShop.Sale::reward).count();
        expect(
                result,
                "loyalty_account_id | created_at | ",
                30,
                shop.sales().size(),
                "{'reward-bookkeeping': " + 3 * rewards + "}");
        assertThat(result.at("/program/threshold").asInt()).isEqualTo(4);
        assertThat(result.at("/program/rewardsLogged").asLong()).isEqualTo(rewards);
    }

    @Test
    void shopifyHasOrderFieldsOnTheFirstLineOnly() {
        JsonNode result = Calls.inspect("""
                Name,Email,Financial Status,Paid at,Created at,Total,Lineitem quantity,Lineitem price,Cancelled at,Id
                #1001,A@Example.com,paid,2025-10-08 09:50:26 +0200,2025-10-07 23:50:26 +0200,30.00,1,10.00,,51
                #1001,,,,,,2,10.00,,
                #1002,a@example.com,partially_refunded,2025-10-09 09:50:26 +0200,2025-10-09 09:50:26 +0200,10.00,1,10.00,,52
                #1003,b@example.com,refunded,2025-10-09 09:50:26 +0200,2025-10-09 09:50:26 +0200,20.00,1,10.00,,53
                #1003,b@example.com,,,2025-10-09 09:50:26 +0200,,1,10.00,,
                #1004,b@example.com,voided,,2025-10-10 09:50:26 +0200,10.00,1,10.00,,54
                #1005,b@example.com,paid,,2025-10-11 09:50:26 +0200,10.00,1,10.00,2025-10-12 09:50:26 +0200,55
                #1006,,paid,,2025-10-11 09:50:26 +0200,10.00,1,10.00,,56
                """);
        expect(result, "Email | Created at | Total", 1, 2, "{'guest': 1, 'refund': 2, 'cancelled': 2}");
        assertThat(result.at("/data/price").asDouble()).isEqualTo(20);
    }

    @Test
    void anOrderTotalRepeatedOnEachLineCountsOnce() {
        assertThat(Calls.inspect(
                                "Order ID,Order Date,Customer ID,Order Total\n1,2025-01-01,A,30\n1,2025-01-01,A,30\n2,2025-01-02,A,10\n")
                        .at("/data/price")
                        .asDouble())
                .isEqualTo(20);
    }

    @Test
    void toast() {
        expect(Calls.inspect("""
                Opened Date,Opened Time,Check Id,Total,Customer Id,Customer Phone
                03/04/25,9:10 AM,1,12.50,g1,5550001
                03/14/25,9:10 AM,2,12.50,g1,5550002
                """), "Customer Id | Opened Date | Total", 1, 2, "{}");
    }

    @ParameterizedTest
    @CsvSource({"555-1, 555-2, Customer contacts, 2", "'', 555-2, Customer name, 1"})
    void loyverseHasNoCustomerId(String firstContact, String secondContact, String column, int customers) {
        expect(
                Calls.inspect(
                        "Date,Receipt number,Receipt type,Net sales,Cashier name,Customer name,Customer contacts,Status\n"
                                + "29/10/2026 07:05,1-1,Sale,5.00,Till,Name A," + firstContact
                                + ",Closed\n30/10/2026 07:05,1-2,Sale,5.00,Till,Name A," + secondContact + ",Closed\n"
                                + "30/10/2026 08:05,1-3,Refund,5.00,Till,Name A," + secondContact
                                + ",Closed\n31/10/2026 07:05,1-4,Sale,5.00,Till,Name A," + secondContact
                                + ",Cancelled\n"),
                column + " | Date | Net sales",
                customers,
                2,
                "{'refund': 1, 'cancelled': 1}");
    }

    @Test
    void smileHasRewardsAsNegativePoints() {
        PlantedShop shop = new PlantedShop(3, 30, 0.2, 20).trade(120, 6);
        String log = shop.csv(
                "customer_id,points_change,created_at",
                sale -> sale.customer() + (sale.reward() ? ",-600," : ",100,") + sale.date() + "T20:15:27.893Z");
        for (String options : List.of("{}", "{'threshold': 6}", "{'threshold': 600}")) {
            JsonNode result = Calls.onFile("inspect", log, options);
            assertThat(result.at("/program/threshold").asInt()).isEqualTo(6);
            assertThat(result.get("warnings")).isEmpty();
        }
    }

    @Test
    void wixCallsItsPointsAmount() {
        PlantedShop shop = new PlantedShop(4, 30, 0.2, 20).trade(120, 6);
        JsonNode result = Calls.inspect(shop.csv(
                        "accountId,createdDate,amount,transactionType",
                        sale -> sale.customer() + "," + sale.date() + (sale.reward() ? ",60,REDEEM" : ",10,EARN"))
                + "C1,2024-04-29,10,EXPIRE\nC2,2024-04-29,-10,ADJUST\n");
        expect(result, "accountId | createdDate | ", 30, shop.sales().size(), "{'points-adjustment': 2}");
        assertThat(result.at("/program/threshold").asInt()).isEqualTo(6);
        assertThat(result.at("/data/price").isNull()).isTrue();
    }

    @Test
    void cashBackPointsAreNamedAsAnotherScheme() {
        Random random = new Random(5);
        JsonNode result = Calls.inspect(new PlantedShop(5, 30, 0.2, 20)
                .trade(120, 6)
                .csv(
                        "client_id,datetime,points_received,points_spent",
                        sale -> sale.customer() + "," + sale.date() + "," + random.nextInt(900) / 10.0 + ","
                                + (sale.reward() ? -random.nextInt(200) : 0)));
        assertThat(Calls.warnings(result)).contains("program-unclear");
        assertThat(result.at("/program/threshold").isNull()).isTrue();
    }

    @Test
    void lineItemsWithoutATotalAreQuantityTimesPrice() {
        JsonNode result = Calls.inspect(
                "InvoiceNo,Quantity,InvoiceDate,UnitPrice,CustomerID\n1,3,2011-01-05 09:00:00,2.5,007\n1,1,2011-01-05 09:00:00,0.5,007\nC2,-1,2011-01-06 09:00:00,2.5,007\n3,2,2011-01-06 09:00:00,2,7\n4,1,2011-01-06 09:00:00,1,NA\n");
        expect(result, "CustomerID | InvoiceDate | ", 2, 2, "{'guest': 1, 'refund': 1}");
        assertThat(result.at("/data/price").asDouble()).isEqualTo(6);
    }
}
