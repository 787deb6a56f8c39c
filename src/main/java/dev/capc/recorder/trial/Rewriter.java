package dev.capc.recorder.trial;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.advice.KnownPrompt;
import dev.capc.advice.PlanInUse;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.policy.Call;
import dev.capc.policy.Limited;
import dev.capc.policy.Policy;
import dev.capc.policy.caching.Breakpoints;
import dev.capc.pricing.Model;
import dev.capc.provider.dialect.Dialect;
import dev.capc.recorder.relay.CallTap;
import dev.capc.support.io.Json;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.Headers;

/** Makes the request that a plan would send in place of one that has come. */
record Rewriter(PlanInUse plan, Dialect dialect, Model model, Consumer<String> notices) {

    /** Empty when the plan changes nothing in it. */
    Optional<CallTap.Rewrite> rewrite(KnownPrompt prompt, Request given, Headers headers) {
        Request request = readied(given);
        PlanInUse.Applied applied = plan.apply(prompt, request, model);
        if (applied.drifted()) {
            notices.accept(
                    "the prompt is no longer the one that was planned, so the plan may do less or nothing; make it again");
        }
        ObjectNode body = applied.sent().equals(request) ? null : dialect.write(applied.sent(), model);
        // Trees are equal whatever the order of their keys, which a policy may have changed.
        if (body == null || (body.equals(given.source()) && body.toString().equals(String.valueOf(given.source())))) {
            return Optional.empty();
        }
        try {
            byte[] bytes = Json.MAPPER.writeValueAsBytes(body);
            return Optional.of(new CallTap.Rewrite(
                    withNeeded(headers, Call.of(request, model, prompt.number()))
                            .set("Content-Length", String.valueOf(bytes.length))
                            .build(),
                    bytes));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Instructions that can take no breakpoint are first moved to where they can. */
    private Request readied(Request request) {
        if (!model.cache().takesMarkers()
                || plan.applied().stream().noneMatch(policy -> Limited.inside(policy) instanceof Breakpoints)
                || request.blocks(Block.Part.SYSTEM).stream()
                        .allMatch(block -> block.kind() != Block.Kind.TEXT || dialect.takesMarker(block))) {
            return request;
        }
        ObjectNode body = Objects.requireNonNull(request.source()).deepCopy();
        dialect.prepare(body, model, model.defaultLifetime());
        return dialect.parse(body);
    }

    private Headers.Builder withNeeded(Headers given, Call call) {
        Headers.Builder headers = given.newBuilder();
        for (Policy policy : plan.applied()) {
            policy.headers(call)
                    .forEach((name, value) ->
                            headers.set(name, listedWith(headers.build().values(name), value)));
        }
        return headers;
    }

    /** A header's comma-separated values with one more, each once. */
    private static String listedWith(List<String> lines, String value) {
        return Stream.concat(lines.stream().flatMap(line -> Stream.of(line.split("\\s*,\\s*"))), Stream.of(value))
                .distinct()
                .collect(Collectors.joining(","));
    }
}
