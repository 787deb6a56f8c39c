package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Request;
import dev.capc.conversation.ToolDefinition;
import dev.capc.pricing.Catalogue;
import dev.capc.provider.TokenEstimator;
import dev.capc.provider.dialect.Dialects;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.MadeUpTools;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A catalogue, a request body and a log each get a tool plan. */
class ToolsCommandTest {
    @TempDir
    Path folder;

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }

    private Path write(String name, Object text) {
        UserFiles.write(folder.resolve(name), text.toString());
        return folder.resolve(name);
    }

    @Test
    void withoutTasksThreeSearchesAreAssumedAndThePrefixStaysWithinTheBound() {
        JsonNode json = Run.capc(
                        "analyze", MadeUpTools.write(folder, 300), "--rounds", 5, "--result-tokens", 400, "--json")
                .json();
        JsonNode plan = json.path("toolPlan");

        assertThat(plan.path("advised").asBoolean()).isTrue();
        assertThat(plan.path("extraCalls").asDouble()).isEqualTo(3);
        assertThat(plan.path("found").isNull()).isTrue();
        assertThat(plan.path("prefixTokens").asInt()).isBetween(3500, 4200);
        assertThat(plan.path("loaded").size() + plan.path("deferred").size()).isEqualTo(300);
        assertThat(plan.path("allLoadedPerMonth")).isEqualTo(json.at("/steps/1/costPerMonth"));
        assertThat(plan.path("costPerMonth"))
                .isEqualTo(json.at("/steps/4/costPerMonth"))
                .isEqualTo(json.at("/plan/costPerMonth"));
        assertThat(json.at("/recommendation/reason").asText())
                .contains("3 more calls", "task success has not been measured");
    }

    @Test
    void aSmallCatalogueIsKeptLoaded() {
        JsonNode json = Run.capc("analyze", MadeUpTools.write(folder, 50), "--rounds", 5, "--json")
                .json();
        assertThat(json.at("/toolPlan/advised").asBoolean()).isFalse();
        assertThat(texts(json.at("/plan/policies"))).doesNotContain("defer");
    }

    @Test
    void aToolThatEveryTaskTakesIsLoadedAndOneThatOnlyOneTookIsSearchedFor() {
        Path tasks = MadeUpTools.tasks(folder, 100);
        JsonNode plan = Run.capc(
                        "analyze",
                        MadeUpTools.write(folder, 300),
                        "--rounds",
                        5,
                        "--learn-from",
                        tasks,
                        "--questions",
                        tasks,
                        "--load",
                        MadeUpTools.name(250),
                        "--json")
                .json()
                .path("toolPlan");

        assertThat(texts(plan.path("loaded"))).contains(MadeUpTools.name(299), MadeUpTools.name(250));
        assertThat(plan.path("extraCalls").asDouble())
                .as("a task does not vouch for its own tool")
                .isCloseTo(1.4, within(1e-9));
        assertThat(plan.path("found").asDouble()).isEqualTo(1);
        assertThat(plan.path("findings").toString())
                .contains(
                        "No tool was used of 19 servers",
                        "fail to find 1 tool by name or description: " + MadeUpTools.name(299));
    }

    @Test
    void aTaskThatNamesAnUnknownToolIsReportedAndLeftOut() {
        Path tasks = write(
                "tasks.csv",
                "Question;Tools\nOne;" + MadeUpTools.name(1) + "|" + MadeUpTools.name(2) + "\nTwo;teleport|"
                        + MadeUpTools.name(1) + "\n");
        Run run = Run.capc("analyze", MadeUpTools.write(folder, 30), "--learn-from", tasks, "--json");
        assertThat(run.err()).contains("tasks.csv", "left out 1 task", "teleport");
        assertThat(run.json().at("/toolPlan/pastTasks").asInt()).isEqualTo(1);
    }

    @Test
    void severalCataloguesOpenAsOneAndASharedNameGetsItsServer() {
        String tools =
                "[{\"name\":\"search\",\"inputSchema\":{\"type\":\"object\"}},{\"name\":\"%s\",\"inputSchema\":{\"type\":\"object\"}}]";
        Path mail = write("mail.json", tools.formatted("send"));
        JsonNode plan = Run.capc("analyze", mail, write("wiki.json", tools.formatted("edit page")), "--json")
                .json()
                .path("toolPlan");

        assertThat(Stream.of("loaded", "deferred").flatMap(key -> texts(plan.path(key)).stream()))
                .containsExactlyInAnyOrder("mail__search", "wiki__search", "send", "edit page");
        assertThat(String.join(" ", texts(plan.path("findings"))))
                .contains("search (mail, wiki)", "would refuse the tool \"edit page\": a name may hold only");
        Run.capc("analyze", mail, Samples.HANDBOOK).assertRefused("support-handbook.md", "not a tool catalogue");
    }

    @Test
    void eachProviderIsPricedForWhatItKeepsInThePrefix() {
        Path tools = MadeUpTools.write(folder, 300);
        for (String model : List.of("claude-sonnet-4-6", "gpt-5.6-terra")) {
            double priced = Run.capc("analyze", tools, "--model", model, "--json")
                    .json()
                    .at("/toolPlan/prefixTokens")
                    .asDouble();
            Request emitted = Dialects.parse(
                    Run.capc("compress", tools, "--defer", "--model", model).json());
            assertThat(TokenEstimator.total(emitted, Catalogue.builtIn().require(model)))
                    .as(model)
                    .isCloseTo(priced, withinPercentage(4));
        }
    }

    @Test
    void aChatCompletionsBodyMovesToResponsesAndKeepsItsWords() {
        ObjectNode body = Json.object().put("model", "gpt-5.4").set("tools", MadeUpTools.spelled(120, Api.OPENAI_CHAT));
        body.putArray("messages")
                .add(Json.object().put("role", "system").put("content", "Be brief."))
                .addObject()
                .put("role", "user")
                .put("content", "Hello?");
        JsonNode sent = Run.capc("compress", write("body.json", body), "--defer", "--emit", "openai")
                .json();
        assertThat(sent.path("input").toString()).contains("Be brief.", "Hello?");
        assertThat(ToolDefinition.everyIn(sent)).hasSize(121).anyMatch(ToolDefinition::deferred);
    }

    @Test
    void whatCannotBeDeferredIsRefused() {
        Run.capc("compress", Samples.HANDBOOK, "--defer").assertRefused("support-handbook.md", "no tools to defer");
        Run.capc("compress", MadeUpTools.write(folder, 300), "--defer", "--model", "claude-sonnet-4-0")
                .assertRefused("cannot defer", "--strategy tools");
    }

    /** Forty tasks of three calls, a minute apart. Each calls tool 299, and then one of its own. */
    private Path log(IntFunction<ArrayNode> toolsOfTask) {
        StringBuilder log = new StringBuilder();
        for (int task = 0; task < 40; task++) {
            ObjectNode body = Json.object().put("model", "claude-sonnet-4-6").set("tools", toolsOfTask.apply(task));
            body.putObject("cache_control").put("type", "ephemeral");
            body.putArray("system")
                    .addObject()
                    .put("type", "text")
                    .put("text", "Be brief.")
                    .putObject("cache_control")
                    .put("type", "ephemeral");
            ArrayNode messages = body.putArray("messages");
            messages.addObject().put("role", "user").put("content", "Please see to my " + MadeUpTools.word(100 + task));
            for (int round = 0; round < 3; round++) {
                log.append(Json.object()
                                .put(
                                        "timestamp",
                                        Instant.ofEpochSecond(1_790_000_000L + 60L * task + 10L * round)
                                                .toString())
                                .set("request", body)
                                .toString())
                        .append('\n');
                String id = "call_" + task + "_" + round;
                messages.addObject()
                        .put("role", "assistant")
                        .putArray("content")
                        .addObject()
                        .put("type", "tool_use")
                        .put("id", id)
                        .put("name", MadeUpTools.name(round == 0 ? 299 : 100 + task))
                        .putObject("input");
                messages.addObject()
                        .put("role", "user")
                        .putArray("content")
                        .addObject()
                        .put("type", "tool_result")
                        .put("tool_use_id", id)
                        .put("content", "Done.");
            }
        }
        return write("agent.jsonl", log);
    }

    @Test
    void aLogTeachesWhichToolsToKeepAndPaysForEverySearch() {
        ArrayNode tools = MadeUpTools.spelled(300, Api.ANTHROPIC_MESSAGES);
        Path log = log(task -> tools);
        JsonNode json = Run.capc("analyze", log, "--json").json();
        JsonNode plan = json.path("toolPlan");

        assertThat(plan.path("advised").asBoolean()).isTrue();
        assertThat(texts(plan.path("loaded"))).contains(MadeUpTools.name(299));
        assertThat(plan.path("costPerMonth")).isEqualTo(json.at("/plan/costPerMonth"));
        // At Sonnet 4.6's prices: the prefix is written once and read by 119 calls, and each task searches 1.4 times.
        double prefix = plan.path("prefixTokens").asDouble();
        double found = 140 + 5 * (json.path("tokens").asDouble() - 346) / 300;
        double byHand = (prefix * (3.75 + 119 * 0.3)
                        + 120 * 50 * 3.75
                        + 40 * 1.4 * (prefix * 0.3 + 80 * 15 + found * (3.75 + 0.3)))
                / 1e6;
        assertThat(Run.capc("replay", log, "--policy", "defer", "--json")
                        .json()
                        .at("/policies/0/cost")
                        .asDouble())
                .isCloseTo(byHand, withinPercentage(5));
    }

    @Test
    void pickingToolsForEachRequestIsPricedAgainstThePlan() {
        ArrayNode tools = MadeUpTools.spelled(300, Api.ANTHROPIC_MESSAGES);
        JsonNode json = Run.capc(
                        "analyze",
                        log(task -> Json.MAPPER
                                .createArrayNode()
                                .addAll(IntStream.range(0, 60)
                                        .mapToObj(i -> tools.get(i == 0 ? 299 : 99 + task + i))
                                        .toList())),
                        "--json")
                .json();
        JsonNode plan = json.path("toolPlan");

        assertThat(plan.path("loaded").size() + plan.path("deferred").size()).isEqualTo(99);
        assertThat(plan.path("pickedPerMonth")).isEqualTo(json.at("/plan/todayPerMonth"));
        assertThat(plan.path("costPerMonth").asDouble())
                .isLessThan(plan.path("pickedPerMonth").asDouble());
        assertThat(plan.path("allLoadedPerMonth").asDouble())
                .isLessThan(plan.path("pickedPerMonth").asDouble());
    }
}
