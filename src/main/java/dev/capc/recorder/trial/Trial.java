package dev.capc.recorder.trial;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.advice.KnownPrompt;
import dev.capc.conversation.Request;
import dev.capc.log.TrialMark;
import dev.capc.log.wire.HttpCalls;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.provider.dialect.Dialect;
import dev.capc.provider.dialect.Dialects;
import dev.capc.recorder.relay.BodyMemory;
import dev.capc.recorder.relay.CallTap;
import dev.capc.support.Hashes;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/** Tries a plan on the calls that pass. Whatever it cannot make sense of is left as it was. Safe for many threads. */
public final class Trial {
    private static final int MOST_REFUSALS = 3;
    /** Parsed, changed and written again, a body takes up to so many times its size. */
    private static final long COPIES = 10;

    private final TrialSetup setup;
    private final Catalogue catalogue;
    private final Consumer<String> notices;
    private final Units units = new Units();
    private final AtomicInteger refusals = new AtomicInteger();
    /** Keeps a short first message from being guessed from its hash in the log. */
    private final long salt = new SecureRandom().nextLong();

    /** One call of the trial. */
    public final class Entry {
        private final long unit;
        private final TrialMark mark;
        private CallTap.@Nullable Rewrite rewrite;

        private Entry(long unit) {
            this.unit = unit;
            mark = new TrialMark(
                    Units.position(unit) < setup.share() ? TrialMark.Arm.PLAN : TrialMark.Arm.CONTROL,
                    Long.toHexString(new SplittableRandom(unit ^ salt).nextLong() >>> 16),
                    false);
        }

        public TrialMark mark() {
            return mark;
        }

        /** Empty when the caller's own bytes are to be sent. */
        public Optional<CallTap.Rewrite> rewrite() {
            return Optional.ofNullable(rewrite);
        }

        /** The provider took the original and not the rewrite. Returns the mark that says so. */
        public TrialMark refused() {
            notices.accept(
                    refusals.incrementAndGet() < MOST_REFUSALS
                            ? "the provider refused a changed request, so the original was sent"
                            : "the provider has refused " + MOST_REFUSALS
                                    + " changed requests, so the trial has ended and calls now pass unchanged");
            return mark.asRefused();
        }

        public void answered(String responseId) {
            if (!responseId.isEmpty()) {
                units.answered(responseId, unit);
            }
        }
    }

    /** @param notices hears what the user should know, and nothing from a request */
    public Trial(TrialSetup setup, Catalogue catalogue, Consumer<String> notices) {
        this.setup = setup;
        this.catalogue = catalogue;
        this.notices = notices;
    }

    /** Empty for a call that is no part of the trial. */
    public Optional<Entry> enter(String path, Headers headers, byte[] body) {
        if (refusals.get() >= MOST_REFUSALS || !BodyMemory.take(COPIES * body.length)) {
            return Optional.empty();
        }
        try {
            JsonNode json = Json.MAPPER.readTree(body);
            return Dialects.detect(json).flatMap(dialect -> enter(dialect, dialect.parse(json), path, headers));
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            notices.accept(
                    "a request that is packed, is not JSON or could not be changed passed as it was, in neither arm");
            return Optional.empty();
        } finally {
            BodyMemory.giveBack(COPIES * body.length);
        }
    }

    private Optional<Entry> enter(Dialect dialect, Request request, String path, Headers headers) {
        Model model = catalogue
                .find(request.model().isEmpty() ? HttpCalls.modelIn(path) : request.model())
                .orElse(null);
        KnownPrompt prompt =
                model == null ? null : setup.plan().promptOf(request, model).orElse(null);
        Optional<Entry> entry = unit(request, prompt != null).map(Entry::new);
        if (entry.isEmpty() && prompt == null) {
            notices.accept("a request for another prompt or model than the plan's passed as it was, in neither arm");
        }
        if (entry.isPresent()
                && model != null
                && prompt != null
                && entry.get().mark.arm() == TrialMark.Arm.PLAN) {
            entry.get().rewrite = new Rewriter(setup.plan(), dialect, model, notices)
                    .rewrite(prompt, request, headers)
                    .orElse(null);
        }
        return entry;
    }

    /** Where the provider keeps the conversation, a later turn may not show the prompt, but it has its first turn's arm. */
    private Optional<Long> unit(Request request, boolean planned) {
        JsonNode body = Objects.requireNonNull(request.source());
        String previous = JsonFields.text(body, "previous_response_id", "previous_interaction_id");
        if (!previous.isEmpty()) {
            return units.after(previous);
        }
        String kept = body.path("conversation")
                .path("id")
                .asText(body.path("conversation").asText(""));
        if (!kept.isEmpty() && planned) {
            units.answered(kept, Hashes.of(kept));
        }
        if (!kept.isEmpty()) {
            return units.after(kept);
        }
        return planned
                ? Optional.of(units.of(
                        request,
                        body.at("/metadata/user_id").asText(JsonFields.text(body, "safety_identifier", "user"))))
                : Optional.empty();
    }
}
