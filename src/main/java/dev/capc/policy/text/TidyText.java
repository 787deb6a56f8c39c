package dev.capc.policy.text;

import dev.capc.compress.structured.TidyRequest;
import dev.capc.conversation.Block;
import dev.capc.conversation.BlockText;
import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Risk;
import dev.capc.policy.Rung;
import dev.capc.policy.Spec;
import dev.capc.support.io.LooseJson;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Takes out of a prompt's fixed text what carries no meaning. */
public final class TidyText implements Policy {
    public static final PolicyKind KIND = new PolicyKind(
            "tidy",
            "Remove padding and boilerplate",
            Rung.TIDIED,
            Risk.PADDING,
            List.of(),
            List.of("tidy"),
            (spec, saved) -> new TidyText());
    /** A clock makes every prompt distinct. Beyond this, a replay leaves new texts as they are. */
    private static final long REPLAYED_CHARACTERS = 3_000_000;

    private static final int REMEMBERED = 64;
    private final Map<BlockText, BlockText> tidied =
            Collections.synchronizedMap(new LinkedHashMap<>(REMEMBERED, 0.75f, true) {
                @Override
                protected boolean removeEldestEntry(Map.Entry<BlockText, BlockText> eldest) {
                    return size() > REMEMBERED;
                }
            });

    @Override
    public PolicyKind kind() {
        return KIND;
    }

    @Override
    public Spec spec() {
        return Spec.of(KIND);
    }

    @Override
    public Call apply(Call call) {
        return apply(call, text -> tidied.computeIfAbsent(text, TidyText::tidy));
    }

    @Override
    public List<Call> apply(List<Call> calls) {
        Map<BlockText, BlockText> done = new HashMap<>();
        long[] characters = {0};
        return calls.stream()
                .map(call -> apply(
                        call,
                        text -> done.computeIfAbsent(
                                text,
                                absent -> (characters[0] += text.kept().length())
                                                > REPLAYED_CHARACTERS
                                                        + text.kept().length()
                                        ? text
                                        : tidy(text))))
                .toList();
    }

    private static Call apply(Call call, UnaryOperator<BlockText> tidy) {
        return call.edit(request -> {
            List<Block> blocks = new ArrayList<>(request.blocks());
            blocks.subList(0, request.opening())
                    .replaceAll(
                            block -> block.kind() == Block.Kind.TEXT && block.whole() && FixedTextCuts.isFixed(block)
                                    ? block.withBody(tidy.apply(block.body()))
                                    : block);
            return request.withBlocks(blocks);
        });
    }

    public static BlockText tidy(BlockText text) {
        String tidy = LooseJson.compact(text.kept()).orElseGet(() -> TidyRequest.prose(text.kept()));
        return tidy.equals(text.kept()) ? text : BlockText.of(tidy);
    }
}
