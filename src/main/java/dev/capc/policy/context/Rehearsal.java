package dev.capc.policy.context;

import dev.capc.cache.CacheSimulator;
import dev.capc.conversation.Carried;
import dev.capc.conversation.ContextPart;
import dev.capc.conversation.Conversation;
import dev.capc.policy.Policy;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One conversation, sent again with its context edited. The bill says how far each call read and wrote. The simulator
 * is believed only about what an edit costs, so a policy that edits nothing costs exactly what was billed.
 */
public final class Rehearsal {
    /** The output of a call that only asks for a lost text again. */
    static final double ASKING_TOKENS = 100;

    /** No breakpoint looks back over more calls than this. */
    private static final int CALLS_IN_REACH = 25;

    /** A call as it is sent without its edits. */
    public record Before(Model model, double clock, Usage usage, List<Policy> edits) {}

    /** @param usages of the summary call if any, of the call itself, and of those that read lost texts again */
    public record After(int place, List<Usage> usages, double promptTokens, List<Loss> losses) {}

    private final EditedContext context;
    private final Map<String, CacheSimulator> caches = new HashMap<>();
    private @Nullable Before previous;
    private final int firstSimulated;
    private boolean simulating;
    private boolean longLifetime;
    /** What the first call read: a prefix that other conversations share, and keep alive. */
    private double common;

    private Rehearsal(Conversation conversation, int firstSimulated) {
        this.firstSimulated = firstSimulated;
        context = new EditedContext(conversation.blockCount());
    }

    /** @param calls by their places in the log */
    public static List<After> of(Conversation conversation, Needs needs, IntFunction<Before> calls) {
        // The simulator is slow, and most conversations never ask it: they are not edited, or only where nothing is
        // cached.
        List<After> sent = new Rehearsal(conversation, Integer.MAX_VALUE).run(conversation, needs, calls);
        return sent.size() == conversation.calls().size()
                ? sent
                : new Rehearsal(conversation, sent.size() - CALLS_IN_REACH).run(conversation, needs, calls);
    }

    /** Stops short at a call that needs the simulator, if that is not being fed. */
    private List<After> run(Conversation conversation, Needs needs, IntFunction<Before> calls) {
        List<After> sent = new ArrayList<>();
        for (Conversation.Call call : conversation.calls()) {
            simulating = sent.size() >= firstSimulated;
            After after = next(call, calls.apply(call.place()), needs.ofCall(sent.size()));
            if (after == null) {
                break;
            }
            sent.add(after);
        }
        return sent;
    }

    private @Nullable After next(Conversation.Call call, Before before, List<Needs.Need> needs) {
        Usage billed = before.usage;
        context.advance(
                call,
                previous != null
                        && before.clock - previous.clock
                                > lifetime(before.model).seconds());
        common = previous == null ? billed.read() : common;
        longLifetime = billed.written() > 0 ? billed.longWrite() > billed.write() : longLifetime;
        previous = before;

        // Earlier policies change the head of the prompt, so places are counted from its end.
        double head = billed.prompt() - context.loggedTokens();
        double readBeforeEdit = placeOf(billed.read(), head);
        for (Policy policy : before.edits) {
            if (policy instanceof ContextPolicy editing) {
                editing.edit(context);
            }
        }
        List<Usage> usages = new ArrayList<>(1);
        if (context.summarised() > 0) {
            usages.add(new Usage(
                    context.summarised() + head - readBeforeEdit, readBeforeEdit, 0, 0, context.summary(), 0));
        }
        double size = context.tokens() + head;
        double simulated = simulate(before).read();
        double read = placeOf(billed.read(), head);
        if (read > context.unchanged() + head) {
            if (!simulating) {
                return null;
            }
            read = Math.min(
                    context.unchanged() + head,
                    Math.max(simulated == 0 ? 0 : simulated + head, Math.min(common, context.prefixTokens() + head)));
        }
        Usage sent = usage(
                before,
                size,
                read < before.model.minPrefix() && read < billed.read() - 1 ? 0 : read,
                placeOf(billed.read() + billed.written(), head));

        List<Loss> losses = new ArrayList<>(0);
        for (Needs.Need need : needs) {
            if (need.holders().stream().noneMatch(context::shows)) {
                Carried source = newest(need.holders());
                losses.add(new Loss(call.place(), need.tool(), need.text(), source));
                usages.add(sent.plus(Usage.plain(0, ASKING_TOKENS - sent.output())));
                double cached = billed.read() + billed.written() == 0
                        ? 0
                        : billsWrites(before.model) ? sent.read() + sent.written() : sent.prompt();
                double added = context.readAgain(source, ASKING_TOKENS);
                sent = usage(
                        before, sent.prompt() + added, cached, billed.written() > 0 ? sent.prompt() + added : cached);
                simulate(before);
            }
        }
        usages.add(sent);
        return new After(call.place(), usages, sent.prompt(), losses);
    }

    private double placeOf(double billedTokens, double head) {
        return billedTokens == 0 ? 0 : Math.max(0, context.placeOf(billedTokens - head) + head);
    }

    private Usage simulate(Before before) {
        context.markSent();
        return !simulating
                ? Usage.NONE
                : caches.computeIfAbsent(before.model.id(), id -> new CacheSimulator(before.model))
                        .send(context.blocks(lifetime(before.model)), before.clock, before.clock);
    }

    private Usage usage(Before before, double size, double read, double cached) {
        Usage billed = before.usage;
        double written = billsWrites(before.model) ? Math.max(0, cached - read) : 0;
        double longShare = billed.written() > 0 ? billed.longWrite() / billed.written() : longLifetime ? 1 : 0;
        return new Usage(
                Math.max(0, size - read - written),
                read,
                written * (1 - longShare),
                written * longShare,
                billed.output(),
                billed.storedTokenHours() == 0 ? 0 : billed.storedTokenHours() * size / billed.prompt());
    }

    private static boolean billsWrites(Model model) {
        return model.cache().placement() != CacheRules.Placement.ANY_PREFIX;
    }

    private Lifetime lifetime(Model model) {
        List<Lifetime> offered = model.cache().lifetimes();
        return longLifetime ? offered.get(offered.size() - 1) : model.defaultLifetime();
    }

    /** The newest result that held it, or else the newest block of any kind. */
    private static Carried newest(List<Needs.Holder> holders) {
        return holders.stream()
                .map(Needs.Holder::block)
                .max(Comparator.comparing((Carried block) -> block.part() == ContextPart.TOOL_RESULT)
                        .thenComparingInt(Carried::number))
                .orElseThrow();
    }
}
