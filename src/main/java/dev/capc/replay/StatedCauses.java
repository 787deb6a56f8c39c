package dev.capc.replay;

import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.log.CacheReport;
import dev.capc.log.Charge;
import dev.capc.provider.TokenEstimator;
import dev.capc.replay.diagnose.Fault;
import dev.capc.replay.diagnose.Miss;
import dev.capc.support.NumberFormats;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Explains a miss that a comparison of prompts cannot, by what the reply says, the settings used, and what the model is known to do. */
public final class StatedCauses {
    /** A smaller shortfall is within the error of an estimate. */
    private static final double NOTABLE_TOKENS = 128;

    private static final Map<String, Fault> FAULTS = Map.of(
            "tools_changed",
            Fault.TOOLS_CHANGED,
            "system_changed",
            Fault.PROMPT_EDITED,
            "messages_changed",
            Fault.HISTORY_EDITED,
            "input_changed",
            Fault.PROMPT_CHANGED,
            "model_changed",
            Fault.OTHER_MODEL,
            CacheReport.COMPACTED,
            Fault.SERVER_COMPACTED);

    /** @param opening a hash of its first message, which tells conversations apart where the log does not */
    private record Earlier(Charge charge, Map<String, String> requested, double cached, long opening) {
        Map<String, String> settings() {
            Map<String, String> settings = new TreeMap<>(requested);
            charge.options().stream()
                    .map(option -> option.split("=", 2))
                    .forEach(option -> settings.put(option[0], option[option.length - 1]));
            if (!charge.cache().effort().isEmpty()) {
                settings.put("reasoning.effort", charge.cache().effort());
            }
            return settings;
        }
    }

    private final Map<List<String>, Earlier> latest = new HashMap<>();

    /**
     * Calls must come in time order.
     *
     * @param call with the miss that was found so far
     */
    public @Nullable Miss explain(ReplayedCall call) {
        Miss found = call.miss();
        Charge charge = call.logged().charge();
        Request prompt = call.prompt();
        boolean unexplained = found != null && found.fault() == Fault.BILLED_LESS;
        Optional<Miss> stated = Optional.empty();
        if (charge != null && call.isBilled()) {
            Earlier now = new Earlier(
                    charge,
                    prompt == null ? Map.of() : prompt.settings().messageSettings(),
                    UsageDiagnoser.cached(call),
                    prompt == null
                            ? 0
                            : prompt.blocks().stream()
                                    .filter(block -> block.part() == Block.Part.MESSAGES)
                                    .mapToLong(Block::content)
                                    .findFirst()
                                    .orElse(0));
            Earlier before = latest.put(List.of(call.logged().conversation(), call.modelName()), now);
            if (found != null && unexplained) {
                stated = byReply(charge.cache(), found.tokens(), true)
                        .or(() -> bySettings(before, now, found.tokens()))
                        .or(() -> lateInstructions(call, found.tokens()));
            } else if ((found == null || found.fault() == Fault.FIRST_USE)
                    && !charge.cache().equals(CacheReport.NONE)) {
                boolean continues = before != null
                        && before.opening == now.opening
                        && (prompt != null || !call.logged().conversation().isEmpty());
                double shortfall = before != null && continues
                        ? Math.min(before.cached, now.cached) - call.usage().read()
                        : 0;
                double lost = charge.cache().missedTokens() > 0
                        ? Math.min(
                                charge.cache().missedTokens(),
                                call.usage().prompt() - call.usage().read())
                        : shortfall;
                stated = lost < NOTABLE_TOKENS
                        ? stated
                        : byReply(
                                charge.cache(),
                                lost / call.scale(),
                                before != null
                                        && charge.cache().cleared()
                                                > before.charge.cache().cleared());
            }
        }
        return stated.or(() -> prompt != null && (found == null || unexplained)
                        ? strippedThinking(call, prompt)
                        : Optional.empty())
                .orElse(found);
    }

