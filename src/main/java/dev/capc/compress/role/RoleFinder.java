package dev.capc.compress.role;

import dev.capc.text.SourceText;
import dev.capc.text.segment.Part;
import dev.capc.text.segment.Segment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells instructions from reference. Each sentence is evidence, in characters: prose that directs no one counts for
 * reference by its length. A stretch is reference only when its evidence outweighs the cost of entering and leaving it,
 * so a short or doubtful text is instructions, and a "you must" inside a help centre is not.
 */
final class RoleFinder {
    private static final int SWITCH = 2000;
    private static final int TO_A_MODEL = 600;
    private static final int RULE = 250;

    /** How many segments at either end may show that the whole is a prompt. */
    private static final int EDGE = 6;

    /** Instructions run on to the end of their section, or else of their paragraph, if it is this near. */
    private static final int RUN_ON = 800;

    private static final Pattern PROMPT_NAME = Pattern.compile(
            "(?i)prompt|^(system|agents?|claude|gemini|skill|rules)\\.|instructions\\.md$|\\.(j2|jinja2?|hbs|mustache|mdc|cursorrules)$");
    private static final Pattern REFERENCE_TAG = Pattern.compile(
            "(.*[_-])?(documents?|docs?|articles?|faqs?|sources?|transcripts?|references?|passages?|pages?|manual|handbook|results?)|knowledge.*|document.*");
    /** What only the author of a prompt writes: a slot to fill, or a rule in capitals. */
    private static final Pattern SLOT = Pattern.compile("\\{\\{|\\{[a-z][\\w.-]*+}");

    private static final List<String> SHOUTED =
            List.of("MUST ", "NEVER ", "ALWAYS ", " NOT ", "ONLY ", "CRITICAL", "IMPORTANT");

    private static final Pattern RULES_TAG =
            Pattern.compile("instruction|rule|guideline|constraint|important|critical|format|persona");

    private final PartText text;
    private final Role[] roles;
    private final boolean prompt;
    private final boolean manual;
    private final int[] evidence;

    RoleFinder(PartText text, SourceText source) {
        this.text = text;
        roles = new Role[text.size()];
        boolean declared = text.purpose() == Part.Purpose.PROMPT
                || PROMPT_NAME.matcher(source.name()).find();
        manual = !declared
                && (source.pages() > 0 || (!isAddressedToAModel() && Manual.readsLikeOne(text, this::hasPromptMark)));
        prompt = declared || (!manual && (isAddressedToAModel() || readsLikeAPrompt()));
        evidence = new int[text.size()];
        Arrays.setAll(evidence, this::evidence);
    }

    /** Whether the text as a whole is addressed to a model. */
    boolean isPrompt() {
        return prompt;
    }

    private boolean isAddressedToAModel() {
        int sentences = 0;
        for (int i = 0; i < text.size(); i++) {
            Wording wording = text.wording(i);
            if (text.kind(i).isContent() && text.kind(i) != Segment.Kind.CODE) {
                if ((wording.has(Cue.TO_A_MODEL) && (sentences < EDGE || i >= text.size() - EDGE))
                        || (wording.has(Cue.OPENING) && sentences < 2)) {
                    return true;
                }
                sentences++;
            }
        }
        return false;
    }

    private boolean readsLikeAPrompt() {
        int sentences = 0;
        int directing = 0;
        int aboutModels = 0;
        int marked = 0;
        for (int i = 0; i < text.size(); i++) {
            Wording wording = text.wording(i);
            if (!text.kind(i).isContent() || text.kind(i) == Segment.Kind.CODE) {
                continue;
            }
            sentences++;
            marked += wording.directs() && hasPromptMark(i) ? 1 : 0;
            directing += wording.directs() ? 1 : 0;
            aboutModels += wording.has(Cue.TO_A_MODEL)
                            || wording.has(Cue.OUTRIGHT)
                            || (wording.directs() && wording.has(Cue.OF_MODELS))
                    ? 1
                    : 0;
        }
        return directing * 2 > sentences || (aboutModels + marked) * 8 > sentences;
    }

    private boolean hasPromptMark(int segment) {
        String sentence = text.text(segment);
        return (sentence.indexOf('{') >= 0 && SLOT.matcher(sentence).find())
                || SHOUTED.stream().anyMatch(sentence::contains);
    }

    private int evidence(int segment) {
        Wording wording = text.wording(segment);
        int length = text.characters(segment, segment + 1);
        if (!text.kind(segment).isContent() || text.kind(segment) == Segment.Kind.FRONT_MATTER) {
            return 0;
        } else if (text.kind(segment) == Segment.Kind.CODE) {
            return -length / 2;
        } else if (wording.has(Cue.TO_A_MODEL)) {
            return TO_A_MODEL;
        } else if (wording.has(Cue.OUTRIGHT)) {
            return RULE;
        } else if (!prompt) {
            return wording.commands() ? 1 : wording.directs() ? -length / 2 : -length;
        } else if (hasPromptMark(segment)) {
            return RULE;
        } else if (wording.has(Cue.OF_MODELS)) {
            return wording.directs() ? RULE : 0;
        }
        return wording.commands() || wording.has(Cue.OPENING) ? length / 2 : wording.directs() ? 1 : -length;
    }

    Role[] roles() {
        judge();
        for (int i = 0; i < roles.length; i++) {
            // A block that is most of the text cannot be cut, and the rest would be pointless without it.
            if (text.kind(i) == Segment.Kind.CODE
                    && 2L * text.characters(i, i + 1) > text.text().length()) {
                roles[i] = Role.INSTRUCTIONS;
            }
        }
        return roles;
    }

