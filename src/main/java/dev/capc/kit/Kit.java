package dev.capc.kit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.analysis.Outcome;
import dev.capc.analysis.PreparedDocument;
import dev.capc.analysis.PromptExport;
import dev.capc.analysis.RatioPoint;
import dev.capc.compress.Compressor;
import dev.capc.compress.DroppedText;
import dev.capc.compress.Lookup;
import dev.capc.compress.QueryMatch;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.prompt.dialect.RequestFormat;
import dev.capc.prompt.dialect.RequestTemplate;
import dev.capc.text.InputException;
import dev.capc.text.NumberFormats;
import dev.capc.text.io.Json;
import dev.capc.text.io.UserFiles;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a service needs to run CAPC + lookup, or query-aware, as it was priced. */
public final class Kit {
    static final String PYTHON = "capc_lookup.py";
    static final String JAVASCRIPT = "capc-lookup.mjs";
    static final String PASSAGES = "passages.json";
    static final String REQUEST = "request.json";
    static final String PREFIX = "prefix.txt";
    static final String README = "README.md";
    static final Set<String> FILES = Set.of(PYTHON, JAVASCRIPT, PASSAGES, REQUEST, PREFIX, README);

    private final PreparedDocument document;
    private final Scenario scenario;
    private final Strategy strategy;
    private final RatioPoint point;
    private final PromptExport prefix;
    private final RequestTemplate template;
    private final DroppedText dropped;
    private final int budget;

    /** @param strategy one that searches */
    public Kit(PreparedDocument document, Scenario scenario, Strategy strategy, double ratio, RequestFormat format) {
        this.document = document;
        this.scenario = scenario;
        this.strategy = strategy;
        point = RatioPoint.of(document, scenario, ratio);
        Compressor compressor = document.compressor();
        if (fills()) {
            prefix = PromptExport.forcedOnly(document.prompt(), scenario);
            dropped = compressor.droppable();
            budget = Math.max(
                    0,
                    compressor.budget(ratio, document.tokenizer(scenario.model()))
                            - dropped.prefix().tokens());
        } else {
            prefix = new PromptExport(document.prompt(), scenario, strategy, ratio, null);
            dropped = compressor.dropped(document.selection(scenario.model(), ratio));
            budget = scenario.lookupBudget();
        }
        if (!outcome().fits()) {
            throw new InputException(
                    document.setup().name(),
                    "at this ratio a request is over the context window of "
                            + scenario.model().id() + ", so try a higher one");
        }
        // The figures are the scenario's model's, so it replaces any that a request body names.
        template = prefix.template(format, true);
    }

    private boolean fills() {
        return strategy == Strategy.QUERY_AWARE;
    }

    /** The body that the kit's two programs give for this question. */
    public ObjectNode request(String question) {
        QueryMatch match = document.compressor().match(question);
        Lookup lookup =
                fills() ? match.filling(budget + dropped.prefix().tokens()) : match.lookup(dropped.prefix(), budget);
        return template.ask(lookup.before(question));
    }

    /** Each file's text, by its name. */
    Map<String, String> files() {
        Map<String, String> files = new LinkedHashMap<>();
        files.put(PASSAGES, SearchData.write(dropped, budget, fills(), template));
        files.put(REQUEST, Json.pretty(template.body()) + "\n");
        if (!prefix.text().isEmpty()) {
            files.put(PREFIX, prefix.text());
        }
        files.put(PYTHON, resource(PYTHON));
        files.put(JAVASCRIPT, resource(JAVASCRIPT));
        files.put(README, new KitReadme(this, document, scenario, template).text());
        return files;
    }

    static String resource(String name) {
        return new String(UserFiles.resource(Kit.class, name), StandardCharsets.UTF_8);
    }

    public RatioPoint point() {
        return point;
    }

    public Outcome outcome() {
        return point.get(strategy);
    }

    public int prefixTokens() {
        return prefix.tokens();
    }

    /** The mean size of a question's passages, in the model's tokens. */
    public double lookupTokens() {
        return fills()
                ? Math.max(0, point.sizes().perQuery() - prefixTokens())
                : point.sizes().lookup();
    }

    boolean cached() {
        return prefix.marked();
    }

    /** What the figures rest on, and what the provider may refuse. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(document.learningNotes());
        if (document.questionsMismatch()) {
            notes.add("The full text does not answer most of the questions, so they say little about this kit.");
        }
        if (strategy.caches() && !cached()) {
            notes.add("The request has no breakpoint: this prefix would not be cached, or not often enough to pay.");
        }
        if (fills() && scenario.traffic().rounds() > 1) {
            notes.add(
                    "The cost assumes that you cache a task's passages through its rounds. The kit sets no breakpoint for that.");
        }
        notes.addAll(template.warnings());
        return notes;
    }

    /** The promise, in a sentence. */
    public String summary() {
        Double quality = outcome().quality();
        return outcome().label() + " on " + scenario.model().id() + ": an estimated "
                + NumberFormats.dollars(outcome().costPerMonth()) + " a month"
                + (quality == null
                        ? ""
                        : ", with " + NumberFormats.percent(quality) + " of answers kept ("
                                + document.qualityBasis().label() + ")")
                + ".";
    }
}
