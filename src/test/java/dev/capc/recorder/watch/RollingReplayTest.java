package dev.capc.recorder.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.pricing.Catalogue;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.diagnose.Fault;
import dev.capc.testing.ClaudeCalls;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RollingReplayTest {
    private final RollingReplay replay = new RollingReplay(Catalogue.builtIn(), LocalDate.of(2026, 3, 1), 20_000);
    private int second;

    private Fault send(String request) {
        byte[] line = "{\"timestamp\":%d,\"request\":%s}"
                .formatted(1_780_000_000 + 2 * second++, request)
                .getBytes(StandardCharsets.UTF_8);
        ReplayedCall call = replay.add(line, Watcher.parse(line), null).orElseThrow();
        replay.rollIfFull();
        return Objects.requireNonNull(call.miss()).fault();
    }

    @Test
    void aFaultIsFollowedAcrossFreshStartsWhileOldPromptsAreForgotten() {
        String old = ClaudeCalls.request("Translate what follows into Welsh, word for word. ".repeat(200));
        send(old);
        send(ClaudeCalls.withClock(0));

        assertThat(IntStream.range(1, 40).mapToObj(time -> send(ClaudeCalls.withClock(time))))
                .containsOnly(Fault.CLOCK);
        assertThat(send(old)).isEqualTo(Fault.FIRST_USE);
    }
}
