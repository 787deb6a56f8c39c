package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.cost.Strategy;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.cost.CostPane;
import dev.capc.gui.graph.GraphPane;
import dev.capc.gui.measure.MeasurePane;
import dev.capc.gui.state.PaneId;
import dev.capc.gui.text.TextPane;
import dev.capc.gui.traffic.TrafficPane;
import dev.capc.gui.versions.VersionsPane;
import dev.capc.gui.whatif.WhatIfPane;
import dev.capc.testing.MadeUpTools;
import dev.capc.testing.PaneSurvey;
import dev.capc.testing.Samples;
import dev.capc.testing.WindowTest;
import dev.capc.workspace.AppFolders;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

/** Every view of every pane, at the sizes that the window is made for. */
class LayoutTest extends WindowTest {
    /** The most controls that each pane's first view may have, with the samples open. */
    private static final Map<PaneId, Integer> MOST_CONTROLS = Map.of(
            CostPane.ID,
            14,
            TextPane.ID,
            15,
            WhatIfPane.ID,
            13,
            VersionsPane.ID,
            12,
            TrafficPane.ID,
            10,
            GraphPane.ID,
            14,
            MeasurePane.ID,
            15);

    private final Set<String> faults = new TreeSet<>();

    private Parent paneArea() {
        return lookup(".pane-area").query();
    }

    @Test
    void nothingIsClippedOrCoveredAndNoFirstViewIsCrowded() {
        act(() -> window.start(List.of()));
        open(AppFolders.sample("agent-traffic.jsonl"));
        act(() -> session.pane().set(GraphPane.ID));
        press("#graph-sample");
        resize(1280, 720);
        MOST_CONTROLS.forEach((pane, most) -> {
            act(() -> session.pane().set(pane));
            assertThat(new PaneSurvey(paneArea()).controls()).as(pane.title()).hasSizeBetween(5, most);
        });
        act(() -> session.pane().set(MeasurePane.ID));
        press("#rehearse");
        for (int[] size : new int[][] {{1280, 720}, {1024, 700}}) {
            resize(size[0], size[1]);
            for (PaneId pane : MOST_CONTROLS.keySet()) {
                act(() -> session.pane().set(pane));
                visit(size[0] + " " + pane.title(), Set.of());
            }
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void nothingIsClippedWhereverTheSliderStands() {
        resize(1024, 700);
        open(Samples.HANDBOOK, AppFolders.sample("support-tools.json"));
        for (int document = 0; document < 2; document++) {
            int chosen = document;
            act(() -> session.edit(workspace -> workspace.editDocuments(documents -> documents.select(chosen))));
            for (double ratio : List.of(1.0, 1.3, 4.0, 6.25, 19.98, 500.0)) {
                act(() -> session.edit(workspace ->
                        workspace.editDocuments(documents -> documents.choose(Strategy.CAPC_LOOKUP, ratio))));
                survey("r = " + ratio);
            }
            visit("Cost", Set.of());
            press("#ladder");
            survey("The steps");
            press("#ladder");
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void nothingIsClippedWhileToolsAreDeferred() {
        resize(1024, 700);
        open(MadeUpTools.write(folder, 300), MadeUpTools.tasks(folder, 20));
        assertThat(new PaneSurvey(paneArea()).controls()).hasSizeLessThanOrEqualTo(MOST_CONTROLS.get(CostPane.ID));
        visit("Cost", Set.of());
        act(() -> session.pane().set(TextPane.ID));
        survey("Text");
        menu("Present");
        for (int slide = 1; slide <= 4; slide++) {
            interact(() -> faults.addAll(new PaneSurvey(lookup(".slide").query()).faults()));
            type(KeyCode.RIGHT);
            settle();
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void noSlideIsCutOff() {
        act(() -> window.start(List.of()));
        open(AppFolders.sample("agent-traffic.jsonl"));
        enter("#calls-per-day", "90M");
        for (PaneId pane : List.of(CostPane.ID, VersionsPane.ID, TrafficPane.ID)) {
            act(() -> session.pane().set(pane));
            menu("Present");
            int slides = Integer.parseInt(textOf("#slide-place").replace("1 of ", ""));
            for (int slide = 1; slide <= slides; slide++) {
                String place = pane.title() + ", slide " + slide + ": ";
                interact(() -> Stream.of(".slide", ".presentation")
                        .flatMap(part -> new PaneSurvey(lookup(part).query()).faults().stream())
                        .forEach(fault -> faults.add(place + fault)));
                type(KeyCode.RIGHT);
                settle();
            }
            type(KeyCode.ESCAPE);
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void theSurveyFindsAControlOutsideThePaneAndFiguresOutsideATable() {
        resize(1024, 700);
        openTokens(12_191);
        press("Tables");
        act(() -> {
            lookup("#capc").query().setTranslateX(900);
            lookup("#sweep-table .table-view")
                    .queryTableView()
                    .getColumns()
                    .get(0)
                    .setPrefWidth(900);
        });
        assertThat(new PaneSurvey(paneArea()).faults())
                .anyMatch(fault -> fault.matches("“CAPC at.*lies outside"))
                .anyMatch(fault -> fault.startsWith("The column “$ a month”"));
    }

    /** Goes through the views of the first switch in sight that is not being gone through already, and so on down. */
    private void visit(String path, Set<Node> above) {
        Optional<Node> switcher = paneArea().lookupAll(".views").stream()
                .filter(node -> PaneSurvey.isShown(node) && !above.contains(node))
                .findFirst();
        if (switcher.isEmpty()) {
            survey(path);
            return;
        }
        List<ToggleButton> views = ((Segmented<?>) switcher.get())
                .getButtons().stream().filter(Node::isVisible).toList();
        for (ToggleButton view : views) {
            act(view::fire);
            visit(
                    path + " > " + view.getText(),
                    Stream.concat(above.stream(), switcher.stream()).collect(Collectors.toSet()));
        }
        act(views.get(0)::fire);
    }

    private void survey(String place) {
        act(() -> session.notices().shown().clear());
        interact(() -> {
            Parent root = paneArea().getScene().getRoot();

            Stream.of(paneArea(), root)
                    .flatMap(area -> new PaneSurvey(area).faults().stream())
                    .forEach(fault -> faults.add(place + ": " + fault));
        });
    }
}
