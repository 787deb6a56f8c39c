package dev.capc.log.wire;

import dev.capc.conversation.Agent;
import dev.capc.conversation.Block;
import dev.capc.conversation.BlockChain;
import dev.capc.conversation.Request;
import dev.capc.conversation.RequestSettings;
import dev.capc.log.BlockPool;
import dev.capc.log.Caveat;
import dev.capc.log.Charge;
import dev.capc.log.LoggedCall;
import dev.capc.log.Turn;
import dev.capc.provider.dialect.Dialects;
import dev.capc.provider.usage.CallEnding;
import dev.capc.provider.usage.ReportedUsage;
import dev.capc.support.Hashes;
import dev.capc.support.InputException;
import dev.capc.support.io.JsonFields;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes calls of what the formats find in the records of one file. */
public final class CallBuilder {
    private final String file;
    private final BlockPool pool;
    private long unreadTimes;
    private boolean synthetic;
    private boolean promptsLeftOut;

    public CallBuilder(String file, BlockPool pool) {
        this.file = file;
        this.pool = pool;
    }

    public long unreadTimes() {
        return unreadTimes;
    }

    public boolean synthetic() {
        return synthetic;
    }

    /** Whether a request body was passed over, to be read later. */
    public boolean promptsLeftOut() {
        return promptsLeftOut;
    }

    /** @throws InputException when the record holds no call */
    public LogEntry entry(Exchange exchange, long number, boolean withPrompts) {
        LogEntry entry = new LogEntry(
                call(exchange, number, withPrompts),
                CallEnding.isInBackground(exchange.response) ? LogEntry.Role.POLLED : exchange.role,
                exchange.requestId.isEmpty() ? 0 : Hashes.of(exchange.requestId),
                pool.name(exchange.node));
        unreadTimes += exchange.timeUnread ? 1 : 0;
        synthetic |= exchange.synthetic;
        return entry;
    }

    private LoggedCall call(Exchange exchange, long number, boolean withPrompts) {
        Request request = exchange.request.isObject()
                ? Dialects.detect(exchange.request)
                        .map(dialect -> dialect.parse(exchange.request))
                        .orElse(null)
                : null;
        String model = JsonFields.text(exchange.response, "model", "modelVersion", "model_version", "modelId");
        if (model.isEmpty()) {
            model = request == null || request.model().isEmpty()
                    ? exchange.request.path("model").asText(exchange.model)
                    : request.model();
        }
        ReportedUsage reported = ReportedUsage.of(exchange.response, model);
        Charge charge = reported == null ? null : charge(exchange, request, reported);
        if (reported != null && !Charges.fallbackModel(reported).isEmpty()) {
            model = Charges.fallbackModel(reported);
        }
        if (charge == null && CallEnding.isDeclined(exchange.response, reported == null ? null : reported.usage())) {
            exchange.failed(true).caveat(Caveat.DECLINED, true);
        }
        if (request != null && Redactions.touch(request)) {
            exchange.caveats.add(Caveat.PROMPT_CUT);
            request = null;
        }
        if (request == null && charge == null && exchange.status != LoggedCall.Status.FAILED) {
            throw new InputException(
                    exchange.caveats.contains(Caveat.PROMPT_CUT)
                            ? "no usage, and the logger cut the prompt"
                            : "neither a request body nor usage");
        }
        promptsLeftOut |= request != null && !withPrompts;
        return new LoggedCall(
                new LoggedCall.Origin(file, number),
                exchange.id,
                exchange.time,
                exchange.delay,
                pool.name(model),
                pool.name(exchange.inConversation && exchange.conversation.isEmpty() ? file : exchange.conversation),
                charge,
                request == null || !withPrompts ? null : pool.keep(request),
                withPrompts ? turn(exchange) : null,
                exchange.status,
                exchange.caveats.isEmpty() ? Set.of() : Set.copyOf(exchange.caveats),
                exchange.trial);
    }

    private @Nullable Turn turn(Exchange exchange) {
        List<Block> reply = exchange.turn == null ? Messages.replyIn(exchange.response) : List.of();
        return reply.isEmpty()
                ? exchange.turn
                : new Turn(Agent.OWN_CODE, BlockChain.EMPTY, false)
                        .replying(reply.stream().map(pool::keep).toList());
    }

    /** A transcript's blocks as they are kept. When only the bill is wanted they are not even made. */
    public List<Block> condensed(Supplier<List<Block>> blocks, boolean withPrompts) {
        promptsLeftOut |= !withPrompts;
        return withPrompts ? blocks.get().stream().map(pool::condensed).toList() : List.of();
    }

    private static @Nullable Charge charge(Exchange exchange, @Nullable Request request, ReportedUsage reported) {
        exchange.caveat(Caveat.INPUT_AMBIGUOUS, reported.ambiguous())
                .caveat(
                        Caveat.TOOL_FEES,
                        reported.fields()
                                        .path("server_tool_use")
                                        .path("web_search_requests")
                                        .asInt()
                                > 0);
        Charge charge = Charges.of(
                exchange.response,
                reported.withLongWrites(request != null && asksOnlyLongLifetimes(request)),
                request == null ? Set.of() : request.settings().billing());
        return charge == null
                ? null
                : (exchange.stated == null ? charge : charge.withStated(exchange.stated)).withTotals(exchange.totals);
    }

    /** Streams and gateways can lose the split of writes by lifetime; the request then tells it. */
    private static boolean asksOnlyLongLifetimes(Request request) {
        RequestSettings settings = request.settings();
        List<String> asked = settings.lifetime().isEmpty()
                ? Stream.concat(
                                request.blocks().stream().map(Block::marker),
                                Stream.ofNullable(settings.automaticMarker()))
                        .filter(Objects::nonNull)
                        .toList()
                : List.of(settings.lifetime());
        return !asked.isEmpty() && asked.stream().allMatch(lifetime -> lifetime.endsWith("h"));
    }
}
