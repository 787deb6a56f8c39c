package dev.capc.gui.text;

import dev.capc.compress.KeepRules;
import dev.capc.compress.role.Role;
import dev.capc.document.PreparedDocument;
import dev.capc.document.review.LeftOutGroup;
import dev.capc.document.review.RoleSection;
import dev.capc.gui.passage.Passages;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A document's sections, and its text laid out with a line wherever the role changes. The slider changes none of it. */
record Outline(
        KeepRules rules,
        List<RoleSection> sections,
        String shares,
        List<LeftOutGroup> leftOut,
        Map<Integer, String> turns,
        Passages passages) {
    boolean instructs() {
        return turns.isEmpty()
                ? sections.stream().limit(1).anyMatch(section -> section.role() == Role.INSTRUCTIONS)
                : turns.containsValue(Role.INSTRUCTIONS.label());
    }

    /** @param before of the same text; reused as far as it still holds, so that the text keeps its place */
    static Outline of(PreparedDocument document, @Nullable Outline before) {
        if (before != null && before.rules.equals(document.compressor().rules())) {
            return before;
        }
        List<RoleSection> sections = RoleSection.of(document.compressor());
        List<RoleSection> changes = RoleSection.turns(sections);
        Map<Integer, String> turns = changes.size() < 2
                ? Map.of()
                : changes.stream()
                        .collect(Collectors.toMap(
                                RoleSection::first, section -> section.role().label()));

        return new Outline(
                document.compressor().rules(),
                sections,
                RoleSection.shares(sections),
                LeftOutGroup.of(document.document().source()),
                turns,
                before != null && before.turns.equals(turns)
                        ? before.passages
                        : new Passages(document.document(), turns));
    }
}
