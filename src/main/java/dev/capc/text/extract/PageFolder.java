package dev.capc.text.extract;

import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.NaturalOrder;
import dev.capc.support.io.UserFiles;
import dev.capc.text.LeftOut;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.search.Terms;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A folder of pages, read as one document in which each page is a section under its own title. */
public final class PageFolder {
    private static final Pattern PAGE = Pattern.compile("md|mdx|markdown|txt|text|rst|adoc|x?html?|pdf|docx");
    private static final Set<String> TOOLING = Set.of("node_modules", "__pycache__", "venv", "site-packages");
    private static final int MOST_PAGES = 20_000;
    private static final int MOST_ENTRIES = 200_000;
    /** Two files that share this much of their wording are versions of one text. */
    private static final double ALIKE = 0.4;

    private static final int COMPARED = 4;

    private PageFolder() {}

    /** Whether the folder holds pages that differ, and not the versions of one prompt. */
    public static boolean recognises(Path folder) {
        try {
            List<Path> pages = Files.isDirectory(folder)
                    ? files(folder).stream().filter(PageFolder::isPage).toList()
                    : List.of();
            List<Path> onTop = pages.stream()
                    .filter(page -> folder.equals(page.getParent()))
                    .toList();
            if (2 * onTop.size() < pages.size()) {
                return true;
            }
            List<Set<String>> wordings = onTop.subList(Math.max(0, onTop.size() - COMPARED), onTop.size()).stream()
                    .map(PageFolder::wordPairs)
                    .toList();
            return wordings.size() > 1
                    && IntStream.range(1, wordings.size())
                            .noneMatch(i -> areAlike(wordings.get(i - 1), wordings.get(i)));
        } catch (InputException unreadable) {
            return false;
        }
    }

    private static Set<String> wordPairs(Path page) {
        List<String> words = Terms.of(DocumentReader.read(page).source().text());
        return IntStream.range(1, words.size())
                .mapToObj(i -> words.get(i - 1) + " " + words.get(i))
                .collect(Collectors.toSet());
    }

    private static boolean areAlike(Set<String> one, Set<String> other) {
        return one.stream().filter(other::contains).count() >= ALIKE * Math.max(one.size(), other.size());
    }

    static DocumentReader.Read read(Path folder) {
        Map<Boolean, List<Path>> files = files(folder).stream().collect(Collectors.partitioningBy(PageFolder::isPage));
        List<Path> found = files.getOrDefault(true, List.of());
        if (found.size() > MOST_PAGES) {
            throw new InputException(
                    folder.toString(), "has more than the limit of " + NumberFormats.count(MOST_PAGES, "page"));
        }
        List<String> notes = new ArrayList<>();
        List<FolderPage> pages = new ArrayList<>();
        long characters = 0;
        for (Path file : found) {
            try {
                DocumentReader.Read read = DocumentReader.read(file);
                notes.addAll(read.notes());
                pages.add(FolderPage.of(file, read.source()));
                characters += read.source().text().length();
            } catch (InputException unreadable) {
                notes.add(unreadable.getMessage() + ". That page is left out.");
            }
            Limits.requireSize(folder.toString(), characters, Limits.DOCUMENT_BYTES);
        }
        if (pages.isEmpty()) {
            throw new InputException(
                    folder.toString(),
                    "is a folder with no Markdown, HTML, text, PDF or DOCX page"
                            + (notes.isEmpty() ? "" : " that can be read. " + notes.get(0)));
        }
        List<Path> others = files.getOrDefault(false, List.of());
        if (!others.isEmpty()) {
            notes.add(folder + ": read " + NumberFormats.count(pages.size(), "page") + ", and left out "
                    + NumberFormats.count(others.size(), "other file") + " ("
                    + NumberFormats.excerpt(
                            others.stream()
                                    .map(file -> "." + UserFiles.extension(UserFiles.name(file)))
                                    .distinct()
                                    .sorted()
                                    .collect(Collectors.joining(" ")),
                            80)
                    + ").");
        }
        return new DocumentReader.Read(joined(folder, pages), notes);
    }

    private static SourceText joined(Path folder, List<FolderPage> pages) {
        Map<String, Long> titles =
                pages.stream().collect(Collectors.groupingBy(FolderPage::title, Collectors.counting()));
        StringBuilder text = new StringBuilder();
        List<LeftOut> leftOut = new ArrayList<>();
        pages.stream()
                .collect(Collectors.groupingBy(
                        page -> Objects.requireNonNull(page.file().getParent()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .sorted(Comparator.comparing(beside -> !beside.getKey().equals(folder)))
                .flatMap(beside -> beside.getValue().stream().sorted(Comparator.comparingDouble(FolderPage::position)))
                .forEachOrdered(page -> page.appendTo(
                        text,
                        leftOut,
                        titles.getOrDefault(page.title(), 0L) == 1
                                ? page.title()
                                : page.title() + " ("
                                        + folder.relativize(page.file())
                                                .toString()
                                                .replace('\\', '/')
                                                .replaceAll("\\p{Cc}", " ")
                                        + ")"));
        return new SourceText(
                UserFiles.name(folder.toAbsolutePath().normalize()),
                text.toString(),
                Syntax.PROSE,
                leftOut,
                pages.size());
    }

    private static boolean isPage(Path file) {
        return PAGE.matcher(UserFiles.extension(UserFiles.name(file))).matches();
    }

    /** Without hidden files and what tools install. Links to folders are not followed, since they may loop. */
    private static List<Path> files(Path folder) {
        List<Path> files = new ArrayList<>();
        Deque<Path> waiting = new ArrayDeque<>(List.of(folder));
        int seen = 0;
        while (!waiting.isEmpty()) {
            Path next = waiting.pop();
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(next)) {
                for (Path entry : entries) {
                    if (++seen > MOST_ENTRIES) {
                        throw new InputException(
                                folder.toString(),
                                "has more than the limit of " + NumberFormats.count(MOST_ENTRIES, "file"));
                    }
                    if (UserFiles.name(entry).startsWith(".") || TOOLING.contains(UserFiles.name(entry))) {
                        continue;
                    }
                    if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                        waiting.push(entry);
                    } else if (Files.isRegularFile(entry)) {
                        files.add(entry);
                    }
                }
            } catch (IOException e) {
                throw InputException.of(next, e);
            }
        }
        return NaturalOrder.of(files);
    }
}
