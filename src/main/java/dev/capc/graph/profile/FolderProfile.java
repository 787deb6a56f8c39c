package dev.capc.graph.profile;

import dev.capc.graph.read.CodeGraph;
import dev.capc.graph.read.GraphNode;
import dev.capc.graph.read.SourcePaths;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Which folders of a graph are worth indexing, and why. */
public final class FolderProfile {
    private static final int CODE_PERCENT = 80;

    /** Folders are told apart this far below the one that holds all the source. */
    private static final int DEPTH = 2;

    private final CodeGraph graph;
    private final Map<String, Folder> byFile = new HashMap<>();
    private final List<Folder> folders = new ArrayList<>();

    private record Tally(NoiseRules.Group group, Set<String> files, int nodes, long code) {}

    /** @param rules where several cover a folder, the last one counts */
    public FolderProfile(CodeGraph graph, List<FolderRule> rules) {
        this.graph = graph;
        List<Tally> tallies = tally(graph);
        boolean anySource = tallies.stream().anyMatch(tally -> tally.group.kind() == Folder.Kind.SOURCE);
        long code = tallies.stream()
                .filter(tally -> tally.group.kind() == Folder.Kind.SOURCE)
                .mapToLong(Tally::code)
                .sum();
        long covered = 0;
        for (Tally tally : tallies) {
            FolderUse advised = FolderUse.KEEP;
            String reason = tally.group.reason();
            if (tally.group.kind() != Folder.Kind.SOURCE) {
                advised = anySource ? FolderUse.DROP : FolderUse.KEEP;
                reason += anySource ? "" : " Kept, since the graph holds nothing else.";
            } else if (tally.code == 0 || !reason.isEmpty()) {
                reason = reason.isEmpty() ? "Documents with no code, which may explain the rest." : reason;
                covered += tally.code;
            } else {
                advised = covered * 100 < code * CODE_PERCENT ? FolderUse.KEEP : FolderUse.SEARCH;
                covered += tally.code;
                reason = "Holds " + NumberFormats.percent((double) tally.code / code) + " of the code"
                        + (advised == FolderUse.KEEP
                                ? "; one of the densest, up to " + CODE_PERCENT + "%."
                                : "; denser folders already hold " + CODE_PERCENT + "%.");
            }
            String path = tally.group.path();
            FolderUse use = rules.stream()
                    .filter(rule -> rule.covers(path))
                    .map(FolderRule::use)
                    .reduce(advised, (earlier, later) -> later);
            Folder folder = new Folder(path, tally.group.kind(), tally.nodes, advised, reason, use);
            folders.add(folder);
            tally.files.forEach(file -> byFile.put(file, folder));
        }
        folders.sort(Comparator.comparing(Folder::advised));
    }

    /** Densest first. */
    private static List<Tally> tally(CodeGraph graph) {
        Set<String> files = graph.nodes().stream()
                .map(GraphNode::file)
                .filter(file -> !file.isEmpty())
                .collect(Collectors.toSet());
        NoiseRules noise = new NoiseRules(files);
        Map<String, NoiseRules.Group> groups = new HashMap<>();
        files.forEach(file -> noise.of(file).ifPresent(group -> groups.put(file, group)));
        groups.putAll(sourceGroups(
                files.stream().filter(file -> !groups.containsKey(file)).toList()));
        groups.put(
                "",
                new NoiseRules.Group(
                        "(no file)",
                        Folder.Kind.NO_FILE,
                        "Names from outside the repository, with no source to show."));
        return graph.nodes().stream()
                .collect(Collectors.groupingBy(node -> Objects.requireNonNull(groups.get(node.file()))))
                .entrySet()
                .stream()
                .map(entry -> new Tally(
                        entry.getKey(),
                        entry.getValue().stream().map(GraphNode::file).collect(Collectors.toSet()),
                        entry.getValue().size(),
                        entry.getValue().stream().filter(GraphNode::isCode).count()))
                .sorted(Comparator.comparingLong(Tally::code)
                        .reversed()
                        .thenComparing(tally -> tally.group.path())
                        .thenComparing(tally -> tally.group.reason()))
                .toList();
    }

    private static Map<String, NoiseRules.Group> sourceGroups(List<String> files) {
        // A README or a build script beside a deep tree must not make the whole tree one folder.
        Map<String, String> folderOf = new HashMap<>();
        String root = SourcePaths.commonFolder(files);
        Map<String, List<String>> trees = files.stream().collect(Collectors.groupingBy(file -> below(root, file, 1)));
        trees.forEach((top, inside) -> {
            String trunk = SourcePaths.commonFolder(inside);
            boolean deep =
                    SourcePaths.steps(trunk).size() > SourcePaths.steps(root).size() + DEPTH;
            inside.forEach(file -> folderOf.put(file, deep ? below(trunk, file, 1) : below(root, file, DEPTH)));
        });
        Set<String> parents = new HashSet<>();
        for (String folder : Set.copyOf(folderOf.values())) {
            for (int end = folder.indexOf('/');
                    end >= 0 && end < folder.length() - 1;
                    end = folder.indexOf('/', end + 1)) {
                parents.add(folder.substring(0, end + 1));
            }
        }
        Map<String, NoiseRules.Group> groups = new HashMap<>();
        folderOf.forEach((file, folder) -> groups.put(
                file,
                new NoiseRules.Group(
                        folder.length() <= 1 || parents.contains(folder)
                                ? folder + "*"
                                : folder.substring(0, folder.length() - 1),
                        Folder.Kind.SOURCE,
                        "")));
        return groups;
    }

    /** The file's folder, cut off some steps below a root. */
    private static String below(String root, String file, int depth) {
        int end = root.length();
        for (int step = 0; step < depth && file.indexOf('/', end) >= 0; step++) {
            end = file.indexOf('/', end) + 1;
        }
        return file.substring(0, end);
    }

    public CodeGraph graph() {
        return graph;
    }

    /** In the order advised: kept, searched, dropped; the densest first within each. */
    public List<Folder> folders() {
        return Collections.unmodifiableList(folders);
    }

    public List<String> paths(FolderUse use, Folder.Kind... kinds) {
        return folders.stream()
                .filter(folder -> folder.use() == use
                        && (kinds.length == 0 || List.of(kinds).contains(folder.kind())))
                .map(Folder::path)
                .toList();
    }

    public int nodes(FolderUse use) {
        return folders.stream()
                .filter(folder -> folder.use() == use)
                .mapToInt(Folder::nodes)
                .sum();
    }

    /** Refuses a rule that would do nothing, which is likely to be a misspelling. */
    public void requireMatches(List<FolderRule> rules) {
        for (FolderRule rule : rules) {
            if (folders.stream().map(Folder::path).noneMatch(rule::covers)) {
                throw new InputException(graph.name(), "its profile has no folder \"" + rule.path() + "\"");
            }
        }
    }

    public FolderUse use(GraphNode node) {
        return Objects.requireNonNull(byFile.get(node.file())).use();
    }
}
