package org.fairpoints.api.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import org.fairpoints.Calls;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.invocation.Problem;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {'baseline': NaN, 'link': 'none'}                                   | types[0].baseline: "NaN" is not a finite number
            {'baseline': 1.2, 'link': 'none'}                                   | types[0].baseline: "1.2" is not a probability
            {'baseline': 1e999, 'link': 'none'}                                 | types[0].baseline: "Infinity"
            {'link': 'none'}                                                    | types[0].baseline: is missing
            {'baseline': 0.1, 'link': 'table', 'probabilities': [0.3, 0.5]}     | types[0].probabilities[1]: "0.5" rises above
            {'baseline': 0.4, 'link': 'table', 'probabilities': [0.3]}          | is below the baseline
            {'basline': 0.1}                                                    | types[0].basline: is not a known key. The nearest is "baseline"
            {'baseline': 0.1, 'link': 'exponental', 'alpha': 1, 'beta': 1}      | The nearest is "exponential"
            {'baseline': 0.1, 'link': 'logit', 'alpha': 1, 'beta': -1.5}        | write it as 1.5
            {'baseline': 0.1, 'link': 'logit', 'alpha': 1}                      | types[0].beta: is missing
            {'baseline': 0.1, 'link': 'logit', 'alpha': 1, 'beta': 1, 'spread': 1} | only with the relative link
            {'baseline': 0.1, 'link': 'none', 'share': -1}                      | types[0].share: "-1" is out of range
            {'baseline': 0.1, 'link': 'none', 'share': 0}                       | a share above 0
            {'baseline': 0.1, 'link': 'none', 'share': '1,500'}                 | decimal comma or a thousands separator
            7                                                                   | types[0]: "7" is not a JSON object
            """)
    void aBadTypeIsNamedWithItsValue(String type, String message) {
        assertThat(Calls.refusal(() -> Calls.call("optimize", "{'scenario': {'types': [" + type + "]}}")))
                .contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            recommend | {}                                                         | the input: is missing
            recommend | {'sample': 'cafe', 'treshold': 10}                         | The nearest is "threshold"
            recommend | {'sample': 'cafe', 'threshold': 0}                         | threshold: "none" does not say when
            recommend | {'sample': 'cafe', 'threshold': 2.5}                       | is not a whole number
            recommend | {'sample': 'cafe', 'schedule': '2024-02-30=5'}             | does not exist
            recommend | {'sample': 'cafe', 'schedule': '2024-02-01=5', 'threshold': 6} | is not the last threshold
            recommend | {'sample': 'cafe', 'unitCost': 9}                          | every visit loses money
            recommend | {'sample': 'paper', 'dateOrder': 'dmy'}                    | belongs with a log
            recommend | {'sample': 'paper', 'threshold': 30}                       | Set `maxThreshold` to at least 30
            fit       | {'log': {'text': ''}}                                      | the log: is empty
            fit       | {'log': 'sales.csv'}                                       | is not a JSON object
            fit       | {'log': {'base64': '%%%'}}                                 | log.base64: is not base64
            fit       | {'log': {'txt': 'a'}}                                      | The nearest is "text"
            fit       | {'sample': 'paper'}                                        | needs a log
            trial     | {'sample': 'bakery', 'trialShare': 2}                      | trialShare: "2" is out of range
            trial     | {'sample': 'bakery', 'trialStart': '1/2/2026'}             | Write it like 2024-01-31
            trial     | {'sample': 'bakery', 'trialStart': '2020-01-01'}           | leaves no customer to draw from
            trial     | {'sample': 'bakery', 'threshold': 5, 'trialThreshold': 5}  | is not below today
            recommend | {'sample': 'paper', 'reading': 'timing'}                   | reading: belongs with a log
            pof       | {'scenario': [{'baseline': 0.1, 'link': 'none', 'leaveAfterVisit': 3}]} | types[0].leaveAfterVisit: "3" is not a probability
            next      | {'sample': 'bakery'}                                       | schedule: is missing
            optimize  | {'sample': 'paper', 'maxThreshold': 1001}                  | from 1 to 1000
            optimize  | {'scenario': {'types': []}}                                | types: is missing
            simulate  | {'sample': 'paper', 'alphaRange': [2, 0]}                  | is not a range
            simulate  | {'sample': 'paper', 'customers': 1}                        | fewer than the scenario's 2 types
            simulate  | {'sample': 'paper', 'replicationRange': '50,200'}          | is not a range of the 100 replications
            study     | {'name': 'pof', 'horizon': 10}                             | has no effect on the study pof
            """)
    void aBadRequestIsNamed(String function, String request, String message) {
        assertThat(Calls.refusal(() -> Calls.call(function, request))).contains(message);
    }

    @Test
    void malformedJsonIsPlaced() {
        assertThat(Calls.refusal(() -> Json.parse("{\n\"a\": ?}", "the request")))
                .contains("line 2, column");
        assertThat(Calls.refusal(() -> Json.parse("{\"a\": 1, \"a\": 2}", "the request")))
                .contains("Duplicate field 'a'");
        assertThat(Calls.refusal(() -> Json.parse("[".repeat(100_000), "the request")))
                .contains("nested");
    }

    @Test
    void tooMuchWorkIsRefusedBeforeItStartsWithASizeThatFits() {
        Work neverRun = new Work(1, () -> true, Work.Progress.UNSEEN);
        IntConsumer run = replications -> Catalog.SIMULATE.call(
                Calls.json("{'sample': 'paper', 'horizon': 5000, 'replications': " + replications + "}"),
                Limits.forServer(1),
                neverRun);
        InputException refusal = catchThrowableOfType(InputException.class, () -> run.accept(1_000_000));
        assertThat(Problem.of(refusal).status()).isEqualTo(422);
        int fitting = Integer.parseInt(refusal.remedy().split(" ", 2)[0].replace(",", ""));
        assertThatThrownBy(() -> run.accept(fitting)).isInstanceOf(CancellationException.class);
    }

    @Test
    void aFaultsTraceQuotesNoData() {
        assertThat(Problem.trace(
                        new IllegalStateException("customer 4711", new NumberFormatException("ann@example.com"))))
                .contains("NumberFormatException")
                .doesNotContain("4711", "ann@");
    }
}
