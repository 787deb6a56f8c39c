package dev.capc.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.testing.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** "The log does not show why" is only for when it does not. */
class StatedCausesTest extends Bills {
    private static final String RULES = "Rule one says that refunds take ten days. ".repeat(300);

    private List<String> causes(String... lines) {
        return Run.capc("replay", file("calls.jsonl", lines), "--each", "--json")
                .json()
                .path("calls")
                .findValuesAsText("cause");
    }

    private String findings() {
        return Run.capc("replay", folder.resolve("calls.jsonl"), "--json")
                .json()
                .path("findings")
                .toString();
    }

    private static String call(
            int second, String model, String request, int read, int written, String usage, String reply) {
        return "{'timestamp': '2026-12-01T10:00:%02dZ', 'conversation': 'c', %s 'response': {'model': '%s', %s 'usage': {%s 'input_tokens': 3, 'cache_read_input_tokens': %d, 'cache_creation_input_tokens': %d, 'output_tokens': 9}}}"
                .formatted(
                        second,
                        request.isEmpty() ? "" : "'request': {'model': '" + model + "', " + request + "},",
                        model,
                        reply,
                        usage,
                        read,
                        written);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'diagnostics': {'cache_miss_reason': {'type': 'system_changed'}},||content-changed|system changed",
                "'prompt_cache_diagnostics': {'reason': 'verbosity_changed'},||setting-changed|verbosity",
                "'context_management': {'applied_edits': [{'cleared_tool_uses': 2}]},||content-changed|clear_at_least",
                "'reasoning': {'effort': 'high'},||setting-changed|reasoning.effort",
                "|'speed': 'fast',|setting-changed|speed",
                "'diagnostics': {'cache_miss_reason': {'type': 'unavailable'}},||unexplained|does not show why"
            })
    void aReplySaysWhyItMissed(@Nullable String reply, @Nullable String usage, String cause, String words) {
        assertThat(causes(
                        call(0, "claude-opus-5", "", 0, 9000, "", ""),
                        call(
                                10,
                                "claude-opus-5",
                                "",
                                0,
                                9100,
                                Objects.toString(usage, ""),
                                Objects.toString(reply, ""))))
                .containsExactly("cold-start", cause);
        assertThat(findings()).contains(words);
    }

    @Test
    void theHeadlineGivesAFixThatCannotBePriced() {
        Path log = file(
                "calls.jsonl",
                call(0, "claude-opus-5", "", 0, 9000, "", ""),
                call(
                        10,
                        "claude-opus-5",
                        "",
                        0,
                        9100,
                        "",
                        "'context_management': {'applied_edits': [{'cleared_tool_uses': 2}]},"));
        assertThat(Run.capc("replay", log).out().lines().limit(4))
                .anyMatch(line -> line.contains("Set clear_at_least"));
    }

    @Test
    void aSmallMissIsToldByTheReplyAlone() {
        assertThat(
                        causes(
                                call(0, "claude-opus-5", "", 0, 90_000, "", ""),
                                call(
                                        10,
                                        "claude-opus-5",
                                        "",
                                        85_000,
                                        5200,
                                        "",
                                        "'diagnostics': {'cache_miss_reason': {'type': 'messages_changed', 'cache_missed_input_tokens': 5000}},")))
                .containsExactly("cold-start", "content-changed");
    }

    @Test
    void anotherEffortMissesWithNoWordFromTheReply() {
        String request =
                "{'model': 'gpt-6.2-sol', 'reasoning': {'effort': '%s'}, 'input': [{'role': 'developer', 'content': '"
                        + RULES + "'}, {'role': 'user', 'content': 'Why?'}]}";
        assertThat(causes(request.formatted("low"), request.formatted("low"), request.formatted("high")))
                .containsExactly("cold-start", "null", "setting-changed");
    }

    @ParameterizedTest
    @CsvSource({"claude-sonnet-4-5,content-changed", "claude-opus-4-7,null"})
    void aUserTurnStripsThinkingOnOlderModels(String model, String cause) {
        String opening = "{'model': '" + model + "', 'cache_control': {'type': 'ephemeral'}, 'system': '" + RULES
                + "', 'messages': [{'role': 'user', 'content': 'Look.'}";
        String work =
                ", {'role': 'assistant', 'content': [{'type': 'thinking', 'thinking': 'Hm.'}, {'type': 'tool_use', 'id': 't', 'name': 'look', 'input': {}}]}, {'role': 'user', 'content': [{'type': 'tool_result', 'tool_use_id': 't', 'content': '"
                        + "A row. ".repeat(400) + "'}]}";
        String next = ", {'role': 'assistant', 'content': 'Done.'}, {'role': 'user', 'content': 'Again.'}";
        assertThat(causes(opening + "]}", opening + work + "]}", opening + work + next + "]}"))
                .containsExactly("cold-start", "null", cause);
    }
}
