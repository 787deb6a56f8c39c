package dev.capc.policy.caching;

import dev.capc.cache.BreakpointPlanner;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Risk;
import dev.capc.policy.Spec;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Model;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says where the cache's entries end. */
public record Breakpoints(At at, Places places) implements Policy {
    public static final PolicyKind KIND = PolicyKind.lossless(
            "breakpoints",
            "Place the breakpoints",
            Risk.NONE,
            List.of("at"),
            (spec, saved) -> new Breakpoints(
                    spec.choice("at", At.PLANNED), saved.as(Places.class).orElse(Places.NONE)));
    /** Enough of a text's end to find it again. */
    private static final int ANCHOR = 120;
    /** The latest turn, and the one where the previous call wrote, however long the latest is. */
    private static final int TURNS = 2;

    public enum At {
        NONE,
        /** After the tools and the system prompt. */
        SYSTEM,
        /** There, and on the latest two turns. */
        TURNS,
        /** Where a known text ends, or else after the system prompt. Those on a conversation's turns stay. */
        TEXT,
        /** Where the calls of a prompt stop being the same, and on the latest turns if they converse. */
        PLANNED
    }

    /** @param anchors the words just before each breakpoint */
    public record Places(List<SharedPrefixes.Cut> cuts, boolean turns, List<String> anchors) {
        static final Places NONE = new Places(List.of(), false, List.of());
    }

    public Breakpoints(At at) {
        this(at, Places.NONE);
    }

    /** One after each of these texts, which follow each other in the prompt. */
    public static Breakpoints after(List<String> texts) {
        return new Breakpoints(
                At.TEXT,
                new Places(
                        List.of(),
                        false,
                        texts.stream()
                                .map(text -> text.substring(Math.max(0, text.length() - 2 * ANCHOR))
                                        .strip())
                                .map(end -> end.substring(Math.max(0, end.length() - ANCHOR)))
                                .toList()));
    }

    /** Also on the latest turns of a chat. */
    public Breakpoints andTurns() {
        return new Breakpoints(at, new Places(places.cuts, true, places.anchors));
    }

    @Override
    public PolicyKind kind() {
        return KIND;
    }

    @Override
    public Spec spec() {
        return Spec.of(KIND).with("at", at);
    }

    @Override
    public Policy learnFrom(List<Call> calls) {
        if (at != At.PLANNED) {
            return this;
        }
        Model model = calls.get(0).model();
        SharedPrefixes shared = new SharedPrefixes(Call.requests(calls).toList(), model);
        List<Integer> cuts = new BreakpointPlanner(
                        shared, model, model.cache().lifetimes().get(0))
                .plan(model.cache().maxBreakpoints() - (shared.converses() ? TURNS : 0));
        // Where nothing is shared yet, a breakpoint after the system prompt lets a replay show what keeps it from that.
        return new Breakpoints(
                at,
                new Places(
                        cuts.isEmpty()
                                ? List.of(new SharedPrefixes.Cut(Block.Part.SYSTEM, SharedPrefixes.Cut.LAST))
                                : cuts.stream().map(shared::cut).toList(),
                        shared.converses(),
                        List.of()));
    }

    @Override
    public @Nullable Record learned() {
        return places.equals(Places.NONE) ? null : places;
    }

    @Override
    public Call apply(Call call) {
        CacheRules rules = call.model().cache();
        return rules.takesMarkers() ? call.edit(request -> mark(request, rules.maxBreakpoints())) : call;
    }

    private Request mark(Request request, int most) {
        List<Block> blocks = new ArrayList<>(request.blocks());
        BitSet marked = new BitSet();
        if (at == At.TEXT) {
            markAnchors(blocks, marked);
        }
        if (at == At.SYSTEM || at == At.TURNS || (at == At.TEXT && marked.isEmpty())) {
            Stream.of(Block.Part.TOOLS, Block.Part.SYSTEM)
                    .forEach(part -> new SharedPrefixes.Cut(part, SharedPrefixes.Cut.LAST)
                            .in(blocks)
                            .ifPresent(marked::set));
        }
        places.cuts.forEach(cut -> cut.in(blocks).ifPresent(marked::set));
        boolean ownTurns = at == At.TEXT
                && request.opening() < request.blocks().size()
                && (request.settings().automaticMarker() != null
                        || request.blocks(Block.Part.MESSAGES).stream().anyMatch(Block::marked));
        if (at == At.TURNS || places.turns || ownTurns) {
            markTurns(blocks, request.withBlocks(blocks).kept(), marked, most);
        }
        String lifetime = request.markerLifetime();
        return request.withBlocks(IntStream.range(0, blocks.size())
                        .mapToObj(i -> blocks.get(i).withMarker(marked.get(i) ? lifetime : null))
                        .toList())
                .withSettings(request.settings().withMarkersOnly());
    }

    /** A block that goes on after an anchor is split there. */
    private void markAnchors(List<Block> blocks, BitSet marked) {
        int next = 0;
        for (String anchor : places.anchors) {
            for (int i = next; i < blocks.size() && !blocks.get(i).fromModel(); i++) {
                Block block = blocks.get(i);
                int found = block.kind() == Block.Kind.TEXT && block.whole()
                        ? block.text().lastIndexOf(anchor)
                        : -1;
                if (found >= 0) {
                    String rest = block.text().substring(found + anchor.length());
                    if (!rest.isBlank()) {
                        int end = block.text().length() - rest.stripLeading().length();
                        blocks.set(
                                i,
                                block.withText(block.text().substring(0, end)).at(block.place(), false));
                        blocks.add(
                                i + 1,
                                block.withText(block.text().substring(end)).at("", block.endsMessage()));
                    }
                    marked.set(i);
                    next = i + 1;
                    break;
                }
            }
        }
    }

    private static void markTurns(List<Block> blocks, int end, BitSet marked, int most) {
        int left = Math.min(TURNS, most - marked.cardinality());
        for (int i = end - 1; i >= 0 && left > 0 && blocks.get(i).part() == Block.Part.MESSAGES; i--) {
            if (i == end - 1 || (blocks.get(i + 1).fromModel() && !blocks.get(i).fromModel())) {
                marked.set(i);
                left--;
            }
        }
    }
}
