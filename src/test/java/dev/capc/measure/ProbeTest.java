package dev.capc.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.capc.cost.HitModel;
import dev.capc.cost.MissCurve;
import dev.capc.cost.Scenario;
import dev.capc.cost.Zone;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedPrompt;
import dev.capc.measure.api.Pacer;
import dev.capc.measure.probe.Calibration;
import dev.capc.measure.probe.EditCheck;
import dev.capc.measure.probe.PrefixEdit;
import dev.capc.measure.probe.Probe;
import dev.capc.measure.probe.ProbePlan;
import dev.capc.measure.probe.ProbeResult;
import dev.capc.measure.probe.TierFinding;
import dev.capc.measure.probe.TokenCounting;
import dev.capc.measure.probe.Trial;
import dev.capc.measure.run.Caller;
import dev.capc.measure.run.Receipt;
import dev.capc.measure.run.RunLog;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import dev.capc.report.Section;
import dev.capc.report.chart.Chart;
import dev.capc.report.measure.ProbeSection;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.testing.Samples;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.extract.DocumentReader;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProbeTest {
    private static final Scenario SONNET = Scenario.of(Samples.SONNET);
    private static final ProbePlan QUICK = ProbePlan.DEFAULT.withCounts(6, 2, 4).withChecks(false);

    private final FakeProvider provider = new FakeProvider();
    private final Pacer.Virtual clock = new Pacer.Virtual();

    @TempDir
    Path folder;

    @AfterEach
    void stop() {
        provider.close();
    }

    private ProbeResult probe(Scenario scenario, ProbePlan plan) {
        return new Probe(scenario, plan).run(provider.caller(scenario.model(), clock), partial -> {});
    }

    @ParameterizedTest
    @CsvSource({
        "claude-sonnet-4-6,2300",
        "claude-sonnet-4-6,3500",
        "claude-sonnet-4-6,5000",
        "claude-opus-5,4500",
        "gpt-4o,6800"
    })
    void bracketsAHiddenThreshold(String model, int threshold) {
        provider.threshold = threshold;
        ProbeResult result = probe(Scenario.of(Catalogue.builtIn().require(model)), QUICK);
        TierFinding found = result.finding().orElseThrow();
        assertThat(found.kind()).isEqualTo(TierFinding.Kind.TIER);
        assertThat(threshold)
                .isGreaterThan(found.below().tokens())
                .isLessThanOrEqualTo(found.above().tokens());
        assertThat(found.above().tokens() - found.below().tokens()).isLessThan(160);
        HitModel fit = result.hitModel().orElseThrow();
        assertThat(fit.curve(found.above().tokens()).misses(6)).isZero();
        assertThat(fit.curve(threshold - 200).misses(6)).isCloseTo(3, within(0.5));
    }

    @Test
    void reportsThatThereIsNoTierAndSpendsNothingOnASearch() {
        ProbeResult result = probe(SONNET, QUICK);
        assertThat(result.finding().orElseThrow().kind()).isEqualTo(TierFinding.Kind.NO_TIER);
        assertThat(result.hitModel().orElseThrow().threshold()).isZero();
        assertThat(provider.requests).hasSize(4 * 2 * 7);
        assertThat(provider.requests.stream()
                        .map(request -> Json.parse("body", FakeProvider.body(request))
                                .at("/system/0/text")
                                .asText()
                                .lines()
                                .findFirst())
                        .distinct())
                .hasSize(4 * 2);
    }

    @Test
    void tellsAMinimumFromATier() {
        provider.minimum = 3000;
        TierFinding found = probe(SONNET, QUICK).finding().orElseThrow();
        assertThat(found.kind()).isEqualTo(TierFinding.Kind.MINIMUM);
        assertThat(3000)
                .isGreaterThan(found.below().tokens())
                .isLessThanOrEqualTo(found.above().tokens());
    }

    @Test
    void doesNotCallACacheReliableWhenEverySizeMisses() {
        provider.threshold = 50_000;
        ProbeResult result = probe(SONNET, QUICK);
        assertThat(result.finding().orElseThrow().kind()).isEqualTo(TierFinding.Kind.UNRELIABLE);
        assertThat(Zone.of(SONNET.withHitModel(result.hitModel().orElseThrow()), 6000))
                .isEqualTo(Zone.HOT);
    }

    @Test
    void countsACatalogueAsTools() {
        SourceText tools =
                DocumentReader.read(AppFolders.sample("support-tools.json")).source();
        Calibration counted = new TokenCounting(SONNET, tools, Progress.NONE)
                .run(provider.caller(Samples.SONNET, clock), partial -> {});
        assertThat(counted.tokens())
                .isEqualTo(Json.parse("sent", FakeProvider.body(provider.requests.get(1)))
                                .path("tools")
                                .toString()
                                .length()
                        / 4);
        Model calibrated = counted.applyTo(Samples.SONNET);
        assertThat(PreparedPrompt.of(DocumentSetup.of(tools), calibrated)
                        .sizes(Scenario.of(calibrated), 1)
                        .full())
                .isCloseTo(counted.tokens(), within(1.0));
    }

    @Test
    void aMissingCacheCountIsUnknownAndNotAMiss() {
        provider.reportsCache = false;
        ProbeResult result = probe(Scenario.of(Catalogue.builtIn().require("gpt-4o")), QUICK.withCounts(2, 1, 4));
        assertThat(result.hitModel()).isEmpty();
        assertThat(ProbeSection.of(result).headline()).contains("unknown");
    }

    @Test
    void strayMissesAreNoTier() {
        List<Trial> trials = List.of(
                new Trial(2048, 2048, "HM" + "H".repeat(80) + "M", 0, 0), new Trial(4096, 4096, "H".repeat(83), 0, 0));
        Receipt receipt = new Receipt("m", "", "5m", "h", "d", false, 1, 0, 0, List.of(), "");
        assertThat(new ProbeResult(receipt, QUICK, trials, List.of(), true, true, 1024, "")
                        .finding()
                        .orElseThrow()
                        .kind())
                .isEqualTo(TierFinding.Kind.NO_TIER);
    }

    @Test
    void noticesAProviderThatIgnoresEdgeWhitespace() {
        provider.trimsEdges = true;
        ProbeResult result = probe(SONNET, new ProbePlan(List.of(4096), 2, 1, 0, 0, true));
        assertThat(result.checks()).hasSize(6);
        assertThat(result.checks().stream()
                        .filter(check -> check.readShare() > 0.9)
                        .map(EditCheck::edit))
                .containsExactly(PrefixEdit.NEW_QUERY, PrefixEdit.LEADING_SPACE, PrefixEdit.TRAILING_SPACE);
        assertThat(result.checks().stream()
                        .filter(check -> !check.asDocumented())
                        .map(EditCheck::edit))
                .containsExactly(PrefixEdit.LEADING_SPACE, PrefixEdit.TRAILING_SPACE);
    }

    @Test
    void aRehearsalGivesBackThePapersCurveAndSaysThatItIsSimulated() throws IOException {
        Probe probe = new Probe(
                SONNET, ProbePlan.DEFAULT.withSizes(List.of(2048, 4096)).withCounts(30, 3, 1));
        Path log = folder.resolve("rehearsal.jsonl");
        ProbeResult result = probe.run(Caller.rehearsing(probe, log, Progress.NONE), partial -> {});
        MissCurve fit = result.hitModel().orElseThrow().curve(2053);
        assertThat(1 - fit.misses(10) / 10).isCloseTo(0.63, within(0.03));
        assertThat(1 - fit.misses(30) / 30).isCloseTo(0.83, within(0.02));
        assertThat(fit.steady()).isZero();
        assertThat(result.hitModel().orElseThrow().simulated()).isTrue();
        assertThat(result.receipt().dollars()).isLessThan(probe.quote().worstDollars());
        assertThat(Files.readAllLines(log)).allMatch(line -> line.contains("\"simulated\":true"));
        Section section = ProbeSection.of(result);
        assertThat(section.headline()).startsWith("Simulated");
        assertThat(section.charts()).extracting(Chart::basis).containsOnly("simulated");
        section.tables()
                .forEach(table -> assertThat(table.csv().lines().skip(1))
                        .isNotEmpty()
                        .allMatch(row -> row.endsWith("simulated")));
    }

    private ProbeResult logged(Probe probe, RunLog log, double cap) {
        return probe.run(
                new Caller(provider.transport(Samples.SONNET, 30), log, cap, clock, Progress.NONE), partial -> {});
    }

    @Test
    void resumesAfterTheCapAndACrashWithoutPayingTwice() throws IOException {
        provider.threshold = 3500;
        Probe probe = new Probe(SONNET, QUICK.withCounts(6, 2, 1));
        Path file = folder.resolve("log.jsonl");
        ProbeResult first = logged(probe, RunLog.fresh(file, "plan"), 0.2);
        assertThat(first.receipt().stopped()).contains("cap");
        assertThat(first.receipt().dollars()).isBetween(0.1, 0.2);
        assertThat(first.finding()).isEmpty();
        Files.writeString(file, "{\"capc\":{\"plan\":\"plan\",\"ru", StandardOpenOption.APPEND);

        ProbeResult resumed = logged(probe, RunLog.latest(file, "plan").orElseThrow(), 5);
        assertThat(resumed.finding().orElseThrow().kind()).isEqualTo(TierFinding.Kind.TIER);
        assertThat(provider.requests).hasSize(5 * 2 * 7);
        assertThat(logged(probe, RunLog.latest(file, "plan").orElseThrow(), 0)).isEqualTo(resumed);
        assertThat(RunLog.latest(file, "another plan")).isEmpty();
    }

    @Test
    void anEntryThatRanOutDuringAPauseIsNotCountedAsAMiss() {
        Probe probe = new Probe(SONNET, new ProbePlan(List.of(2048), 6, 1, 0, 0, false));
        Path file = folder.resolve("log.jsonl");
        provider.script(4, FakeProvider.error(401, "authentication_error", ""));
        provider.script(
                5,
                FakeProvider.json(
                        200,
                        "{\"usage\":{\"input_tokens\":9,\"output_tokens\":1,\"cache_read_input_tokens\":0,\"cache_creation_input_tokens\":2000}}"));
        logged(probe, RunLog.fresh(file, "plan"), 5);
        clock.pause(Duration.ofHours(1), () -> {});
        assertThat(logged(probe, RunLog.latest(file, "plan").orElseThrow(), 5).trials())
                .extracting(Trial::outcomes)
                .containsExactly("HH", "HHHHHH");
    }

    @ParameterizedTest
    @ValueSource(strings = {"claude-sonnet-4-6", "gpt-4o"})
    void countsADocumentWithoutTheFramingAndCalibratesTheEstimate(String id) {
        Model model = Catalogue.builtIn().require(id);
        SourceText text = new SourceText("notes", "Some plain text. Ok ".repeat(200), Syntax.values()[0]);
        Calibration counted = new TokenCounting(Scenario.of(model), text, Progress.NONE)
                .run(provider.caller(model, clock), partial -> {});
        assertThat(counted.tokens()).isEqualTo(1000);
        assertThat(counted.applyTo(model).tokenizer().count(text.text())).isEqualTo(1000);
        assertThat(counted.applyTo(model).tokenizer().exact()).isFalse();
        assertThat(counted.receipt().dollars() > 0).isEqualTo(model.provider() != Provider.ANTHROPIC);
    }
}