    /** @param newlyCleared false when what the server cleared is known to be no more than before */
    private static Optional<Miss> byReply(CacheReport report, double lost, boolean newlyCleared) {
        String reason = report.missReason();
        if (report.cleared() > 0
                && newlyCleared
                && (!reason.endsWith("_changed") || reason.equals("messages_changed"))) {
            return Optional.of(new Miss(
                    Fault.SERVER_CLEARED,
                    lost,
                    Miss.Place.NOWHERE,
                    "The reply says that " + NumberFormats.count(report.cleared())
                            + " of the conversation's results or thoughts are now cleared."));
        }
        if (!FAULTS.containsKey(reason) && !reason.matches("[a-z_]{1,40}_changed")) {
            return Optional.empty();
        }
        Fault fault = FAULTS.getOrDefault(reason, Fault.OTHER_SETTING);
        return Optional.of(new Miss(
                fault,
                lost,
                Miss.Place.at(fault == Fault.OTHER_SETTING ? reason.replace("_changed", "") : ""),
                "The reply gives the reason: " + reason.replace('_', ' ') + "."));
    }

    private static Optional<Miss> bySettings(@Nullable Earlier before, Earlier now, double lost) {
        Map<String, String> is = now.settings();
        Map<String, String> was = before == null ? is : before.settings();
        return Stream.concat(was.keySet().stream(), is.keySet().stream())
                .filter(name -> !Objects.equals(was.get(name), is.get(name)))
                .findFirst()
                .map(name -> new Miss(
                        Fault.OTHER_SETTING,
                        lost,
                        new Miss.Place(
                                name, 0, was.getOrDefault(name, "(default)"), is.getOrDefault(name, "(default)")),
                        ""));
    }

    private static Optional<Miss> lateInstructions(ReplayedCall call, double lost) {
        Request prompt = call.prompt();
        return prompt == null || !call.model().requests().putsInstructionsLast()
                ? Optional.empty()
                : prompt.blocks().stream()
                        .filter(block -> block.place().equals("instructions")
                                && TokenEstimator.block(block, call.model()) >= lost / 2)
                        .findFirst()
                        .map(block -> new Miss(Fault.LATE_INSTRUCTIONS, lost, Miss.Place.at(block.place()), ""));
    }

    /** The calls of the turn before wrote its thinking and what followed, up to its last tool result. */
    private static Optional<Miss> strippedThinking(ReplayedCall call, Request prompt) {
        List<Block> blocks = prompt.blocks();
        int turn = TokenEstimator.thinkingKeptFrom(prompt, call.model());
        if (turn == 0 || blocks.subList(turn, blocks.size()).stream().anyMatch(Block::fromModel)) {
            return Optional.empty();
        }
        int result = -1;
        int thinking = -1;
        for (int i = turn - 1; i >= 0 && !(result >= 0 && blocks.get(i).isUserText()); i--) {
            Block block = blocks.get(i);
            if (result < 0
                    && block.isUserText()
                    && blocks.subList(i, turn).stream().anyMatch(Block::fromModel)) {
                break;
            }
            result = result < 0 && block.kind() == Block.Kind.TOOL_RESULT ? i : result;
            thinking = result >= 0 && block.kind() == Block.Kind.THINKING ? i : thinking;
        }
        if (thinking < 0) {
            return Optional.empty();
        }
        double[] tokens = TokenEstimator.perBlock(prompt, call.model());
        double rewritten = Arrays.stream(tokens, thinking, result + 1).sum();
        double unread =
                Arrays.stream(tokens, 0, result + 1).sum() - call.usage().read() / call.scale();
        return unread < rewritten / 2
                ? Optional.empty()
                : Optional.of(new Miss(
                        Fault.THINKING_STRIPPED,
                        Math.min(rewritten, unread),
                        Miss.Place.at(blocks.get(thinking).place()),
                        ""));
    }
}
