package dev.capc.policy.caching;

import dev.capc.conversation.Block;
import dev.capc.conversation.BlockText;
import dev.capc.conversation.LikeTexts;
import dev.capc.conversation.Request;
import dev.capc.conversation.RequestSettings;
import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Risk;
import dev.capc.policy.Spec;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Model;
import dev.capc.text.template.TextTemplate;
import dev.capc.text.template.Variation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** Takes what varies out of a prompt's fixed text, and sends it behind that. */
public final class MoveVarying implements Policy {
    public static final PolicyKind KIND = PolicyKind.lossless(
            "move",
            "Move what varies behind the fixed text",
            Risk.ORDER,
            List.of(),
            (spec, saved) ->
                    new MoveVarying(saved.as(Saved.class).map(Saved::texts).orElse(List.of())));
    /** A shorter block has too few words for its forms to be compared. */
    private static final int SHORT_TOKENS = 64;

    private final List<Known> known;

    /** Where the varying text goes. */
    public enum To {
        /** After the fixed text, with no breakpoint of its own. */
        TAIL,
        /** There, keeping the block's breakpoint, since each form is sent several times. */
        CACHED_TAIL,
        /** After the latest turn, so that the turns before it can be cached. */
        LATEST_TURN
    }

    /** @param place of a block that varies altogether, and so has no wording to be known by; otherwise unused */
    public record Text(TextTemplate template, To to, String place) {}

    record Saved(List<Text> texts) {}

    private record Known(Text text, BlockText stable) {}

    public MoveVarying(List<Text> texts) {
        known = texts.stream()
                .map(text -> new Known(text, BlockText.of(text.template.stable())))
                .toList();
    }

    /**
     * @param suspect the blocks in which to look
     * @param leastForms with fewer, a change is a release, which no layout avoids
     * @param clock whether it is known to differ on every call
     */
    public static MoveVarying learn(List<Call> calls, Predicate<Block> suspect, int leastForms, boolean clock) {
        List<Block> blocks = Call.requests(calls)
                .flatMap(request -> request.blocks().stream())
                .filter(block -> block.kind() == Block.Kind.TEXT && block.whole() && suspect.test(block))
                .toList();
        int[] alike = LikeTexts.numbers(blocks.stream()
                .map(block -> block.size().tokens() < SHORT_TOKENS ? List.<Block>of() : List.of(block))
                .toList());
        record Family(Block.Part part, String place, int number) {}
        Map<Family, Map<BlockText, Integer>> families = new LinkedHashMap<>();
        for (int i = 0; i < alike.length; i++) {
            Block block = blocks.get(i);
            families.computeIfAbsent(new Family(block.part(), block.place(), alike[i]), key -> new LinkedHashMap<>())
                    .merge(block.body(), 1, Integer::sum);
        }
        boolean converses = Call.requests(calls)
                .anyMatch(request -> request.opening() < request.blocks().size());
        List<Text> texts = new ArrayList<>();
        families.forEach((family, uses) -> {
            boolean recurs = uses.values().stream().filter(count -> count > 1).count() * 2 > uses.size();
            To to = clock || (converses && !recurs && family.part == Block.Part.SYSTEM)
                    ? To.LATEST_TURN
                    : recurs ? To.CACHED_TAIL : To.TAIL;
            if (uses.size() >= leastForms) {
                Variation.inText(uses.keySet().stream().map(BlockText::kept).toList())
                        .or(() -> family.part == Block.Part.SYSTEM
                                ? Optional.of(new TextTemplate(List.of("", ""), List.of("")))
                                : Optional.empty())
                        .ifPresent(template -> texts.add(new Text(template, to, family.place)));
            }
        });
        return new MoveVarying(texts);
    }

    public List<Text> texts() {
        return known.stream().map(Known::text).toList();
    }

    @Override
    public PolicyKind kind() {
        return KIND;
    }

    @Override
    public Spec spec() {
        return Spec.of(KIND);
    }

    @Override
    public Policy learnFrom(List<Call> calls) {
        return learn(calls, block -> block.part() == Block.Part.SYSTEM, 2, false);
    }

    @Override
    public Record learned() {
        return new Saved(texts());
    }

