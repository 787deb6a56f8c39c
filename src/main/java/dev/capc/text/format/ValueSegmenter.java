package dev.capc.text.format;

import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.DocumentBuilder;
import dev.capc.text.segment.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides what may go from a JSON, YAML or TOML file: sentences of its prompts, descriptions of its API, or whole records of its data. */
final class ValueSegmenter {
    private static final Pattern PROMPT_KEY =
            Pattern.compile("(?i)prompt|template|system|instruction|persona|backstory|preamble|expected_output");
    private static final Pattern VERBATIM_KEY = Pattern.compile(
            "(?i)(.*[._])?(run|script|commands?|cmd|code|sql|query|regex|pattern|examples?|default|enum|const|testData|tests|evaluators|license)");
    private static final Pattern SENTENCE_END = Pattern.compile("\\p{L}{2}[.!?](\\s|\\\\n|$)|[。！？]");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{[^{}]{1,200}+}}| \\$?\\{[A-Za-z_]\\w{0,40}+}");
    private static final Pattern RULES_KEY = Pattern.compile("(?i)(.*[._])?(rules|guidelines|guardrails|instructions)");
    private static final Pattern RULE = Pattern.compile("(?:^|[.!?]\\s++|\\n\\s*+)(?:Never|Always|Do not|You must) ");
    private static final Pattern ALIAS = Pattern.compile("[\\s\\[,]\\*[\\w-]++\\s*+(\\n|[,\\]}]|$)");

    /** A list of this many is data, though its records hold prompts; and so is a list of this many plain values. */
    private static final int MANY = 30;

    /** A smaller list is part of the file's shape, unless it is a good share of the file. */
    private static final int SMALLEST_DATA = 2000;

    private enum Content {
        API,
        PROMPTS,
        DATA
    }

    private final String text;
    /** YAML and TOML seldom hold data, so a rule in them is taken as one. In JSON it may be a label's "Do not tumble dry". */
    private final boolean configuration;

    private final Content content;
    private final boolean cutsRecords;
    private final DocumentBuilder out = new DocumentBuilder();
    private int copied;

    private ValueSegmenter(SourceText source, Value root) {
        text = source.text();
        configuration = source.syntax() != Syntax.JSON;
        boolean api = root instanceof Value.Container map
                && Stream.of("openapi", "swagger", "asyncapi")
                        .anyMatch(key -> map.get(key).isPresent());
        boolean notebook =
                root instanceof Value.Container map && map.get("nbformat").isPresent();
        content =
                api || isSchema(root) ? Content.API : !notebook && holdsPrompts(root) ? Content.PROMPTS : Content.DATA;
        // An alias would be left pointing at nothing.
        cutsRecords = content == Content.DATA
                && (source.syntax() != Syntax.YAML || !ALIAS.matcher(text).find());
    }

    static Document split(SourceText source, Value root) {
        ValueSegmenter segmenter = new ValueSegmenter(source, root);
        segmenter.walk(root, "", false);
        segmenter.copyTo(source.text().length());
        return segmenter.out.document(source.name(), source.syntax());
    }

    private boolean isSchema(Value value) {
        return value instanceof Value.Container map
                && map.get("properties").isPresent()
                && (map.text("type", text).equals("object")
                        || map.get("$schema").isPresent());
    }

    private boolean holdsPrompts(Value value) {
        if (value instanceof Value.Text string) {
            String written = string.in(text);
            return (written.contains("{") && PLACEHOLDER.matcher(written).find())
                    || (configuration && RULE.matcher(written).find())
                    || written.startsWith("You are ")
                    || (written.contains(" ")
                            && PROMPT_KEY.matcher(value.entry().key()).find());
        }
        return value instanceof Value.Container container
                && !(container.children().size() >= MANY && isRecords(container))
                && (container.text("role", text).equals("system")
                        || isSchema(container)
                        || isRules(container)
                        || container.children().stream().anyMatch(this::holdsPrompts));
    }

    /** Only when the file has one such list: each of a list of recipes has its instructions. */
    private boolean isRules(Value.Container container) {
        return RULES_KEY.matcher(container.entry().key()).matches()
                && container.children().stream().allMatch(Value.Text.class::isInstance)
                && text.indexOf(container.entry().key(), container.entry().end()) < 0
                && text.lastIndexOf(container.entry().key(), container.entry().start() - 1) < 0;
    }

    /** @param inTool whether a description here describes a tool or a parameter */
    private void walk(Value value, String outerKey, boolean inTool) {
        String own = value.entry().key();
        String key = own.isEmpty() || (outerKey.equals("system") && own.matches("content|text")) ? outerKey : own;
        if (value instanceof Value.Text string) {
            purpose(string, key, inTool).ifPresent(purpose -> {
                copyTo(string.start());
                out.prose(prose(string, purpose));
                copied = string.end();
            });
        } else if (value instanceof Value.Container container) {
            int length = container.entry().end() - container.entry().start();
            if (cutsRecords && isRecords(container) && (length >= SMALLEST_DATA || length > text.length() / 3)) {
                records(container.children());
            } else if (!container.text("role", text).matches("assistant|model|tool|function")) {
                children(
                        container,
                        key,
                        outerKey,
                        inTool || content == Content.API || key.matches("tools|functions") || isSchema(container));
            }
        }
    }

    private void children(Value.Container container, String key, String outerKey, boolean inTool) {
        List<Value> children = container.children();
        boolean namesProperties = key.equals("properties") && !outerKey.equals("properties");
        for (int i = 0; i < children.size(); i++) {
            Value child = children.get(i);
            String name = child.entry().key();
            if (!namesProperties
                    && !key.equals("responses")
                    && VERBATIM_KEY.matcher(name).matches()) {
                continue;
            }
            // OpenAPI requires a description of each response, and an operation with no summary has nothing else.
            boolean optional = inTool
                    && name.equals("description")
                    && children.size() > 1
                    && !outerKey.equals("responses")
                    && Stream.of("type", "schema", "summary", "$ref", "content")
                            .anyMatch(other -> container.get(other).isPresent())
                    && Stream.of("parameters", "input_schema", "inputSchema", "responses")
                            .noneMatch(other -> container.get(other).isPresent()
                                    && container.get("summary").isEmpty());
            if (optional
                    && child instanceof Value.Text string
                    && !string.in(text).replaceAll("\\\\[nrt]", "").isBlank()
                    && optionalDescription(string, children, i)) {
                continue;
            }
            boolean turn =
                    name.equals("content") && container.text("role", text).matches("system|developer");
            walk(child, turn ? "system" : key, inTool);
        }
    }

    /** It takes with it what parts it from its neighbour. Returns false when a comment stands in the way. */
    private boolean optionalDescription(Value.Text string, List<Value> siblings, int index) {
        boolean last = index + 1 == siblings.size();
        int start =
                last ? siblings.get(index - 1).entry().end() : string.entry().start();
        int end = last ? string.entry().end() : siblings.get(index + 1).entry().start();
        int lineEnd = text.indexOf('\n', end);
        String around = text.substring(start, string.entry().start())
                + text.substring(string.entry().end(), last && lineEnd >= 0 ? Math.min(lineEnd, end + 200) : end);
        if (around.contains("#")
                || start < copied
                || text.substring(string.entry().start(), string.start()).contains("&")) {
            return false;
        }
        copyTo(start);
        out.optionalProse(
                text.substring(start, string.start()),
                prose(string, Part.Purpose.DESCRIPTION),
                text.substring(string.end(), end));
        copied = end;
        return true;
    }

    private Optional<Part.Purpose> purpose(Value.Text string, String key, boolean inTool) {
        String written = string.in(text);
        if (inTool) {
            return Optional.of(Part.Purpose.DESCRIPTION).filter(purpose -> key.equals("description"));
        } else if (content == Content.PROMPTS
                && written.contains(" ")
                && PROMPT_KEY.matcher(key).find()) {
            return Optional.of(Part.Purpose.PROMPT);
        }
        boolean sentences = SENTENCE_END.matcher(written).results().limit(2).count() == 2;
        return Optional.of(Part.Purpose.TEXT).filter(purpose -> sentences);
    }

    private DocumentBuilder.Prose prose(Value.Text string, Part.Purpose purpose) {
        return new DocumentBuilder.Prose(string.in(text), string.quoting(), string.indent(), purpose);
    }

    /** A list of maps or lists, a map of maps that are alike, or many plain values. */
    private static boolean isRecords(Value.Container container) {
        List<Value> children = container.children();
        if (children.size() < 2 || container.shape() == Value.Shape.STREAM) {
            return false;
        } else if (children.stream().noneMatch(Value.Container.class::isInstance)) {
            return children.size() >= MANY;
        } else if (container.shape() == Value.Shape.LIST) {
            return true;
        }
        Set<String> first = keys(children.get(0));
        long alike = children.stream()
                .map(ValueSegmenter::keys)
                .filter(keys -> 2 * keys.stream().filter(first::contains).count() > first.size())
                .count();
        return (!first.isEmpty() && alike >= 0.8 * children.size()) || children.size() >= MANY;
    }

    private static Set<String> keys(Value value) {
        return value instanceof Value.Container map && map.shape() == Value.Shape.MAP
                ? map.children().stream().map(child -> child.entry().key()).collect(Collectors.toSet())
                : Set.of();
    }

    private void records(List<Value> records) {
        copyTo(records.get(0).entry().start());
        List<DocumentBuilder.Row> rows = new ArrayList<>();
        for (int i = 0; i < records.size(); i++) {
            Value.Entry entry = records.get(i).entry();
            copied = i + 1 < records.size() ? records.get(i + 1).entry().start() : entry.end();
            rows.add(new DocumentBuilder.Row(
                    text.substring(entry.start(), entry.end()), text.substring(entry.end(), copied)));
        }
        out.records("", rows);
    }

    private void copyTo(int offset) {
        out.structure(text.substring(copied, offset));
        copied = offset;
    }
}
