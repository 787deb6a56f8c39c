package dev.capc.policy.caching;

import dev.capc.conversation.Block;
import dev.capc.conversation.BlockText;
import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Risk;
import dev.capc.policy.Spec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Every call of a prompt offers every tool that any of them did.
 *
 * @param forms by each tool's name, the forms of its definition in the order of first use
 */
public record SameTools(Map<String, List<BlockText>> forms) implements Policy {
    public static final PolicyKind KIND = PolicyKind.lossless(
            "same-tools",
            "Send the same tools on every call",
            Risk.BEHAVIOUR,
            List.of(),
            (spec, saved) -> of(saved.as(Saved.class).stream()
                    .flatMap(known -> known.tools.stream())
                    .map(BlockText::of)));
    private static final Pattern NAME = Pattern.compile("\"name\":\"([^\"]*)\"");
    /** A definition with more forms than this changes from call to call, and not with a release. */
    private static final int RELEASES = 2;

    record Saved(List<String> tools) {}

    private static SameTools of(Stream<BlockText> tools) {
        return new SameTools(tools.distinct()
                .collect(Collectors.groupingBy(SameTools::nameOf, LinkedHashMap::new, Collectors.toList())));
    }

    static String nameOf(BlockText tool) {
        Matcher name = NAME.matcher(tool.kept());
        return name.find() ? name.group(1) : tool.kept();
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
        return of(Call.requests(calls)
                .flatMap(request -> request.blocks().stream())
                .filter(block -> block.kind() == Block.Kind.TOOL)
                .map(Block::body));
    }

    @Override
    public Record learned() {
        return new Saved(forms.values().stream()
                .flatMap(known -> known.stream().limit(RELEASES + 1))
                .filter(BlockText::whole)
                .map(BlockText::kept)
                .toList());
    }

    @Override
    public Call apply(Call call) {
        return call.edit(request -> {
            List<Block> own = request.blocks().stream()
                    .filter(block -> block.kind() == Block.Kind.TOOL)
                    .toList();
            Map<String, BlockText> tools = new LinkedHashMap<>();
            forms.forEach((name, known) -> tools.put(name, known.get(0)));
            for (Block tool : own) {
                String name = nameOf(tool.body());
                if (forms.getOrDefault(name, List.of()).size() <= RELEASES) {
                    tools.put(name, tool.body());
                }
            }
            String marker = own.stream()
                    .map(Block::marker)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            List<Block> all = new ArrayList<>();
            tools.values()
                    .forEach(tool -> all.add(new Block(
                            Block.Part.TOOLS,
                            Block.Kind.TOOL,
                            "tools[" + all.size() + "]",
                            "",
                            tool,
                            "",
                            false,
                            all.size() == tools.size() - 1 ? marker : null)));
            all.addAll(request.blocks().subList(own.size(), request.blocks().size()));
            return request.withBlocks(all);
        });
    }
}
