package dev.capc.replay;

import static dev.capc.replay.Bodies.SONNET;
import static dev.capc.replay.Bodies.at;
import static dev.capc.replay.Bodies.body;
import static dev.capc.replay.Bodies.json;
import static dev.capc.replay.Bodies.marked;
import static dev.capc.replay.Bodies.text;
import static dev.capc.replay.Bodies.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.replay.diagnose.Fault;
import dev.capc.replay.diagnose.Miss;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Expected dollars are the text's size at Sonnet 4.6's list prices: $3.75 to write, $3 plain, $0.30 to read. */
class DiagnosisTest {
    private static final double REWRITTEN = 1.08 * (3.75 - 0.30) / 1e6;
    private static final double UNCACHED = 1.08 * (3.00 - 0.30) / 1e6;
    private static final String RULES = words(5000, 1);

    @TempDir
    Path folder;

    private Replay replay(JsonNode... lines) {
        return Bodies.replay(Bodies.write(folder.resolve("log.jsonl"), List.of(lines)));
    }

    private static ObjectNode ask(String question, ObjectNode... system) {
        return body(SONNET, List.of(system), text(question));
    }

    private static ObjectNode chat(ObjectNode... turns) {
        return body(SONNET, List.of(marked(RULES)), turns);
    }

    private static List<String> causes(Replay replay) {
        return replay.calls().stream()
                .map(call -> call.miss() == null
                        ? "none"
                        : call.miss().fault().cause().key())
                .toList();
    }

    private static Miss.Place assertOnly(Replay replay, Fault fault, String cause, double dollars) {
        assertThat(replay.findings()).extracting(Finding::fault).containsExactly(fault);
        assertThat(causes(replay)).last().isEqualTo(cause);
        assertThat(replay.findings().get(0).dollars()).isCloseTo(dollars, withinPercentage(3));
        return replay.findings().get(0).example().place();
    }

    @Test
    void aClockInTheSystemPrompt() {
        Replay replay = replay(
                ask("One?", marked("Now: 10:01." + RULES)),
                ask("Two?", marked("Now: 10:02." + RULES)),
                ask("Three?", marked("Now: 10:03." + RULES)));
        Miss.Place place = assertOnly(replay, Fault.CLOCK, "content-changed", 2 * 5000 * REWRITTEN);
        assertThat(place.block()).isEqualTo("system[0]");
        assertThat(place.offset()).isEqualTo(9);
        assertThat(place.before()).startsWith("Now: 10:01.");
        assertThat(place.after()).startsWith("Now: 10:02.");
    }

    @Test
    void aNonceInABlockOfItsOwn() {
        assertOnly(
                replay(
                        ask("One?", text("Run 9f3a77c1"), marked(RULES)),
                        ask("Two?", text("Run 04be12dd"), marked(RULES))),
                Fault.CLOCK,
                "content-changed",
                5000 * REWRITTEN);
    }

    @Test
    void fixedAndChangingTextInOneMarkedBlock() {
        Replay replay = replay(
                body(SONNET, List.of(), marked(RULES + " Who pays?")),
                body(SONNET, List.of(), marked(RULES + " How long?")));
        assertThat(assertOnly(replay, Fault.MIXED_BLOCK, "content-changed", 5000 * REWRITTEN)
                        .offset())
                .isEqualTo(RULES.length() + 1);
    }

    @Test
    void aBreakpointOnAChangingFooter() {
        Replay replay = replay(
                ask("One?", text(RULES), marked("Customer: gold")),
                ask("Two?", text(RULES), marked("Visitor, unknown")));
        assertThat(assertOnly(replay, Fault.MARKED_FOOTER, "content-changed", 5000 * REWRITTEN)
                        .block())
                .isEqualTo("system[1]");
    }

    private static ObjectNode withTools(String tools) {
        return ask("One?", marked(RULES)).set("tools", json(tools));
    }

    /** The hidden instructions for tools, 497 tokens, are lost too. */
    private static final double WITH_TOOLS = (5000 + 497 / 1.08) * REWRITTEN;

    @Test
    void toolsInAnotherOrder() {
        assertOnly(
                replay(withTools("[{'name':'a'},{'name':'b'}]"), withTools("[{'name':'b'},{'name':'a'}]")),
                Fault.TOOL_ORDER,
                "reordered",
                WITH_TOOLS);
    }

    @Test
    void keysInAnotherOrder() {
        assertOnly(
                replay(
                        withTools("[{'name':'a','input_schema':{'x':1,'y':2}}]"),
                        withTools("[{'input_schema':{'y':2,'x':1},'name':'a'}]")),
                Fault.KEY_ORDER,
                "reordered",
                WITH_TOOLS);
    }

