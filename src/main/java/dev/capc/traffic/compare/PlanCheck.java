package dev.capc.traffic.compare;

import dev.capc.advice.KnownPrompt;
import dev.capc.advice.Plan;
import dev.capc.advice.PlanInUse;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.policy.Limited;
import dev.capc.policy.text.Compress;
import dev.capc.policy.text.FixedTextCuts;
import dev.capc.quality.Proportion;
import dev.capc.quality.ReplyPlacer;
import dev.capc.replay.ReplayedCall;
import dev.capc.support.Hashes;
import dev.capc.support.Progress;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A plan, held against the calls that were made without it.
 *
 * @param supported of the replies that rest on the prompt, those whose passages the plan would have sent too; null when the
 *     plan drops no text, or no reply could be placed
 * @param drifted the share of the calls whose prompt is no longer the one that was planned; null when the log has no prompts
 */
public record PlanCheck(
        PlanInUse plan,
        @Nullable Proportion supported,
        @Nullable Double drifted) {
    private static final int CALLS_CHECKED = 400;
    /** A few odd calls are no sign of an edit. */
    private static final double DRIFT_TO_WARN = 0.1;

    private static final Pattern NOT_WORDING = Pattern.compile("[^\\p{L}\\p{N}]+");

    static PlanCheck of(PlanInUse plan, Side before, Progress progress) {
        List<ReplayedCall> calls =
                before.calls().stream().filter(call -> call.prompt() != null).toList();
        boolean dropsText = drops(plan);
        Map<Long, String> replies = dropsText ? repliesInHistories(calls) : Map.of();
        Map<KnownPrompt, Fixed> texts = new HashMap<>();
        int checked = Math.min(calls.size(), CALLS_CHECKED);
        int planned = 0;
        int drifted = 0;
        int placed = 0;
        int supported = 0;
        for (int i = 0; i < checked; i++) {
            progress.report("Checking the plan against the replies", (double) i / checked);
            ReplayedCall call = calls.get((int) ((long) i * calls.size() / checked));
            Request request = Objects.requireNonNull(call.prompt());
            KnownPrompt prompt = plan.promptOf(request, call.model()).orElse(null);
            if (prompt != null) {
                PlanInUse.Applied applied = plan.apply(prompt, request, call.model());
                planned++;
                drifted += applied.drifted() ? 1 : 0;
                String reply = call.logged().reply().isEmpty()
                        ? replies.getOrDefault(turns(request.blocks()), "")
                        : words(call.logged().reply());
                List<String> passages = !dropsText || reply.isEmpty()
                        ? List.of()
                        : texts.computeIfAbsent(prompt, absent -> Fixed.of(request))
                                .under(reply, request);
                placed += passages.isEmpty() ? 0 : 1;
                supported +=
                        !passages.isEmpty() && passages.stream().allMatch(wording(applied.sent())::contains) ? 1 : 0;
            }
        }
        return new PlanCheck(
                plan,
                placed == 0 ? null : new Proportion(supported, placed),
                checked == 0 ? null : planned == 0 ? 1.0 : (double) drifted / planned);
    }

    /** The text of a prompt that replies may rest on. */
    private record Fixed(ReplyPlacer placer) {
        static Fixed of(Request request) {
            String text = request.blocks().subList(0, request.opening()).stream()
                    .filter(block -> block.kind() == Block.Kind.TEXT && FixedTextCuts.isFixed(block))
                    .map(Block::text)
                    .collect(Collectors.joining("\n\n"));
            return new Fixed(
                    new ReplyPlacer(Document.of(new SourceText("prompt", text, Syntax.PROSE)), segment -> true));
        }

        /** A passage that this request did not hold either, such as another call's clock, is left out. */
        List<String> under(String reply, Request request) {
            List<String> passages = placer.passages(placer.place(reply));
            return passages.isEmpty()
                    ? passages
                    : passages.stream()
                            .map(PlanCheck::folded)
                            .filter(wording(request)::contains)
                            .toList();
        }
    }

    /** A reply that the log did not keep comes back in the next request of its chat. */
    private static Map<Long, String> repliesInHistories(List<ReplayedCall> calls) {
        Map<Long, String> replies = new HashMap<>();
        for (ReplayedCall call : calls) {
            List<Block> blocks = Objects.requireNonNull(call.prompt()).blocks();
            int end = blocks.size();
            while (end > 0 && !blocks.get(end - 1).fromModel()) {
                end--;
            }
            int start = end;
            while (start > 0 && blocks.get(start - 1).fromModel()) {
                start--;
            }
            if (start < end) {
                replies.put(turns(blocks.subList(0, start)), words(blocks.subList(start, end)));
            }
        }
        return replies;
    }

    private static long turns(List<Block> blocks) {
        return blocks.stream()
                .filter(block -> block.part() == Block.Part.MESSAGES)
                .mapToLong(Block::content)
                .reduce(0, Hashes::chain);
    }

    private static String words(List<Block> reply) {
        return reply.stream()
                .filter(block -> block.kind() == Block.Kind.TEXT)
                .map(Block::text)
                .collect(Collectors.joining("\n\n"))
                .strip();
    }

    /** The model's own earlier words are no source. */
    private static String wording(Request request) {
        return request.blocks().stream()
                .filter(block -> !block.fromModel())
                .map(block -> folded(block.text()))
                .collect(Collectors.joining());
    }

    private static String folded(String text) {
        return NOT_WORDING.matcher(text).replaceAll("");
    }

    private static boolean drops(PlanInUse plan) {
        return plan.applied().stream().anyMatch(policy -> Limited.inside(policy) instanceof Compress);
    }

    public boolean dropsText() {
        return drops(plan);
    }

    /** The change in cost that the plan promised, as a share. */
    public double predictedChange() {
        return plan.plan().advised().cost() / plan.plan().first().cost() - 1;
    }

    /** Whether it was made without a log, and so assumed the traffic. */
    public boolean isAssumed() {
        return plan.plan().today() != Plan.Today.BILLED;
    }

    public boolean isUnderFloor() {
        return supported != null && supported.rate() < plan.plan().qualityFloor();
    }

    public boolean hasDrifted() {
        return drifted != null && drifted > DRIFT_TO_WARN;
    }
}
