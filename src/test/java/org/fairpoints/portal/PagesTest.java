package org.fairpoints.portal;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.net.http.HttpResponse;
import java.util.Map;
import org.fairpoints.App;
import org.fairpoints.PlantedShop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class PagesTest {
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String TYPE = "type.name=%3Cb%3Eregular&type.share=1&type.baseline=0.3&type.link=none";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /                 | Find the right N
            /?sample=paper    | Launch a card of 16 stamps.
            /advice           | Drop your sales file here
            /types            | The price of fairness is
            /next             | Steer a live program
            /learning         | stable-greedy
            /studies          | Replications
            """)
    void eachPageOpens(String path, String text) {
        HttpResponse<String> page = App.get(path);
        assertThat(page.statusCode()).isEqualTo(200);
        assertThat(page.body()).startsWith("<!doctype html>").contains(text);
    }

    @ParameterizedTest
    @CsvSource({"/advice, Recommendation", "/next, Next step"})
    void anUploadGetsItsReportAndHowItWasRead(String path, String title) {
        String log = new PlantedShop(1, 200, 0.1, 100).trade(200, 6).csv();
        assertThat(App.upload(path, Map.of("threshold", "6"), Map.of("file", log))
                        .body())
                .contains("<p class=\"eyebrow\">" + title, "200 customers made", "customer_id (detected)");
    }

    @Test
    void aRefusedUploadKeepsWhatWasTypedAndOffersItsColumns() {
        HttpResponse<String> page =
                App.upload("/advice", Map.of("price", "4.25"), Map.of("file", "date,<i>note\n2025-01-06,x\n"));
        assertThat(page.statusCode()).isEqualTo(400);
        assertThat(page.body())
                .contains("no customer column", "value=\"4.25\"", "&lt;i&gt;note")
                .doesNotContain("<i>");
    }

    @Test
    void theEditorsTypesGetAdviceAndTheirNamesStayText() {
        assertThat(App.post("/types", TYPE + "&threshold=4", "Content-Type", FORM)
                        .body())
                .contains("End the program", "&lt;b&gt;regular")
                .doesNotContain("<b>regular");
    }

    @Test
    void htmxGetsOnlyThePartThatChanged() {
        assertThat(App.post("/types/preview", TYPE, "Content-Type", FORM, "HX-Request", "true")
                        .body())
                .contains("No program is best.")
                .doesNotContain("<html");
    }

    @Test
    void anImportedTableFillsTheEditor() {
        assertThat(App.upload(
                                "/types/import",
                                Map.of(),
                                Map.of("import", "name,share,baseline,link\nlunchers,1,0.125,none\n"))
                        .body())
                .contains("value=\"lunchers\"", "value=\"0.125\"");
    }

    @Test
    void aSimulationAndAStudyRunFromTheirForms() {
        assertThat(App.post("/learning", TYPE + "&policy=fixed&replications=2", "Content-Type", FORM)
                        .body())
                .contains("The least regret is fixed");
        assertThat(App.post("/studies", "name=tiers&replications=2", "Content-Type", FORM)
                        .body())
                .contains("Study: tiers");
    }

    @Test
    void anUnknownAddressIsAPageForABrowser() {
        HttpResponse<String> page = App.send(App.request("/nowhere").header("Accept", "text/html"));
        assertThat(page.statusCode()).isEqualTo(404);
        assertThat(page.body()).contains("There is nothing at this address.");
    }
}