    @Test
    void swappedValuesAreAChangeAndNoReordering() {
        assertOnly(
                replay(
                        withTools("[{'name':'a','input_schema':{'x':1,'y':2}}]"),
                        withTools("[{'name':'a','input_schema':{'x':2,'y':1}}]")),
                Fault.TOOLS_CHANGED,
                "content-changed",
                WITH_TOOLS);
    }

    @Test
    void anOldTurnPruned() {
        Replay replay = replay(
                chat(
                        text(words(900, 2)),
                        text(words(900, 3)),
                        text(words(1000, 4)),
                        text(words(1000, 5)),
                        marked(words(1000, 6))),
                chat(
                        text(words(1000, 4)),
                        text(words(1000, 5)),
                        text(words(1000, 6)),
                        text("Yes."),
                        marked("And now?")));
        assertOnly(replay, Fault.HISTORY_EDITED, "content-changed", 3000 * REWRITTEN);
    }

    @Test
    void anOldTurnRecompressed() {
        Replay replay = replay(
                chat(text(words(1000, 2)), text(words(900, 3)), marked(words(1000, 4))),
                chat(
                        text(words(1000, 2)),
                        text("In short: no."),
                        text(words(1000, 4)),
                        text("Yes."),
                        marked("And now?")));
        assertThat(assertOnly(replay, Fault.HISTORY_EDITED, "content-changed", 2000 * REWRITTEN)
                        .block())
                .isEqualTo("messages[1].content[0]");
    }

    @Test
    void aPrefixUnderTheMinimum() {
        Replay replay = replay(ask("One?", marked(words(600, 1))), ask("Two?", marked(words(600, 1))));
        assertOnly(replay, Fault.SHORT_PREFIX, "below-minimum", 600 * UNCACHED);
        assertThat(replay.total().usage().written()).isZero();
    }

    @Test
    void noBreakpointAtAll() {
        assertOnly(
                replay(ask("One?", text(RULES)), ask("Two?", text(RULES))),
                Fault.NO_MARKER,
                "no-breakpoint",
                5000 * UNCACHED);
    }

    @Test
    void breakpointsThatStopAdvancing() {
        assertOnly(
                replay(chat(text(words(3000, 2))), chat(text(words(3000, 2)), text("Yes."), text("And now?"))),
                Fault.STALLED_MARKER,
                "no-breakpoint",
                3000 * UNCACHED);
    }

    private static ObjectNode grownBy(int blocks, IntFunction<JsonNode> block) {
        ObjectNode body = chat(text(words(3000, 2)), text("Yes."), marked("And now?"));
        IntStream.range(0, blocks - 2).forEach(i -> ((ArrayNode) body.at("/messages/1/content")).add(block.apply(i)));
        return body;
    }

    @Test
    void anEntryOutOfLookback() {
        ObjectNode first = chat(marked(words(3000, 2)));
        assertThat(causes(replay(first, grownBy(19, i -> text("Step " + i))))).containsExactly("cold-start", "none");
        assertOnly(
                replay(first, grownBy(20, i -> text("Step " + i))), Fault.OUT_OF_REACH, "lookback", 3000 * REWRITTEN);
    }

    @Test
    void aRunOfToolCallsIsOnePosition() {
        assertThat(causes(replay(
                        chat(marked(words(3000, 2))),
                        grownBy(40, i -> json("{'type':'tool_use','id':'c" + i + "','name':'a','input':{}}")))))
                .containsExactly("cold-start", "none");
    }

    @Test
    void moreThanFourBreakpoints() {
        ObjectNode body = ask("One?", marked(RULES), marked("a"), marked("b"), marked("c"), marked("d"));
        assertOnly(replay(body, body), Fault.TOO_MANY_MARKERS, "no-breakpoint", 5000 * UNCACHED);
    }

    @Test
    void aPausePastTheLifetime() {
        ObjectNode body = ask("One?", marked(RULES));
        Replay replay = replay(at(0, body), at(420, body), at(480, body), at(900, body));
        assertThat(causes(replay)).containsExactly("cold-start", "expired", "none", "expired");
        assertOnly(replay, Fault.PAUSE, "expired", 2 * 5000 * REWRITTEN);
    }

    @Test
    void readingRenewsAnEntry() {
        ObjectNode body = ask("One?", marked(RULES));
        assertThat(causes(replay(at(0, body), at(280, body), at(560, body))))
                .containsExactly("cold-start", "none", "none");
    }

    @Test
    void mixedLifetimesExpireApart() {
        ObjectNode body = ask("One?", marked(RULES, "1h"), marked(words(2000, 2)));
        Replay replay = replay(at(0, body), at(900, body));
        assertThat(replay.calls().get(0).usage().longWrite()).isCloseTo(5400, withinPercentage(2));
        assertThat(replay.calls().get(1).usage().read()).isCloseTo(5400, withinPercentage(2));
        assertOnly(replay, Fault.PAUSE, "expired", 2000 * REWRITTEN);
    }

