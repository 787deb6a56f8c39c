package dev.capc.recorder.trial;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.advice.KnownPrompt;
import dev.capc.advice.PlanInUse;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.policy.Limited;
import dev.capc.policy.caching.Breakpoints;
import dev.capc.pricing.Model;
import dev.capc.provider.dialect.Dialect;
import dev.capc.recorder.relay.CallTap;
import dev.capc.support.io.Json;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.Headers;

/** Makes the request that a plan would send in place of one that has come. */
record Rewriter(PlanInUse plan, Dialect dialect, Model model, Consumer<String> notices) {
    private static final String BETA = "anthropic-beta";
    /** Anthropic takes an edit of the context, by the start of its type, only with its header. */
    private static final Map<String, String> BETAS =
            Map.of("clear_", "context-management-2025-06-27", "compact_", "compact-2026-01-12");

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
                    withBetas(headers, body)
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

    private static Headers.Builder withBetas(Headers headers, JsonNode body) {
        List<String> given = headers.values(BETA).stream()
                .flatMap(value -> Stream.of(value.split("\\s*,\\s*")))
                .toList();
        List<String> lacking = body.at("/context_management/edits")
                .valueStream()
                .flatMap(edit -> BETAS.entrySet().stream()
                        .filter(beta -> edit.path("type").asText().startsWith(beta.getKey())))
                .map(Map.Entry::getValue)
                .filter(beta -> !given.contains(beta))
                .distinct()
                .toList();
        return lacking.isEmpty()
                ? headers.newBuilder()
                : headers.newBuilder()
                        .set(
                                BETA,
                                Stream.concat(given.stream(), lacking.stream()).collect(Collectors.joining(",")));
    }
}
