package dev.capc.report.traffic.spend;

import dev.capc.conversation.Block;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.spend.BlockCost;
import dev.capc.traffic.spend.SpendProfile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A branch of a bill: a part, then a server, a tool, a file or command, and at last one block.
 *
 * @param depth how many of those names its blocks share
 * @param blocks dearest first
 * @param withText false to stop at the tool, since files and commands are the log's own text
 */
public record SpendNode(String name, int depth, List<BlockCost> blocks, double dollars, boolean withText) {
    private static final Pattern MCP_TOOL = Pattern.compile("mcp__(.+?)__(.+)");

    private SpendNode(String name, int depth, List<BlockCost> blocks, boolean withText) {
        this(
                name,
                depth,
                blocks,
                blocks.stream().mapToDouble(BlockCost::dollars).sum(),
                withText);
    }

    public static SpendNode of(SpendProfile profile, boolean withText) {
        return new SpendNode("All", 0, profile.blocks(), withText);
    }

    /** The blocks that have every word in their part, tool, file, conversation or text as far as it is kept. */
    public SpendNode matching(String search) {
        List<String> words = List.of(search.toLowerCase(Locale.ROOT).strip().split("\\s+"));
        return search.isBlank()
                ? this
                : new SpendNode(
                        "“" + search.strip() + "”",
                        depth,
                        blocks.stream()
                                .filter(cost -> {
                                    String all = String.join(
                                                    " ",
                                                    SpendWords.title(cost),
                                                    cost.subject(),
                                                    cost.conversation()
                                                            .map(SpendWords::name)
                                                            .orElse(""),
                                                    cost.block()
                                                            .map(Block::text)
                                                            .orElse(""))
                                            .toLowerCase(Locale.ROOT);
                                    return words.stream().allMatch(all::contains);
                                })
                                .toList(),
                        withText);
    }

    /** Present at the end of a branch. */
    public Optional<BlockCost> block() {
        return withText && blocks.size() == 1 && depth >= names(blocks.get(0)).size()
                ? Optional.of(blocks.get(0))
                : Optional.empty();
    }

    /** Dearest first. Those under the least are joined in one, so that the children still add up. */
    List<SpendNode> children(double least) {
        Map<Object, List<BlockCost>> groups = new LinkedHashMap<>();
        for (BlockCost cost : block().isPresent() ? List.<BlockCost>of() : blocks) {
            List<String> names = names(cost);
            if (depth < names.size() || withText) {
                groups.computeIfAbsent(depth < names.size() ? names.get(depth) : cost, key -> new ArrayList<>())
                        .add(cost);
            }
        }
        List<SpendNode> all = groups.entrySet().stream()
                .map(group -> new SpendNode(
                        group.getKey() instanceof BlockCost one
                                ? leafName(one)
                                : group.getKey().toString(),
                        depth + 1,
                        group.getValue(),
                        withText))
                .sorted(Comparator.comparingDouble(node -> -node.dollars))
                .toList();
        // The first few are always apart, so that opening the joined ones leads somewhere.
        int apart = (int)
                Math.max(1, all.stream().filter(node -> node.dollars >= least).count());
        if (depth == 0 || all.size() - apart < 2) {
            return all;
        }
        List<BlockCost> rest =
                all.stream().skip(apart).flatMap(node -> node.blocks.stream()).toList();
        return Stream.concat(
                        all.stream().limit(apart),
                        Stream.of(new SpendNode(
                                NumberFormats.count(all.size() - apart) + " smaller", depth, rest, withText)))
                .toList();
    }

    private static String leafName(BlockCost cost) {
        return cost.subject().isEmpty()
                ? SpendWords.about(cost)
                : NumberFormats.count(Math.round(cost.tokens()), "token") + " × "
                        + NumberFormats.count(cost.calls(), "call");
    }

    private List<String> names(BlockCost cost) {
        boolean hidden = cost.name().equals(BlockCost.HIDDEN_PREFIX);
        List<String> names = new ArrayList<>(List.of(SpendWords.label(cost.part(), hidden)));
        Matcher served = MCP_TOOL.matcher(cost.name());
        if (served.matches()) {
            names.addAll(List.of(served.group(1) + " server", served.group(2)));
        } else if (hidden || cost.name().isEmpty()) {
            names.add(
                    cost.conversation()
                                    .filter(conversation ->
                                            !conversation.parent().isEmpty())
                                    .isPresent()
                            ? "Sub-agents"
                            : "Main calls");
        } else {
            names.add(SpendWords.name(cost));
        }
        if (withText && !cost.subject().isEmpty()) {
            names.add(SpendWords.shortened(cost.subject()));
        }
        return names;
    }
}
