package dev.capc.policy.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.io.Json;
import dev.capc.testing.AgentScript;
import dev.capc.testing.Run;
import dev.capc.testing.SharedData;
import dev.capc.workspace.PlanFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContextPoliciesTest {
    private static final String LINE = "int fare = table.lookUp(zone, weight);";

    @TempDir
    Path folder;

    /** The method's worked example: six calls that each write 1,000 tokens and get 10,000 back. */
    private Path sixCalls() throws IOException {
        AgentScript script = new AgentScript("s", 9000).user(1000);
        for (int call = 1; call <= 5; call++) {
            (call == 5 ? script.pause() : script).call("Read", Map.of(), 1000).result(call == 1 ? LINE : "", 10_000);
        }
        return script.call("Edit", Map.of("old_string", LINE), 1000).write(folder);
    }

    private static JsonNode priced(Path log, String spec) {
        return Run.capc("replay", log, "--json", "--policy", spec).json().at("/policies/0");
    }

    private static AgentScript longSession(String model) {
        AgentScript script = new AgentScript("s", 10_000).on(model).user(200);
        IntStream.range(0, 120)
                .forEach(call -> script.call("Read", Map.of(), 50).result("", 3000));
        return script;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "window:keep=2|0.5363|0.5861",
                "clear:trigger=40000,keep=1|0.4613|0.5081",
                "clear-cold:keep=1|0.4086|0.4585",
                "compact:trigger=40000,summary=2000|0.5915|0.6374"
            })
    void theWorkedExampleIsMet(String spec, double cost, double netCost) throws IOException {
        JsonNode policy = priced(sixCalls(), spec);
        assertThat(policy.path("spec").asText()).isEqualTo(spec);
        assertThat(policy.path("cost").asDouble()).isCloseTo(cost, withinPercentage(2));
        assertThat(policy.path("netCost").asDouble()).isCloseTo(netCost, withinPercentage(2));
        assertThat(policy.path("callsThatLost").asInt()).isEqualTo(1);
    }

    @Test
    void aCapKeepsTheCacheAndTheOpeningOfEachResult() throws IOException {
        JsonNode policy = priced(sixCalls(), "cap:tokens=2000");
        // Prompts of 10, 13, 16, 19, 22 and 25 thousand, the fifth written whole.
        assertThat(policy.path("netCost").asDouble())
                .isCloseTo((44 * 3.75 + 61 * 0.3 + 6 * 15) / 1000, withinPercentage(2));
        assertThat(policy.path("callsThatLost").asInt()).isZero();
    }

    @Test
    void aPolicyThatNeverActsCostsExactlyTheBill() throws IOException {
        assertThat(priced(sixCalls(), "clear:trigger=900000+compact:trigger=900000")
                        .path("netCost")
                        .asDouble())
                .isCloseTo(0.53010, within(1e-9));
    }

    @Test
    void aResultThatTheModelHasNotSeenIsNeverCleared() throws IOException {
        Path log = new AgentScript("s", 9000)
                .user(1000)
                .call("Read", Map.of(), 10)
                .result("", 10_000)
                .call("Read", Map.of(), 10)
                .write(folder);
        assertThat(priced(log, "window:keep=0").path("cost").asDouble())
                .isCloseTo(AgentScript.replay(log).total().dollars(), within(1e-9));
    }

    @Test
    void whatTheUserGaveIsNeverLost() throws IOException {
        AgentScript script = new AgentScript("s", 9000).user("Mend fare_table.py", 10);
        IntStream.range(0, 4)
                .forEach(call -> script.call("Read", Map.of(), 10)
                        .result(call == 0 ? "fare_table.py and zone_map.py" : "", 500));
        assertThat(priced(
                                script.call("Read", Map.of("file_path", "fare_table.py"), 10)
                                        .result("", 10)
                                        .write(folder),
                                "window:keep=1")
                        .path("callsThatLost")
                        .asInt())
                .isZero();
        assertThat(priced(
                                script.call("Read", Map.of("file_path", "zone_map.py"), 10)
                                        .write(folder),
                                "window:keep=1")
                        .path("callsThatLost")
                        .asInt())
                .isEqualTo(1);
    }

    @Test
    void claudeCodeIsAdvisedOnlyWhatItCanBeSetTo() throws IOException {
        JsonNode json = Run.capc("replay", longSession("claude-sonnet-4-6").write(folder), "--json")
                .json();
        assertThat(json.path("policies"))
                .filteredOn(policy -> policy.path("advised").asBoolean())
                .extracting(policy -> policy.path("spec").asText())
                .containsExactly("compact:trigger=100000,summary=4000,reread=8000");
        // It compacts 33,000 tokens short of its window.
        assertThat(json.path("settings"))
                .extracting(setting -> setting.path("text").asText())
                .containsExactly("{\"autoCompactWindow\":133000}");
        assertThat(json.path("steps")
                        .get(json.path("steps").size() - 1)
                        .path("name")
                        .asText())
                .isEqualTo("context");
    }

    /** A client that keeps only the last two of twelve results, each of 3,000 tokens. */
    private Path slidingLog() throws IOException {
        List<String> lines = new ArrayList<>();
        for (int call = 0; call <= 12; call++) {
            ObjectNode body = Json.object()
                    .put("model", "claude-sonnet-4-6")
                    .put("max_tokens", 9)
                    .put("system", AgentScript.words(2000, 0));
            body.putObject("cache_control").put("type", "ephemeral");
            ArrayNode messages = body.putArray("messages");
            messages.addObject().put("role", "user").put("content", "Go.");
            for (int i = 0; i < call; i++) {
                messages.addObject()
                        .put("role", "assistant")
                        .putArray("content")
                        .addObject()
                        .put("type", "tool_use")
                        .put("id", "t" + i)
                        .put("name", "read")
                        .putObject("input");
                messages.addObject()
                        .put("role", "user")
                        .putArray("content")
                        .addObject()
                        .put("type", "tool_result")
                        .put("tool_use_id", "t" + i)
                        .put("content", i < call - 2 ? "[cleared]" : AgentScript.words(3000, i));
            }
            lines.add(body.toString());
        }
        return Files.write(folder.resolve("sliding.jsonl"), lines);
    }

    @Test
    void aHistoryThatIsEditedOnEveryCallIsRecognisedAndCanBeClearedRarelyInstead() throws IOException {
        Path log = slidingLog();
        assertThat(Run.capc("replay", log, "--json")
                        .json()
                        .at("/editedHistory/calls")
                        .asInt())
                .isEqualTo(10);
        // Only the restored history ever passes the trigger.
        assertThat(priced(log, "keep-history+clear:trigger=20000,keep=1")
                        .path("cost")
                        .asDouble())
                .isNotCloseTo(priced(log, "keep-history").path("cost").asDouble(), withinPercentage(1));
    }

    @Test
    void eachAgentOfAMixedLogGetsItsOwnPolicy() throws IOException {
        Path claude = longSession("claude-sonnet-4-6").write(folder);
        JsonNode json = Run.capc("replay", claude, slidingLog(), "--json").json();
        assertThat(json.at("/plan/policies"))
                .extracting(JsonNode::asText)
                .contains("compact:trigger=100000,summary=4000,reread=8000,in=claude-code");
    }

    @Test
    void aSavedPlanKeepsItsContextPolicy() throws IOException {
        Path plan = folder.resolve("plan.capcplan");
        Run.capc("replay", longSession("claude-sonnet-4-6").write(folder), "--json", "--save-plan", plan)
                .json();
        assertThat(PlanFile.read(plan).policies()).containsExactly(new Compact(100_000, 4000, 8000));
    }

    @Test
    void aReportQuotesTheLogOnlyWhenAskedAndThenAsText() throws IOException {
        Path log = new AgentScript("s", 9000)
                .user(100)
                .call("Bash", Map.of("command", "<b>private-command"), 10)
                .result("private-result", 9000)
                .call("Bash", Map.of(), 10)
                .write(folder);
        assertThat(Run.capc("report", log).out())
                .contains("Tool results", "compares prices, not answers")
                .doesNotContain("private-");
        assertThat(Run.capc("report", log, "--log-text").out())
                .contains("&lt;b&gt;private-command")
                .doesNotContain("<b>private");
    }

    @Test
    void subAgentsCanBePricedAloneOnAnotherModel() throws IOException {
        AgentScript script = new AgentScript("s", 9000).user(1000).call("Task", Map.of(), 100);
        script.backTo(20_000)
                .pause()
                .call("Read", Map.of(), 100)
                .last()
                .put("isSidechain", true)
                .put("agentId", "a");
        Path log = script.write(folder);
        assertThat(priced(log, "model:id=claude-haiku-4-5,in=sub-agents")
                        .path("cost")
                        .asDouble())
                .isCloseTo((10_000 * 3.75 + 100 * 15 + 20_000 * 1.25 + 100 * 5) / 1e6, within(1e-9));
        Run.capc("replay", log, "--policy", "model:id=claude-haiku-4-5,in=nobody")
                .assertRefused("nobody");
    }

    /** The signs are those that the method found with another simulator. */
    @Test
    @Tag("slow")
    void onRealConversationsOnlyTheWindowCostsMore() {
        JsonNode json = Run.capc("replay", SharedData.path("agents/claude-code"), "--json")
                .json();
        assertThat(json.path("policies"))
                .hasSizeGreaterThanOrEqualTo(6)
                .allSatisfy(policy -> assertThat(policy.path("netCost").asDouble()
                                > json.at("/total/cost").asDouble())
                        .as(policy.path("spec").asText())
                        .isEqualTo(policy.path("spec").asText().startsWith("window")));
    }

    @Test
    @Tag("slow")
    void shortCustomerServiceRunsAreToldToChangeNothing() {
        assertThat(Run.capc("replay", SharedData.path("tau-bench/airline/trajectories.jsonl"))
                        .out())
                .contains("Change nothing in the context");
    }
}
