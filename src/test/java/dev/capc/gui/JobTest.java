package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.gui.state.Job;
import dev.capc.testing.WindowTest;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JobTest extends WindowTest {
    private final CompletableFuture<String> slow = new CompletableFuture<>();
    private final List<String> shown = new CopyOnWriteArrayList<>();

    private Job<String, String> job() {
        Job<String, String> job =
                new Job<>(session.tasks(), "Working", (input, progress) -> input.equals("slow") ? slow.join() : input);
        job.onResult(shown::add);
        return job;
    }

    @Test
    void aResultThatArrivesAfterANewerOneIsDropped() {
        Job<String, String> job = job();
        act(() -> {
            job.request("slow");
            job.request("quick");
        });
        slow.complete("stale");
        act(() -> job.request("later"));
        assertThat(shown).containsExactly("quick", "later");
    }

    @Test
    void aDragShowsWhatWasRunningThenSkipsToTheLatest() {
        Job<String, String> job = job();
        interact(() -> Stream.of("slow", "passed over", "latest").forEach(job::follow));
        slow.complete("first");
        settle();
        assertThat(shown).containsExactly("first", "latest");
    }
}
