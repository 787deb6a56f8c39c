package dev.capc.versions.load;

import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.Progress;
import dev.capc.support.io.UserFiles;
import dev.capc.text.extract.DocumentReader;
import dev.capc.versions.Version;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.eclipse.jgit.diff.DiffEntry;
import org.eclipse.jgit.diff.RenameDetector;
import org.eclipse.jgit.errors.LargeObjectException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.util.FS;
import org.jspecify.annotations.Nullable;

/** Loads a file's committed versions along the current branch's first parents, following renames. */
public final class GitVersions {
    public static final int DEFAULT_COUNT = 25;

    private final Path file;
    private final Repository repository;
    private final Deque<Version> versions = new ArrayDeque<>();
    private final List<String> notes = new ArrayList<>();

    private GitVersions(Path file, Repository repository) {
        this.file = file;
        this.repository = repository;
    }

    public static VersionFiles.Loaded load(Path file, int latest, Progress progress) {
        InputException.requireRange("The number of versions", latest, 1, Limits.VERSIONS);
        // Otherwise JGit first spends seconds measuring the file system's clock.
        FS.FileStoreAttributes.setBackground(true);
        try {
            Path real = file.toRealPath();
            FileRepositoryBuilder builder = new FileRepositoryBuilder().findGitDir(real.toFile());
            if (builder.getGitDir() == null || Files.isDirectory(real)) {
                throw new InputException(file.toString(), "is not a file in a git repository");
            }
            try (Repository repository = builder.build()) {
                GitVersions history = new GitVersions(file, repository);
                String path = repository
                        .getWorkTree()
                        .toPath()
                        .toRealPath()
                        .relativize(real)
                        .toString();
                history.walk(path.replace(File.separatorChar, '/'), latest, progress);
                return new VersionFiles.Loaded(UserFiles.name(file), List.copyOf(history.versions), history.notes);
            }
        } catch (IOException e) {
            throw InputException.of(file, e);
        } catch (LargeObjectException e) {
            throw new InputException(file.toString(), "has a version larger than the limit of 50 MB");
        }
    }

    private void walk(String latestPath, int latest, Progress progress) throws IOException {
        ObjectId head = repository.resolve(Constants.HEAD);
        try (RevWalk walk = new RevWalk(repository)) {
            String path = latestPath;
            RevCommit commit = head == null ? null : walk.parseCommit(head);
            ObjectId blob = commit == null ? null : blob(commit, path);
            if (blob == null) {
                throw new InputException(file.toString(), "has not been committed");
            }
            while (commit != null && blob != null && versions.size() < latest) {
                progress.report("Reading git history", (double) versions.size() / latest);
                RevCommit parent = commit.getParentCount() == 0 ? null : walk.parseCommit(commit.getParent(0));
                if (parent != null && blob(parent, path) == null) {
                    path = earlierPath(parent, commit, path);
                }
                ObjectId before = parent == null ? null : blob(parent, path);
                if (!blob.equals(before)) {
                    add(commit, blob);
                }
                commit = parent;
                blob = before;
            }
        }
    }

    private void add(RevCommit commit, ObjectId blob) throws IOException {
        String name = LocalDate.ofInstant(Instant.ofEpochSecond(commit.getCommitTime()), ZoneOffset.UTC) + " "
                + commit.abbreviate(7).name();
        byte[] bytes = repository.open(blob).getCachedBytes((int) Limits.DOCUMENT_BYTES);
        try {
            DocumentReader.Read read = DocumentReader.read(file + " at " + name, UserFiles.name(file), bytes);
            versions.addFirst(
                    new Version(name, read.source().text(), true, Instant.ofEpochSecond(commit.getCommitTime())));
            notes.addAll(read.notes());
        } catch (InputException e) {
            // Unlike a chosen file, a past commit cannot be mended, so it does not stop the rest.
            notes.add(e.getMessage() + "; left out.");
        }
    }

    private @Nullable ObjectId blob(RevCommit commit, String path) throws IOException {
        try (TreeWalk found = TreeWalk.forPath(repository, path, commit.getTree())) {
            return found == null ? null : found.getObjectId(0);
        }
    }

    private String earlierPath(RevCommit parent, RevCommit commit, String path) throws IOException {
        try (TreeWalk trees = new TreeWalk(repository)) {
            trees.setRecursive(true);
            trees.reset(parent.getTree(), commit.getTree());
            RenameDetector renames = new RenameDetector(repository);
            renames.setRenameScore(50);
            renames.addAll(DiffEntry.scan(trees).stream()
                    .filter(entry -> entry.getChangeType() == DiffEntry.ChangeType.DELETE
                            || entry.getNewPath().equals(path))
                    .toList());
            return renames.compute().stream()
                    .filter(entry -> entry.getChangeType() == DiffEntry.ChangeType.RENAME
                            && entry.getNewPath().equals(path))
                    .map(DiffEntry::getOldPath)
                    .findFirst()
                    .orElse(path);
        }
    }
}
