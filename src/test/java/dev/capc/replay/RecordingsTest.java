package dev.capc.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.cost.Strategy;
import dev.capc.testing.SharedData;
import dev.capc.traffic.WhatIfChanges;
import dev.capc.traffic.plan.ReplayWhatIf;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingsTest {
    @TempDir
    Path folder;

    @Test
    void readOrNoReadIsRightForAnthropicCallsInFilesThatStartCold() {
        List<Recordings.Prediction> calls = Recordings.predictions(folder).stream()
                .filter(call -> call.coldFile() && call.provider().equals("anthropic"))
                .toList();
        assertThat(calls).hasSizeGreaterThan(25);
        assertThat((double) calls.stream()
                                .filter(Recordings.Prediction::isRight)
                                .count()
                        / calls.size())
                .isGreaterThanOrEqualTo(0.98);
    }

    @Test
    void recordedUsageNeverChangesAPrediction() {
        List<Double> blind = Recordings.predictions(folder).stream()
                .map(Recordings.Prediction::predictedRead)
                .toList();
        assertThat(SharedData.files("recorded-calls/sessions", ".jsonl").stream()
                        .flatMap(file -> Bodies.replay(file).calls().stream())
                        .map(call -> call.predicted().read()))
                .containsExactlyElementsOf(blind);
    }

    @Test
    void theAirlineRunsReplayUnderFourStrategies() {
        Replay replay = Recordings.airline(folder);
        assertThat(replay.findings()).isEmpty();
        ReplayWhatIf whatIf =
                Bodies.whatIf(replay, new WhatIfChanges(2, "5m", WhatIfChanges.Breakpoints.ADVANCING, Bodies.SONNET));
        assertThat(whatIf.alternatives())
                .extracting(ReplayWhatIf.Alternative::strategy)
                .startsWith(Strategy.VANILLA, Strategy.CACHE_ONLY, Strategy.QUERY_AWARE, Strategy.CAPC);
        assertThat(whatIf.alternatives())
                .allMatch(alternative ->
                        alternative.spend().calls() == replay.calls().size());
        // Only the very first call finds nothing to read.
        assertThat(whatIf.alternatives().get(1).spend().hits())
                .isEqualTo(replay.calls().size() - 1);
        assertThat(whatIf.cheapest().orElseThrow().strategy()).isEqualTo(Strategy.CAPC);
    }
}
