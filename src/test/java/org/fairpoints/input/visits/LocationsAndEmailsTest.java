package org.fairpoints.input.visits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.input.table.Source;
import org.fairpoints.program.ledger.Ledger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocationsAndEmailsTest {
    private static Ledger ledger(String header, String... rows) {
        return Calls.ledger(Source.of(header + "\n" + String.join("\n", rows) + "\n"));
    }

    @ParameterizedTest
    @CsvSource({
        "Location, true",
        "store_id, true",
        "Branch Name, true",
        "Filiale, true",
        "店舗名, true",
        "Store Credit, false",
        "City, false",
        "Register, false"
    })
    void aLocationIsFoundByItsName(String name, boolean found) {
        Ledger ledger = ledger(
                "date,customer_id,amount," + name,
                "2024-01-01,A,4.50,West",
                "2024-01-02,A,3.50,East",
                "2024-01-02,B,3.50,West");
        assertThat(ledger.locations().names()).isEqualTo(found ? List.of("East", "West") : List.of());
    }

    @Test
    void aCustomersHomeIsWhereTheyMostlyCameUntilThen() {
        Locations locations = ledger(
                        "date,customer_id,store",
                        "2024-01-01,A,West",
                        "2024-01-02,A,West",
                        "2024-01-03,A,East",
                        "2024-01-04,A,",
                        "2024-01-05,A,",
                        "2024-01-06,A,",
                        "2024-01-07,A,East",
                        "2024-01-08,A,East")
                .locations();
        assertThat(IntStream.of(0, 3, 6, 8).mapToObj(period -> locations.names().get(locations.homeOf(0, period))))
                .containsExactly("West", "West", "West", "East");
        assertThat(locations.visitsBetween(1, 7)).containsExactly(2, 1);
    }

    @Test
    void twoLocationsInOneDayGiveTheSameVisitInEitherOrder() {
        for (List<String> order : List.of(List.of("West", "East"), List.of("East", "West"))) {
            assertThat(ledger("date,customer_id,store", "2024-01-01,A," + order.get(0), "2024-01-01,A," + order.get(1))
                            .locations()
                            .of(0))
                    .isZero();
        }
    }

    @Test
    void aCustomerHasTheirLatestAddressUnlessItIsEverybodys() {
        String[] rows = Stream.concat(
                        Stream.of(
                                "2024-01-05,A,new@example.org",
                                "2024-01-01,A,old@example.org",
                                "2024-01-06,A,",
                                "2024-01-01,B,",
                                "2024-01-01,C,n/a"),
                        IntStream.range(0, 5).mapToObj(walkIn -> "2024-01-02,D" + walkIn + ",none@example.org"))
                .map(row -> row + ",shop@example.org")
                .toArray(String[]::new);
        CustomerIndex customers =
                ledger("date,customer_id,Email Address,Contact Email", rows).customerIndex();
        assertThat(Stream.of("A", "B", "C", "D0").map(id -> customers.emailOf(customers.find(id))))
                .containsExactly("new@example.org", null, null, null);
    }

    @Test
    void aColumnWithoutAddressesIsRefused() {
        assertThat(Calls.refusal(() -> Calls.onFile(
                        "inspect", "date,customer_id,note\n2024-01-01,A,hello\n", "{'emailColumn': 'note'}")))
                .contains("holds no e-mail addresses");
    }

    @Test
    void theAddressMayAlsoBeTheId() {
        Ledger ledger = ledger(
                "date,email", "2024-01-01,a@example.org", "2024-01-02,b@example.org", "2024-01-03,a@example.org");
        assertThat(ledger.customers()).isEqualTo(2);
        assertThat(ledger.customerIndex().emailOf(1)).isEqualTo("b@example.org");
    }
}
