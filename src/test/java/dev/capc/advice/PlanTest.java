package dev.capc.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Request;
import dev.capc.cost.Scenario;
import dev.capc.cost.Zone;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.analysis.DocumentWorkload;
import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Risk;
import dev.capc.policy.Rung;
import dev.capc.policy.Spec;
import dev.capc.policy.registry.Policies;
import dev.capc.pricing.Catalogue;
import dev.capc.provider.dialect.Dialects;
import dev.capc.replay.Bodies;
import dev.capc.replay.Replay;
import dev.capc.report.advice.AdviceWords;
import dev.capc.support.Progress;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.traffic.plan.LogWorkload;
import dev.capc.traffic.plan.WhatIfRunner;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every source gives one plan, which starts from what is really paid today. Costs follow from Sonnet 4.6's prices. */
class PlanTest {
    private static final String RULES = IntStream.range(0, 400)
            .mapToObj(i -> "Section" + Bodies.words(11, i) + ".")
            .collect(Collectors.joining(" "));

    @TempDir
    Path folder;

    private Path file(String name, String text) {
        UserFiles.write(folder.resolve(name), text);
        return folder.resolve(name);
    }

    private static JsonNode json(Object... args) {
        return Run.capc(Stream.concat(Stream.of(args), Stream.of("--json")).toArray())
                .json();
    }

    private static List<String> policies(JsonNode json) {
        return json.at("/plan/policies").valueStream().map(JsonNode::asText).toList();
    }

    /** Twenty calls a minute apart, each billed by the provider's rule for a prefix of 5,600 tokens. */
    private Path healthyLog() {
        return Bodies.write(
                folder.resolve("calls.jsonl"),
                IntStream.range(0, 20)
                        .mapToObj(i -> Bodies.at(
                                        60.0 * i,
                                        Bodies.body(
                                                Bodies.SONNET,
                                                List.of(Bodies.marked(RULES)),
                                                Bodies.text("Is gate " + i + " open?")))
                                .<JsonNode>set(
                                        "response",
                                        Bodies.json(
                                                "{'model':'claude-sonnet-4-6','usage':{'input_tokens':12,'cache_%s_input_tokens':5600,'output_tokens':50}}"
                                                        .formatted(i == 0 ? "creation" : "read"))))
                        .toList());
    }

    private static final double BILL_A_MONTH = 30 * (5600 * (3.75 + 19 * 0.3) + 20 * (12 * 3 + 50 * 15)) / 1e6;

    @Test
    void withALogTodayIsItsBillAndAHealthyCacheSavesNothing() {
        Path log = healthyLog();
        for (JsonNode json : List.of(
                json("analyze", file("rules.md", RULES), "--traffic", log),
                json("analyze", log),
                json("replay", log))) {
            assertThat(json.at("/plan/todayPerMonth").asDouble()).isCloseTo(BILL_A_MONTH, within(1e-9));
            assertThat(json.at("/plan/costPerMonth").asDouble()).isCloseTo(BILL_A_MONTH, within(1e-9));
            assertThat(policies(json)).isEmpty();
        }
        assertThat(Run.capc("report", log, "--text").out())
                .contains("20 calls cost")
                .doesNotContain("Estimate for calls.jsonl");
        assertThat(Run.capc("analyze", log, "--today", "cached").err()).contains("--today changes nothing");
    }

    @Test
    void aLogOfAnotherPromptLendsOnlyItsHitRate() {
        JsonNode json = json("analyze", "--tokens", 56_000, "--traffic", healthyLog());
        assertThat(json.at("/plan/todayPerMonth").asDouble())
                .isCloseTo(30 * (56_000 * (3.75 + 19 * 0.3) + 20 * (12 * 3 + 50 * 15)) / 1e6, withinPercentage(1));
        assertThat(json.path("warnings").toString()).contains("not their bill");
    }

