package dev.capc.report.export;

import dev.capc.document.PreparedPrompts;
import dev.capc.report.chart.Chart;
import dev.capc.report.traffic.ReplayedLogs;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Every slide that a workspace has: the main story first, then the appendix.
 *
 * @param storyLength how many of them are shown unless the user chooses others
 * @param whole false while the appendix has not been worked out
 */
public record Deck(List<Slide> slides, int storyLength, boolean whole) {
    /** Only the leading story, which is much quicker to work out. Without one, the whole deck. */
    public static Deck opening(
            Workspace workspace, Set<SourceKind> wanted, PreparedPrompts subjects, Progress progress) {
        for (SourceKind subject : Story.SUBJECTS.stream()
                .sorted(Comparator.comparing(kind -> !wanted.contains(kind)))
                .toList()) {
            try {
                Optional<Story> story =
                        Story.of(subject, workspace, subjects, () -> ReplayedLogs.of(workspace, progress), progress);
                if (story.isPresent()) {
                    return new Deck(story.get().slides(), story.get().slides().size(), false);
                }
            } catch (InputException explainedInTheWholeDeck) {
                break;
            }
        }
        return of(workspace, wanted, subjects, progress);
    }

    /** @param wanted what the user was looking at; the story of something else leads only if these have none */
    public static Deck of(Workspace workspace, Set<SourceKind> wanted, PreparedPrompts subjects, Progress progress) {
        WorkspaceReport report = new WorkspaceReport(workspace, ReportPart.of(workspace, wanted), subjects, progress);
        List<Story> stories = report.stories();
        List<Slide> slides = new ArrayList<>(
                stories.stream().flatMap(story -> story.slides().stream()).toList());
        Set<String> told = slides.stream()
                .map(Slide::chart)
                .filter(Objects::nonNull)
                .map(Chart::title)
                .collect(Collectors.toSet());
        report.sections().stream()
                .flatMap(section -> Slide.of(section).stream())
                .filter(slide ->
                        slide.chart() == null || !told.contains(slide.chart().title()))
                .forEach(slides::add);
        return new Deck(
                List.copyOf(slides),
                stories.isEmpty() ? slides.size() : stories.get(0).slides().size(),
                true);
    }
}