    private void judge() {
        BitSet tagged = weighTags();
        if (manual) {
            Arrays.fill(roles, Role.REFERENCE);
            rulesBesideAManual();
            return;
        }
        if (!prompt && directsNoOne()) {
            Arrays.fill(roles, Role.REFERENCE);
            return;
        }
        likeliest();
        if (prompt) {
            runOn();
            rulesNearTheEdges();
        }
        tagged.stream().forEach(i -> roles[i] = Role.REFERENCE);
        if (prompt) {
            paragraphsOfRules();
        }
    }

    /** A page that opens by addressing a model, a tag that names rules, and outright rules in a last paragraph. */
    private void rulesBesideAManual() {
        for (int i = 0; i + 1 < roles.length; i++) {
            if ((Manual.isTitle(text, i) && text.wording(i + 1).has(Cue.TO_A_MODEL))
                    || RULES_TAG.matcher(text.tag(i)).find()) {
                Arrays.fill(roles, i, text.sectionEnd(i), Role.INSTRUCTIONS);
            }
        }
        int last = roles.length - 1;
        while (last > 0 && text.breaksAfter(last - 1) < 2 && text.kind(last - 1).isContent()) {
            last--;
        }
        if (IntStream.range(last, roles.length).anyMatch(i -> text.wording(i).has(Cue.OUTRIGHT))) {
            Arrays.fill(roles, last, roles.length, Role.INSTRUCTIONS);
        }
    }

    /** Only of English can we be sure. */
    private boolean directsNoOne() {
        return text.text().contains(" the ")
                && IntStream.range(0, text.size())
                        .noneMatch(i -> text.wording(i).directs()
                                || text.wording(i).has(Cue.PERSONAL)
                                || text.wording(i).has(Cue.QUALIFIES));
    }

    /** Returns the segments that a tag calls reference, unless they read as rules about it. */
    private BitSet weighTags() {
        BitSet reference = new BitSet();
        for (int i = 0; i < text.size(); i++) {
            String tag = text.tag(i);
            if (tag.isEmpty()) {
                continue;
            }
            if (RULES_TAG.matcher(tag).find()) {
                int end = text.sectionEnd(i);
                reference.clear(i, end);
                IntStream.range(i, end).forEach(inside -> evidence[inside] = Math.max(evidence[inside], RULE));
            } else if (REFERENCE_TAG.matcher(tag).matches()
                    && Arrays.stream(evidence, i, text.sectionEnd(i)).sum() < 0) {
                reference.set(i, text.sectionEnd(i));
            }
        }
        return reference;
    }

    /** The best two-state path (Viterbi), which begins and ends in instructions. */
    private void likeliest() {
        long instructions = 0;
        long reference = -SWITCH;
        BitSet leftReference = new BitSet();
        BitSet enteredReference = new BitSet();
        for (int i = 0; i < roles.length; i++) {
            leftReference.set(i, reference - SWITCH > instructions);
            enteredReference.set(i, instructions - SWITCH >= reference);
            long before = instructions;
            instructions = Math.max(before, reference - SWITCH) + evidence[i];
            reference = Math.max(reference, before - SWITCH);
        }
        boolean inReference = reference - SWITCH > instructions;
        for (int i = roles.length - 1; i >= 0; i--) {
            roles[i] = inReference ? Role.REFERENCE : Role.INSTRUCTIONS;
            inReference = inReference ? !enteredReference.get(i) : leftReference.get(i);
        }
    }

    private void runOn() {
        for (int i = 1; i < roles.length; i++) {
            if (roles[i - 1] == Role.INSTRUCTIONS
                    && roles[i] == Role.REFERENCE
                    && text.kind(i - 1).isContent()) {
                int section = text.after(i - 1, Integer.MAX_VALUE);
                int end = text.characters(i, section) <= RUN_ON ? section : text.after(i - 1, 2);
                if (end > i && text.characters(i, end) <= RUN_ON) {
                    Arrays.fill(roles, i, end, Role.INSTRUCTIONS);
                    i = end;
                }
            }
        }
    }

    /** Where reference begins or ends is a guess, so a line that directs, close to there, is given the benefit of the doubt. */
    private void rulesNearTheEdges() {
        for (int start = 0, end; start < roles.length; start = end) {
            end = start + 1;
            while (end < roles.length && roles[end] == roles[start]) {
                end++;
            }
            for (int line = start, next; line < end; line = next) {
                next = Math.min(end, text.after(line, 1));
                boolean near = Math.min(text.characters(start, line), text.characters(next, end)) < SWITCH;
                if (near && Arrays.stream(evidence, line, next).sum() > 0) {
                    Arrays.fill(roles, line, next, Role.INSTRUCTIONS);
                }
            }
        }
    }

    /** A line that is plainly said to the model is an instruction wherever it stands. */
    private void paragraphsOfRules() {
        for (int line = 0, next; line < roles.length; line = next) {
            next = text.after(line, 1);
            boolean plain = IntStream.range(line, next)
                    .anyMatch(i -> text.wording(i).has(Cue.TO_A_MODEL)
                            || text.wording(i).has(Cue.OUTRIGHT));
            if (plain && Arrays.stream(evidence, line, next).sum() > 0) {
                Arrays.fill(roles, line, next, Role.INSTRUCTIONS);
            }
        }
    }
}
