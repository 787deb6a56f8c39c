package dev.capc.compress.role;

import dev.capc.support.io.UserFiles;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Part;
import dev.capc.text.segment.Segment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A document's roles, and what follows from them: which segments stay, and which stay together. */
public final class RoleMap {
    private static final Pattern PROMPT_IN_CODE = Pattern.compile(
            "[\"'`]\\s*+You are (an?|the) |(?i:prompt|instructions?)\\w{0,30}+(: \\w++)? = \\(?\\s*+[rf]?(\"\"\"|'''|`|\"[^\"\\n]{40})");

    private final Document document;
    private final Role[] roles;
    private final BitSet stays = new BitSet();
    private final BitSet locked = new BitSet();
    private final int[] units;
    private final int[] needs;

    /** @param choices later ones override earlier ones */
    public RoleMap(Document document, List<RoleChoice> choices) {
        this.document = document;
        roles = new Role[document.size()];
        Arrays.fill(roles, Role.REFERENCE);
        units = IntStream.range(0, document.size()).toArray();
        needs = new int[document.size()];
        Arrays.fill(needs, -1);
        for (Part part : document.parts()) {
            if (part.purpose() == Part.Purpose.RECORDS) {
                choose(part, choices, roles, 0);
                IntStream.range(part.first(), part.end())
                        .filter(i -> i == part.first() || roles[i] == Role.INSTRUCTIONS)
                        .forEach(stays::set);
            } else {
                read(part, choices);
            }
        }
    }

    private void read(Part part, List<RoleChoice> choices) {
        PartText text = new PartText(document, part);
        Role[] found = new Role[text.size()];
        Bonds bonds = new Bonds();
        if (part.purpose() == Part.Purpose.CODE) {
            // Neither a prompt in a program's string nor a configuration that did not parse can be cut safely.
            boolean configuration =
                    UserFiles.extension(document.source().name()).matches("ya?ml|toml");
            Arrays.setAll(
                    found,
                    i -> configuration || PROMPT_IN_CODE.matcher(text.text(i)).find()
                            ? Role.INSTRUCTIONS
                            : Role.REFERENCE);
            choose(part, choices, found, part.first());
            IntStream.range(0, found.length)
                    .filter(i -> found[i] == Role.INSTRUCTIONS)
                    .forEach(bonds.stays::set);
        } else {
            readProse(part, text, choices, found, bonds);
        }
        if (part.required()) {
            bonds.locked.set(0);
            IntStream.range(0, text.size())
                    .filter(i -> text.kind(i).isContent())
                    .limit(1)
                    .forEach(bonds.stays::set);
        }
        int first = part.first();
        System.arraycopy(found, 0, roles, first, found.length);
        bonds.stays.stream().forEach(i -> stays.set(first + i));
        bonds.locked.stream().forEach(i -> locked.set(first + i));
        bonds.tiedToNext.stream().forEach(i -> units[first + i + 1] = units[first + i]);
        bonds.needs.forEach((segment, needed) -> needs[first + segment] = first + needed);
    }

    private void readProse(Part part, PartText text, List<RoleChoice> choices, Role[] found, Bonds bonds) {
        boolean prompt = false;
        List<Examples.Example> examples = List.of();
        if (part.purpose() == Part.Purpose.DESCRIPTION) {
            Arrays.fill(found, Role.REFERENCE);
        } else {
            RoleFinder finder = new RoleFinder(text, document.source());
            prompt = finder.isPrompt();
            System.arraycopy(finder.roles(), 0, found, 0, found.length);
            examples = Examples.in(text);
        }
        BitSet inExamples = new BitSet();
        for (Examples.Example example : examples) {
            bonds.tie(example.first(), example.end());
            inExamples.set(example.first(), example.end());
            if (prompt || found[example.first()] == Role.INSTRUCTIONS) {
                Arrays.fill(found, example.first(), example.end(), Role.EXAMPLES);
            }
        }
        lendRolesToHeadings(text, found);
        choose(part, choices, found, part.first());
        for (int i = 0, end; i < found.length; i = Math.max(end, i + 1)) {
            end = i;
            while (end < found.length && found[end] == Role.EXAMPLES && !inExamples.get(end)) {
                end++;
            }
            if (end > i) {
                Examples.among(text, i, end).forEach(example -> bonds.tie(example.first(), example.end()));
            }
        }
        new RuleFinder(text, found, bonds).hold();
        Templates.hold(text, found, prompt, bonds);
        introduce(text, examples, found, bonds);
    }

    private static void lendRolesToHeadings(PartText text, Role[] found) {
        for (int i = found.length - 2; i >= 0; i--) {
            if (text.kind(i) == Segment.Kind.HEADING) {
                found[i] = found[i + 1];
            }
        }
        for (int i = 1; i < found.length; i++) {
            if (text.kind(i) == Segment.Kind.CLOSER) {
                found[i] = found[i - 1];
            }
        }
    }

    /** Examples need the line that introduces them, and that line needs one of them. A lone example shows a format, and stays. */
    private static void introduce(PartText text, List<Examples.Example> examples, Role[] found, Bonds bonds) {
        int leadIn = -1;
        for (int i = 0; i < examples.size(); i++) {
            Examples.Example example = examples.get(i);
            boolean opensRun = i == 0 || examples.get(i - 1).end() < example.first();
            boolean endsRun = i + 1 == examples.size()
                    || example.end() < examples.get(i + 1).first();
            if (opensRun) {
                int before = example.first() - 1;
                while (before >= 0 && text.kind(before) == Segment.Kind.HEADING) {
                    before--;
                }
                boolean introduces = before >= 0
                        && found[before] == Role.INSTRUCTIONS
                        && (text.leadsIn(before) || text.text(before).contains("xample"));
                leadIn = introduces ? before : -1;
                if (introduces) {
                    bonds.needs.put(leadIn, example.first());
                }
                if (endsRun
                        && before >= 0
                        && found[before] == Role.INSTRUCTIONS
                        && found[example.first()] == Role.EXAMPLES) {
                    bonds.stays.set(example.first());
                }
            }
            if (leadIn >= 0) {
                bonds.needs.put(example.first(), leadIn);
            }
        }
    }

    /** @param shift the number of the segment that {@code found} begins with */
    private void choose(Part part, List<RoleChoice> choices, Role[] found, int shift) {
        for (RoleChoice choice : choices) {
            for (int i = part.first(); i < part.end(); i++) {
                int start = document.segments().get(i).start();
                if (start >= choice.start() && start < choice.end()) {
                    found[i - shift] = choice.role();
                }
            }
        }
    }

    public Role role(int segment) {
        return roles[segment];
    }

    /** Whether it is kept at any ratio, unless the user drops it. */
    public boolean stays(int segment) {
        return stays.get(segment);
    }

    /** Whether the text would be broken without it, so that not even the user can drop it. */
    public boolean isLocked(int segment) {
        return locked.get(segment) || document.kind(segment) == Segment.Kind.STRUCTURE;
    }

    /** The first of the adjacent segments that stay or go together with this one. */
    public int unitOf(int segment) {
        return units[segment];
    }

    /** Another segment that gives this one its meaning, besides its parent; negative when there is none. */
    public int needs(int segment) {
        return needs[segment];
    }
}
