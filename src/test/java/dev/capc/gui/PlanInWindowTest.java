package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.advice.Plan;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.Json;
import dev.capc.testing.Samples;
import dev.capc.testing.WindowTest;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.PlanFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the user says of today, and taking the plan away. */
class PlanInWindowTest extends WindowTest {
    private Plan saved(String take) {
        willPick(folder.resolve("saved.capcplan"));
        choose(take, "Save the plan…");
        return PlanFile.read(folder.resolve("saved.capcplan"));
    }

    /** The method gives $7,716.60 a month sent whole, and $1,047.06 cached. */
    @Test
    void theUserSaysWhetherTheyCacheAlready() {
        openTokens(16_468);
        assertThat(textOf("#recommendation")).startsWith("It costs $7,717 a month");
        choose("#today", "We cache it already");
        assertThat(textOf("#recommendation")).startsWith("It costs $1,047 a month");
        assertThat(textOf("#today")).isEqualTo("Today: cached");
        assertThat(saved("#take-advice").todayPerMonth()).isCloseTo(1047.06, within(0.01));
    }

    @Test
    void aRequestShowsTodayItself() throws IOException {
        open(Files.writeString(
                folder.resolve("request.json"),
                Json.object()
                        .put("model", "claude-sonnet-4-6")
                        .put("max_tokens", 9)
                        .put("system", Files.readString(Samples.HANDBOOK))
                        .set("messages", Json.parse("turns", "[{\"role\":\"user\",\"content\":\"Hello\"}]"))
                        .toString()));
        assertThat(isShown("#recommendation")).isTrue();
        assertThat(isShown("#today")).isFalse();
    }

    @Test
    void eachPaneSavesThePlanThatItsHeadlineGives() {
        act(() -> window.start(List.of()));
        assertThat(textOf("#recommendation"))
                .contains(
                        "to pay " + NumberFormats.dollars(saved("#take-advice").costPerMonth()));
        press("Versions");
        assertThat(textOf("#versions-advice"))
                .contains(NumberFormats.dollars(saved("#export-plan").costPerMonth()));
        open(AppFolders.sample("agent-traffic.jsonl"));
        assertThat(saved("#traffic-take").today()).isEqualTo(Plan.Today.BILLED);
        assertThat(problems()).isEmpty();
    }

    @Test
    void aTemplateIsTakenWithItsPlaceholdersBehindTheBreakpoint() throws IOException {
        open(Files.writeString(
                folder.resolve("template.md"),
                "You are talking to {{customer_name}}.\n\n" + Files.readString(Samples.HANDBOOK)));
        assertThat(textOf("#take-advice .take-what")).isEqualTo("the advice, reordered");
        willPick(folder.resolve("request.json"));
        choose("#take-advice", "Save Anthropic request…");
        JsonNode system =
                Json.MAPPER.readTree(folder.resolve("request.json").toFile()).path("system");
        assertThat(system.get(0).has("cache_control")).isTrue();
        assertThat(system.get(0).path("text").asText()).doesNotContain("{{customer_name}}");
        assertThat(system.get(1).path("text").asText()).contains("{{customer_name}}");
    }

    @Test
    void aSmallSavingIsNotWorthAskingForQuestions() {
        openTokens(16_468);
        assertThat(textOf("#candidate")).contains("add about");
        enter("#calls-per-day", "2");
        assertThat(textOf("#candidate")).contains("would not repay").doesNotContain("add about");
    }
}
