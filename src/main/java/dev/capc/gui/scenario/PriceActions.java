package dev.capc.gui.scenario;

import dev.capc.gui.controls.Dialogs;
import dev.capc.gui.controls.NumberField;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.LiteLlmPrices;
import dev.capc.pricing.Model;
import dev.capc.pricing.Prices;
import dev.capc.report.cost.CostTables;
import dev.capc.support.InputException;
import dev.capc.workspace.UserPrices;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.MenuButton;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import org.kordamp.ikonli.feather.Feather;

/** Editing, adding, importing and listing prices. */
final class PriceActions {
    private static final List<String> PRICE_NAMES =
            List.of("Input", "Cache read", "Cache write", "Cache write, long TTL", "Output", "Storage, for an hour");

    private final Session session;

    private PriceActions(Session session) {
        this.session = session;
    }

    static MenuButton menu(Session session) {
        PriceActions actions = new PriceActions(session);
        return Ui.styled(
                Ui.menu(
                        "Prices",
                        Feather.EDIT_2,
                        Ui.item("Edit this model's prices…", () -> actions.edit(false)),
                        Ui.item("Add a model like this one…", () -> actions.edit(true)),
                        Ui.item("Name a deployment of this model…", actions::nameDeployment),
                        Ui.item("Import LiteLLM's price file…", actions::importLiteLlm),
                        Ui.item("List all prices", actions::list),
                        new SeparatorMenuItem(),
                        Ui.item("Restore this model's shipped prices", actions::restore),
                        Ui.item(
                                "Update the workspace to current prices",
                                () -> session.tasks()
                                        .run(
                                                "Reading prices",
                                                progress ->
                                                        UserPrices.catalogue().models(),
                                                actions::use))),
                "flat small");
    }

    private void edit(boolean adding) {
        Model base = session.workspace().scenario().model();
        Prices old = base.prices();
        double[] values = {
            old.input(), old.read(), old.write(), old.longWrite(), old.output(), old.storagePerHour(), base.minPrefix()
        };
        TextField id = Ui.id("model-id", Ui.named(new TextField(adding ? "" : base.id()), "Model id"));
        id.setPromptText("Model id, as the API spells it");
        VBox form = Ui.column(
                "",
                adding ? id : Ui.label(base.id(), "strong"),
                Ui.wrapped(
                        "US dollars for a million tokens."
                                + (adding ? " Cache rules and token counts are taken from " + base.id() + "." : ""),
                        "muted"));
        List<NumberField> fields = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            int index = i;
            String name = i < PRICE_NAMES.size() ? PRICE_NAMES.get(i) : "Minimum prefix, tokens";
            NumberField field = Ui.id("price-" + i, new NumberField(name, value -> values[index] = value));
            field.show(values[i]);
            fields.add(field);
            form.getChildren().add(field.labelled(name));
        }
        CheckBox keep = new CheckBox("Also keep for new workspaces and the command line");
        keep.setSelected(adding);
        form.getChildren().add(keep);
        Dialogs.form(
                session,
                adding ? "Add a model" : "Edit prices",
                form,
                adding ? "Add model" : "Use these prices",
                () -> {
                    fields.forEach(NumberField::requireValid);
                    Model edited = base.variant(id.getText().strip(), (int) values[6], base.longPrompt())
                            .withPrices(
                                    new Prices(values[0], values[1], values[2], values[3], values[4], values[5]),
                                    UserPrices.edited());
                    session.edit(workspace -> workspace
                            .withModels(List.of(edited), UserPrices.date())
                            .editScenario(s -> s.withModel(edited)));
                    if (keep.isSelected()) {
                        session.tasks()
                                .run(
                                        "Saving prices",
                                        progress -> {
                                            UserPrices.keep(List.of(edited));
                                            return "Kept " + edited.id() + " for new workspaces and the command line.";
                                        },
                                        session.notices()::info);
                    }
                });
    }

    private void nameDeployment() {
        Model model = session.workspace().scenario().model();
        TextField name = Ui.id("deployment-name", Ui.named(new TextField(model.givenAs()), "Deployment name"));
        name.setPromptText("Such as support-prod");
        VBox form = Ui.column(
                "",
                name,
                Ui.wrapped(
                        "Azure calls a model by the name of your deployment. Logs and commands that give this name are priced as "
                                + model.id() + ", and the requests that you take away carry it.",
                        "muted"));
        Dialogs.form(session, "Name a deployment", form, "Use this name", () -> {
            String given = name.getText().strip();
            if (given.isEmpty()) {
                throw new InputException("A deployment needs a name");
            }
            session.tasks()
                    .run(
                            "Saving the name",
                            progress -> {
                                UserPrices.mapDeployment(given, model);
                                return model.namedAs(given);
                            },
                            named -> {
                                session.edit(
                                        workspace -> workspace.editScenario(scenario -> scenario.withModel(named)));
                                session.notices().info(given + " now stands for " + model.id() + ".");
                            });
        });
    }

    private void importLiteLlm() {
        Catalogue known = session.workspace().catalogue();
        session.picker()
                .open("Open model_prices_and_context_window.json")
                .ifPresent(file -> session.tasks()
                        .run(
                                "Importing prices",
                                progress -> {
                                    LiteLlmPrices.Imported imported =
                                            LiteLlmPrices.read(file, known, UserPrices.date());
                                    UserPrices.keep(imported.models());
                                    return imported;
                                },
                                imported -> {
                                    use(imported.models());
                                    session.notices().info(imported.describe());
                                }));
    }

    private void restore() {
        String id = session.workspace().scenario().model().id();
        session.tasks()
                .run(
                        "Restoring prices",
                        progress -> {
                            Model shipped = Catalogue.builtIn()
                                    .find(id)
                                    .orElseThrow(() ->
                                            new InputException(id + " is your own model, and has no shipped prices"));
                            UserPrices.forget(id);
                            return List.of(shipped);
                        },
                        this::use);
    }

    private void list() {
        TableCard table = new TableCard(session, "");
        table.show(CostTables.models(session.workspace().catalogue().models().stream()
                .map(model -> model.on(UserPrices.date()))
                .toList()));
        table.setPrefSize(Math.min(1100, Screen.getPrimary().getVisualBounds().getWidth() - 50), 520);
        Dialog<ButtonType> dialog = Dialogs.create(session, "Prices", table, ButtonType.CLOSE);
        dialog.getDialogPane().getStyleClass().add("wide");
        dialog.show();
    }

    private void use(List<Model> models) {
        session.edit(workspace -> workspace.withModels(models, UserPrices.date()));
    }
}
