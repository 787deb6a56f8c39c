package dev.capc.document.analysis;

import dev.capc.cache.CheckedRequest;
import dev.capc.cost.Scenario;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PromptExport;
import dev.capc.document.RankedPrompt;
import dev.capc.document.tools.DeferredRequest;
import dev.capc.pricing.Model;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.tools.Loadout;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What the advice says to send, ready to be taken away. It is written from the choice that was priced. */
public record AdvisedPrompt(PreparedDocument document, Choice choice) {
    /** Empty for a bare token count, and for a prompt that is too long to send. */
    public static Optional<AdvisedPrompt> of(Analysis analysis) {
        Choice advised = analysis.advised();
        return analysis.subject() instanceof PreparedDocument document
                        && advised.outcome().fits()
                ? Optional.of(new AdvisedPrompt(document, advised))
                : Optional.empty();
    }

    /** Whether its text depends on the question, so that it takes code to build. */
    public boolean needsKit() {
        Loadout loadout = choice.loadout();
        return loadout == null
                ? choice.strategy().searches()
                : !loadout.plan().deferral().isProviders();
    }

    /** Only those that the priced model takes, its own first. */
    public List<RequestFormat> formats() {
        Model model = choice.scenario().model();
        return choice.loadout() != null
                ? List.of(RequestFormat.of(model))
                : Stream.concat(
                                Stream.of(RequestFormat.of(model)),
                                Stream.of(RequestFormat.values()).filter(format -> format.serves(model)))
                        .distinct()
                        .toList();
    }

    public CheckedRequest request(RequestFormat format) {
        Loadout loadout = choice.loadout();
        return loadout == null
                ? export().request(format, true)
                : DeferredRequest.of(
                                Objects.requireNonNull(document.setup().source()),
                                loadout,
                                format,
                                DeferredRequest.Search.PROVIDERS)
                        .checked(null);
    }

    /** With every tool loaded. */
    public PromptExport export() {
        RankedPrompt prompt =
                choice.tidied() ? document.prompt().tidied(choice.scenario().model()) : document.prompt();
        return new PromptExport(
                prompt, choice.scenario(), choice.strategy(), choice.outcome().ratio(), null);
    }

    /** The file's name is left out, so that no user's text is ever pasted into a shell. */
    public String command() {
        Scenario scenario = choice.scenario();
        String ratio = "--ratio "
                + BigDecimal.valueOf(choice.outcome().ratio())
                        .stripTrailingZeros()
                        .toPlainString();
        String lifetime =
                choice.strategy().caches() ? " --ttl " + scenario.lifetime().name() : "";
        String what = choice.loadout() != null
                ? (needsKit()
                        ? "export FILE --strategy tools --out FOLDER"
                        : "compress FILE --defer --emit " + formats().get(0).key())
                : choice.strategy().looksUp()
                        ? "export FILE " + ratio + " --lookup-tokens " + scenario.lookupTokens() + " --out FOLDER"
                        : needsKit()
                                ? "export FILE " + ratio + " --strategy query-aware --out FOLDER"
                                : "compress FILE " + (choice.tidied() ? "--tidy" : ratio)
                                        + (choice.strategy().caches()
                                                        && document.sizes(scenario, 1)
                                                                        .varying()
                                                                > 0
                                                ? " --reorder"
                                                : "")
                                        + (choice.strategy().caches()
                                                ? " --emit " + formats().get(0).key()
                                                : "");
        return "capc " + what + lifetime + ", with the same model, traffic and other options.";
    }
}