    @Override
    public Call apply(Call call) {
        return call.edit(request -> moved(request, call.model()));
    }

    private Request moved(Request request, Model model) {
        List<Block> blocks = new ArrayList<>(request.blocks());
        List<Block> last = new ArrayList<>();
        // A block after the start of the model's answer would end that answer.
        boolean canEnd = !blocks.isEmpty()
                && blocks.get(blocks.size() - 1).part() == Block.Part.MESSAGES
                && !blocks.get(blocks.size() - 1).fromModel();
        for (int at = request.opening() - 1; at >= 0; at--) {
            Block block = blocks.get(at);
            for (Known one : block.kind() == Block.Kind.TEXT ? known : List.<Known>of()) {
                BlockText tail = tailOf(block, one).orElse(null);
                if (tail == null) {
                    continue;
                }
                blocks.set(at, block.withBody(one.stable));
                if (one.text.to == To.LATEST_TURN && canEnd) {
                    last.add(0, Block.user(tail));
                } else if (!tail.whole() || !tail.kept().isEmpty()) {
                    insert(
                            blocks,
                            block.part() == Block.Part.SYSTEM
                                    ? blocks.size()
                                            - request.blocks(Block.Part.MESSAGES)
                                                    .size()
                                            - 1
                                    : at,
                            tail,
                            one.text.to == To.CACHED_TAIL,
                            request.markerLifetime());
                }
                break;
            }
        }
        return blocks.equals(request.blocks()) ? request : finished(request, blocks, last, model);
    }

    private static Optional<BlockText> tailOf(Block block, Known one) {
        TextTemplate template = one.text.template;
        if (one.stable.kept().isEmpty() && !block.place().equals(one.text.place)) {
            return Optional.empty();
        }
        if (!block.whole()) {
            return block.body().sketch().likeness(one.stable.sketch()) < LikeTexts.ALIKE
                    ? Optional.empty()
                    : Optional.of(
                            BlockText.standIn(block.content(), block.size().minus(one.stable.size())));
        }
        return template.values(block.text()).map(values -> BlockText.of(TextTemplate.tail(template.names(), values)));
    }

    /** The fixed text gets a breakpoint. The varying text keeps one only if its forms are sent again. */
    private static void insert(List<Block> blocks, int after, BlockText tail, boolean recurs, String lifetime) {
        Block end = blocks.get(after);
        blocks.set(after, end.at(end.place(), false).withMarker(Objects.requireNonNullElse(end.marker(), lifetime)));
        blocks.add(after + 1, end.at("", end.endsMessage()).withBody(tail).withMarker(recurs ? end.marker() : null));
    }

    private static Request finished(Request request, List<Block> moved, List<Block> last, Model model) {
        List<Block> blocks = new ArrayList<>();
        for (Block block : moved) {
            boolean emptied = block.kind() == Block.Kind.TEXT
                    && block.whole()
                    && block.text().isEmpty();
            if (!emptied) {
                blocks.add(block);
            } else if (block.marked() && !blocks.isEmpty()) {
                blocks.set(blocks.size() - 1, blocks.get(blocks.size() - 1).withMarker(block.marker()));
            }
        }
        RequestSettings settings = request.settings();
        boolean automatic = settings.automaticMarker() != null
                || (model.cache().placement() == CacheRules.Placement.MESSAGE_ENDS && !settings.markersOnly());
        if (automatic && !last.isEmpty()) {
            // The automatic breakpoint would fall on the moved text, which is never sent again.
            blocks.set(blocks.size() - 1, blocks.get(blocks.size() - 1).withMarker(request.markerLifetime()));
            settings = settings.withMarkersOnly();
        }
        last.stream().filter(block -> !block.whole() || !block.text().isEmpty()).forEach(blocks::add);
        int spare = !model.cache().takesMarkers()
                ? 0
                : model.cache().maxBreakpoints() - (settings.automaticMarker() == null ? 0 : 1);
        for (int at = blocks.size() - 1; at >= 0; at--) {
            if (blocks.get(at).marked() && --spare < 0) {
                blocks.set(at, blocks.get(at).withMarker(null));
            }
        }
        return request.withBlocks(blocks).withSettings(settings);
    }
}
