package dev.capc.gui.controls;

import dev.capc.advice.Plan;
import dev.capc.cache.CheckedRequest;
import dev.capc.gui.state.Session;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.support.io.UserFiles;
import dev.capc.workspace.PlanFile;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;

/** Fills a menu with "Copy" and "Save" for each form in which a result can be taken away. */
public final class TakeAwayMenu {
    private static final int MOST_WARNINGS = 8;

    /** @param content runs off the FX thread */
    public record Form<T>(String name, Function<T, String> fileName, Function<T, String> content) {}

    private TakeAwayMenu() {}

    /**
     * One form for each provider's API. A request's warnings stay on screen until they are dismissed.
     *
     * @param fileName given the file's ending, such as {@code gemini.json}
     */
    public static <T> List<Form<T>> requests(
            Session session,
            BiFunction<T, String, String> fileName,
            BiFunction<T, RequestFormat, CheckedRequest> request) {
        return requests(session, List.of(RequestFormat.values()), fileName, request);
    }

    /** The same for only some of them. */
    public static <T> List<Form<T>> requests(
            Session session,
            List<RequestFormat> formats,
            BiFunction<T, String, String> fileName,
            BiFunction<T, RequestFormat, CheckedRequest> request) {
        return formats.stream()
                .map(format -> new Form<T>(
                        format.label() + " request",
                        result -> fileName.apply(result, format.key() + ".json"),
                        result -> {
                            CheckedRequest checked = request.apply(result, format);
                            if (!checked.warnings().isEmpty()) {
                                Platform.runLater(() -> session.notices().problem(listed(checked.warnings())));
                            }
                            return checked.json();
                        }))
                .toList();
    }

    /** To try a plan on a running application, or to save it for the command line. */
    public static List<MenuItem> plan(Session session, Supplier<Optional<Plan>> current) {
        return List.of(
                Ui.item("Try the plan…", () -> current.get().ifPresent(session::tryOut)), savePlan(session, current));
    }

    private static MenuItem savePlan(Session session, Supplier<Optional<Plan>> current) {
        return Ui.item(
                "Save the plan…",
                () -> current.get()
                        .ifPresent(plan -> session.picker()
                                .save("plan." + PlanFile.EXTENSION)
                                .ifPresent(file -> session.tasks()
                                        .run(
                                                "Saving the plan",
                                                progress -> {
                                                    PlanFile.write(file, plan);
                                                    return "Saved " + UserFiles.name(file)
                                                            + ". It holds your prompt, so only you can read it.";
                                                },
                                                session.notices()::info))));
    }

    private static String listed(List<String> warnings) {
        int more = warnings.size() - MOST_WARNINGS;
        return warnings.stream().limit(MOST_WARNINGS).collect(Collectors.joining("\n"))
                + (more > 0 ? "\nAnd " + more + " more; the command line lists them all." : "");
    }

    /** @param first forms that go before the others, such as plain text */
    public static <T> void fill(
            MenuButton menu,
            Session session,
            Supplier<Optional<T>> current,
            List<Form<T>> first,
            List<Form<T>> others) {
        fill(
                menu,
                session,
                current,
                Stream.concat(first.stream(), others.stream()).toList());
    }

    public static <T> void fill(MenuButton menu, Session session, Supplier<Optional<T>> current, List<Form<T>> forms) {
        forms.forEach(form -> menu.getItems()
                .add(Ui.item(
                        "Copy " + form.name,
                        () -> current.get()
                                .ifPresent(result ->
                                        session.copy("the " + form.name, () -> form.content.apply(result))))));
        menu.getItems().add(new SeparatorMenuItem());
        forms.forEach(form -> menu.getItems()
                .add(Ui.item(
                        "Save " + form.name + "…",
                        () -> current.get()
                                .ifPresent(result -> session.export(
                                        form.fileName.apply(result), () -> form.content.apply(result))))));
    }
}
