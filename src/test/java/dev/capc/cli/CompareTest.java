package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.replay.Bodies;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.traffic.compare.Chance;
import dev.capc.traffic.compare.Comparison;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareTest {
    private static final String HAIKU = "claude-haiku-4-5";

    @TempDir
    Path folder;

    private static ObjectNode billed(double second, String model, int plain, int read, int written, int output) {
        ObjectNode line = Json.object()
                .put("timestamp", Bodies.START.plusSeconds((long) second).toString());
        line.putObject("response")
                .put("model", model)
                .putObject("usage")
                .put("input_tokens", plain)
                .put("cache_read_input_tokens", read)
                .put("cache_creation_input_tokens", written)
                .put("output_tokens", output);
        return line;
    }

    private Path log(String name, int calls, IntFunction<ObjectNode> line) {
        return Bodies.write(
                folder.resolve(name), IntStream.range(0, calls).mapToObj(line).toList());
    }

    private static Map<String, Double> drivers(JsonNode result) {
        return result.path("drivers")
                .valueStream()
                .collect(Collectors.toMap(
                        driver -> driver.path("name").asText(),
                        driver -> driver.path("perCall").asDouble()));
    }

    /** Before: 10,000 plain tokens at $3 and 100 of output at $15 a million, which is $0.0315. */
    @ParameterizedTest
    @CsvSource({
        "model, claude-haiku-4-5, 10000, 0, 100, -0.021",
        "promptSize, claude-sonnet-4-6, 40000, 0, 100, 0.09",
        "cacheHits, claude-sonnet-4-6, 0, 10000, 100, -0.027",
        "output, claude-sonnet-4-6, 10000, 0, 1100, 0.015"
    })
    void namesTheOneThingThatChanged(String driver, String model, int plain, int read, int output, double dollars) {
        JsonNode result = Run.capc(
                        "compare",
                        log("a.jsonl", 10, i -> billed(i, Bodies.SONNET, 10_000, 0, 0, 100)),
                        log("b.jsonl", 20, i -> billed(i, model, plain, read, 0, output)),
                        "--json")
                .json();
        assertThat(result.at("/before/costPerCall").asDouble()).isCloseTo(0.0315, within(1e-9));
        assertThat(result.path("change").asDouble()).isCloseTo(dollars / 0.0315, within(1e-9));
        assertThat(drivers(result))
                .hasSize(4)
                .allSatisfy((name, perCall) ->
                        assertThat(perCall).isCloseTo(name.equals(driver) ? dollars : 0, within(1e-9)));
    }

    @Test
    void driversAddUpWhenEverythingChanges() {
        JsonNode result = Run.capc(
                        "compare",
                        log(
                                "a.jsonl",
                                9,
                                i -> billed(i, i % 3 == 0 ? HAIKU : Bodies.SONNET, 500 * i, 7000, 100 * i, 0)),
                        log(
                                "b.jsonl",
                                7,
                                i -> billed(i, i % 2 == 0 ? "claude-opus-4-7" : HAIKU, 90, 1000 * i, 9000, 40 * i)),
                        "--json")
                .json();
        assertThat(drivers(result).values().stream().mapToDouble(each -> each).sum())
                .isCloseTo(
                        result.at("/after/costPerCall").asDouble()
                                - result.at("/before/costPerCall").asDouble(),
                        within(1e-9));
    }

    @Test
    void saysWhenCheaperCallsMakeDearerConversations() {
        Run run = Run.capc(
                "compare",
                log("a.jsonl", 20, i -> billed(i, HAIKU, 10_000, 0, 0, 0).put("conversation", "c" + i / 2)),
                log("b.jsonl", 40, i -> billed(i, HAIKU, 8000, 0, 0, 0).put("conversation", "c" + i / 4)));
        assertThat(run.out()).contains("costs 20% less", "A conversation costs 60% more", "there are more of them");
    }

    @Test
    @Tag("slow")
    void seldomFindsADifferenceBetweenArmsThatGetTheSame() {
        int found = 0;
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            List<ObjectNode> lines = new ArrayList<>();
            for (int chat = 0; chat < 16 + seed % 5 * 10; chat++) {
                String arm =
                        chat < 2 ? List.of("plan", "control").get(chat) : random.nextBoolean() ? "plan" : "control";
                int size = (int) (2000 * Math.exp(random.nextGaussian()));
                for (int turn = 0, turns = 1 + random.nextInt(12); turn < turns; turn++) {
                    lines.add(billed(lines.size(), HAIKU, size * (1 + turn), 0, 0, 50)
                            .put("conversation", "c" + chat)
                            .put("arm", arm));
                }
            }
            Chance chance = Comparison.ofArms(
                            Bodies.replay(Bodies.write(folder.resolve("same.jsonl"), lines)), null, Progress.NONE)
                    .chance();
            found += chance != null && chance.isBeyondChance() ? 1 : 0;
        }
        System.out.println(found + " of 200 runs found a difference");
        // Ten are expected of a test at 5%, and more than fifteen once in twenty tries.
        assertThat(found).isLessThanOrEqualTo(15);
    }

    @Test
    void allowsForEachArmWarmingItsOwnCache() {
        // A call every four minutes keeps one cache warm. The plan's arm gets too few, until its last two.
        JsonNode result = Run.capc(
                        "compare",
                        log("trial.jsonl", 20, i -> {
                            boolean plan = i % 4 == 3 || i == 18;
                            boolean warm = i != 0 && i % 4 != 0 && (!plan || i == 19);
                            return billed(240 * i, HAIKU, 0, warm ? 8000 : 0, warm ? 0 : 8000, 0)
                                    .put("arm", plan ? "plan" : "control");
                        }),
                        "--json")
                .json();
        assertThat(result.path("change").asDouble()).isGreaterThan(0.5);
        assertThat(result.at("/trial/warmChange").asDouble()).isCloseTo(0, within(1e-9));
    }

    @Test
    void failsABuildOnALongerPromptOrADearerModel() throws IOException {
        IntFunction<ObjectNode> request =
                i -> Bodies.body(HAIKU, List.of(Bodies.marked(Bodies.words(5000, 1))), Bodies.text("Question " + i));
        Path before = log("before.jsonl", 5, request);
        assertThat(Run.capc("compare", before, before, "--max-increase", 0).exit())
                .isZero();
        assertThat(Run.capc(
                                "compare",
                                before,
                                log("opus.jsonl", 5, i -> request.apply(i).put("model", "claude-opus-4-7")),
                                "--max-increase",
                                "10%")
                        .exit())
                .isEqualTo(1);
        Run unpriced = Run.capc(
                "compare",
                before,
                log("new.jsonl", 5, i -> billed(i, i == 0 ? HAIKU : "unheard-of", 9, 0, 0, 9)),
                "--max-increase",
                0.1);
        assertThat(unpriced.exit()).isEqualTo(2);
        assertThat(unpriced.err()).contains("cannot be checked");

        Path one =
                Files.writeString(folder.resolve("one.json"), request.apply(0).toString());
        assertThat(Run.capc(
                                "compare",
                                one,
                                Files.writeString(
                                        folder.resolve("two.json"),
                                        request.apply(0)
                                                .put("model", "claude-opus-4-7")
                                                .toString()),
                                "--max-increase",
                                1)
                        .exit())
                .isEqualTo(1);
        Path prompt = Files.writeString(folder.resolve("prompt.md"), Bodies.words(5000, 1));
        Run longer = Run.capc(
                "compare",
                prompt,
                Files.writeString(folder.resolve("longer.md"), Bodies.words(25_000, 1)),
                "--max-increase",
                0.5);
        assertThat(longer.exit()).isEqualTo(1);
        assertThat(longer.out()).contains("Fails", "estimated");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Today is 3 March 2026.|a date or time",
                "Current time: 2026-03-01T09:00:00Z|a date or time",
                "Session id: 4f9a77c2|an id",
                "You help {{ name }}.|a placeholder",
                "The policy of 3 March 2026 holds. We open at 9:00.|"
            })
    void warnsOfWhatFixturesFreeze(String opening, String found) throws IOException {
        String text = opening + "\n\n" + Bodies.words(5000, 1) + "\n```\nrequest_id: req_8c41f07a\n```\n";
        Path frozen = log(
                "frozen.jsonl",
                3,
                i -> Bodies.body(Bodies.SONNET, List.of(Bodies.marked(text)), Bodies.text("Question " + i)));
        Path prompt = Files.writeString(folder.resolve("prompt.md"), text);
        for (Path file : List.of(frozen, prompt)) {
            List<String> warnings = Run.capc("compare", file, file, "--json")
                    .json()
                    .path("warnings")
                    .valueStream()
                    .map(JsonNode::asText)
                    .toList();
            assertThat(warnings)
                    .hasSize(found == null ? 0 : 1)
                    .allMatch(warning -> warning.contains("line 1") && warning.contains(found));
        }
        Path moved = log(
                "moved.jsonl",
                3,
                i -> Bodies.body(
                        Bodies.SONNET,
                        List.of(Bodies.marked(Bodies.words(5000, 1)), Bodies.text(opening)),
                        Bodies.text("Question " + i)));
        assertThat(Run.capc("compare", frozen, moved, "--json").json().path("warnings"))
                .isEmpty();
    }

    @Test
    void keepsNamesAsTextInMarkdown() {
        Path odd = log("[x](y) @team `b` & #1.jsonl", 5, i -> billed(i, HAIKU, 100, 0, 0, 9));
        assertThat(Run.capc("compare", odd, odd, "--markdown").out())
                .contains("\\[x\\](y) @\u2060team \\`b\\` \\& \\#\u20601.jsonl", "| Cost a call | \\$");
    }

    @Test
    void warnsWhenThePlansPromptLacksWhatRepliesRestedOn() throws IOException {
        Path plan = folder.resolve("plan.capcplan");
        Run.capc("analyze", Samples.HANDBOOK, "--strategy", "capc", "--ratio", 6, "--save-plan", plan);
        String handbook = UserFiles.text(Samples.HANDBOOK);
        List<String> sentences = Stream.of(handbook.split("(?<=\\.) |\n"))
                .filter(sentence -> sentence.length() > 90 && sentence.endsWith("."))
                .toList();
        Function<String, Path> trial = system -> log("trial.jsonl", 120, i -> {
            ObjectNode line = billed(i, Bodies.SONNET, 9000, 0, 0, 50).put("arm", i % 2 == 0 ? "control" : "plan");
            line.withObject("/response").putArray("content").add(Bodies.text(sentences.get(i * 7 % sentences.size())));
            return line.set(
                    "request", Bodies.body(Bodies.SONNET, List.of(Bodies.text(system)), Bodies.text("Question " + i)));
        });
        JsonNode result = Run.capc("compare", trial.apply(handbook), "--plan", plan, "--json")
                .json();
        // A sixth of the text is kept, and the replies are from all over it.
        assertThat(result.at("/plan/repliesSupported").asDouble()).isBetween(0.03, 0.4);
        assertThat(result.at("/plan/repliesChecked").asInt()).isGreaterThan(50);
        assertThat(result.path("warnings").toString())
                .contains("under the floor")
                .doesNotContain("no longer");
        assertThat(Run.capc("compare", trial.apply(handbook.replace(sentences.get(9), "All is new.")), "--plan", plan)
                        .out())
                .contains("no longer the one that was planned", "The prediction was for the prompt alone");
    }

    @Test
    void needsArmsOrASecondLog() {
        Run.capc("compare", log("plain.jsonl", 3, i -> billed(i, HAIKU, 100, 0, 0, 9)))
                .assertRefused("plain.jsonl", "not the log of a trial");
    }
}
