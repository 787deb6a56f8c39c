package dev.capc.traffic.plan;

import static dev.capc.replay.Bodies.SONNET;
import static dev.capc.replay.Bodies.at;
import static dev.capc.replay.Bodies.body;
import static dev.capc.replay.Bodies.json;
import static dev.capc.replay.Bodies.marked;
import static dev.capc.replay.Bodies.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Request;
import dev.capc.policy.text.FixedTextCuts;
import dev.capc.replay.Bodies;
import dev.capc.replay.Finding;
import dev.capc.replay.Replay;
import dev.capc.replay.diagnose.Fault;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.traffic.TrafficProfile;
import dev.capc.traffic.WhatIfChanges;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WhatIfTest {
    @TempDir
    Path folder;

    private static String rules(int sentences) {
        return IntStream.range(0, sentences)
                .mapToObj(i -> "Rule" + Bodies.words(18, i).replaceAll(" (must|before|days|agent)\\b", " parcel") + ".")
                .collect(Collectors.joining(" "));
    }

    private Replay calls(ObjectNode system, double... times) {
        return Bodies.replay(Bodies.write(
                folder.resolve("log.jsonl"),
                DoubleStream.of(times)
                        .mapToObj(time -> at(time, body(SONNET, List.of(system), text("Why?"))))
                        .toList()));
    }

    private static double[] costs(ReplayWhatIf whatIf) {
        return whatIf.alternatives().stream()
                .mapToDouble(alternative -> alternative.spend().dollars())
                .toArray();
    }

    @Test
    void theFourStrategiesCostWhatTheMethodSays() {
        double size = 500 * 20 * 1.08 / 1e6;
        double[] expected = {4 * size * 3, size * (3.75 + 3 * 0.3), 4 * size / 2 * 3, size / 2 * (3.75 + 3 * 0.3)};
        double[] costs = costs(Bodies.whatIf(calls(marked(rules(500)), 0, 10, 20, 30), WhatIfChanges.DEFAULT));
        IntStream.range(0, 4).forEach(i -> assertThat(costs[i]).isCloseTo(expected[i], withinPercentage(2)));
    }

    @Test
    void breakpointsFollowTheRulesOfTheOtherProvidersModel() {
        ObjectNode request = Json.MAPPER.createObjectNode().put("model", "gpt-4o");
        ArrayNode messages = request.putArray("messages");
        messages.addObject().put("role", "system").put("content", Bodies.words(5000, 1));
        messages.addObject().put("role", "user").put("content", Bodies.words(5000, 2));
        Replay replay = Bodies.replay(Bodies.write(
                folder.resolve("log.jsonl"),
                DoubleStream.of(0, 10, 20, 30)
                        .mapToObj(time -> at(time, request))
                        .toList()));
        double half = 5000 * 1.08 / 1e6;
        double cached = half * (3.75 + 3 * 0.3);
        assertThat(costs(Bodies.whatIf(replay, new WhatIfChanges(1, "", WhatIfChanges.Breakpoints.SYSTEM, SONNET)))[1])
                .isCloseTo(cached + 4 * half * 3, withinPercentage(2));
        assertThat(costs(Bodies.whatIf(replay, new WhatIfChanges(1, "", WhatIfChanges.Breakpoints.ADVANCING, SONNET)))[
                        1])
                .isCloseTo(2 * cached, withinPercentage(2));
    }

    @Test
    void lifetimeBreakpointsAndModelChangeTogether() {
        ReplayWhatIf whatIf = Bodies.whatIf(
                calls(text(rules(500)), 0, 420, 480, 900),
                new WhatIfChanges(1, "1h", WhatIfChanges.Breakpoints.SYSTEM, "claude-haiku-4-5"));
        assertThat(whatIf.asLogged().dollars()).isCloseTo(4 * 0.0108 * 3, withinPercentage(2));
        assertThat(whatIf.baseline().dollars())
                .as("savings start from the same calls on that model")
                .isCloseTo(4 * 0.0108, withinPercentage(2));
        assertThat(costs(whatIf)[1]).isCloseTo(0.0108 * (2 + 3 * 0.1), withinPercentage(2));
    }

    @Test
    void compressingUnderTheMinimumIsChargedItsMisses() {
        ReplayWhatIf whatIf =
                Bodies.whatIf(calls(marked(rules(75)), 0, 10, 20, 30, 40, 50, 60, 70), WhatIfChanges.DEFAULT);
        ReplayWhatIf.Alternative capc = whatIf.alternatives().get(3);
        assertThat(capc.newMisses()).isEqualTo(7);
        assertThat(capc.newMissDollars()).isCloseTo(7 * 810 * 2.7 / 1e6, withinPercentage(4));
        assertThat(whatIf.saving(capc)).isNegative();
    }

    @Test
    void toolDescriptionsShrinkAndTheirSchemasStay() {
        ObjectNode request = body(SONNET, List.of(), marked("Why?"));
        request.putArray("tools")
                .addObject()
                .put("name", "find")
                .put("description", rules(300))
                .set("input_schema", json("{'type':'object','required':['id']}"));
        Replay replay = Bodies.replay(Bodies.write(folder.resolve("tools.jsonl"), List.of(request, request)));
        Request shortened = new FixedTextCuts()
                .at(3, Progress.NONE)
                .apply(replay.calls().get(0).logged().prompt());
        assertThat(Json.parse("tool", shortened.blocks().get(0).text()).path("input_schema"))
                .isEqualTo(request.at("/tools/0/input_schema"));
        ReplayWhatIf whatIf = Bodies.whatIf(replay, WhatIfChanges.DEFAULT.withRatio(3));
        assertThat(whatIf.reachedRatio()).isCloseTo(3, withinPercentage(3));
        assertThat(whatIf.alternatives().get(3).spend().hits()).isEqualTo(1);
    }

    /** A series measured on Sonnet 4.6: calls at 0, 420, 480 and 900 s, with 16,442 cached and 6 plain tokens. */
    private Replay usageOnly(String... usages) {
        int[] times = {0, 420, 480, 900};
        return Bodies.replay(Bodies.write(
                folder.resolve("usage.jsonl"),
                IntStream.range(0, 4)
                        .mapToObj(i -> json("{'sessionId':'s','timestamp':'" + Bodies.START.plusSeconds(times[i])
                                + "','message':{'id':'m" + i + "','model':'" + SONNET + "','usage':{'input_tokens':6,"
                                + usages[i] + "}}}"))
                        .toList()));
    }

    @Test
    void aReadThatOtherTrafficKeptAliveIsNotLostToTheLifetimeInUse() {
        String line =
                "{'timestamp':'2026-12-0%dT10:00:00Z','conversation':'%1$d','response':{'model':'claude-sonnet-4-6','usage':{'input_tokens':0,'cache_read_input_tokens':100000}}}";
        Replay replay = Bodies.replay(
                Bodies.write(folder.resolve("log.jsonl"), List.of(json(line.formatted(1)), json(line.formatted(2)))));
        assertThat(costs(Bodies.whatIf(replay, WhatIfChanges.DEFAULT)))
                .containsExactly(new double[] {0.6, 0.06, 0.06}, within(1e-12));
    }

    @Test
    void aLogWithUsageOnlyTriesBothLifetimes() {
        String write = "'cache_creation_input_tokens':16442";
        String read = "'cache_read_input_tokens':16442";
        Replay fiveMinutes = usageOnly(write, write, read, write);
        Replay hour = usageOnly(write + ",'cache_creation':{'ephemeral_1h_input_tokens':16442}", read, read, read);
        for (Replay replay : List.of(fiveMinutes, hour)) {
            double[] costs = costs(Bodies.whatIf(replay, WhatIfChanges.DEFAULT));
            assertThat(costs[1]).isCloseTo(3 * 0.061676 + 0.004951, within(1e-5));
            assertThat(costs[2]).isCloseTo(0.09867 + 3 * 0.004951, within(1e-5));
        }
        assertThat(fiveMinutes.findings())
                .extracting(Finding::fault, Finding::calls)
                .containsExactly(tuple(Fault.PAUSE, 2));
        assertThat(new TrafficProfile(fiveMinutes).hitCurve())
                .extracting(TrafficProfile.Observed::callHitRate)
                .containsExactly(0.0, 0.0, 1 / 3.0, 0.25);
    }
}
