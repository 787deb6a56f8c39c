package dev.capc.versions.plan;

import dev.capc.cache.CheckedRequest;
import dev.capc.conversation.Block;
import dev.capc.cost.Scenario;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.provider.dialect.RequestWriter;
import dev.capc.versions.history.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The latest version laid out for sending, with its breakpoints. */
public final class PlannedLayout {
    private static final String BREAKPOINT_LINE = "<!-- cache breakpoint -->\n";

    private final Snapshot latest;
    private final Arrangement arrangement;
    private final List<Integer> cuts;
    private final StablePart stable;

    public PlannedLayout(Snapshot latest, LayoutReplay replay, StablePart stable) {
        this.latest = latest;
        this.stable = stable;
        arrangement = replay.arrangement();
        cuts = replay.cuts();
    }

    public List<Move> moves() {
        return arrangement.moves();
    }

    /** The blocks, which joined give the whole prompt. */
    public List<Block> parts() {
        return parts(false);
    }

    public CheckedRequest request(RequestFormat format, Scenario scenario) {
        double cached = 0;
        double tokens = 0;
        for (Block part : parts()) {
            tokens += scenario.model().tokenizer().count(part.text());
            cached = part.marked() ? tokens : cached;
        }
        CheckedRequest request = CheckedRequest.of(
                new RequestWriter(format, scenario.model(), scenario.lifetime()).fromParts(parts()), null, cached);
        return cached > 0
                ? request
                : request.withWarning("The request has no breakpoint: laid out like this, caching it would not pay."
                        + (moves().isEmpty() ? " The reordered plan moves what changes behind the stable text." : ""));
    }

    /** The prompt with a line at each breakpoint, and {@code {{name}}} for what a program must fill in. */
    public String template() {
        return parts(true).stream()
                .map(part -> part.text()
                        + (!part.marked() ? "" : part.text().endsWith("\n") ? BREAKPOINT_LINE : "\n" + BREAKPOINT_LINE))
                .collect(Collectors.joining());
    }

    private List<Block> parts(boolean slots) {
        Arrangement.Rendering rendering = arrangement.render(latest, stable::keeps, slots);
        List<Block> parts = new ArrayList<>();
        StringBuilder block = new StringBuilder();
        for (int cut = 1; cut <= latest.size() + 1; cut++) {
            block.append(cut <= latest.size() ? rendering.body().get(cut - 1) : rendering.tail());
            if ((cuts.contains(cut) || cut > latest.size()) && !block.isEmpty()) {
                parts.add(Block.system(block.toString(), cuts.contains(cut)));
                block.setLength(0);
            }
        }
        return parts;
    }
}
