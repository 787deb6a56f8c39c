package dev.capc.versions.history;

import dev.capc.text.template.VariableValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The parts of a prompt that a program fills in, such as a clock or a customer's record, as against those that a person
 * edits. A history from git has none: whatever changed in it was committed.
 */
public final class FilledParts {
    /** Something filled in differs in at least this share of the steps from one version to the next. */
    private static final double HABIT = 0.6;

    /** In such a step, at least this share of a block's lines differ. */
    private static final double OF_A_BLOCK = 0.15;

    private static final Pattern CLOCK = Pattern.compile("\\d:\\d\\d");
    private static final Pattern TODAY = Pattern.compile(
            "(?i)\\btoday|\\bcurrent (date|day|time)|\\b(date|time) (is|now)\\b|^\\W*(date|time|now)\\W*:");

    private final History history;
    private final List<List<TextBlock>> blocks = new ArrayList<>();
    private final Set<Integer> inBlocks = new HashSet<>();
    private final Set<Integer> perCall = new HashSet<>();
    private final Set<Integer> dates = new HashSet<>();

    FilledParts(History history) {
        this.history = history;
        boolean committed = history.versions().stream().allMatch(version -> version.committed() != null);
        List<List<TextBlock>> all = IntStream.range(0, history.size())
                .mapToObj(v -> committed ? List.<TextBlock>of() : TextBlock.in(history.snapshot(v)))
                .toList();
        Set<String> varying = varyingBlocks(all);
        for (int v = 0; v < history.size(); v++) {
            List<TextBlock> kept = new ArrayList<>();
            all.get(v).stream()
                    .filter(block -> varying.contains(block.key()))
                    .filter(block -> kept.isEmpty() || kept.get(kept.size() - 1).to() <= block.from())
                    .forEach(kept::add);
            blocks.add(kept);
            int[] lines = history.snapshot(v).lines;
            kept.forEach(block -> Arrays.stream(lines, block.from(), block.to()).forEach(inBlocks::add));
        }
        if (!committed) {
            findValues();
        }
    }

    /** Inner blocks are judged first, and what differs in them is not held against the block round them. */
    private Set<String> varyingBlocks(List<List<TextBlock>> all) {
        List<Map<String, TextBlock>> byKey = all.stream()
                .map(found -> found.stream().collect(Collectors.toMap(TextBlock::key, block -> block)))
                .toList();
        Map<String, TextBlock> known = new HashMap<>();
        byKey.forEach(known::putAll);
        Set<String> varying = new HashSet<>();
        for (TextBlock block : known.values().stream()
                .sorted(Comparator.comparing((TextBlock one) -> !one.isTagged())
                        .thenComparingInt(one -> one.isTagged() ? one.to() - one.from() : one.from())
                        .thenComparing(TextBlock::key))
                .toList()) {
            int differing = 0;
            List<String> before = List.of();
            for (int v = 0; v < history.size(); v++) {
                TextBlock found = byKey.get(v).get(block.key());
                List<String> now = found == null
                        ? List.of()
                        : ownLines(
                                history.snapshot(v),
                                found,
                                all.get(v).stream()
                                        .filter(other -> varying.contains(other.key()) && found.holds(other))
                                        .toList());
                differing += v > 0 && differs(before, now) ? 1 : 0;
                before = now;
            }
            if (isHabit(differing)) {
                varying.add(block.key());
            }
        }
        return varying;
    }

    /** Dates are masked: a clock among fixed lines is lifted out of them, and does not take them along. */
    private static List<String> ownLines(Snapshot version, TextBlock block, List<TextBlock> inner) {
        return IntStream.range(block.from(), block.to())
                .filter(i -> inner.stream().noneMatch(other -> other.from() <= i && i < other.to()))
                .mapToObj(version.pieces::get)
                .flatMap(piece -> (piece.normalised().contains("[DATE]")
                                ? VariableValues.withDates(piece.body(), "")
                                : piece.body())
                        .lines())
                .toList();
    }

    private static boolean differs(List<String> before, List<String> now) {
        Set<String> known = new HashSet<>(before);
        int most = Math.max(before.size(), now.size());
        return most > 0 && most - now.stream().filter(known::contains).count() >= OF_A_BLOCK * most;
    }

    private boolean isHabit(int changes) {
        return changes >= 2 && changes >= HABIT * (history.size() - 1);
    }

    private void findValues() {
        Map<Integer, List<Edit>> edits = history.edits()
                .filter(edit -> !inBlocks.contains(edit.line()))
                .collect(Collectors.groupingBy(Edit::line));
        IntPredicate habitual = line -> inBlocks.contains(line) || isHabit(history.line(line).changes);
        // A step with no edit of its own shows the same prompt rendered twice. Without one, a number may be a
        // revision's.
        boolean rendered = IntStream.range(1, history.size())
                .anyMatch(v -> history.snapshot(v).edits.stream().allMatch(edit -> habitual.test(edit.line())));
        edits.forEach((line, changes) -> {
            boolean clockOrId = changes.stream()
                    .anyMatch(edit -> edit.onlyValues().contains(VariableValues.Kind.ID)
                            || (isDate(edit) && CLOCK.matcher(edit.text()).find()));
            boolean onlyDates = changes.stream().allMatch(FilledParts::isDate);
            boolean worded = changes.stream().allMatch(edit -> edit.onlyValues().isEmpty());
            if (habitual.test(line)
                    && (clockOrId
                            || (rendered && !onlyDates && (!worded || history.size() > History.TEACHING_VERSIONS)))) {
                perCall.add(line);
            }
        });
        Snapshot latest = history.snapshot(history.size() - 1);
        for (int i = 0; i < latest.size(); i++) {
            SegmentText piece = latest.pieces.get(i);
            boolean changed =
                    edits.getOrDefault(latest.lines[i], List.of()).stream().anyMatch(FilledParts::isDate);
            if (piece.normalised().contains("[DATE]")
                    && !inBlocks.contains(latest.lines[i])
                    && (changed ? rendered : any())
                    && (changed || TODAY.matcher(piece.body()).find())) {
                dates.add(latest.lines[i]);
            }
        }
    }

    private static boolean isDate(Edit edit) {
        return edit.onlyValues().equals(Set.of(VariableValues.Kind.DATE));
    }

    /** Whether anything differs from call to call. */
    public boolean any() {
        return !perCall.isEmpty() || !inBlocks.isEmpty();
    }

    /** The blocks of a version that differ from user to user, in order. */
    public List<TextBlock> blocks(int version) {
        return blocks.get(version);
    }

    public boolean isInBlock(int line) {
        return inBlocks.contains(line);
    }

    public boolean changesEachCall(int line) {
        return perCall.contains(line) || inBlocks.contains(line);
    }

    /** Today's date is filled in too, though it changes only daily and may not have changed at all in the history. */
    public boolean isFilled(int line) {
        return changesEachCall(line) || dates.contains(line);
    }
}
