package dev.capc.analysis;

import dev.capc.compress.Compressor;
import dev.capc.compress.IndexedDocument;
import dev.capc.pricing.Model;
import dev.capc.quality.Probes;
import dev.capc.quality.Question;
import dev.capc.text.Document;
import dev.capc.text.Encoding;
import dev.capc.text.Progress;
import dev.capc.text.SourceText;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Prepares subjects, and repeats only the stages that a change has outdated. */
public final class SubjectCache {
    private final Map<SourceText, PreparedDocument> latest = new ConcurrentHashMap<>();

    public Subject prepare(DocumentSetup setup, Model model, Progress progress) {
        SourceText source = setup.source();
        if (source == null) {
            return new Subject.TokenCount(setup);
        }
        Encoding encoding = model.tokenizer().encoding();
        PreparedDocument old = latest.get(source);
        Compressor compressor;
        if (old == null || old.compressor().indexed().encoding() != encoding) {
            compressor = compressor(setup, model, progress);
        } else if (old.setup().equals(setup)) {
            return old;
        } else {
            compressor = new Compressor(old.compressor().indexed(), setup.method(), setup.marks());
        }
        List<Question> questions =
                setup.questions().isEmpty() ? Probes.of(compressor.indexed().document()) : setup.questions();
        PreparedDocument prepared =
                new PreparedDocument(setup, compressor, new QualityMeter(compressor, questions, progress));
        latest.put(source, prepared);
        return prepared;
    }

    /** Ranks a document without locating any questions, which is all that compressing needs. */
    public static Compressor compressor(DocumentSetup setup, Model model, Progress progress) {
        SourceText source = Objects.requireNonNull(setup.source());
        progress.report("Reading " + source.name(), -1);
        IndexedDocument indexed =
                new IndexedDocument(Document.of(source), model.tokenizer().encoding(), progress);
        return new Compressor(indexed, setup.method(), setup.marks());
    }

    /** Forgets documents that have been closed. */
    public void retain(List<DocumentSetup> open) {
        latest.keySet().removeIf(source -> open.stream().noneMatch(setup -> source.equals(setup.source())));
    }
}
