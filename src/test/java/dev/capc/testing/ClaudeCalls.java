package dev.capc.testing;

import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Requests to Claude Sonnet 4.6, and its replies, written out as the Messages API documents them. */
public final class ClaudeCalls {
    public static final String PATH = "/v1/messages";
    /** About 2,000 tokens, which is long enough to be cached. */
    public static final String RULES = IntStream.range(0, 120)
            .mapToObj(rule -> "Rule " + rule + ": answer politely, and check the order before any refund.")
            .collect(Collectors.joining(" "));

    public static final String TEXT =
            event("content_block_delta", "\"index\":0,\"delta\":{\"type\":\"text_delta\",\"text\":\"Grüße ✓ \"}");

    private ClaudeCalls() {}

    public static String request(String system) {
        return """
                {"model":"claude-sonnet-4-6","max_tokens":99,"system":[{"type":"text","text":"%s","cache_control":{"type":"ephemeral"}}],\
                "messages":[{"role":"user","content":"Where is my parcel?"}]}""".formatted(system);
    }

    public static String withClock(int second) {
        return request("It is now 2026-03-01 09:00:%02d. ".formatted(second) + RULES);
    }

    /** With 10 plain tokens and 50 of output. */
    public static String reply(int read, int written) {
        return message("{\"type\":\"text\",\"text\":\"Grüße ✓\"}", read, written, 50);
    }

    public static String opening(int read, int written) {
        return event("message_start", "\"message\":" + message("", read, written, 1))
                + event("content_block_start", "\"index\":0,\"content_block\":{\"type\":\"text\",\"text\":\"\"}");
    }

    public static String closing() {
        return event("content_block_stop", "\"index\":0")
                + event("message_delta", "\"delta\":{\"stop_reason\":\"end_turn\"},\"usage\":{\"output_tokens\":50}")
                + "event: message_stop\ndata: {\"type\":\"message_stop\"}\n\n";
    }

    /** At the list prices for a million tokens: $3 plain, $0.30 read, $3.75 written and $15 output. */
    public static double dollars(int read, int written) {
        return (10 * 3 + read * 0.30 + written * 3.75 + 50 * 15) / 1e6;
    }

    private static String message(String content, int read, int written, int output) {
        return """
                {"id":"msg_1","type":"message","role":"assistant","model":"claude-sonnet-4-6","content":[%s],\
                "usage":{"input_tokens":10,"cache_read_input_tokens":%d,"cache_creation_input_tokens":%d,"output_tokens":%d}}""".formatted(content, read, written, output);
    }

    private static String event(String type, String fields) {
        return "event: " + type + "\ndata: {\"type\":\"" + type + "\"," + fields + "}\n\n";
    }
}
