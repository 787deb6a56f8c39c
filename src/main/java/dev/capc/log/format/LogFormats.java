package dev.capc.log.format;

import dev.capc.log.format.agent.MiniSweAgentLog;
import dev.capc.log.format.agent.PiLog;
import dev.capc.log.format.agent.TauBenchLog;
import dev.capc.log.format.claude.ClaudeCodeLog;
import dev.capc.log.format.export.AnthropicUsageExport;
import dev.capc.log.format.export.OpenAiUsageExport;
import dev.capc.log.format.export.OpenRouterActivity;
import dev.capc.log.format.trace.LangfuseLog;
import dev.capc.log.format.trace.OpenTelemetryLog;
import dev.capc.log.wire.LogFormat;
import java.util.List;

/** Every kind of log that is read. */
public final class LogFormats {
    private LogFormats() {}

    /** New instances, for one file. A record goes to the first that accepts it, so the less particular come last. */
    public static List<LogFormat> create() {
        return List.of(
                new HarLog(),
                new VcrCassette(),
                new OpenTelemetryLog(),
                new LangfuseLog(),
                new CloudWatchEvents(),
                new BedrockInvocations(),
                new GeminiCliLog(),
                new MiniSweAgentLog(),
                new TauBenchLog(),
                new AnthropicUsageExport(),
                new OpenAiUsageExport(),
                new OpenRouterActivity(),
                new LiteLlmLog(),
                new BatchResults(),
                new LangChainMessages(),
                new CodexExecLog(),
                new NativeLog(),
                new CodexLog(),
                new PiLog(),
                new ClaudeCodeLog());
    }

    /** The columns of each format that can come as a table. */
    public static List<List<String>> tables() {
        return create().stream()
                .map(LogFormat::columns)
                .filter(columns -> !columns.isEmpty())
                .toList();
    }
}
