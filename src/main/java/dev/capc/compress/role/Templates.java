package dev.capc.compress.role;

import dev.capc.text.segment.Segment;
import dev.capc.text.segment.TagPair;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Holds on to what a program fills in or looks for: placeholders, template blocks, tags and the marks of a chat's turns. */
final class Templates {
    private static final Pattern PLACEHOLDER = Pattern.compile(
            "\\{\\{|\\{%|\\$\\{|\\{\\$|%\\(\\w++\\)[sd]|\\$[A-Z][A-Z_]{2,}+|\\{([\\p{L}_\\d][\\p{L}\\d_.\\[\\]-]{0,60}+)?(?:![rsa])?(?::[^{}\\s\"]{1,12}+)?}");
    private static final Pattern BLOCK_MARK = Pattern.compile(
            "\\{%[-+]?\\s*+(end)?(\\w++)|\\{\\{[~-]?\\s*+(?:([#^/])\\s*+([\\w.-]++)|(if|range|with|define|block|end)\\b)");
    private static final Pattern TURN = Pattern.compile("(?i)(#++ )?(system|developer|user|human|assistant):");

    /** A name in braces that reference text repeats more often is a transcriber's note, such as {pause}. */
    private static final int MOST_REPEATS = 8;

    private Templates() {}

    static void hold(PartText text, Role[] roles, boolean prompt, Bonds bonds) {
        placeholders(text, roles, prompt, bonds);
        blocks(text, bonds);
        tags(text, roles, bonds);
        for (int i = 0; i < text.size(); i++) {
            boolean turn = prompt
                    && text.text(i).endsWith(":")
                    && roles[i] != Role.EXAMPLES
                    && TURN.matcher(text.text(i)).matches();
            if (turn || text.kind(i) == Segment.Kind.FRONT_MATTER) {
                bonds.stays.set(i);
            }
        }
    }

    /** Tries the pattern only where one of its first characters stands: a search for it took half of the time of finding roles. */
    static List<MatchResult> find(Pattern pattern, String text, String firsts) {
        BitSet starts = new BitSet();
        for (int i = 0; i < firsts.length(); i++) {
            char first = firsts.charAt(i);
            for (int at = text.indexOf(first); at >= 0; at = text.indexOf(first, at + 1)) {
                starts.set(at);
            }
        }
        List<MatchResult> found = new ArrayList<>();
        Matcher matcher = pattern.matcher(text);
        for (int at = starts.nextSetBit(0); at >= 0; ) {
            boolean matches = matcher.region(at, text.length()).lookingAt();
            if (matches) {
                found.add(matcher.toMatchResult());
            }
            at = starts.nextSetBit(matches ? matcher.end() : at + 1);
        }
        return found;
    }

    private static void placeholders(PartText text, Role[] roles, boolean prompt, Bonds bonds) {
        Map<String, List<Integer>> inReference = new HashMap<>();
        for (MatchResult found : find(PLACEHOLDER, text.text(), "{$%")) {
            int segment = text.at(found.start());
            boolean quotedCode = text.kind(segment) == Segment.Kind.CODE
                    && !(prompt
                            && (found.group().equals("{{") || text.text(segment).length() < 200));
            if (roles[segment] == Role.INSTRUCTIONS
                    || (!quotedCode && found.group(1) == null && !found.group().equals("{}"))) {
                bonds.stays.set(segment);
            } else if (!quotedCode && found.group(1) != null) {
                inReference
                        .computeIfAbsent(found.group(1), name -> new ArrayList<>())
                        .add(segment);
            }
        }
        boolean notes = inReference.values().stream()
                        .filter(places -> places.size() > MOST_REPEATS)
                        .count()
                > 1;
        for (List<Integer> places : inReference.values()) {
            places.stream().limit(!notes ? places.size() : prompt ? 1 : 0).forEach(bonds.stays::set);
        }
    }

    private static void blocks(PartText text, Bonds bonds) {
        forEachBlock(text.text(), (opening, closing) -> bonds.tie(text.at(opening), text.at(closing) + 1));
    }

    /** Jinja's, Mustache's and Go's blocks, each as the offsets of its two marks. */
    static void forEachBlock(String text, BiConsumer<Integer, Integer> block) {
        Map<String, Deque<Integer>> open = new HashMap<>();
        for (MatchResult mark : find(BLOCK_MARK, text, "{")) {
            String name = mark.group(2) != null ? mark.group(2) : mark.group(4) != null ? "#" + mark.group(4) : "";
            Deque<Integer> ofThatName = open.computeIfAbsent(name, key -> new ArrayDeque<>());
            if (mark.group(1) == null && !"/".equals(mark.group(3)) && !"end".equals(mark.group(5))) {
                ofThatName.push(mark.start());
            } else if (!ofThatName.isEmpty()) {
                block.accept(ofThatName.pop(), mark.start());
            }
        }
    }

    /** One of many like-named sections of reference or examples may go, tags and all. Any other tag stays. */
    private static void tags(PartText text, Role[] roles, Bonds bonds) {
        List<TagPair> pairs = TagPair.in(text.text());
        Map<String, Long> counts = pairs.stream().collect(Collectors.groupingBy(TagPair::name, Collectors.counting()));
        for (TagPair pair : pairs) {
            int opener = text.at(pair.start());
            int closer = text.at(pair.contentEnd());
            boolean section = text.kind(closer) == Segment.Kind.CLOSER && text.parent(closer) == opener;
            if (text.kind(opener) == Segment.Kind.CODE
                    && text.kind(closer) == Segment.Kind.CODE
                    && roles[opener] != Role.INSTRUCTIONS) {
                continue;
            }
            if (!section && opener != closer) {
                bonds.locked.set(opener);
                bonds.locked.set(closer);
            } else if (roles[opener] == Role.INSTRUCTIONS || counts.getOrDefault(pair.name(), 0L) == 1) {
                bonds.stays.set(opener);
            }
        }
    }
}