    @Test
    void workersThatStartColdAtOnce() {
        Replay replay = replay(
                at(0, ask("One?", marked(RULES))),
                at(0, ask("Two?", marked(RULES))),
                at(0.2, ask("Three?", marked(RULES))));
        assertOnly(replay, Fault.COLD_WORKERS, "concurrent", 2 * 5000 * REWRITTEN);
    }

    @Test
    void anotherModel() {
        assertOnly(
                replay(body("claude-haiku-4-5", List.of(marked(RULES)), text("One?")), ask("Two?", marked(RULES))),
                Fault.OTHER_MODEL,
                "model-changed",
                5000 * REWRITTEN);
    }

    @Test
    void aSettingInvalidatesOnlyTheMessages() {
        Replay replay = replay(
                chat(marked(words(3000, 2))),
                chat(marked(words(3000, 2))).set("thinking", json("{'type':'adaptive'}")));
        assertThat(assertOnly(replay, Fault.OTHER_SETTING, "setting-changed", 3000 * REWRITTEN)
                        .block())
                .isEqualTo("thinking");
    }

    @Test
    void aBillThatDisagreesIsUnexplained() {
        JsonNode wrote = json("{'usage':{'input_tokens':5,'cache_creation_input_tokens':5400,'output_tokens':1}}");
        Replay replay = replay(
                at(0, ask("One?", marked(RULES))).set("response", wrote),
                at(9, ask("Two?", marked(RULES))).set("response", wrote));
        assertOnly(replay, Fault.BILLED_LESS, "unexplained", 5000 * REWRITTEN);
        assertThat(replay.avoidableDollars()).isZero();
    }

    @Test
    void growthMovedMarkersAndLateChangesAreNoFault() {
        Replay replay = replay(
                chat(marked(words(800, 2))),
                chat(text(words(800, 2)), text("Yes."), marked(words(800, 3))),
                chat(marked(words(800, 4))),
                chat(text(words(800, 2)), text("Yes."), marked(words(800, 3)), text("No."), text("At 10:01?")),
                chat(text(words(800, 2)), text("Yes."), marked(words(800, 3)), text("No."), text("At 10:02?")),
                chat(text(words(800, 4)), text("Yes."), marked("And now?")));
        assertThat(causes(replay)).containsExactly("cold-start", "none", "none", "none", "none", "none");
    }

    @Test
    void unrelatedPromptsAreKeptApart() {
        ObjectNode one = ask("Hello", marked(RULES));
        ObjectNode other = ask("Hello", marked(words(5000, 9)));
        assertThat(causes(replay(one, other, one, other))).containsExactly("cold-start", "cold-start", "none", "none");
    }

    @Test
    void automaticCachingFollowsTheConversation() {
        JsonNode automatic = json("{'type':'ephemeral'}");
        Replay replay = replay(
                body(SONNET, List.of(text(RULES)), text("One?")).set("cache_control", automatic),
                body(SONNET, List.of(text(RULES)), text("One?"), text("Yes."), text("Two?"))
                        .set("cache_control", automatic));
        assertThat(replay.calls().get(1).usage().read())
                .isEqualTo(replay.calls().get(0).usage().write())
                .isPositive();
    }

    @Test
    void olderOpenAiModelsReadTheLongestPrefixInStepsOf128() {
        Replay replay = replay(
                body("gpt-4o", List.of(), text(RULES + " Who pays?")),
                body("gpt-4o", List.of(), text(RULES + " How long?")));
        assertThat(replay.calls().get(1).usage().read()).isIn(4864.0, 4992.0);
        assertThat(causes(replay)).containsExactly("cold-start", "none");
        assertOnly(
                replay(
                        body("gpt-4o", List.of(text("At 10:01." + RULES))),
                        body("gpt-4o", List.of(text("At 10:02." + RULES)))),
                Fault.CLOCK,
                "content-changed",
                5000 * 1.25 / 1e6);
    }

    @Test
    void newerOpenAiModelsWriteAnUnmarkedMessageEveryTime() {
        String terra = "gpt-5.6-terra";
        assertOnly(
                replay(
                        body(terra, List.of(), text(RULES + " Who pays?")),
                        body(terra, List.of(), text(RULES + " How long?"))),
                Fault.MIXED_BLOCK,
                "content-changed",
                5000 * (2.5 - 0.2) / 1e6);
        ObjectNode rules = text(RULES).set("prompt_cache_breakpoint", json("{'mode':'explicit'}"));
        assertThat(causes(replay(
                        body(terra, List.of(rules), text("One?")),
                        body(terra, List.of(rules), text("Two?")),
                        body(terra, List.of(rules), text("Two?")).put("prompt_cache_key", "b"))))
                .containsExactly("cold-start", "none", "setting-changed");
    }
}
