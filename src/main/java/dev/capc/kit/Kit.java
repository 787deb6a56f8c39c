package dev.capc.kit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.cache.CheckedRequest;
import dev.capc.compress.Compressor;
import dev.capc.compress.DroppedText;
import dev.capc.compress.Lookup;
import dev.capc.compress.QueryMatch;
import dev.capc.conversation.Block;
import dev.capc.cost.Forecast;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Zone;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PromptExport;
import dev.capc.document.analysis.Outcome;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.pricing.Model;
import dev.capc.provider.dialect.Dialect;
import dev.capc.provider.dialect.Places;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.provider.dialect.RequestTemplate;
import dev.capc.quality.ChatTurn;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** What a service needs to run CAPC + lookup, or query-aware, as it was priced. */
public final class Kit {
    static final String PYTHON = "capc_lookup.py";
    static final String JAVASCRIPT = "capc-lookup.mjs";
    static final String PASSAGES = "passages.json";
    static final String REQUEST = "request.json";
    static final String PREFIX = "prefix.txt";
    static final String README = "README.md";
    static final Set<String> FILES = Set.of(PYTHON, JAVASCRIPT, PASSAGES, ToolKit.TOOLS, REQUEST, PREFIX, README);

    private final PreparedDocument document;
    private final Scenario scenario;
    private final Strategy strategy;
    private final RatioPoint point;
    private final PromptExport prefix;
    private final RequestTemplate template;
    private final boolean cachesPassages;
    private final RequestTemplate.Form form;
    private final ChatForm chatForm;
    private final DroppedText dropped;
    private final int budget;

    /** @param strategy one that searches */
    public Kit(PreparedDocument document, Scenario asked, Strategy strategy, double ratio, RequestFormat format) {
        this.document = document;
        this.strategy = strategy;
        // No cache is rented for text that lasts only a task, so none is priced.
        scenario = document.asBilled(fills() && asked.model().rents(asked.lifetime()) ? asked.withFreeTtl() : asked);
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
        cachesPassages =
                fills() && new Forecast(scenario).marks(strategy, point.sizes().perQuery());
        form = cachesPassages ? markedAtSlot() : new RequestTemplate.Form(template.body(), template.slot());
        chatForm = new ChatForm(template, form, cached());
    }

    /** A task's first message is sent again with each of its rounds. */
    private RequestTemplate.Form markedAtSlot() {
        Dialect dialect = template.dialect();
        ObjectNode body = template.body();
        if (dialect.takesMarker(slotIn(body))) {
            dialect.mark(body, slotIn(body), template.model(), template.lifetime());
        }
        return new RequestTemplate.Form(body, Places.textOf(body, slotIn(body)));
    }

    private Block slotIn(ObjectNode body) {
        List<Block> blocks = template.dialect().parse(body).blocks(Block.Part.MESSAGES);
        return blocks.get(blocks.size() - 1);
    }

    boolean fills() {
        return strategy == Strategy.QUERY_AWARE;
    }

    /** The body that the kit's two programs give for this question. */
    public ObjectNode request(String question) {
        QueryMatch match = document.compressor().match(question);
        Lookup lookup =
                fills() ? match.filling(budget + dropped.prefix().tokens()) : match.lookup(dropped.prefix(), budget);
        ObjectNode body = form.body().deepCopy();
        Places.set(body, form.slot(), TextNode.valueOf(lookup.before(question)));
        return body;
    }

    /** The body that they give for the last turn of a chat, which is the user's. */
    public ObjectNode chat(List<ChatTurn> turns) {
        List<String> asked =
                turns.stream().filter(ChatTurn::byUser).map(ChatTurn::text).toList();
        List<String> sent = new ArrayList<>(asked);
        Lookup lookup = Lookup.none(dropped);
        for (int turn = fills() ? asked.size() - 1 : 0; turn < asked.size(); turn++) {
            QueryMatch match = document.compressor().match(asked.subList(0, turn + 1));
            lookup = fills() ? match.filling(budget + dropped.prefix().tokens()) : lookup.next(match.best(), budget);
            if (lookup.carriedTokens() == 0) {
                Collections.copy(sent, asked);
            }
            sent.set(turn, lookup.before(asked.get(turn)));
        }
        Iterator<String> next = sent.iterator();
        return chatForm.write(turns.stream()
                .map(turn -> turn.byUser() ? ChatTurn.user(next.next()) : turn)
                .toList());
    }

    /** Each file's text, by its name. */
    Map<String, String> files() {
        Map<String, String> files = new LinkedHashMap<>();
        files.put(PASSAGES, SearchData.write(dropped, budget, fills(), form, chatForm));
        files.put(REQUEST, Json.pretty(form.body()) + "\n");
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
        return cachesPassages || prefix.marked();
    }

    /** What the figures rest on, and what the provider may refuse. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(document.learningNotes());
        notes.addAll(document.questionNotes());
        if (document.qualityBasis().isUsersOwn() && !document.meter().hasFollowUps()) {
            notes.add("Only opening questions were scored and priced. Follow-ups in a chat keep less, and cost more.");
        }
        if (!document.questionsMismatch() && isUnderTheFloor()) {
            notes.add("It keeps fewer than " + NumberFormats.percent(scenario.qualityFloor())
                    + " of the full text's answers. A lower ratio" + (fills() ? "" : " or a larger lookup")
                    + " keeps more.");
        }
        if (strategy.caches() && Zone.of(scenario, prefixTokens()) != Zone.SAFE) {
            notes.add(
                    scenario.model().caches()
                            ? "The prefix is under the " + NumberFormats.count(scenario.safeTokens())
                                    + " tokens that reliable caching needs, and the figures allow for that."
                            : scenario.model().id() + " has no cache, so the prefix is priced in full on every call.");
        }
        if (!fills() && prefixTokens() > point.sizes().full() / point.ratio() + 1) {
            notes.add("What must be kept, such as instructions and pinned text, allows a ratio of only "
                    + NumberFormats.ratio(prefix.realRatio()) + ".");
        }
        int[] tooLarge = IntStream.range(0, dropped.passages().size())
                .filter(passage -> dropped.tokens(passage) > budget)
                .toArray();
        if (!fills() && tooLarge.length > 0) {
            notes.add("The lookup is too small for " + NumberFormats.count(tooLarge.length, "passage")
                    + ", which it never sends: sentences, code blocks and records are not cut.");
        }
        if (cachesPassages) {
            notes.add("The cost assumes " + scenario.traffic().rounds()
                    + " rounds a task: call the kit for the first, and add the later turns to that request.");
        }
        Model own = prefix.template(template.dialect().format()).model();
        if (!own.id().equals(scenario.model().id())) {
            notes.add("The request named " + own.requestId() + ". The kit sends it to "
                    + scenario.model().id() + ", which the figures are for.");
        }
        notes.addAll(CheckedRequest.of(template, null, prefix.marked() ? prefixTokens() : 0)
                .warnings());
        return notes;
    }

    private boolean isUnderTheFloor() {
        Double kept = outcome().quality();
        Double full = point.get(Strategy.VANILLA).quality();
        return kept != null && full != null && kept < scenario.qualityFloor() * full;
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