    @Test
    void aUserWhoCachesAlreadyIsNotPromisedTheCachesSaving() {
        JsonNode json = json("analyze", "--tokens", 16_468, "--today", "cached");
        assertThat(json.at("/plan/todayPerMonth").asDouble()).isCloseTo(1047.06, within(0.005));
        assertThat(policies(json)).isEmpty();
        assertThat(policies(json("analyze", "--tokens", 16_468, "--today", "cached", "--calls-per-day", 200)))
                .containsExactly("lifetime:ttl=1h");
    }

    @Test
    void aTemplateIsToldToMoveItsPlaceholdersAndIsExportedSo() {
        Path template = file(
                "desk.j2",
                "Greet {{ user }}.\n\n{% if vip %}\nOffer the lounge.\n{% endif %}\n\n<notes>\n{{ notes }}\n</notes>\n\n"
                        + RULES + "\n");
        JsonNode json = json("analyze", template, "--today", "cached");
        assertThat(json.at("/plan/todayPerMonth").asDouble())
                .as("nothing after the first is cached")
                .isEqualTo(json.at("/strategies/vanilla/costPerMonth").asDouble());
        assertThat(policies(json)).startsWith("move");
        assertThat(policies(json("analyze", template, "--today", "cached", "--fixed-placeholders")))
                .isEmpty();

        JsonNode system = Run.capc("compress", template, "--reorder", "--emit", "anthropic")
                .json()
                .path("system");
        assertThat(system.path(0).path("text").asText().strip()).isEqualTo(RULES);
        assertThat(system.path(0).has("cache_control")).isTrue();
        assertThat(system.path(1).toString())
                .contains("{{ user }}", "{% if vip %}\\nOffer the lounge.\\n{% endif %}", "<notes>")
                .doesNotContain("cache_control");

        Run unmoved = Run.capc("compress", template, "--ratio", 1, "--emit", "anthropic");
        assertThat(unmoved.out()).doesNotContain("cache_control");
        assertThat(unmoved.err()).contains("from being cached", "--reorder");
    }

    @Test
    void aLogGivesItsVersionsAndItsMendedLayout() {
        Path log = Bodies.write(
                folder.resolve("clock.jsonl"),
                IntStream.range(0, 8)
                        .mapToObj(i -> Bodies.at(
                                20.0 * i,
                                Bodies.body(
                                        Bodies.SONNET,
                                        List.of(Bodies.marked("It is 10:0" + i + ".\n" + RULES)),
                                        Bodies.text("Why?"))))
                        .toList());
        assertThat(json("boundary", log).path("versions")).hasSize(8);
        assertThat(policies(json("boundary", log))).contains("move");
        assertThat(json("replay", log).at("/findings/0/layout").asText())
                .containsSubsequence("The fixed text", "breakpoint", "The changing text");
    }

    @Test
    void retrievedTextThatIsMostOfASystemPromptMovesBehindTheHistory() {
        List<ObjectNode> lines = new ArrayList<>();
        List<ObjectNode> turns = new ArrayList<>();
        for (int call = 0; call < 5; call++) {
            turns.add(Bodies.text("Question " + call));
            lines.add(Bodies.at(
                    30.0 * call,
                    Bodies.body(
                            "gpt-5.4",
                            List.of(Bodies.text(Bodies.words(300, 1) + "\n<found>\n" + Bodies.words(900, 10 + call)
                                    + "\n</found>")),
                            turns.toArray(ObjectNode[]::new))));
            turns.add(Bodies.text(Bodies.words(1000, 20 + call)));
        }
        // Calls 3 to 5 then read the fixed text and 1 to 3 replies, in steps of 128, at $0.25 in place of $2.50.
        assertThat(json("replay", Bodies.write(folder.resolve("rag.jsonl"), lines))
                        .at("/saving/inLog")
                        .asDouble())
                .isCloseTo((1280 + 2304 + 3328) * 2.25 / 1e6, withinPercentage(4));
    }

