package dev.capc.compress.role;

import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import dev.capc.text.template.Phrases;
import dev.capc.text.template.TextTemplate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The places in a template that a program fills in on each call. */
public record Placeholders(Set<String> found) {
    private static final Pattern TEMPLATE_FILE =
            Pattern.compile("(?i).*\\.(j2|jinja2?|hbs|handlebars|mustache|tmpl|tpl|liquid|prompty?)(\\..*)?");
    private static final Pattern BRACES =
            Pattern.compile("\\{\\{[-~{]?\\s*+[\\p{L}_#/^.$][^{}\\n]{0,200}+}{2,3}|\\{%[^%]{1,300}+%}");
    /** Reference text has these too, so they count only among instructions. */
    private static final Pattern SINGLE = Pattern.compile("\\$?\\{[\\p{L}_][\\p{L}\\d_.]{0,60}+}|%\\(\\w++\\)[sd]");
    /** A manual may show placeholders, but not before it has begun. */
    private static final int OPENING_CHARACTERS = 1000;

    public static Placeholders in(Document document, IntFunction<Role> roles) {
        if (document.source().syntax() != Syntax.PROSE) {
            return new Placeholders(Set.of());
        }
        String text = document.text();
        boolean templateFile = TEMPLATE_FILE.matcher(document.source().name()).matches();
        Predicate<MatchResult> instructs = match -> roles.apply(document.segmentAt(match.start())) == Role.INSTRUCTIONS;
        Predicate<MatchResult> quoted = match -> document.kind(document.segmentAt(match.start())) == Segment.Kind.CODE
                || (match.start() > 0 && text.charAt(match.start() - 1) == '`');
        List<MatchResult> braces = Templates.find(BRACES, text, "{").stream()
                .filter(match -> templateFile || !quoted.test(match))
                .toList();
        boolean isTemplate = templateFile
                || braces.stream().anyMatch(match -> match.start() < OPENING_CHARACTERS || instructs.test(match));
        Stream<MatchResult> all = isTemplate && !braces.isEmpty()
                ? braces.stream()
                : Templates.find(SINGLE, text, "{$%").stream().filter(instructs.and(quoted.negate()));
        return new Placeholders(all.map(MatchResult::group).collect(Collectors.toCollection(LinkedHashSet::new)));
    }

    /** Where the first of them stands in a text; its length when none does. */
    public int first(String text) {
        return found.stream()
                .mapToInt(text::indexOf)
                .filter(at -> at >= 0)
                .min()
                .orElse(text.length());
    }

    /** The template, or a shortened form of it, with each sentence and block that is filled in as a slot. Empty without any. */
    public Optional<TextTemplate> layout(String text) {
        if (first(text) == text.length()) {
            return Optional.empty();
        }
        BitSet filled = new BitSet();
        for (String placeholder : found) {
            for (int at = text.indexOf(placeholder); at >= 0; at = text.indexOf(placeholder, at + 1)) {
                filled.set(at, at + placeholder.length());
            }
        }
        Templates.forEachBlock(
                text, (opening, closing) -> filled.set(opening, filled.get(opening) ? closing : opening));
        List<Phrases.Phrase> phrases = new ArrayList<>();
        int start = 0;
        for (String phrase : Phrases.split(text)) {
            int next = filled.nextSetBit(start);
            start += phrase.length();
            phrases.add(new Phrases.Phrase(phrase, next >= 0 && next < start));
        }
        return Optional.of(Phrases.template(phrases));
    }

    /** The sentences and blocks that are filled in, as they follow the fixed text. */
    public static String tail(TextTemplate layout, String text) {
        return TextTemplate.tail(layout.names(), layout.values(text).orElseThrow());
    }
}
