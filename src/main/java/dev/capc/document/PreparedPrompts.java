package dev.capc.document;

import dev.capc.pricing.Model;
import dev.capc.support.Progress;
import dev.capc.text.SourceText;
import dev.capc.text.token.Encoding;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;

/** Prepares subjects, and repeats only the stages that a change has outdated. */
public final class PreparedPrompts {
    private final Map<Key, PreparedDocument> latest = new ConcurrentHashMap<>();

    private record Key(SourceText source, Encoding encoding) {}

    public PreparedPrompt prepare(DocumentSetup setup, Model model, Progress progress) {
        SourceText source = setup.source();
        if (source == null) {
            return new PreparedPrompt.TokenCount(setup);
        }
        Key key = new Key(source, model.tokenizer().encoding());
        PreparedDocument old = latest.get(key);
        RankedPrompt prompt;
        if (old == null) {
            prompt = RankedPrompt.of(setup, model, progress);
        } else if (old.setup().equals(setup)) {
            return old;
        } else if (old.setup()
                .withQuestions(setup.questionsName(), setup.questions())
                .withTools(setup.tools())
                .equals(setup)) {
            prompt = old.prompt();
        } else {
            prompt = old.prompt().reranked(setup);
        }
        if (!setup.tools().past().isEmpty()) {
            // The tools' search is built beside the work on the text. Whoever needs it first waits for it.
            RankedPrompt ranked = prompt;
            ForkJoinPool.commonPool().execute(() -> ranked.tools(setup).ifPresent(index -> index.isHardToFind(0)));
        }
        PreparedDocument prepared =
                new PreparedDocument(setup, prompt, new QualityMeter(prompt.compressor(), setup.questions(), progress));
        latest.put(key, prepared);
        return prepared;
    }

    /** Takes in a document that was prepared elsewhere. */
    public void remember(PreparedDocument document) {
        latest.put(
                new Key(
                        Objects.requireNonNull(document.setup().source()),
                        document.compressor().indexed().encoding()),
                document);
    }

    /** Forgets documents that have been closed. */
    public void retain(List<DocumentSetup> open) {
        latest.keySet().removeIf(key -> open.stream().noneMatch(setup -> key.source.equals(setup.source())));
    }
}
