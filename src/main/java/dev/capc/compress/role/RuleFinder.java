package dev.capc.compress.role;

import dev.capc.text.segment.Part;
import dev.capc.text.segment.Segment;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.regex.Pattern;

/** Among instructions, holds on to the rules and to whatever gives them their meaning. In a tool's description, to the details. */
final class RuleFinder {
    /** A longer list or block of reference is not made a rule by the sentence that introduces it. */
    private static final int LONGEST_BOUND = 4000;

    /** A list whose items are no longer than this, on average, names things: regions, labels, codes. */
    private static final int NAME_LENGTH = 40;

    private static final Pattern LITERAL =
            Pattern.compile("\\d|`|<\\w++>|(?<!\\w)(['\"])[^'\"]++\\1|\\w/\\w|\\b(EXACT|ALL|ONCE|SAME|ENTIRE|FULL)\\b");
    private static final Pattern TAG = Pattern.compile("</?[\\p{L}_][\\w-]*+[ />]");
    private static final Pattern ORDERED = Pattern.compile("\\s*+(\\d|[a-z]\\))");

    private final PartText text;
    private final Role[] roles;
    private final Bonds bonds;
    private final boolean description;
    private final BitSet rules = new BitSet();

    RuleFinder(PartText text, Role[] roles, Bonds bonds) {
        this.text = text;
        this.roles = roles;
        this.bonds = bonds;
        description = text.purpose() == Part.Purpose.DESCRIPTION;
    }

    void hold() {
        for (int i = 0; i < text.size(); i++) {
            boolean stays = text.kind(i).isContent()
                    && ((roles[i] == Role.INSTRUCTIONS && isRule(i)) || (description && isDetail(i)));
            rules.set(i, stays);
        }
        boolean pointedAt = rules.stream().anyMatch(i -> text.wording(i).has(Cue.POINTS));
        for (int i = 0; i < text.size(); ) {
            int end = blockEnd(i);
            if (end > i && roles[i] != Role.EXAMPLES) {
                block(i, end, pointedAt);
            }
            i = Math.max(end, i + 1);
        }
        for (int i = 0; i < text.size(); i++) {
            if (isGuarded(i)) {
                context(i);
            }
        }
        bonds.stays.or(rules);
    }

    private boolean isGuarded(int segment) {
        return description || roles[segment] == Role.INSTRUCTIONS;
    }

    private boolean isRule(int segment) {
        if (text.kind(segment) == Segment.Kind.CODE) {
            return true;
        }
        String sentence = text.text(segment);
        int colon = sentence.indexOf(':');
        // Background is a plain statement. A fragment, such as "Short sentences", is more often a rule.
        boolean fragment = text.kind(segment) == Segment.Kind.SENTENCE
                && !text.leadsIn(segment)
                && !endsAsAStatement(sentence)
                && sentence.length() < 200;
        return text.wording(segment).isRule()
                || fragment
                || sentence.indexOf('`') >= 0
                || TAG.matcher(sentence).find()
                || (colon > 0
                        && colon < NAME_LENGTH
                        && Wording.of(sentence.substring(0, colon)).has(Cue.NAMES_RULES))
                || underRules(segment);
    }

    private static boolean endsAsAStatement(String sentence) {
        int end = sentence.length();
        while (end > 1 && "\"'”’)]*_」".indexOf(sentence.charAt(end - 1)) >= 0) {
            end--;
        }
        return end > 0 && ".。".indexOf(sentence.charAt(end - 1)) >= 0;
    }

    /** Directly under a heading such as "Output format", if the section is short enough to hold nothing else. */
    private boolean underRules(int segment) {
        int heading = text.parent(segment);
        return heading >= 0
                && text.kind(heading) == Segment.Kind.HEADING
                && text.wording(heading).has(Cue.NAMES_RULES)
                && (text.kind(segment) != Segment.Kind.SENTENCE || text.characters(heading, segment) < 300);
    }

    private boolean isDetail(int segment) {
        Wording wording = text.wording(segment);
        // The first sentence is often in the imperative, and only says what the thing is.
        return (segment > 0 && wording.commands() && !text.isRequired())
                || wording.has(Cue.TOOL_DETAIL)
                || wording.has(Cue.DUTY)
                || wording.has(Cue.OUTRIGHT)
                || LITERAL.matcher(text.text(segment)).find();
    }