    @Test
    void aLogOfUsageAloneIsPricedOnAnotherModel() {
        Path log = Bodies.write(
                folder.resolve("usage.jsonl"),
                Stream.of("'cache_read_input_tokens':26000", "'cache_read_input_tokens':2600")
                        .map(read -> Bodies.json(
                                "{'response':{'model':'claude-opus-4-8','usage':{'input_tokens':130,'output_tokens':260,"
                                        + read + "}}}"))
                        .toList());
        // Haiku 4.5 counts 1.3 times fewer tokens, and caches nothing under 4,096.
        assertThat(json("replay", log, "--model", "claude-haiku-4-5")
                        .at("/models/0/cost")
                        .asDouble())
                .isCloseTo((20_000 * 0.1 + 2000 + 2 * (100 + 200 * 5)) / 1e6, withinPercentage(5));
        assertThat(Run.capc("replay", log, "--policy", "model:id=claude-haiku-4-5+compress:ratio=2")
                        .err())
                .contains("priced alone");
        assertThat(Run.capc("replay", log, "--policy", "lifetime:hours=1").err())
                .contains("no setting \"hours\"");
    }

    @Test
    void theBoundIsItselfSafe() {
        // The budget at r = 4 is just over 3,500 tokens, and whole sentences fall short of it.
        Scenario scenario = Scenario.of(Samples.SONNET);
        assertThat(Zone.maxSafeRatio(scenario, 14_010, ratio -> 14_010 / ratio - 20))
                .isEqualTo(3);
        assertThat(Zone.maxSafeRatio(scenario, 14_010, ratio -> 14_010 / ratio)).isEqualTo(4);
    }

    /** All that a new policy needs. */
    record DropSignOff() implements Policy {
        static final PolicyKind KIND = new PolicyKind(
                "sign-off",
                "Drop the sign-off",
                Rung.TIDIED,
                Risk.PADDING,
                List.of(),
                List.of("sign-off"),
                (spec, saved) -> new DropSignOff());

        @Override
        public PolicyKind kind() {
            return KIND;
        }

        @Override
        public Spec spec() {
            return Spec.of(KIND);
        }

        @Override
        public Call apply(Call call) {
            return call.edit(
                    request -> request.map(block -> block.withText(block.text().replaceFirst("(?s) Regards,.*", ""))));
        }
    }

    @Test
    void aRegisteredPolicyAppearsInTheLadderTheReplayAndARealRequest() {
        Policies registry = new Policies(Stream.concat(Policies.ALL.kinds().stream(), Stream.of(DropSignOff.KIND))
                .toList());
        String prompt = RULES + " Regards," + Bodies.words(2000, 5);
        ObjectNode body = Bodies.body(Bodies.SONNET, List.of(Bodies.marked(prompt)), Bodies.text("Why?"));
        Scenario scenario = Scenario.of(Samples.SONNET);
        Replay replay = Bodies.replay(
                Bodies.write(folder.resolve("log.jsonl"), List.of(Bodies.at(0, body), Bodies.at(9, body))));
        LocalDate day = LocalDate.of(2026, 12, 20);
        Plan ofLog = Adviser.plan(
                new WhatIfRunner(replay, Catalogue.builtIn(), day)
                        .workload(LogWorkload.Context.of(scenario, Catalogue.builtIn(), day), Progress.NONE),
                registry);
        Plan ofDocument = Adviser.plan(
                new DocumentWorkload(
                        PreparedPrompt.of(
                                DocumentSetup.of(new SourceText("p.md", prompt, Syntax.PROSE)), Samples.SONNET),
                        scenario,
                        List.of()),
                registry);

        assertThat(replay.total().dollars() - ofLog.advised().cost())
                .isCloseTo(2002 * 1.08 * (3.75 + 0.3) / 1e6, withinPercentage(1));
        assertThat(AdviceWords.work(ofDocument, ofDocument.advised())).isEqualTo("Drop the sign-off");
        Request sent = Policy.applyAll(ofDocument.policies(), List.of(Call.of(Dialects.parse(body), Samples.SONNET, 0)))
                .get(0)
                .sent();
        assertThat(Dialects.of(sent.api())
                        .write(sent, Samples.SONNET)
                        .at("/system/0/text")
                        .asText())
                .isEqualTo(RULES);
    }
}
