package dev.capc.provider.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cache.CheckedRequest;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PromptExport;
import dev.capc.document.RankedPrompt;
import dev.capc.pricing.Catalogue;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.testing.Samples;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Requests as the commands and menus write them. */
final class Exports {
    /** One for each way in which an API caches. */
    static final List<Target> TARGETS = List.of(
            new Target(RequestFormat.ANTHROPIC, "claude-sonnet-4-6", "5m"),
            new Target(RequestFormat.ANTHROPIC, "claude-opus-5", "1h"),
            new Target(RequestFormat.BEDROCK, "claude-sonnet-4-6", "5m"),
            new Target(RequestFormat.BEDROCK, "eu.anthropic.claude-haiku-4-5-20251001-v1:0", "1h"),
            new Target(RequestFormat.OPENAI, "gpt-4o", "5m"),
            new Target(RequestFormat.OPENAI, "gpt-5.3-codex", "24h"),
            new Target(RequestFormat.OPENAI, "gpt-5.6-terra", "30m"),
            new Target(RequestFormat.OPENAI, "gpt-6.2-sol", "12h"),
            new Target(RequestFormat.GEMINI, "gemini-3.6-flash", "5m"),
            new Target(RequestFormat.GEMINI, "gemini-2.5-pro", "1h"));

    record Target(RequestFormat format, String model, String ttl) {
        Scenario scenario() {
            return Scenario.of(Catalogue.builtIn().asGiven(model, LocalDate.of(2026, 12, 20)))
                    .withTtl(ttl);
        }

        CheckedRequest request(RankedPrompt prompt, @Nullable String question) {
            return new PromptExport(prompt, scenario(), Strategy.CAPC, 1, question).request(format, true);
        }
    }

    private Exports() {}

    static SourceText source(String name, String text) {
        return new SourceText(name, text, name.endsWith(".json") ? Syntax.JSON : Syntax.PROSE);
    }

    static RankedPrompt ranked(SourceText source) {
        return RankedPrompt.of(DocumentSetup.of(source), Samples.SONNET, Progress.NONE);
    }

    static JsonNode body(CheckedRequest request) {
        return Json.parse("the request", request.json());
    }
}
