package dev.capc.gui.controls;

import dev.capc.advice.Plan;
import dev.capc.cost.Scenario;
import dev.capc.gui.state.Session;
import java.util.stream.Stream;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.MenuButton;
import javafx.scene.control.RadioMenuItem;
import javafx.scene.control.ToggleGroup;

/** Beside a headline, the user says how the prompt is sent today. It is absent where a log or a request shows that. */
public final class TodayMenu extends MenuButton {
    private final RadioMenuItem uncached = new RadioMenuItem("We send it with no cache");
    private final RadioMenuItem cached = new RadioMenuItem("We cache it already");
    private final CheckMenuItem fixed = new CheckMenuItem("Its placeholders always get the same values");

    public TodayMenu(Session session) {
        Ui.id("today", Ui.rigid(Ui.styled(this, "flat link")));
        setAccessibleText("How the prompt is sent today");
        new ToggleGroup().getToggles().addAll(uncached, cached);
        getItems().addAll(uncached, cached, fixed);
        getItems()
                .forEach(item -> item.setOnAction(event -> session.edit(workspace ->
                        workspace.editScenario(scenario -> scenario.withToday(new Scenario.Today(
                                item.equals(fixed) ? scenario.today().cached() : item.equals(cached),
                                fixed.isSelected()))))));
    }

    /** @param template whether the prompt has placeholders */
    public void show(Plan plan, Scenario scenario, boolean template) {
        boolean asked = plan.today().isUsersWord() && scenario.model().caches();
        (scenario.today().cached() ? cached : uncached).setSelected(true);
        fixed.setSelected(scenario.today().fixedPlaceholders());
        Stream.of(uncached, cached).forEach(item -> item.setVisible(asked));
        fixed.setVisible(template);
        setText(!asked ? "Placeholders" : scenario.today().cached() ? "Today: cached" : "Today: not cached");
        Ui.show(this, asked || template);
    }
}
