package dev.capc.live.run;

import dev.capc.analysis.DocumentSetup;
import dev.capc.analysis.PromptExport;
import dev.capc.analysis.RankedPrompt;
import dev.capc.cost.Scenario;
import dev.capc.live.api.LiveRequest;
import dev.capc.pricing.Model;
import dev.capc.prompt.RequestParser;
import dev.capc.text.InputException;
import dev.capc.text.Progress;
import dev.capc.text.io.Json;

/** Prepares the prompts that a measurement may send: documents and tool catalogues. */
public final class LivePrompts {
    private LivePrompts() {}

    /** A whole request body is refused. It may ask for images, server tools or several answers, which no cap could price. */
    public static RankedPrompt of(DocumentSetup document, Model model, Progress progress) {
        RankedPrompt prompt = RankedPrompt.of(document, model, progress);
        if (prompt.structure().isPresent()
                && RequestParser.isRequest(Json.parse(
                        document.name(),
                        prompt.compressor().indexed().document().text()))) {
            throw new InputException(
                    document.name(), "is a request body; measure its text or its tools as a file of their own");
        }
        return prompt;
    }

    /** The exported request, with words in the place that it leaves for a tool catalogue's instructions. */
    public static LiveRequest request(PromptExport export, Scenario scenario, int maxOutput) {
        String json = export.request().replace("\"{{instructions}}\"", "\"Use the tools where they help.\"");
        return LiveRequest.exported(scenario.model(), scenario.lifetime(), json, maxOutput);
    }
}
