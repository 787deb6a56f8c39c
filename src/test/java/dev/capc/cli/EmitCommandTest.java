package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.support.io.Json;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.testing.SharedData;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmitCommandTest {
    @TempDir
    Path folder;

    private static Run emit(String name, String format) {
        return Run.capc("compress", SharedData.path("../cases/requests/" + name), "--ratio", 1, "--emit", format);
    }

    @ParameterizedTest
    @CsvSource({
        "anthropic,model,cache_control",
        "openai,model,prompt_cache_breakpoint",
        "gemini,model,systemInstruction",
        "bedrock,modelId,cachePoint"
    })
    void everyCommandThatEmitsWritesEachFormat(String format, String modelField, String mark) throws IOException {
        Path kit = folder.resolve("kit");
        assertThat(Run.capc("export", Samples.HANDBOOK, "--ratio", 2, "--out", kit, "--emit", format)
                        .exit())
                .isZero();
        for (JsonNode body : List.of(
                Run.capc("compress", Samples.HANDBOOK, "--ratio", 2, "--emit", format)
                        .json(),
                Run.capc("boundary", AppFolders.sample("assistant-prompt"), "--reorder", "--emit", format)
                        .json(),
                Run.capc(
                                "graph",
                                "query",
                                AppFolders.sample("graph/graph.json"),
                                "--query",
                                "tokens",
                                "--match",
                                "words",
                                "--emit",
                                format)
                        .json(),
                Json.parse("kit", Files.readString(kit.resolve("request.json"))))) {
            assertThat(body.has(modelField)).isTrue();
            assertThat(body.findValues(mark)).isNotEmpty();
        }
    }

    @Test
    void aModelOfAnotherProviderIsRefusedAndNotSwapped() {
        Run.capc("compress", Samples.HANDBOOK, "--ratio", 2, "--emit", "bedrock", "--model", "gpt-4o")
                .assertRefused("gpt-4o", "Bedrock");
    }

    @ParameterizedTest
    @ValueSource(strings = {"anthropic", "openai"})
    void theSharedCasesAreRight(String format) {
        assertThat(emit("odd-tools.json", format).err())
                .contains("\"empty\"", "\"admin.tools.list\"", "70 characters", "\"dup\"", "\"root_any\"");
        JsonNode strict = emit("strict-tools.json", format).json().path("tools");
        assertThat(strict.at("/0/strict").asBoolean()).isTrue();
        assertThat(strict.at("/1/type").asText()).startsWith("web_search");
        assertThat(emit("deferred-tools.json", format).json().path("tools"))
                .filteredOn(tool -> tool.path("defer_loading").asBoolean())
                .isNotEmpty()
                .noneMatch(tool -> tool.has("cache_control"));
    }
}
