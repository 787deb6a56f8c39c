package dev.capc.report.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.document.PreparedPrompts;
import dev.capc.pricing.Catalogue;
import dev.capc.replay.Bodies;
import dev.capc.support.Progress;
import dev.capc.support.io.FileReference;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.Workspace;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogStoryTest {
    private static final String PAUSED =
            "{'timestamp':'2026-12-01T10:%d0:00Z','response':{'model':'claude-sonnet-4-6','usage':{'input_tokens':0,'cache_creation_input_tokens':100000}}}";

    @TempDir
    Path folder;

    private static Deck deck(Path log) {
        Workspace workspace = Workspace.empty(Catalogue.builtIn(), LocalDate.of(2026, 12, 20))
                .editTraffic(setup -> setup.withLogs(List.of(FileReference.to(log))));
        return Deck.of(workspace, Set.of(SourceKind.LOG), new PreparedPrompts(), Progress.NONE);
    }

    private List<String> titles(Stream<String> lines) {
        Deck deck = deck(Bodies.write(
                folder.resolve("log.jsonl"), lines.map(Bodies::json).toList()));
        return deck.slides().stream()
                .limit(deck.storyLength())
                .map(Slide::title)
                .toList();
    }

    /** A day has three writes at $3.75 a million, against one at $6 and two reads at $0.30. */
    @Test
    void aLogLeadsFromItsBillToADecision() {
        assertThat(titles(IntStream.range(0, 3).mapToObj(PAUSED::formatted)))
                .containsExactly(
                        "At the pace of only 3 calls, a month would cost about $33.75",
                        "All of it goes to claude-sonnet-4-6",
                        "It could cost $19.80 a month, saving $167 a year",
                        "Pause past the cache lifetime: 100% of the saving",
                        "Decide: save $167 a year with nothing lost, or change nothing");
    }

    @Test
    void aLogWithoutTimesOrPricesPromisesNothing() {
        assertThat(titles(Stream.of("{'model':'our-own','usage':{'input_tokens':5}}")))
                .containsExactly("What these calls cost", "Decide: change nothing yet");
    }

    @Test
    void aMissingLogSaysSo() {
        assertThat(deck(folder.resolve("gone.jsonl")).slides())
                .singleElement()
                .satisfies(slide -> assertThat(slide.title()).contains("gone.jsonl"));
    }
}
