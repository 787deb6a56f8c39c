package dev.capc.traffic.compare;

import dev.capc.cache.RequestLayout;
import dev.capc.compress.role.Placeholders;
import dev.capc.compress.role.Role;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.policy.text.FixedTextCuts;
import dev.capc.pricing.Model;
import dev.capc.replay.ReplayedCall;
import dev.capc.support.Hashes;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.template.VariableValues;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A value before a breakpoint that will differ from call to call in production, though a test's fixtures hold it still.
 * It has none of the prompt's text, so that it can be posted on a pull request.
 *
 * @param place in the request body; empty in a prompt file
 */
public record Frozen(Kind kind, String place, int line) {
    private static final int PROMPTS_READ = 50;
    /** Reference text quotes times and ids too. A program puts its own near an end, or says what they are. */
    private static final int EDGE = 400;

    private static final int LONGEST_LINE = 2000;

    private static final Pattern SAYS_NOW = Pattern.compile(
            "(?i)\\b(today|now|current (local )?(date|time)|(date|time|timestamp) is|generated (at|on))\\b.{0,30}$|^\\W{0,3}(date|time|datetime|timestamp)\\W{0,6}$");
    private static final Pattern SAYS_ID = Pattern.compile(
            "(?i)\\b(session|request|trace|run|conversation|thread|correlation|user|customer)[ _-]?(id\\b\\W{0,4}(is )?|[:=#] ?)$");
    private static final Pattern UUID = Pattern.compile("(?i)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

    public enum Kind {
        CLOCK,
        ID,
        PLACEHOLDER
    }

    static List<Frozen> in(List<ReplayedCall> calls) {
        Set<Long> seen = new HashSet<>();
        List<Frozen> found = new ArrayList<>();
        for (ReplayedCall call : calls) {
            Request request = call.prompt();
            if (request != null
                    && seen.size() < PROMPTS_READ
                    && seen.add(request.blocks().stream()
                            .takeWhile(Frozen::isFixed)
                            .mapToLong(Block::content)
                            .reduce(0, Hashes::chain))) {
                found.addAll(in(request, call.model()));
            }
        }
        return found.stream().distinct().toList();
    }

    static List<Frozen> in(Request request, Model model) {
        return request.blocks().subList(0, new RequestLayout(request, model).offered()).stream()
                .takeWhile(Frozen::isFixed)
                .filter(block -> block.kind() == Block.Kind.TEXT)
                .flatMap(block -> in(new SourceText("", block.text(), Syntax.PROSE), block.place()).stream())
                .toList();
    }

    private static boolean isFixed(Block block) {
        return block.part() != Block.Part.MESSAGES || (block.isUserText() && FixedTextCuts.isFixed(block));
    }

    static List<Frozen> in(SourceText prompt) {
        return in(prompt, "");
    }

    /** The first of each kind. */
    private static List<Frozen> in(SourceText source, String place) {
        String text = source.text();
        Map<Kind, Frozen> first = new EnumMap<>(Kind.class);
        int placeholder = text.indexOf('{') < 0 && !text.contains("%(")
                ? text.length()
                : Placeholders.in(Document.of(source), segment -> Role.INSTRUCTIONS)
                        .first(text);
        int start = 0;
        int number = 1;
        boolean example = false;
        for (String line : text.split("\n", -1)) {
            Frozen here = new Frozen(Kind.PLACEHOLDER, place, number++);
            if (placeholder < text.length() && placeholder >= start && placeholder < start + line.length()) {
                first.put(Kind.PLACEHOLDER, here);
            }
            example ^= line.stripLeading().startsWith("```");
            if ((!example || start < EDGE) && line.chars().anyMatch(Character::isDigit)) {
                values(line.substring(0, Math.min(line.length(), LONGEST_LINE)), start, text.length())
                        .forEach(kind -> first.putIfAbsent(kind, new Frozen(kind, place, here.line)));
            }
            start += line.length() + 1;
        }
        return List.copyOf(first.values());
    }

    private static Set<Kind> values(String line, int start, int textLength) {
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        int at = 0;
        for (VariableValues.Atom atom : VariableValues.atoms(line)) {
            if (atom.kind() != null && atom.kind() != VariableValues.Kind.WHITESPACE) {
                String before = line.substring(Math.max(0, at - 60), at);
                boolean nearAnEnd = start + at < EDGE || textLength - start - at < EDGE;
                if (atom.kind() == VariableValues.Kind.DATE) {
                    boolean hasYear = atom.text().matches(".*\\d{4}.*");
                    if (SAYS_NOW.matcher(before).find()
                            ? nearAnEnd || hasYear
                            : nearAnEnd && hasYear && atom.text().contains(":")) {
                        kinds.add(Kind.CLOCK);
                    }
                } else if (SAYS_ID.matcher(before).find()
                        ? nearAnEnd || atom.kind() == VariableValues.Kind.ID
                        : nearAnEnd && UUID.matcher(atom.text()).matches()) {
                    kinds.add(Kind.ID);
                }
            }
            at += atom.text().length();
        }
        return kinds;
    }
}
