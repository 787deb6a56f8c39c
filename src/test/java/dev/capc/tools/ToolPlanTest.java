package dev.capc.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Run;
import dev.capc.workspace.AppFolders;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ToolPlanTest {
    @Test
    void theAdviceIsNotClearlyBeatenInBothCostAndSearches() {
        List<Object> command = List.of(
                "analyze",
                AppFolders.sample("support-tools.json"),
                AppFolders.sample("back-office-tools.json"),
                "--learn-from",
                AppFolders.sample("support-tasks.jsonl"),
                "--rounds",
                5,
                "--result-tokens",
                400,
                "--json");
        JsonNode advised = Run.capc(command.toArray()).json().path("toolPlan");
        // Pinning the most used of the deferred tools is what a user would try next.
        List<String> deferred =
                advised.path("deferred").valueStream().map(JsonNode::asText).toList();
        Map<String, Long> uses =
                Json.records("tasks", UserFiles.text(AppFolders.sample("support-tasks.jsonl"))).stream()
                        .flatMap(task -> task.path("tools").valueStream())
                        .map(JsonNode::asText)
                        .filter(deferred::contains)
                        .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        List<Object> pinned = new ArrayList<>(command);
        uses.forEach((name, count) -> pinned.addAll(count > 1 ? List.of("--load", name) : List.of()));
        assertThat(advised.path("costPerMonth").asDouble())
                .isPositive()
                .isLessThan(Run.capc(pinned.toArray())
                                .json()
                                .at("/toolPlan/costPerMonth")
                                .asDouble()
                        / 0.95);
    }
}
