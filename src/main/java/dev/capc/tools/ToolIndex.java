package dev.capc.tools;

import dev.capc.support.Memo;
import dev.capc.support.Progress;
import dev.capc.text.search.RecordIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A catalogue with its past tasks: how often each tool was used, and what a search for it brings. No price bears on it. */
public final class ToolIndex {
    /** So many tools are looked up in advance for a question. */
    public static final int IN_ADVANCE = 10;

    /** So many definitions come with each of the model's searches. */
    public static final int PER_SEARCH = 5;

    private static final int NAME_WEIGHT = 2;
    private static final int REQUESTS_TRIED = 5;

    /** Enough to find four that are not loaded, nearly always. */
    private static final int NEAREST_KEPT = 24;

    private final ToolCatalogue catalogue;
    private final KnownTasks past;
    private final int[] uses;
    private final int[][] nearest;
    private final Memo<ToolCatalogue, RecordIndex> described = new Memo<>();
    private final Memo<ToolCatalogue, RecordIndex> learned = new Memo<>();
    private final Memo<ToolCatalogue, BitSet> hardToFind = new Memo<>();

    public ToolIndex(ToolCatalogue catalogue, ToolTasks tasks) {
        this.catalogue = catalogue;
        past = KnownTasks.of(tasks, catalogue);
        uses = new int[catalogue.size()];
        past.tasks().forEach(task -> task.tools().forEach(tool -> uses[tool]++));
        nearest = new int[catalogue.size()][];
        Arrays.setAll(
                nearest,
                tool -> uses[tool] == 0
                        ? new int[0]
                        : Arrays.stream(described()
                                        .search(catalogue.get(tool).name().replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
                                                + " "
                                                + catalogue
                                                        .get(tool)
                                                        .definition()
                                                        .description()))
                                .filter(other -> other != tool)
                                .limit(NEAREST_KEPT)
                                .toArray());
    }

    public ToolCatalogue catalogue() {
        return catalogue;
    }

    public KnownTasks past() {
        return past;
    }

    /** In how many past tasks. */
    public int uses(int tool) {
        return uses[tool];
    }

    /** The tools that a search for this one also brings, nearest first. */
    int[] nearest(int tool) {
        return nearest[tool];
    }

    /** What a provider's search can know. */
    private RecordIndex described() {
        return described.get(
                catalogue,
                Progress.NONE,
                () -> new RecordIndex(
                        catalogue.tools().stream().map(ToolIndex::fields).toList()));
    }

    private static List<RecordIndex.Field> fields(Tool tool) {
        return List.of(
                new RecordIndex.Field(tool.name(), NAME_WEIGHT),
                new RecordIndex.Field(tool.definition().description() + "\n" + tool.parameters(), 1));
    }

    /** Our own search, which also knows the past requests that used each tool. */
    public RecordIndex search() {
        return !past.showUse()
                ? described()
                : learned.get(catalogue, Progress.NONE, () -> {
                    List<List<RecordIndex.Field>> records = catalogue.tools().stream()
                            .<List<RecordIndex.Field>>map(tool -> new ArrayList<>(fields(tool)))
                            .toList();
                    past.tasks()
                            .forEach(task -> task.tools()
                                    .forEach(tool -> records.get(tool).add(new RecordIndex.Field(task.question(), 1))));
                    return new RecordIndex(records);
                });
    }

    /** Whether it was used, and yet its name and description rank it in the top ten for none of the latest requests that used it. */
    public boolean isHardToFind(int tool) {
        return hardToFind
                .get(catalogue, Progress.NONE, () -> {
                    BitSet found = new BitSet();
                    BitSet asked = new BitSet();
                    int[] tried = new int[uses.length];
                    for (int i = past.tasks().size() - 1; i >= 0; i--) {
                        KnownTasks.Task task = past.tasks().get(i);
                        if (!task.question().isBlank()
                                && task.tools().stream()
                                        .anyMatch(used -> !found.get(used) && tried[used] < REQUESTS_TRIED)) {
                            task.tools().forEach(asked::set);
                            task.tools().forEach(used -> tried[used]++);
                            Arrays.stream(described().search(task.question()))
                                    .limit(IN_ADVANCE)
                                    .filter(task.tools()::contains)
                                    .forEach(found::set);
                        }
                    }
                    asked.andNot(found);
                    return asked;
                })
                .get(tool);
    }
}
