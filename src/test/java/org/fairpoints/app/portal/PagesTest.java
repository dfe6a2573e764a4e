package org.fairpoints.app.portal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairpoints.App;
import org.fairpoints.Calls;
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
            /types            | Visits a month
            /next             | Steer a live program
            /trial            | Try a card before you change it
            /learning         | stable-greedy
            /studies          | Runs
            /compare       | Add a design
            """)
    void eachPageOpens(String path, String text) {
        HttpResponse<String> page = App.get(path);
        assertThat(page.statusCode()).isEqualTo(200);
        assertThat(page.body()).startsWith("<!doctype html>").contains(text);
    }

    @ParameterizedTest
    @CsvSource({"/advice, Advice", "/next, Next step"})
    void anUploadGetsItsReportAndHowItWasRead(String path, String title) {
        String log = new PlantedShop(1, 200, 0.1, 100).trade(200, 6).csv();
        assertThat(App.upload(path, Map.of("threshold", "6"), Map.of("file", log))
                        .body())
                .contains("<p class=\"eyebrow page\">" + title, "200 customers made", "customer_id (detected)");
    }

    @Test
    void aTrialsOffersAreDownloadedAndReadOut() {
        PlantedShop shop = new PlantedShop(1, 300, 0.1, 100).trade(200, 6);
        String page = App.upload("/trial", Map.of("trialThreshold", "3", "trialDays", "56"), Map.of("file", shop.csv()))
                .body();
        Matcher link =
                Pattern.compile("fairpoints-offers.csv\" href=\"[^,]*,([^\"]*)").matcher(page);
        assertThat(link.find()).isTrue();
        String offers = new String(Base64.getDecoder().decode(link.group(1)), UTF_8);
        JsonNode trial = Calls.onFile("trial", shop.csv(), "{'trialThreshold': 3, 'trialDays': 56}");
        assertThat(offers).isEqualTo(Calls.offersFile(trial));
        assertThat(App.upload(
                                "/advice",
                                Map.of(),
                                Map.of(
                                        "file",
                                        shop.runTrial(trial.get("offers"), 56, 6)
                                                .csv(),
                                        "offers",
                                        offers))
                        .body())
                .contains("What the trial shows");
    }

    @Test
    void theEditorKeepsHowCustomersLeave() {
        assertThat(App.upload(
                                "/types",
                                Map.of(),
                                Map.of(
                                        "import",
                                        "baseline,link,leavePerPeriod,holders,periodsPerYear\n0.1,none,0.0125,3 1,52\n"))
                        .body())
                .contains("value=\"0.0125\"", "value=\"3, 1\"", "value=\"52\"");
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
        assertThat(App.post("/types", TYPE + "&shop.threshold=4", "Content-Type", FORM)
                        .body())
                .contains("End the program", "&lt;b&gt;regular")
                .doesNotContain("<b>regular");
    }

    @Test
    void theScriptGetsOnlyThePartThatChanged() {
        assertThat(App.post("/types", TYPE, "Content-Type", FORM, "Fairpoints-Part", "result")
                        .body())
                .contains("Do not run a card")
                .doesNotContain("<html");
    }

    @Test
    void anImportedTableFillsTheEditor() {
        assertThat(App.upload("/types", Map.of(), Map.of("import", "name,share,baseline,link\nlunchers,1,0.125,none\n"))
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
