package dev.capc.measure.outside;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.log.TrialMark;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.Spend;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.JsonFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shares out the bill of a recorder's log among the τ-bench runs that were made through it. */
final class RecordedRuns {
    /** A retry may add a call. A log that is further off than this holds another run too, or only part of this one. */
    private static final double MOST_MISCOUNT = 0.1;

    private final Map<String, BitSet> runsBySaying = new HashMap<>();
    private final Map<Block, BitSet> runsByTurn = new HashMap<>();
    private final @Nullable Double[] dollars;
    private final int answers;
    private final List<ReplayedCall> agents = new ArrayList<>();
    private Spend others = Spend.NONE;

    /** @throws InputException when the log is not that of these runs, or does not give their bill */
    RecordedRuns(List<JsonNode> runs, Replay log) {
        dollars = new Double[runs.size()];
        int answered = 0;
        for (int run = 0; run < runs.size(); run++) {
            for (JsonNode message : JsonFields.first(runs.get(run), "traj", "messages")) {
                String role = message.path("role").asText();
                answered += role.equals("assistant") ? 1 : 0;
                if (role.equals("user")) {
                    runsBySaying
                            .computeIfAbsent(message.path("content").asText().strip(), absent -> new BitSet())
                            .set(run);
                }
            }
        }
        answers = answered;
        log.calls().stream().filter(call -> !call.isUnbilled()).forEach(this::add);
        requireWhole(log);
    }

    /** Null for a run with no call in the log, such as one that crashed and kept no messages. */
    @Nullable
    Double dollars(int run) {
        return dollars[run];
    }

    /** Which calls the cost is made of, and which it leaves out. */
    String describe() {
        long planned = agents.stream()
                .map(call -> call.logged().trial())
                .filter(mark -> mark != null && mark.arm() == TrialMark.Arm.PLAN && !mark.refused())
                .count();
        long estimated = agents.stream().filter(call -> !call.isBilled()).count();
        long uncosted = Arrays.stream(dollars).filter(Objects::isNull).count();
        Double otherDollars = others.cost();
        return NumberFormats.count(agents.size(), "call") + " of the agent, "
                + (planned == agents.size()
                        ? "all"
                        : planned == 0 ? "none" : "only " + NumberFormats.count((double) planned))
                + " under a plan"
                + (estimated == 0
                        ? ""
                        : ", and " + NumberFormats.count((double) estimated)
                                + " with no bill, whose cost is an estimate")
                + (others.calls() == 0
                        ? ""
                        : "; " + NumberFormats.count(others.calls(), "other call")
                                + (otherDollars == null ? "" : " (" + NumberFormats.dollars(otherDollars) + ")")
                                + " left out")
                + (uncosted == 0
                        ? "."
                        : "; " + NumberFormats.count(uncosted, "task")
                                + " with no call in the log, counted in the reward but not in the cost.");
    }

    /** Runs that have not parted yet made the same call, so they share it equally. */
    private void add(ReplayedCall call) {
        Request request = call.logged().prompt();
        int[] runs = request == null ? new int[0] : runsOf(request);
        if (runs.length == 0) {
            others = others.plus(Spend.of(call));
            return;
        }
        agents.add(call);
        for (int run : runs) {
            dollars[run] = Objects.requireNonNullElse(dollars[run], 0.0) + call.dollars() / runs.length;
        }
    }

    /**
     * The runs whose customer said the most of its user turns, if that is at least half of them. The simulated
     * customer's own calls have the roles the other way round, and so belong to none.
     */
    private int[] runsOf(Request request) {
        List<Block> turns = request.blocks().stream().filter(Block::isUserText).toList();
        int[] said = new int[dollars.length];
        turns.forEach(turn ->
                runsByTurn.computeIfAbsent(turn, this::runsSaying).stream().forEach(run -> said[run]++));
        int most = Arrays.stream(said).max().orElse(0);
        return IntStream.range(0, said.length)
                .filter(run -> said[run] == most && most > 0 && 2 * most >= turns.size())
                .toArray();
    }

    /** A plan may have put passages and an empty line before the customer's words. */
    private BitSet runsSaying(Block turn) {
        String text = turn.text();
        for (int start = 0; start >= 0; start = text.indexOf("\n\n", start + 1)) {
            BitSet runs = runsBySaying.get(text.substring(start).strip());
            if (runs != null) {
                return runs;
            }
        }
        return new BitSet();
    }

    private void requireWhole(Replay log) {
        String name = log.log().name();
        if (log.calls().stream().allMatch(call -> call.logged().prompt() == null)) {
            throw new InputException(
                    name, "holds no requests, so its calls cannot be given to tasks; record without --usage-only");
        }
        if (agents.isEmpty() || Math.abs(agents.size() - answers) > MOST_MISCOUNT * answers) {
            throw new InputException(
                    name,
                    "has " + NumberFormats.count(agents.size(), "call") + " for tasks in which the agent answered "
                            + NumberFormats.count(answers, "time") + "; record each run into a new log of its own");
        }
        agents.stream().filter(call -> !call.priced()).findFirst().ifPresent(call -> {
            throw new InputException(
                    name, "its model " + call.modelName() + " has no price; add one with `capc models`");
        });
    }
}
