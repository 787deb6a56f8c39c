package dev.capc.traffic.spend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.conversation.Block;
import dev.capc.conversation.Carried;
import dev.capc.conversation.ContextPart;
import dev.capc.conversation.Conversation;
import dev.capc.log.read.LogReader;
import dev.capc.replay.OutputShortfall;
import dev.capc.replay.Replay;
import dev.capc.report.traffic.ReplayWarnings;
import dev.capc.support.Progress;
import dev.capc.testing.AgentScript;
import dev.capc.testing.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpendProfileTest {
    @TempDir
    Path folder;

    /** 4,000 hidden and 1,000 asked; then two rounds of 500 written and 3,000 returned. */
    private static AgentScript threeCalls() {
        return new AgentScript("s", 4000)
                .user(1000)
                .call("Read", Map.of("file_path", "/src/fares.py"), 500)
                .result("", 3000)
                .call("mcp__depots__find", Map.of(), 500)
                .result("", 3000)
                .call("Bash", Map.of("command", "make"), 500);
    }

    private SpendProfile profile(AgentScript script) throws IOException {
        return new SpendProfile(AgentScript.replay(script.write(folder)), Progress.NONE);
    }

    private static double dollars(SpendProfile profile, ContextPart part, String name) {
        return profile.byPart().stream()
                .filter(cost -> cost.part() == part && cost.name().equals(name))
                .mapToDouble(SpendProfile.PartCost::dollars)
                .sum();
    }

    @Test
    void aBlockPaysForItsWriteAndForEachLaterRead() throws IOException {
        SpendProfile profile = profile(threeCalls());
        assertThat(dollars(profile, ContextPart.SYSTEM, BlockCost.HIDDEN_PREFIX))
                .isCloseTo(4000 * (3.75 + 2 * 0.3) / 1e6, withinPercentage(5));
        assertThat(dollars(profile, ContextPart.TOOL_RESULT, "Read"))
                .isCloseTo(3000 * (3.75 + 0.3) / 1e6, withinPercentage(5));
        assertThat(dollars(profile, ContextPart.TOOL_RESULT, "mcp__depots__find"))
                .isCloseTo(3000 * 3.75 / 1e6, withinPercentage(5));
        assertThat(profile.dollars(ContextPart.OUTPUT)).isCloseTo(1500 * 15 / 1e6, within(1e-9));
        assertThat(profile.dollars(ContextPart.UNLOGGED)).isZero();
        assertThat(profile.byKind().read()).isCloseTo((5000 + 8500) * 0.3 / 1e6, within(1e-9));
        assertThat(profile.blocks())
                .filteredOn(cost -> cost.part() == ContextPart.TOOL_RESULT)
                .first()
                .satisfies(cost -> {
                    assertThat(cost.subject()).isEqualTo("/src/fares.py");
                    assertThat(cost.calls()).isEqualTo(2);
                });
    }

    @Test
    void growthThatTheTextCannotExplainIsUnlogged() throws IOException {
        SpendProfile profile = profile(new AgentScript("s", 4000)
                .user(100)
                .call("Read", Map.of(), 50)
                .result("", 100)
                .hidden(20_000)
                .call("Read", Map.of(), 50));
        assertThat(profile.dollars(ContextPart.UNLOGGED)).isCloseTo(20_000 * 3.75 / 1e6, withinPercentage(1));
    }

    @Test
    void aCompactionEndsTheLifeOfWhatCameBefore() throws IOException {
        SpendProfile profile = profile(threeCalls()
                .result("", 100)
                .compact(800)
                .call("Bash", Map.of(), 10)
                .result("", 10)
                .call("Bash", Map.of(), 10));
        assertThat(profile.conversations().get(0).conversation().calls().get(3).change())
                .isEqualTo(Conversation.Change.COMPACTED);
        assertThat(dollars(profile, ContextPart.TOOL_RESULT, "Read"))
                .isCloseTo(3000 * (3.75 + 0.3) / 1e6, withinPercentage(5));
        assertThat(dollars(profile, ContextPart.SYSTEM, BlockCost.HIDDEN_PREFIX))
                .isCloseTo(4000 * (3.75 + 4 * 0.3) / 1e6, withinPercentage(5));
    }

    @Test
    void aPromptThatIsSentAgainRewindsTheConversation() throws IOException {
        AgentScript script = new AgentScript("s", 4000)
                .user(100)
                .call("Bash", Map.of(), 50)
                .result("", 50)
                .user(100);
        JsonNode parent = script.last().path("parentUuid");
        script.call("Read", Map.of(), 50)
                .result("", 9000)
                .call("Bash", Map.of(), 50)
                .backTo(4200)
                .user(100)
                .last()
                .set("parentUuid", parent);
        SpendProfile profile = profile(script.call("Bash", Map.of(), 50));
        assertThat(profile.conversations().get(0).conversation().calls().get(3).change())
                .isEqualTo(Conversation.Change.REWOUND);
        assertThat(dollars(profile, ContextPart.TOOL_RESULT, "Read")).isCloseTo(9000 * 3.75 / 1e6, withinPercentage(2));
    }

    @Test
    void aBlocksTextIsReadAgainFromTheFile() throws IOException {
        Path log = new AgentScript("s", 4000)
                .user(10)
                .call("Read", Map.of(), 10)
                .result("the opening", 5000)
                .call("Read", Map.of(), 10)
                .write(folder);
        Replay replay = AgentScript.replay(log);
        Block result = new SpendProfile(replay, Progress.NONE)
                .blocks().stream()
                        .filter(cost -> cost.part() == ContextPart.TOOL_RESULT)
                        .findFirst()
                        .orElseThrow()
                        .block()
                        .orElseThrow();
        assertThat(result.text()).hasSizeLessThan(100);
        assertThat(LogReader.textOf(result, replay.calls().get(1).logged().origin(), List.of(log)))
                .contains("the opening\n" + AgentScript.words(5000, 3));
    }

    @Test
    void anOutputCountThatIsOnlyAStreamsOpeningIsPointedOut() throws IOException {
        AgentScript script = new AgentScript("s", 4000).user(10).call("Write", Map.of(), 2000);
        script.last().withObject("/message/usage").put("output_tokens", 2);
        Replay replay = AgentScript.replay(script.write(folder));
        assertThat(replay.total().usage().output()).isEqualTo(2);
        assertThat(OutputShortfall.of(replay.calls()).orElseThrow().dollars())
                .isCloseTo(2000 * 15 / 1e6, withinPercentage(25));
        assertThat(ReplayWarnings.of(replay)).anyMatch(note -> note.contains("far too small"));
        assertThat(ReplayWarnings.of(AgentScript.replay(threeCalls().write(folder))))
                .isEmpty();
    }

    @Test
    @Tag("slow")
    void thePartsAddUpToTheBillOnEveryRealLog() {
        Stream.of(
                        Stream.of(
                                        "agents/claude-code",
                                        "agents/pi",
                                        "agents/mini-swe",
                                        "tau-bench/airline/trajectories.jsonl",
                                        "recorded-calls/sessions",
                                        "recorded-calls/token-counts.jsonl")
                                .map(SharedData::path),
                        Stream.of(".json", ".jsonl", ".har")
                                .flatMap(ending -> SharedData.files("logs", ending).stream()))
                .flatMap(logs -> logs)
                .forEach(log -> {
                    Replay replay = AgentScript.replay(log);
                    SpendProfile profile = new SpendProfile(replay, Progress.NONE);
                    assertThat(profile.byPart().stream()
                                    .mapToDouble(SpendProfile.PartCost::dollars)
                                    .sum())
                            .as("%s", log)
                            .isCloseTo(replay.total().dollars(), within(1e-8));
                    assertThat(profile.byKind().total())
                            .as("%s", log)
                            .isCloseTo(replay.total().dollars(), within(1e-8));
                    replay.conversations()
                            .forEach(conversation ->
                                    conversation.forEachPrompt((call, prompt) -> assertThat(prompt.stream()
                                                    .mapToDouble(Carried::tokens)
                                                    .sum())
                                            .as("%s", log)
                                            .isCloseTo(
                                                    replay.calls()
                                                            .get(call.place())
                                                            .usage()
                                                            .prompt(),
                                                    within(2.0))));
                });
    }
}
