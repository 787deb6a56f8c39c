package dev.capc.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No billed call vanishes, and none is billed that the provider does not charge for. */
class CallEndingsTest extends Bills {
    private static final String OPENAI = "https://api.openai.com/v1/";
    private static final String ANSWERED =
            "{'response': {'id': 'ok', 'model': 'claude-sonnet-4-6', 'usage': {'input_tokens': 100, 'output_tokens': 10}}}";
    private static final double ANSWERED_COST = 100 * 3 + 10 * 15;

    @Test
    void compactionsEmbeddingsAndPicturesAreCounted() {
        Path log = har(
                entry(
                        0,
                        "POST",
                        OPENAI + "responses/compact",
                        "{'model': 'gpt-4.1', 'input': 'long'}",
                        "{'id': 'c', 'usage': {'input_tokens': 9000, 'output_tokens': 400}}"),
                entry(
                        1,
                        "POST",
                        OPENAI + "embeddings",
                        "{'model': 'text-embedding-3-large', 'input': 'a'}",
                        "{'model': 'text-embedding-3-large', 'usage': {'prompt_tokens': 5000, 'total_tokens': 5000}}"),
                entry(
                        2,
                        "POST",
                        OPENAI + "images/generations",
                        "{'model': 'gpt-image-1.5'}",
                        "{'usage': {'input_tokens': 50, 'input_tokens_details': {'text_tokens': 50, 'image_tokens': 0}, 'output_tokens': 4000}}"),
                entry(
                        3,
                        "POST",
                        "https://gateway.example/ask",
                        "{}",
                        "{'model': 'gpt-4.1', 'usage': {'prompt_tokens': 700, 'completion_tokens': 0}}"),
                entry(4, "POST", OPENAI + "images/generations", "{'model': 'dall-e-3'}", "{'data': []}"),
                entry(5, "POST", OPENAI + "responses/input_tokens", "{'model': 'gpt-4.1'}", "{'input_tokens': 9}"));
        assertThat(assertBill(4, 9000 * 2 + 400 * 8 + 5000 * 0.13 + 50 * 5 + 4000 * 32 + 700 * 2, log))
                .contains("not in the bill: 1 call to images/generations");
    }

    @Test
    void usageThatEveryPollRepeatsIsCountedOnce() {
        String done = "{'id': 'resp_9', 'model': 'gpt-4.1', 'usage': {'input_tokens': 30, 'output_tokens': 2000}}";
        assertBill(
                1,
                30 * 2 + 2000 * 8,
                har(
                        entry(
                                0,
                                "POST",
                                OPENAI + "responses",
                                "{'model': 'gpt-4.1', 'background': true, 'input': 'Go.'}",
                                "{'id': 'resp_9', 'usage': null}"),
                        entry(5, "GET", OPENAI + "responses/resp_9", "", "{'id': 'resp_9', 'usage': null}"),
                        entry(10, "GET", OPENAI + "responses/resp_9", "", done),
                        entry(15, "GET", OPENAI + "responses/resp_9?include=x", "", done)));
    }

    @Test
    void aRefusalIsFreeOnlyBeforeAnyOutput() {
        String refusal =
                "{'response': {'id': 'r%d', 'model': 'claude-sonnet-4-6', 'stop_reason': 'refusal', 'usage': {'input_tokens': 5000, 'output_tokens': %1$d}}}";
        assertThat(assertBill(
                        2,
                        ANSWERED_COST + 5000 * 3 + 7 * 15,
                        file("a.jsonl", ANSWERED, refusal.formatted(0), refusal.formatted(7))))
                .contains("not billed: 1 call")
                .doesNotContain("as failed");
    }

    @ParameterizedTest
    @CsvSource({"0,0", "30,11500"})
    void eachAttemptOfAFallbackIsBilledOnItsOwnModelOnceItHasOutput(int output, double first) {
        String stream =
                "data: {'type': 'message_start', 'message': {'id': 'm', 'model': 'claude-fable-5', 'usage': {'input_tokens': 1000, 'output_tokens': 1}}}\n\n"
                        + "data: {'type': 'message_delta', 'usage': {'input_tokens': 1100, 'output_tokens': 50, 'iterations': [{'type': 'message', 'model': 'claude-fable-5', 'input_tokens': 1000, 'output_tokens': "
                        + output
                        + "}, {'type': 'fallback_message', 'model': 'claude-opus-5', 'input_tokens': 1100, 'output_tokens': 50}]}}\n\n";
        assertBill(
                1,
                first + 1100 * 5 + 50 * 25,
                har(entry(0, "POST", "https://api.anthropic.com/v1/messages", "{}", stream)));
    }

    @Test
    void aCallThatAGuardrailBlocksIsNotSimulated() {
        String blocked =
                "{'operation': 'Converse', 'requestId': 'b', 'modelId': 'global.anthropic.claude-sonnet-4-6', 'input': {'inputBodyJson': {'messages': [{'role': 'user', 'content': [{'text': 'No.'}]}]}}, 'output': {'outputBodyJson': {'stopReason': 'guardrail_intervened'}}}";
        assertThat(assertBill(1, ANSWERED_COST, file("a.jsonl", ANSWERED, blocked)))
                .contains("Refused or blocked");
    }

    @ParameterizedTest
    @CsvSource({
        "https://europe-west1-aiplatform.googleapis.com/v1/projects/p/locations/europe-west1/publishers/anthropic/models/claude-haiku-4-5:rawPredict,claude-haiku-4-5,1.1",
        "https://aiplatform.googleapis.com/v1/projects/p/locations/global/publishers/anthropic/models/claude-haiku-4-5:rawPredict,claude-haiku-4-5,1",
        "https://bedrock-runtime.us-east-1.amazonaws.com/model/us.anthropic.claude-haiku-4-5-20251001-v1%3A0/invoke,claude-haiku-4-5,1.1",
        "https://eu.api.openai.com/v1/responses,gpt-6.1-terra,1.1"
    })
    void aRegionalAddressHasItsRate(String url, String model, double price) {
        assertBill(
                1,
                1000 * price,
                har(entry(
                        0,
                        "POST",
                        url,
                        "",
                        "{'model': '" + model + "', 'usage': {'input_tokens': 1000, 'output_tokens': 0}}")));
    }

    @ParameterizedTest
    @CsvSource({
        "2026-12-02T07:00:00Z,1.32",
        "2026-12-02T12:00:00Z,0.66",
        "2026-12-05T07:00:00Z,0.66",
        "2026-07-01T12:00:00Z,0.435"
    })
    void deepSeekCostsHalfOutsideItsPeakHours(String time, double price) {
        assertBill(
                1,
                1000 * price,
                file(
                        "a.jsonl",
                        "{'timestamp': '" + time
                                + "', 'response': {'model': 'deepseek-v4-pro', 'usage': {'prompt_tokens': 1000}}}"));
    }

    @Test
    void fastModeCostSixTimesOnTheFirstModelsThatHadIt() {
        assertBill(
                1,
                6 * (100 * 5 + 10 * 25),
                file(
                        "a.jsonl",
                        "{'model': 'claude-opus-4-7', 'usage': {'input_tokens': 100, 'output_tokens': 10, 'speed': 'fast'}}"));
    }
}
