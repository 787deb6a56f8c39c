package dev.capc.replay.fix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.replay.Bodies;
import dev.capc.replay.diagnose.BillCheck;
import dev.capc.replay.fix.PlantedLog.Plant;
import dev.capc.traffic.plan.LogPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The saving that is promised for a faulty log, against the bill of the same log written without its faults. */
class FixesTest {
    private static final int BUSY = 100;
    private static final int QUIET = 900;

    @TempDir
    Path folder;

    static Stream<Arguments> plantings() {
        List<Set<Plant>> sets =
                new ArrayList<>(Stream.of(Plant.values()).map(Set::of).toList());
        sets.add(EnumSet.of(Plant.CLOCK, Plant.TOOL_ORDER));
        sets.add(EnumSet.of(Plant.NO_MARKER, Plant.CLOCK));
        sets.add(EnumSet.of(Plant.STALLED_MARKER, Plant.MIXED_BLOCK, Plant.SETTING));
        sets.add(EnumSet.of(Plant.CLOCK, Plant.TOOL_ORDER, Plant.KEY_ORDER, Plant.NO_MARKER, Plant.PRUNED_TURNS));
        sets.add(EnumSet.of(Plant.MIXED_BLOCK, Plant.COLD_WORKERS));
        sets.add(EnumSet.of(Plant.NO_MARKER, Plant.MIXED_BLOCK));
        sets.add(EnumSet.of(Plant.NO_MARKER, Plant.TOOL_ORDER, Plant.CLOCK));
        sets.add(EnumSet.of(Plant.TOOL_SUBSET, Plant.STALLED_MARKER));
        sets.add(EnumSet.of(Plant.KEY_ORDER, Plant.PRUNED_TURNS, Plant.MIXED_BLOCK));
        sets.add(EnumSet.of(Plant.CLOCK, Plant.TOOL_ORDER, Plant.KEY_ORDER, Plant.STALLED_MARKER, Plant.COLD_WORKERS));
        return IntStream.range(0, sets.size())
                .boxed()
                .flatMap(i -> Stream.of(BUSY, QUIET).map(pause -> Arguments.of(sets.get(i), pause, i + pause)));
    }

    private LogPlan advise(List<ObjectNode> lines) {
        return Bodies.advice(Bodies.replay(Bodies.write(folder.resolve("log.jsonl"), lines)));
    }

    @ParameterizedTest
    @MethodSource("plantings")
    @Tag("slow")
    void thePromisedSavingIsWhatMendingGives(Set<Plant> planted, int pause, int seed) {
        List<ObjectNode> faulty = new PlantedLog(seed, planted, false, "5m").lines(pause);
        double bill = ReferenceBill.of(faulty);
        double mended = ReferenceBill.of(new PlantedLog(seed, planted, true, "5m").lines(pause));
        double lasting = ReferenceBill.of(new PlantedLog(seed, planted, true, "1h").lines(pause));
        LogPlan advice = advise(faulty);
        Fixes fixes = advice.fixes();
        assertThat(advice.replay().total().dollars()).isCloseTo(bill, within(1e-9));
        assertClose(bill - fixes.mended().dollars(), bill - mended);
        assertClose(fixes.saving(), bill - Math.min(mended, lasting));
        assertThat(fixes.saving())
                .as("the shares add up to the saving")
                .isCloseTo(bill - fixes.best().dollars(), within(1e-9));
    }

    private static void assertClose(double promised, double real) {
        assertThat(promised).isCloseTo(real, within(Math.abs(real) * 0.03 + 1e-9));
    }

    @Test
    void aHealthyLogIsPromisedNothing() {
        List<ObjectNode> lines = new PlantedLog(1, Set.of(), false, "5m").lines(BUSY);
        ReferenceBill.of(lines);
        LogPlan advice = advise(lines);
        assertThat(advice.fixes().fixes()).isEmpty();
        assertThat(advice.fixes().saving()).isZero();
        assertThat(advice.replay().count(BillCheck.AGREES)).isEqualTo(lines.size());
    }
}
