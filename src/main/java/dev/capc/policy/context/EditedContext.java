package dev.capc.policy.context;

import dev.capc.cache.CacheBlock;
import dev.capc.conversation.Carried;
import dev.capc.conversation.ContextPart;
import dev.capc.conversation.Conversation;
import dev.capc.pricing.Lifetime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A conversation's prompt as a policy has left it. Edits last from one call to the next. */
public final class EditedContext {
    /** What stands in for a cleared result. */
    static final double PLACEHOLDER_TOKENS = 25;

    /** A logged block as it is now sent, or one that a policy put in. */
    static final class Slot {
        final ContextPart part;
        final long key;
        final String tool;
        /** Its size in the log; 0 for one that a policy put in. */
        double logged;

        double most = Double.POSITIVE_INFINITY;
        /** The share of its text that the model can still read. */
        double shown = 1;

        boolean sent;
        /** Put in after it. */
        List<Slot> followers = List.of();

        Slot(ContextPart part, long key, String tool) {
            this.part = part;
            this.key = key;
            this.tool = tool;
        }

        double tokens() {
            return logged == 0 && most < Double.POSITIVE_INFINITY ? most : Math.min(logged, most);
        }
    }

    private final Slot[] byNumber;
    /** Where each block's text is now: in its own slot, or in a later reading of it. */
    private final Slot[] latest;

    private final List<Slot> logged = new ArrayList<>();
    private final List<Slot> slots = new ArrayList<>();
    /** What the simulator is sent for the first so many slots. It is kept, since most calls only add to it. */
    private final List<CacheBlock> blocks = new ArrayList<>();

    private double tokens;
    private double loggedTokens;
    private int inserted;
    private int firstEdit;
    private int firstUnsent;
    private boolean cold;
    private double summarised;
    private double summary;

    EditedContext(int blockCount) {
        byNumber = new Slot[blockCount];
        latest = new Slot[blockCount];
    }

    /** Takes the next call's prompt as it was logged. */
    void advance(Conversation.Call call, boolean expired) {
        boolean grew = call.kept() == logged.size();
        logged.subList(call.kept(), logged.size()).clear();
        if (call.change() == Conversation.Change.COMPACTED) {
            Arrays.fill(byNumber, null);
            logged.forEach(slot -> slot.followers = List.of());
        }
        for (Carried carried : call.added()) {
            if (byNumber[carried.number()] == null) {
                byNumber[carried.number()] = new Slot(carried.part(), carried.number(), carried.tool());
                latest[carried.number()] = byNumber[carried.number()];
            }
            byNumber[carried.number()].logged = Math.max(carried.tokens(), Double.MIN_NORMAL);
            logged.add(byNumber[carried.number()]);
        }
        if (grew && call.change() != Conversation.Change.COMPACTED) {
            logged.subList(call.kept(), logged.size()).forEach(this::list);
        } else {
            slots.clear();
            blocks.clear();
            firstUnsent = 0;
            tokens = 0;
            loggedTokens = 0;
            logged.forEach(this::list);
        }
        firstEdit = Integer.MAX_VALUE;
        cold = expired;
        summarised = 0;
    }

    public double tokens() {
        return tokens;
    }

    /** Of the prompt with no policy. */
    public double loggedTokens() {
        return loggedTokens;
    }

    /** Whether the cache entry has expired since the last call. */
    public boolean isCold() {
        return cold;
    }

    /** Clears all but the last results, if that frees so many tokens. One that the model has not yet seen always stays. */
    public void clearResults(int keep, double least) {
        List<Integer> old = new ArrayList<>();
        double freed = 0;
        for (int i = slots.size() - 1, later = 0; i >= 0; i--) {
            Slot slot = slots.get(i);
            if (slot.part == ContextPart.TOOL_RESULT && later++ >= keep && slot.sent && slot.shown > 0) {
                old.add(i);
                freed += Math.max(0, slot.tokens() - PLACEHOLDER_TOKENS);
            }
        }
        if (freed >= least) {
            old.forEach(i -> cut(i, PLACEHOLDER_TOKENS, 0));
        }
    }

    /** Cuts the results that have not been sent yet. */
    public void capNewResults(double most, Predicate<String> tools) {
        for (int i = slots.size() - 1; i >= 0 && !slots.get(i).sent; i--) {
            Slot slot = slots.get(i);
            if (slot.part == ContextPart.TOOL_RESULT && slot.tokens() > most && tools.test(slot.tool)) {
                cut(i, most, most / slot.tokens());
            }
        }
    }

