package dev.capc.versions.plan;

import dev.capc.cache.CheckedRequest;
import dev.capc.conversation.Block;
import dev.capc.cost.Scenario;
import dev.capc.policy.Policy;
import dev.capc.policy.caching.Breakpoints;
import dev.capc.policy.caching.MoveVarying;
import dev.capc.policy.text.FixedTextCuts;
import dev.capc.policy.text.TidyText;
import dev.capc.pricing.Model;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.provider.dialect.RequestWriter;
import dev.capc.text.template.TextTemplate;
import dev.capc.versions.history.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** The latest version laid out for sending, with its breakpoints. */
public final class PlannedLayout {

    private final Snapshot latest;
    private final Arrangement arrangement;
    private final List<Integer> cuts;
    private final IntPredicate keeps;
    private final boolean tidy;

    PlannedLayout(Snapshot latest, LayoutReplay replay, IntPredicate keeps) {
        this(latest, replay.arrangement(), replay.cuts(), keeps, false);
    }

    private PlannedLayout(
            Snapshot latest, Arrangement arrangement, List<Integer> cuts, IntPredicate keeps, boolean tidy) {
        this.latest = latest;
        this.arrangement = arrangement;
        this.cuts = cuts;
        this.keeps = keeps;
        this.tidy = tidy;
    }

    /** The same blocks, without what carries no meaning. */
    public PlannedLayout tidied() {
        return new PlannedLayout(latest, arrangement, cuts, keeps, true);
    }

    /** What lays a passing request out like this. */
    List<Policy> policies(Model model) {
        List<Policy> policies = new ArrayList<>();
        TextTemplate template = arrangement.template(latest);
        if (!template.names().isEmpty()) {
            policies.add(new MoveVarying(List.of(new MoveVarying.Text(template, MoveVarying.To.TAIL, ""))));
        }
        List<String> marked =
                parts().stream().filter(Block::marked).map(Block::text).toList();
        if (model.cache().takesMarkers()) {
            policies.add(marked.isEmpty() ? new Breakpoints(Breakpoints.At.NONE) : Breakpoints.after(marked));
        }
        return policies;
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
        return Block.withBreakpointLines(parts(true));
    }

    private List<Block> parts(boolean slots) {
        Arrangement.Rendering rendering = arrangement.render(latest, keeps, slots);
        List<Block> parts = new ArrayList<>();
        StringBuilder block = new StringBuilder();
        for (int cut = 1; cut <= latest.size() + 1; cut++) {
            block.append(cut <= latest.size() ? rendering.body().get(cut - 1) : rendering.tail());
            if ((cuts.contains(cut) || cut > latest.size()) && !block.isEmpty()) {
                Block part = Block.system(block.toString(), cuts.contains(cut));
                parts.add(tidy && FixedTextCuts.isFixed(part) ? part.withBody(TidyText.tidy(part.body())) : part);
                block.setLength(0);
            }
        }
        return parts;
    }
}
