package dev.capc.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.advice.Plan;
import dev.capc.advice.Step;
import dev.capc.policy.Policy;
import dev.capc.policy.Rung;
import dev.capc.policy.caching.Breakpoints;
import dev.capc.policy.registry.Policies;
import dev.capc.policy.text.Compress;
import dev.capc.policy.text.TidyText;
import dev.capc.pricing.Catalogue;
import dev.capc.recorder.relay.Target;
import dev.capc.recorder.trial.TrialSetup;
import dev.capc.replay.Bodies;
import dev.capc.replay.Replay;
import dev.capc.report.recorder.TrialWords;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.testing.ClaudeCalls;
import dev.capc.testing.HttpMessage;
import dev.capc.testing.LoopbackProvider;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrialTest extends RecorderFixture {
    private static final String OK = ClaudeCalls.reply(0, 0);
    private static final String REFUSAL = "{\"type\":\"error\",\"error\":{\"type\":\"invalid_request_error\"}}";

    private Path rules() throws IOException {
        return Files.writeString(folder.resolve("rules.txt"), ClaudeCalls.RULES);
    }

    /** With odd spacing, which only a body that was left alone keeps. */
    private static String chat(String system, String... turns) {
        return "{ \"model\" : \"claude-sonnet-4-6\",\"max_tokens\":99,\"system\":\"" + system + "\",\"messages\":["
                + IntStream.range(0, turns.length)
                        .mapToObj(i -> "{\"role\":\"" + (i % 2 == 0 ? "user" : "assistant") + "\",\"content\":\""
                                + turns[i] + "\"}")
                        .collect(Collectors.joining(","))
                + "]}";
    }

    private String arm(String... turns) throws IOException {
        post(ClaudeCalls.PATH, chat(ClaudeCalls.RULES, turns));
        return received.get(received.size() - 1).text().contains("cache_control") ? "plan" : "control";
    }

    @Test
    void changesOnlyWhatThePlanWasMadeFor() throws IOException {
        plan(1, "analyze", rules());
        record((request, wire) -> wire.json(200, OK));
        List<String> others = List.of(
                chat("You write poems about the sea and nothing else. ".repeat(200), "Hi"),
                chat(ClaudeCalls.RULES, "Hi").replace("sonnet-4-6", "haiku-4-5"),
                "{\"model\": \"claude-sonnet-4-6\", \"messages\": [");
        post(ClaudeCalls.PATH, chat(ClaudeCalls.RULES, "Hi"), "x-api-key: secret");
        for (String body : others) {
            post(ClaudeCalls.PATH, body);
        }

        JsonNode changed = Json.parse("sent", received.get(0).text());
        assertThat(changed.at("/system/0/text").asText()).isEqualTo(ClaudeCalls.RULES);
        assertThat(changed.at("/system/0/cache_control/type").asText()).isEqualTo("ephemeral");
        assertThat(changed.at("/messages/0/content").asText()).isEqualTo("Hi");
        assertThat(received.get(0).header("x-api-key")).isEqualTo("secret");
        assertThat(received.subList(1, 4)).extracting(HttpMessage::text).isEqualTo(others);
        assertThat(told()).anyMatch(notice -> notice.contains("another prompt or model"));
        assertThat(lines()).extracting(line -> line.path("arm").asText()).containsExactly("plan", "", "", "");
        assertThat(lines().get(0).path("request")).isEqualTo(changed);
    }

    @Test
    void asksTheProviderToClearWithTheHeaderThatThisNeeds() throws IOException {
        plan(1, "analyze", rules());
        Plan caching = trial.plan().plan();
        List<Policy> policies = Policies.ALL.learn("clear:trigger=60000,keep=2+warm-first", List.of());
        trial = TrialSetup.of(
                "plan",
                caching.withSteps(
                        List.of(caching.first(), new Step(Rung.CONTEXT, policies, 1, 1, Step.Verdict.ADVISED, null))),
                Catalogue.builtIn(),
                1);
        assertThat(TrialWords.changes(trial))
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("Will change: Clear"),
                        line -> assertThat(line).contains("is not tried"));
        record((request, wire) -> wire.json(200, OK));
        post(ClaudeCalls.PATH, chat(ClaudeCalls.RULES, "Hi"), "anthropic-beta: own-1");

        assertThat(received.get(0).header("anthropic-beta")).isEqualTo("own-1,context-management-2025-06-27");
        assertThat(Json.parse("sent", received.get(0).text()).at("/context_management/edits/0"))
                .isEqualTo(
                        Bodies.json(
                                "{'type':'clear_tool_uses_20250919','trigger':{'type':'input_tokens','value':60000},'keep':{'type':'tool_uses','value':2}}"));
    }

    @Test
    void sendsTheOriginalWhenTheChangeIsRefusedAndThenGivesUp() throws IOException {
        plan(1, "analyze", rules());
        record((request, wire) -> {
            boolean refused =
                    request.text().contains("cache_control") || request.text().contains("Wrong anyway");
            wire.json(refused ? 400 : 200, refused ? REFUSAL : OK);
        });
        assertThat(post(ClaudeCalls.PATH, chat(ClaudeCalls.RULES, "Wrong anyway"))
                        .status())
                .isEqualTo(400);
        received.clear();
        for (int i = 0; i < 5; i++) {
            assertThat(post(ClaudeCalls.PATH, chat(ClaudeCalls.RULES, "Hi " + i))
                            .text())
                    .isEqualTo(OK);
            assertThat(received.get(received.size() - 1).text()).isEqualTo(chat(ClaudeCalls.RULES, "Hi " + i));
        }
        assertThat(received).hasSize(3 + 5);
        assertThat(told()).anyMatch(notice -> notice.contains("the trial has ended"));
        assertThat(lines())
                .extracting(line -> line.path("planRefused").asBoolean())
                .containsExactly(false, true, true, true, false, false);
        assertThat(lines().get(1).path("request").toString()).doesNotContain("cache_control");
    }

    @Test
    void keepsAConversationInItsArmWhenItsStartIsDroppedOrTheRecorderRestarts() throws IOException {
        plan(0.5, "analyze", rules());
        LoopbackProvider provider = record((request, wire) -> wire.json(200, OK));
        List<String> arms = new ArrayList<>();
        for (int i = 0; i < 30; i++) {
            arms.add(arm("Order " + i));
            assertThat(arm("Order " + i, "Which part?", "Part " + i)).isEqualTo(arms.get(i));
            assertThat(arm("Order " + i, "Which part?", "Part " + i, "Sure?", "Yes"))
                    .isEqualTo(arms.get(i));
            assertThat(arm("Part " + i, "Sure?", "Yes", "Done.", "Thanks")).isEqualTo(arms.get(i));
        }
        assertThat(Collections.frequency(arms, "plan")).isBetween(8, 22);
        recorder().close();
        record(provider.url(), Map.of());
        for (int i = 0; i < 30; i++) {
            assertThat(arm("Order " + i, "Which part?", "Another")).isEqualTo(arms.get(i));
        }
    }

    @Test
    void dividesCallsThatAllOpenWithTheSameExample() throws IOException {
        plan(0.5, "analyze", rules());
        record((request, wire) -> wire.json(200, OK));
        List<String> arms = new ArrayList<>();
        for (int i = 0; i < 30; i++) {
            arms.add(arm("An example", "Its answer", "Order " + i));
        }
        assertThat(Collections.frequency(arms, "plan")).isBetween(8, 22);
    }

    @Test
    void followsAConversationThatTheProviderKeeps() throws IOException {
        plan(0.5, "analyze", rules(), "--model", "gpt-4o");
        record(
                (request, wire) -> wire.json(
                        200,
                        "{\"id\":\"resp_" + received.size()
                                + "\",\"object\":\"response\",\"model\":\"gpt-4o\",\"usage\":{\"input_tokens\":9,\"output_tokens\":9}}"));
        for (int i = 0; i < 20; i++) {
            post(
                    "/v1/responses",
                    "{\"model\":\"gpt-4o\",\"instructions\":\"" + ClaudeCalls.RULES + "\",\"input\":\"Order " + i
                            + "\"}");
            post(
                    "/v1/responses",
                    "{\"model\":\"gpt-4o\",\"previous_response_id\":\"resp_" + received.size()
                            + "\",\"input\":\"Thanks\"}");
        }
        told();
        List<String> arms =
                lines().stream().map(line -> line.path("arm").asText()).toList();
        assertThat(arms).containsOnly("plan", "control");
        IntStream.range(0, 20).forEach(i -> assertThat(arms.get(2 * i + 1)).isEqualTo(arms.get(2 * i)));
    }

    @Test
    void aChatStaysOneConversationThoughOnlyItsLatestTurnHasPassages() throws IOException {
        plan(1, "analyze", Samples.HANDBOOK, "--strategy", "query-aware", "--ratio", 6);
        record((request, wire) -> wire.json(200, OK));
        String handbook = new String(JsonStringEncoder.getInstance().quoteAsString(Files.readString(Samples.HANDBOOK)));
        for (int turns = 1; turns <= 5; turns += 2) {
            for (String topic : List.of("leave", "expenses")) {
                post(
                        ClaudeCalls.PATH,
                        chat(
                                handbook,
                                Arrays.copyOf(
                                        new String[] {
                                            "What about " + topic + "?",
                                            "Which " + topic + "?",
                                            "Mine",
                                            "Found " + topic + ".",
                                            "Thanks"
                                        },
                                        turns)));
            }
        }
        told();
        assertThat(Json.parse("sent", received.get(5).text())
                        .path("messages")
                        .valueStream()
                        .map(message -> message.toString().length() > 1000))
                .containsExactly(false, false, false, false, true);
        assertThat(Replay.of(log, Catalogue.builtIn(), LocalDate.of(2026, 12, 1), Progress.NONE)
                        .conversations())
                .extracting(chat -> chat.calls().size())
                .containsExactly(3, 3);
    }

    @Test
    void aTextThatCannotBeShortenedIsNotTakenToHaveBeenEdited() throws IOException {
        plan(1, "analyze", rules(), "--role", "instructions", "--strategy", "capc", "--ratio", 3);
        record((request, wire) -> wire.json(200, OK));
        post(ClaudeCalls.PATH, chat(ClaudeCalls.RULES, "Hi"));
        assertThat(trial.plan().applied()).noneMatch(Compress.class::isInstance);
        assertThat(received.get(0).text()).contains("cache_control");
        assertThat(told()).isEmpty();
    }

    @Test
    void thePlanOfANamedStrategyLeavesOutTheRestOfTheAdvice() throws IOException {
        Path padded = Files.writeString(
                folder.resolve("padded.md"),
                Files.readString(Samples.HANDBOOK).replace(". ", ".      ").replace("\n\n", "   \n\n\n\n"));
        plan(1, "analyze", padded);
        assertThat(trial.plan().applied()).anyMatch(TidyText.class::isInstance);
        plan(1, "analyze", padded, "--strategy", "cache-only");
        assertThat(trial.plan().applied())
                .anyMatch(Breakpoints.class::isInstance)
                .noneMatch(TidyText.class::isInstance);
    }

    @Test
    void refusesAPlanThatIsDamagedNewerOrForAnotherProvider() throws IOException {
        Path plan = plan(1, "analyze", rules());
        String good = Files.readString(plan);
        Run.capc("analyze", plan).assertRefused("is a plan");
        assertThatThrownBy(() -> new RecorderSetup(Target.of(Client.OPENAI.home()), 0, log, kept, trial))
                .hasMessageContainingAll("plan.capcplan", "claude-sonnet-4-6", "does not serve");
        String to = provider((request, wire) -> wire.json(200, OK)).url();
        Files.writeString(plan, good.substring(0, good.length() / 2));
        Run.capc("record", "--to", to, "--port", 0, "--log", log, "--apply", plan)
                .assertRefused("plan.capcplan");
        Files.writeString(plan, good.replaceFirst("\"version\"\\s*:\\s*1", "\"version\":99"));
        Run.capc("record", "--to", to, "--port", 0, "--log", log, "--apply", plan)
                .assertRefused("plan.capcplan", "newer");
        Run.capc("record", "--to", to, "--port", 0, "--log", log, "--share", 0.5)
                .assertRefused("--apply");
        assertThat(log).doesNotExist();
    }
}
