package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.measure.FakeProvider;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveCommandsTest {
    private final FakeProvider provider = new FakeProvider();

    @TempDir
    Path folder;

    @AfterEach
    void stop() {
        provider.close();
    }

    /** Always against the server that this test started. */
    private Run live(String input, Object... args) {
        return Run.capcWith(
                Map.of("ANTHROPIC_API_KEY", FakeProvider.KEY),
                input,
                Stream.concat(
                                Arrays.stream(args),
                                Stream.of("--base-url", provider.url(), "--log", folder.resolve("log.jsonl")))
                        .toArray());
    }

    private Run probe(String input, Object... more) {
        return live(
                input,
                Stream.concat(
                                Stream.of(
                                        "probe",
                                        "--sizes",
                                        "2k,4k",
                                        "--calls",
                                        8,
                                        "--trials",
                                        2,
                                        "--narrow",
                                        1,
                                        "--json"),
                                Arrays.stream(more))
                        .toArray());
    }

    @Test
    void showsTheWorstCaseAndSendsNothingWithoutAYes() {
        Run declined = probe("\n");
        assertThat(declined.exit()).isEqualTo(1);
        assertThat(declined.err()).contains("worst case", "cap of $5", "ANTHROPIC_API_KEY", "Nothing was sent");
        assertThat(probe("").exit()).isEqualTo(2);
        assertThat(provider.requests).isEmpty();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aProbeStopsAtItsCapResumesAndFeedsTheAnalysis() throws IOException {
        provider.threshold = 2600;
        Path fit = folder.resolve("fit.json");
        Run capped = probe("y\n", "--cap", "0.1", "--save", fit);
        assertThat(capped.exit()).isEqualTo(1);
        assertThat(capped.err()).contains("Stopped at the cap", "--resume");
        assertThat(fit).doesNotExist();

        Run resumed = probe("", "--yes", "--resume", "--save", fit);
        JsonNode threshold = resumed.json().path("threshold");
        assertThat(2600)
                .isBetween(
                        threshold.path("above").asInt(),
                        threshold.path("atMost").asInt());
        assertThat(resumed.json().path("calls").asInt()).isEqualTo(provider.requests.size());
        assertThat(resumed.out()
                        + resumed.err()
                        + Files.readString(fit)
                        + Files.readString(folder.resolve("log.jsonl")))
                .doesNotContain(FakeProvider.KEY);
        assertThat(Run.capc("analyze", "--tokens", 30_000, "--hit-model", fit, "--json")
                        .json()
                        .path("maxSafeRatio")
                        .asInt())
                .isEqualTo(30_000 / threshold.path("atMost").asInt());
        assertThat(probe("", "--resume").json())
                .as("a finished run is read again without asking")
                .isEqualTo(resumed.json());
    }

    @Test
    void refusesBadUseBeforeSpending() {
        probe("", "--yes", "--resume").assertRefused("log.jsonl", "no run");
        probe("", "--yes", "--save", folder.resolve("none/fit.json")).assertRefused("fit.json");
        probe("", "--yes", "--gap", 300).assertRefused("lifetime");
        probe("", "--yes", "--cap", "NaN").assertRefused("cap");
        probe("", "--yes", "--key-env", FakeProvider.KEY).assertRefused("--key-env");
        live("", "probe", "--sizes", "2,048").assertRefused("sizes");
        live("", "measure", Samples.HANDBOOK).assertRefused("--questions");
        live("", "measure", Samples.HANDBOOK, "--questions", Samples.QUESTIONS, "--judge", "gpt-4o")
                .assertRefused("same provider");
        assertThat(provider.requests).isEmpty();
    }

    @Test
    void anExperimentResumesAfterAFailure() {
        provider.script(4, FakeProvider.error(400, "invalid_request_error", "No"));
        Object[] args = {
            "measure",
            Samples.HANDBOOK,
            "--questions",
            Samples.QUESTIONS,
            "--ratios",
            "3",
            "--max-questions",
            2,
            "--yes",
            "--json"
        };
        assertThat(live("", args).exit()).isEqualTo(1);
        JsonNode json = live(
                        "",
                        Stream.concat(Arrays.stream(args), Stream.of("--resume"))
                                .toArray())
                .json();
        assertThat(json.path("results").findValuesAsText("strategy"))
                .containsExactly("vanilla", "cacheOnly", "queryAware", "capc", "capcLookup");
        assertThat(provider.requests).hasSize(11);
    }

    @Test
    void rehearsesAndReadsResultsWithNoKey() {
        assertThat(Run.capc("probe", "--rehearse", "--hit-model", "documented", "--calls", 3, "--trials", 1, "--json")
                        .json()
                        .toString())
                .contains("\"basis\":\"simulated\"", "\"finding\":\"no-tier\"");
        assertThat(Run.capc("measure", "--paper").out()).contains("Yan Song", "τ-bench", "16 of the paper's 16");
        assertThat(Run.capc("measure", "--results", AppFolders.sample("made-up-results.csv"), "--json")
                        .json()
                        .at("/results/0/tasks")
                        .asInt())
                .isEqualTo(40);
    }
}