    /** The end of the list, table or code that starts here; {@code start} when none does. */
    private int blockEnd(int start) {
        if (text.isTableHeader(start)) {
            return text.sectionEnd(start);
        } else if (text.kind(start) == Segment.Kind.CODE) {
            return start + 1;
        }
        int end = start;
        while (end < text.size() && (text.kind(end) == Segment.Kind.LIST_ITEM || (end > start && withinAnItem(end)))) {
            end++;
        }
        return end;
    }

    private boolean withinAnItem(int segment) {
        return text.kind(segment).isContent() && (!text.startsLine(segment) || indent(segment) > 0);
    }

    private int indent(int segment) {
        return text.text(segment).length() - text.text(segment).stripLeading().length();
    }

    private void block(int start, int end, boolean pointedAt) {
        boolean list = text.kind(start) == Segment.Kind.LIST_ITEM;
        boolean led = start > 0
                && text.kind(start - 1).isContent()
                && (text.leadsIn(start - 1)
                        || text.breaksAfter(start - 1) < 2
                        || text.wording(start - 1).has(Cue.POINTS));
        int first = led ? start - 1 : start;
        boolean names = list && text.characters(start, end) <= NAME_LENGTH * (end - start);
        boolean closed = list && led && text.wording(first).has(Cue.CLOSES_A_LIST);
        boolean small = text.characters(start, end) <= LONGEST_BOUND;
        if (list) {
            nest(start, end);
        }
        if (!isGuarded(start) && !(isGuarded(first) && (small || (names && closed)))) {
            boolean referredTo = names && pointedAt && (rules.get(Math.max(0, first - 1)) || rules.get(end));
            if (referredTo) {
                rules.set(first, end);
            } else if (closed && small && text.leadsIn(first)) {
                bonds.tie(first, end);
            } else if (led && text.leadsIn(first)) {
                // "The following are banned:" says nothing without one of them.
                bonds.needs.putIfAbsent(first, text.isTableHeader(start) ? start + 1 : start);
            }
            return;
        }
        int ruled = rules.get(start, end).cardinality();
        boolean beside = text.kind(start) == Segment.Kind.CODE
                ? start > 0 && rules.get(start - 1)
                : pointedAt && (names || !list);
        if ((led && rules.get(first)) || closed || names || beside || 2 * ruled >= end - start) {
            rules.set(first, end);
        }
        if (led || names || (list && ORDERED.matcher(text.text(start)).lookingAt())) {
            bonds.tie(first, end);
        }
    }

    /** An item needs the one that it is indented under. Among instructions, an item also stays or goes whole. */
    private void nest(int start, int end) {
        Deque<Integer> above = new ArrayDeque<>();
        for (int i = start; i < end; i++) {
            if (text.kind(i) == Segment.Kind.LIST_ITEM) {
                while (!above.isEmpty() && indent(above.getFirst()) >= indent(i)) {
                    above.pop();
                }
                if (!above.isEmpty()) {
                    bonds.needs.put(i, above.getFirst());
                    if (isGuarded(i) && text.leadsIn(above.getFirst())) {
                        bonds.tie(above.getFirst(), i + 1);
                    }
                }
                above.push(i);
            } else if (isGuarded(i)) {
                bonds.tie(i - 1, i + 1);
            }
        }
    }

    private void context(int segment) {
        if (!text.kind(segment).isContent()) {
            return;
        }
        if (!text.startsLine(segment)
                && !text.text(segment).isEmpty()
                && Character.isLowerCase(text.text(segment).charAt(0))) {
            // The rest of a sentence that quotes a question.
            bonds.tie(segment - 1, segment + 1);
        }
        int next = segment + 1;
        if (text.leadsIn(segment)
                && next < text.size()
                && text.kind(next) == Segment.Kind.SENTENCE
                && isGuarded(next)) {
            bonds.tie(segment, text.after(next, 2));
        }
        if (segment > 0
                && text.wording(segment).has(Cue.REFERS_BACK)
                && text.kind(segment - 1).isContent()
                && isGuarded(segment - 1)
                && !description) {
            // "Otherwise, refuse" means nothing alone; and "That includes gifts" is part of the rule before it.
            bonds.needs.putIfAbsent(segment, segment - 1);
            if (rules.get(segment - 1) && text.breaksAfter(segment - 1) < 2) {
                rules.set(segment);
            }
        } else if (segment > 0 && description) {
            bonds.needs.putIfAbsent(segment, text.wording(segment).has(Cue.REFERS_BACK) ? segment - 1 : 0);
        }
    }
}
