package dev.capc.gui.graph;

import dev.capc.graph.GraphSetup;
import dev.capc.graph.index.GraphPlan;
import dev.capc.graph.index.IndexPart;
import dev.capc.graph.profile.Folder;
import dev.capc.graph.profile.FolderUse;
import dev.capc.gui.controls.NumberField;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** Each choice of the profile, with its reason and the control that changes it. */
final class ProfileView extends HBox {
    private static final int FOLDERS_AT_A_TIME = 60;

    private final GraphActions actions;
    private final VBox list = Ui.id("graph-folders", new VBox());
    private final List<FolderRow> rows = new ArrayList<>();
    private final Button more =
            Ui.styled(Ui.button("Show more folders", () -> showFolders(rows.size() + FOLDERS_AT_A_TIME)), "flat small");
    private final NumberField budget;
    private final Map<IndexPart, NumberField> counts = new EnumMap<>(IndexPart.class);
    private final Map<IndexPart, Label> reasons = new EnumMap<>(IndexPart.class);
    private final Label budgetReason = reason();
    private final Label ratio = Ui.label("", "strong");
    private final Label ratioReason = reason();
    private final Label bound = Ui.id("graph-bound", Ui.label("", "strong"));
    private final Label boundReason = reason();
    private final Button reset;
    private List<Folder> folders = List.of();

    ProfileView(Session session, GraphActions actions, Job<?, GraphJobs.Planned> job) {
        this.actions = actions;
        budget = Ui.id(
                "graph-budget",
                NumberField.whole(
                        "Token budget of the index",
                        tokens -> actions.adjust(
                                "budget",
                                setup -> setup.withBudget(setup.budget().withTokens(tokens)))));
        VBox sizes = Ui.column("graph-sizes", new VBox(budget.labelled("Token budget"), budgetReason));
        for (IndexPart part : IndexPart.values()) {
            NumberField field = NumberField.whole(
                    part.label() + ", " + part.meaning(),
                    entries -> actions.adjust(
                            part.name(),
                            setup -> setup.withBudget(setup.budget().withCount(part, entries))));
            Label why = reason();
            counts.put(part, Ui.id("graph-" + part.name().toLowerCase(Locale.ROOT), field));
            reasons.put(part, why);
            sizes.getChildren().add(new VBox(field.labelled(part.label()), why));
        }
        sizes.getChildren()
                .addAll(
                        new VBox(Ui.row("", Ui.grow(new Label("Ratio r (times shorter)")), ratio), ratioReason),
                        new VBox(Ui.row("", Ui.grow(new Label("Bound on r")), bound), boundReason));
        reset = Ui.id(
                "graph-reset",
                Ui.styled(Ui.button("Reset all", () -> actions.edit(GraphSetup::asAdvised)), "flat small"));
        reset.setTooltip(new Tooltip("Go back to the folders, sizes and ratio that the profile advises"));
        Label legend = Ui.label("Keep: in the index, and searched for source", "muted small");
        getStyleClass().add("row");
        getChildren()
                .addAll(
                        Ui.grow(card(
                                Ui.row("graph-header", Ui.grow(Ui.label("Folders", "card-title")), legend),
                                new VBox(list, more))),
                        Ui.width(
                                272,
                                card(
                                        Ui.row(
                                                "graph-header",
                                                Ui.grow(Ui.label("The index before shortening", "card-title")),
                                                reset),
                                        sizes)));
        job.onResult(planned -> show(planned.plan(), session.workspace().graph()));
    }

    private static VBox card(Node header, Node content) {
        return Ui.styled(new VBox(header, Ui.grow(Ui.scroll(content))), "card graph-card");
    }

    private static Label reason() {
        return Ui.wrapped("", "muted small");
    }

    private void show(GraphPlan plan, GraphSetup setup) {
        folders = plan.profile().folders();
        showFolders(Math.max(rows.size(), FOLDERS_AT_A_TIME));
        budget.show(setup.budget().tokens());
        budgetReason.setText(NumberFormats.count(plan.index().tokens(1)) + " are used ("
                + plan.scenario().model().tokenizer().basis() + ").");
        // A count that is being typed stays as typed, even if there are not that many.
        counts.forEach((part, field) -> field.show(setup.budget()
                .chosen(part)
                .orElseGet(() -> plan.index().share(part, 1).entries())));
        reasons.forEach((part, label) -> label.setText(
                "These are " + part.meaning() + ". " + plan.index().reason(part)));
        ratio.setText(NumberFormats.ratio(plan.ratio()));
        ratioReason.setText(plan.ratioReason());
        bound.setText(
                plan.zones().bound() < 1
                        ? "none"
                        : NumberFormats.count(plan.zones().bound()));
        boundReason.setText(plan.boundReason());
        reset.setDisable(setup.equals(setup.asAdvised()));
    }

    /** Rows are reused, so that the keyboard's focus stays where it is. */
    private void showFolders(int most) {
        int count = Math.min(most, folders.size());
        if (count != rows.size()) {
            rows.clear();
            IntStream.range(0, count).forEach(index -> rows.add(new FolderRow(index)));
            list.getChildren().setAll(rows);
        }
        IntStream.range(0, count).forEach(index -> rows.get(index).show(folders.get(index)));
        Ui.show(more, count < folders.size());
    }

    private final class FolderRow extends HBox {
        private final Label path = Ui.label("", "strong");
        private final Label size = Ui.rigid(Ui.label("", "muted small"));
        private final Label why = reason();
        private final Segmented<FolderUse> use;

        FolderRow(int index) {
            use = new Segmented<>(
                    List.of(FolderUse.values()),
                    FolderUse::label,
                    chosen -> actions.edit(
                            setup -> setup.withFolder(folders.get(index).path(), chosen)));
            path.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
            getStyleClass().addAll("row", "folder-row");
            getChildren().addAll(Ui.grow(new VBox(Ui.row("", path, size), why)), use);
        }

        void show(Folder folder) {
            path.setText(folder.path());
            size.setText(NumberFormats.count(folder.nodes(), "node"));
            why.setText(folder.explanation());
            use.show(folder.use());
            use.getButtons().forEach(button -> button.setAccessibleText(button.getText() + ": " + folder.path()));
            pseudoClassStateChanged(PseudoClass.getPseudoClass("dropped"), folder.use() == FolderUse.DROP);
        }
    }
}
