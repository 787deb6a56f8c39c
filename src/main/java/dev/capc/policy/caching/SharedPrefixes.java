package dev.capc.policy.caching;

import dev.capc.cache.BreakpointPlanner;
import dev.capc.cache.RequestLayout;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.pricing.Model;
import dev.capc.support.Hashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** How often the calls of one prompt begin as an earlier one did, up to each block of their opening. */
public final class SharedPrefixes implements BreakpointPlanner.Cuts {
    private static final int BLOCKS_TRIED = 12;
    private final List<Cut> cuts = new ArrayList<>();
    private final double[] tokens;
    private final double[] repeats;
    private final int calls;
    private final int minPrefix;
    private final boolean converses;

    /** After a block, counted from 0 within its part. */
    public record Cut(Block.Part part, int index) {
        static final int LAST = -1;

        OptionalInt in(List<Block> blocks) {
            int first = (int) blocks.stream()
                    .takeWhile(block -> block.part().compareTo(part) < 0)
                    .count();
            int end = part == Block.Part.MESSAGES
                    ? blocks.size()
                    : (int) blocks.stream()
                            .takeWhile(block -> block.part().compareTo(part) <= 0)
                            .count();
            int at = index == LAST ? end - 1 : first + index;
            return at >= first && at < end ? OptionalInt.of(at) : OptionalInt.empty();
        }
    }

    SharedPrefixes(List<Request> requests, Model model) {
        converses = anyGoesOn(requests);
        // A conversation's later calls read from its turns' breakpoints, so only its first shows what others share with
        // it.
        List<Request> firsts = requests.stream()
                .filter(request -> request.opening() == request.blocks().size())
                .toList();
        List<Request> telling = converses && firsts.size() > 1 ? firsts : requests;
        calls = telling.size();
        minPrefix = model.minPrefix();
        cuts.add(new Cut(Block.Part.TOOLS, Cut.LAST));
        IntStream.range(0, BLOCKS_TRIED).forEach(i -> cuts.add(new Cut(Block.Part.SYSTEM, i)));
        cuts.add(new Cut(Block.Part.SYSTEM, Cut.LAST));
        IntStream.range(0, BLOCKS_TRIED).forEach(i -> cuts.add(new Cut(Block.Part.MESSAGES, i)));
        tokens = new double[cuts.size() + 1];
        repeats = new double[tokens.length];
        Set<Long> sent = new HashSet<>();
        telling.forEach(request -> add(request, new RequestLayout(request, model), sent));
    }

    private static boolean anyGoesOn(List<Request> requests) {
        Set<Long> wholes = new HashSet<>();
        for (Request request : requests) {
            List<Block> blocks = request.blocks();
            long[] prefixes = prefixes(blocks);
            if (IntStream.range(1, blocks.size())
                    .anyMatch(i -> blocks.get(i).fromModel() && wholes.contains(prefixes[i - 1]))) {
                return true;
            }
            if (!blocks.isEmpty()) {
                wholes.add(prefixes[request.kept() - 1]);
            }
        }
        return false;
    }

    private static long[] prefixes(List<Block> blocks) {
        long[] prefixes = new long[blocks.size()];
        Arrays.setAll(
                prefixes,
                i -> Hashes.chain(i == 0 ? 0 : prefixes[i - 1], blocks.get(i).content()));
        return prefixes;
    }

    private void add(Request request, RequestLayout layout, Set<Long> sent) {
        long[] prefixes = prefixes(request.blocks());
        // That a question will be asked again cannot be known when it is sent.
        int end = Math.min(Math.max(1, request.kept() - 1), converses ? request.opening() : prefixes.length);
        double before = 0;
        boolean repeated = false;
        for (int cut = 0; cut < cuts.size(); cut++) {
            int at = cuts.get(cut).in(request.blocks()).orElse(end);
            if (at < end) {
                before = layout.tokensIn(at + 1);
                repeated = sent.contains(prefixes[at]);
            }
            tokens[cut + 1] += before / calls;
            repeats[cut + 1] += repeated ? 1 : 0;
        }
        Arrays.stream(prefixes).limit(end).forEach(sent::add);
    }

    /** Whether some call goes on from where another ended. */
    boolean converses() {
        return converses;
    }

    Cut cut(int number) {
        return cuts.get(number - 1);
    }

    @Override
    public List<Integer> candidates() {
        return IntStream.rangeClosed(1, cuts.size())
                .filter(cut -> tokens[cut] >= minPrefix && tokens[cut] > tokens[cut - 1])
                .boxed()
                .toList();
    }

    @Override
    public double tokensBefore(int cut) {
        return tokens[cut];
    }

    @Override
    public double hitRate(int cut, boolean warm) {
        return repeats[cut] / calls;
    }
}
