package dev.capc.text.extract;

import dev.capc.support.io.UserFiles;
import dev.capc.text.LeftOut;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One page of a folder, without its front matter and its title.
 *
 * @param position its place among the pages beside it; infinite when its front matter gives none
 */
record FolderPage(Path file, String title, double position, SourceText source, int bodyStart, String frontMatter) {
    private static final Pattern FRONT_MATTER =
            Pattern.compile("(?s)(---|\\+\\+\\+)[ \\t]*+\\n((?:#|[\"\\w$-]++ ?[:=]).*?\\n)?\\1[ \\t]*+(?:\\n|\\z)");
    private static final Pattern HEADING = Pattern.compile("(?s)\\s*+(#{1,6})[ \\t]++(.*?)(?:[ \\t]++#++)?");
    private static final Pattern UNDERLINED = Pattern.compile("\\s*+(.++)\\n(?:(=)={2,}+|-{3,}+)");
    private static final Pattern FENCE = Pattern.compile("\\s*+(?:[-*+] )?(`{3,}+|~{3,}+)");
    private static final int DEEPEST = 6;

    private record Heading(int start, int end, int level, String words) {}

    static FolderPage of(Path file, SourceText source) {
        Matcher front = FRONT_MATTER.matcher(source.text());
        String settings = front.lookingAt() ? front.group() : "";
        String title = setting(settings, "title")
                .or(() -> headings(source.text(), settings.length()).stream()
                        .limit(1)
                        .filter(first -> first.level == 1)
                        .map(Heading::words)
                        .findFirst())
                .or(() -> setting(settings, "sidebar_label"))
                .orElseGet(() -> titleFromName(file));
        double position = setting(settings, "sidebar_position|weight|order|nav_order")
                .filter(value -> value.matches("-?\\d{1,9}(\\.\\d{1,9})?"))
                .map(Double::parseDouble)
                .orElse(Double.POSITIVE_INFINITY);
        return new FolderPage(
                file,
                title,
                isIndex(file) ? Double.NEGATIVE_INFINITY : position,
                source,
                settings.length(),
                settings.strip());
    }

    /** A value of YAML or TOML. Front matter is often not quite valid, so only the one line is read. */
    private static Optional<String> setting(String frontMatter, String names) {
        Matcher line = Pattern.compile(
                        "(?m)^(?:" + names + ") ?[:=] *+(?:[>|]-?\\n\\s++)?(?:\"(.*)\"|'(.*)'|(.*?)(?: #.*)?) *+$")
                .matcher(frontMatter);
        if (!line.find()) {
            return Optional.empty();
        }
        String value = line.group(1) != null
                ? line.group(1).replace("\\\"", "\"")
                : line.group(2) != null ? line.group(2).replace("''", "'") : line.group(3);
        return Optional.of(value.strip()).filter(words -> !words.isEmpty());
    }

    private static boolean isIndex(Path file) {
        return UserFiles.name(file).matches("(?i)(_?index|readme)\\.\\w+");
    }

    private static String titleFromName(Path file) {
        Path folder = file.toAbsolutePath().normalize().getParent();
        String name = isIndex(file) && folder != null
                ? UserFiles.name(folder)
                : UserFiles.name(file).replaceFirst("\\.\\w+$", "");
        String words = name.replaceAll("[-_\\s\\p{Cc}]+", " ").strip();
        return words.isEmpty() ? "Page" : words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }

    private static List<Heading> headings(String text, int from) {
        if (text.substring(from).isBlank()) {
            return List.of();
        }
        Document page = Document.of(new SourceText("page", text.substring(from), Syntax.PROSE));
        List<Heading> headings = new ArrayList<>();
        for (int i = 0; i < page.size(); i++) {
            if (page.kind(i) != Segment.Kind.HEADING) {
                continue;
            }
            int end = from + page.bodyEnd(i);
            int start = end - page.body(i).stripLeading().length();
            Matcher marked = HEADING.matcher(page.body(i));
            Matcher underlined = UNDERLINED.matcher(page.body(i));
            if (marked.matches()) {
                headings.add(new Heading(start, end, marked.group(1).length(), marked.group(2)));
            } else if (underlined.matches()) {
                headings.add(new Heading(start, end, underlined.group(2) == null ? 2 : 1, underlined.group(1)));
            }
        }
        return headings;
    }

    /** Adds the page as one section: its own headings go under the given title. */
    void appendTo(StringBuilder out, List<LeftOut> leftOut, String shownTitle) {
        out.append(out.isEmpty() ? "# " : "\n# ").append(shownTitle).append('\n');
        if (!frontMatter.isEmpty()) {
            leftOut.add(new LeftOut(out.length(), LeftOut.Kind.FRONT_MATTER, "```\n" + frontMatter + "\n```"));
        }
        // A page's furniture comes back under its title, since the places within it have moved.
        int underTitle = out.length();
        source.leftOut().forEach(piece -> leftOut.add(new LeftOut(underTitle, piece.kind(), piece.text())));
        String body = body();
        if (!body.isEmpty()) {
            out.append('\n').append(body).append('\n').append(unclosedFence(body));
        }
    }

    private String body() {
        List<Heading> headings = headings(source.text(), bodyStart);
        boolean titled = !headings.isEmpty()
                && headings.get(0).level == 1
                && headings.get(0).words.equalsIgnoreCase(title);
        int shift = headings.stream().skip(titled ? 1 : 0).anyMatch(heading -> heading.level == 1) ? 1 : 0;
        StringBuilder body = new StringBuilder();
        int copied = bodyStart;
        for (Heading heading : headings) {
            body.append(source.text(), copied, heading.start);
            copied = heading.end;
            if (titled && heading.equals(headings.get(0))) {
                while (source.text().startsWith("\n", copied)) {
                    copied++;
                }
            } else {
                body.append("#".repeat(Math.min(DEEPEST, heading.level + shift)))
                        .append(' ')
                        .append(heading.words);
            }
        }
        return body.append(source.text(), copied, source.text().length())
                .toString()
                .replaceFirst("\\A\\s*\\n", "")
                .stripTrailing();
    }

    /** What closes a block of code that the page leaves open, which would swallow the pages after it. */
    private static String unclosedFence(String body) {
        if (!body.contains("```") && !body.contains("~~~")) {
            return "";
        }
        Document probe = Document.of(new SourceText("page", body + "\n\n# Next\n", Syntax.PROSE));
        Matcher fence = FENCE.matcher(probe.body(probe.size() - 1));
        return fence.lookingAt() ? fence.group(1) + "\n" : "";
    }
}
