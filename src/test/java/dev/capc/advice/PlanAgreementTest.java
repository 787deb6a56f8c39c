package dev.capc.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cache.RequestLayout;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.PreparedPrompts;
import dev.capc.document.analysis.AdvisedPrompt;
import dev.capc.document.analysis.Analysis;
import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.policy.caching.SetLifetime;
import dev.capc.pricing.Model;
import dev.capc.provider.dialect.Dialects;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.provider.dialect.RequestWriter;
import dev.capc.report.advice.AdviceWords;
import dev.capc.report.export.WorkspaceReport;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Run;
import dev.capc.workspace.PlanFile;
import dev.capc.workspace.Workspace;
import dev.capc.workspace.WorkspaceFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Varied workloads, each with the same cost and settings wherever its plan is shown. */
@Tag("slow")
class PlanAgreementTest {
    private static final List<String> MODELS =
            List.of("claude-sonnet-4-6", "claude-opus-4-8", "gpt-5.6-terra", "gpt-4o", "claude-haiku-4-5");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void thePlanTheJsonTheSlidesAndTheRequestAgree(int seed) {
        Random random = new Random(seed * 7919L);
        int parts = 300 + random.nextInt(900);
        String gap = random.nextBoolean() ? "\n\n" : "      \n\n\n\n";
        Path file = folder.resolve("bins.md");
        UserFiles.write(
                file,
                (random.nextInt(3) == 0 ? "You serve {{ user }} today.\n\n" : "")
                        + IntStream.range(0, parts)
                                .mapToObj(i -> "The part named zx" + i + "q lies in bin " + (70_000 + 7 * i)
                                        + " of the north store." + gap)
                                .collect(Collectors.joining()));
        List<Object> args = new ArrayList<>(List.of(
                file,
                "--model",
                MODELS.get(seed % MODELS.size()),
                "--calls-per-day",
                List.of(30, 300, 2000, 20_000).get(random.nextInt(4)),
                "--today",
                random.nextBoolean() ? "cached" : "uncached"));
        if (seed % 2 == 0) {
            Path questions = folder.resolve("q.jsonl");
            UserFiles.write(
                    questions,
                    IntStream.range(0, 60)
                            .map(i -> 5 * i)
                            .mapToObj(i -> "{\"question\":\"Where is zx" + i + "q?\",\"answers\":[\"bin "
                                    + (70_000 + 7 * i) + "\"]}\n")
                            .collect(Collectors.joining()));
            args.addAll(List.of("--questions", questions));
        }
        JsonNode json = run("analyze", args, "--json", "--save-plan", folder.resolve("plan.json"))
                .json();
        run("report", args, "--text", "--save-workspace", folder.resolve("w.capc"));
        Workspace workspace = WorkspaceFile.read(folder.resolve("w.capc"));
        Analysis analysis = Analysis.advised(
                PreparedPrompt.of(
                        workspace.documents().current().orElseThrow(),
                        workspace.scenario().model()),
                workspace.scenario());
        Plan saved = PlanFile.read(folder.resolve("plan.json"));
        double cost = json.at("/plan/costPerMonth").asDouble();

        assertThat(List.of(
                        json.at("/recommendation/costPerMonth").asDouble(),
                        analysis.plan().costPerMonth(),
                        analysis.advised().costPerMonth(),
                        saved.costPerMonth()))
                .containsOnly(cost);
        assertThat(saved.policies().stream().map(policy -> policy.spec().toString()))
                .containsExactlyElementsOf(json.at("/plan/policies")
                        .valueStream()
                        .map(JsonNode::asText)
                        .toList());
        assertThat(AdviceWords.headline(analysis.plan())).contains(NumberFormats.dollars(cost));
        assertThat(new WorkspaceReport(workspace, new PreparedPrompts(), Progress.NONE).html())
                .contains(NumberFormats.dollars(cost) + " a month");
        if (!analysis.advised().tidied() && !saved.policies().isEmpty()) {
            assertThat(analysis.at(analysis.startingRatio())
                            .get(analysis.startingStrategy())
                            .costPerMonth())
                    .as("the tile")
                    .isEqualTo(cost);
        }
        assertThat(analysis.plan().steps().stream()
                        .flatMap(step -> step.policy(SetLifetime.class).stream())
                        .distinct())
                .hasSizeLessThanOrEqualTo(1);
        if (!saved.policies().isEmpty() && analysis.advised().strategy().caches()) {
            assertSentAsExported(
                    analysis,
                    saved,
                    UserFiles.text(file),
                    json.at("/recommendation/ttl").asText());
        }
    }

    /** The saved plan makes of a plain request what the export is. */
    private static void assertSentAsExported(Analysis analysis, Plan saved, String text, String ttl) {
        Model model = analysis.scenario().model();
        Request plain = Dialects.parse(new RequestWriter(
                        RequestFormat.of(model),
                        model,
                        model.cache().lifetimes().get(0))
                .fromParts(List.of(Block.system(text, saved.today() == Plan.Today.CACHED)))
                .ask("Where is zx5q?"));
        RequestLayout applied = new RequestLayout(
                Policy.applyAll(saved.policies(), List.of(Call.of(plain, model, 0)))
                        .get(0)
                        .sent(),
                model);
        RequestLayout exported = new RequestLayout(
                Dialects.parse(AdvisedPrompt.of(analysis)
                        .orElseThrow()
                        .export()
                        .template(RequestFormat.of(model), true)
                        .ask("Where is zx5q?")),
                model);
        assertThat(List.of(applied.lifetimeAt(0).name(), exported.lifetimeAt(0).name()))
                .containsOnly(ttl);
        assertThat(applied.tokensIn(applied.request.blocks(Block.Part.SYSTEM).size()))
                .isCloseTo(
                        exported.tokensIn(
                                exported.request.blocks(Block.Part.SYSTEM).size()),
                        withinPercentage(0.5))
                .isCloseTo(analysis.advised().outcome().prefixTokens(), withinPercentage(1));
        assertThat(applied.request.blocks().toString()).contains("bin 70035");
    }

    private static Run run(String command, List<Object> args, Object... more) {
        return Run.capc(Stream.of(Stream.of(command), args.stream(), Stream.of(more))
                .flatMap(each -> each)
                .toArray());
    }
}