    /**
     * Puts a summary in place of all between the system prompt and the newest turn.
     *
     * @param reread tokens of files that the agent reads again afterwards
     */
    public void compact(double size, double reread) {
        int from = prefixSize();
        int to = slots.size();
        while (to > from && !slots.get(to - 1).sent) {
            to--;
        }
        if (tokensBefore(to) - tokensBefore(from) > size + reread) {
            summarised = tokens;
            summary = size;
            IntStream.range(from, to).forEach(i -> cut(i, 0, 0));
            insert(to, ContextPart.USER, "", size + reread);
        }
    }

    private void cut(int index, double most, double shown) {
        Slot slot = slots.get(index);
        tokens -= Math.max(0, slot.tokens() - most);
        slot.most = Math.min(slot.tokens(), most);
        forgetFrom(index);
        slot.shown = shown;
        firstEdit = slot.sent ? Math.min(firstEdit, index) : firstEdit;
    }

    boolean shows(Needs.Holder holder) {
        return latest[holder.block().number()].shown > holder.depth();
    }

    /** Appends a tool call and the block that it reads again. Returns their tokens. */
    double readAgain(Carried block, double asking) {
        // What was cut when it first came is cut again, this time round the part that is wanted.
        Slot before = latest[block.number()];
        double size = before.shown > 0 ? before.tokens() : block.tokens();
        insert(slots.size(), ContextPart.TOOL_INPUT, "", asking);
        latest[block.number()] = insert(slots.size(), ContextPart.TOOL_RESULT, block.tool(), size);
        return asking + size;
    }

    private void forgetFrom(int index) {
        blocks.subList(Math.min(index, blocks.size()), blocks.size()).clear();
    }

    private Slot insert(int index, ContextPart part, String tool, double size) {
        Slot slot = new Slot(part, - ++inserted, tool);
        slot.most = size;
        tokens += size;
        forgetFrom(index);
        slots.get(index - 1).followers = Stream.concat(Stream.of(slot), slots.get(index - 1).followers.stream())
                .toList();
        slots.add(index, slot);
        firstUnsent = Math.min(firstUnsent, index);
        return slot;
    }

    private void list(Slot slot) {
        slots.add(slot);
        tokens += slot.tokens();
        loggedTokens += slot.logged;
        slot.followers.forEach(this::list);
    }

    /** The tokens that a summary call read before this call; 0 when there was none. */
    double summarised() {
        return summarised;
    }

    double summary() {
        return summary;
    }

    /** The tokens before the first block that was sent before and has been changed for this call; infinite if none. */
    double unchanged() {
        return firstEdit == Integer.MAX_VALUE ? Double.POSITIVE_INFINITY : tokensBefore(firstEdit);
    }

    double prefixTokens() {
        return tokensBefore(prefixSize());
    }

    /** Where a place in the logged prompt lies in this one. A block that was put in goes with the one before it. */
    double placeOf(double place) {
        // From the end, since most calls read nearly all of their prompt.
        double beyond = loggedTokens - place;
        double left = tokens;
        double following = 0;
        for (int i = slots.size() - 1; i >= 0 && beyond > 0; i--) {
            Slot slot = slots.get(i);
            following += slot.tokens();
            if (slot.logged > 0) {
                left -= following * Math.min(1, beyond / slot.logged);
                beyond -= slot.logged;
                following = 0;
            }
        }
        return Math.max(0, left);
    }

    void markSent() {
        for (int i = slots.size() - 1; i >= Math.min(firstUnsent, slots.size()); i--) {
            slots.get(i).sent = true;
        }
        firstUnsent = slots.size();
    }

    /** With a breakpoint after the system prompt and one at the end. */
    List<CacheBlock> blocks(Lifetime lifetime) {
        forgetFrom(Math.max(0, blocks.size() - 1));
        int prefix = prefixSize();
        for (int i = blocks.size(); i < slots.size(); i++) {
            Slot slot = slots.get(i);
            boolean last = i == slots.size() - 1;
            blocks.add(new CacheBlock(
                    slot.key * 2 + (slot.shown == 0 ? 1 : 0),
                    slot.tokens(),
                    last || i == prefix - 1 ? lifetime : null,
                    last || (slot.most > 0 && slots.get(i + 1).part != slot.part)));
        }
        return blocks;
    }

    private int prefixSize() {
        int size = 0;
        while (size < slots.size() && slots.get(size).part.isPrefix()) {
            size++;
        }
        return size;
    }

    private double tokensBefore(int index) {
        double sum = 0;
        for (int i = 0; i < index; i++) {
            sum += slots.get(i).tokens();
        }
        return sum;
    }
}
