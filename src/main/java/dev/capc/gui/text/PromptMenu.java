package dev.capc.gui.text;

import dev.capc.analysis.PreparedDocument;
import dev.capc.analysis.PromptExport;
import dev.capc.analysis.SubjectCache;
import dev.capc.compress.Compressor;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.gui.kit.Session;
import dev.capc.gui.kit.Ui;
import dev.capc.pricing.Provider;
import dev.capc.text.Figures;
import dev.capc.text.Progress;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.control.MenuButton;
import javafx.scene.control.SeparatorMenuItem;
import org.kordamp.ikonli.feather.Feather;

/** The menu with which a prompt is taken away: copied or saved, as text or as a request. */
final class PromptMenu {
    /** @param query empty for a placeholder */
    record Choice(PreparedDocument document, Scenario scenario, Strategy strategy, double ratio, String query) {
        PromptExport export(Scenario under) {
            // Another provider's model may count in another encoding, and then the document is ranked anew.
            Compressor compressor = under.model().tokenizer().encoding()
                            == document.compressor().indexed().encoding()
                    ? document.compressor()
                    : SubjectCache.compressor(document.setup(), under.model(), Progress.NONE);
            return new PromptExport(compressor, under, strategy, ratio, query.isEmpty() ? null : query);
        }
    }

    private record Form(String name, String extension, Function<Choice, String> content) {}

    private static final List<Form> FORMS = List.of(
            new Form("text", "", choice -> choice.export(choice.scenario).text()),
            new Form(
                    "Anthropic request",
                    "anthropic.json",
                    choice -> choice.export(PromptExport.speaking(Provider.ANTHROPIC, choice.scenario))
                            .request()),
            new Form(
                    "OpenAI request",
                    "openai.json",
                    choice -> choice.export(PromptExport.speaking(Provider.OPENAI, choice.scenario))
                            .request()));

    private PromptMenu() {}

    static MenuButton create(Session session, Supplier<Optional<Choice>> current) {
        MenuButton menu = Ui.id("export-prompt", Ui.styled(Ui.menu("Take the prompt", Feather.SHARE), "accent"));
        FORMS.forEach(form -> menu.getItems()
                .add(Ui.item(
                        "Copy " + form.name,
                        () -> current.get()
                                .ifPresent(choice ->
                                        session.copy("the " + form.name, () -> form.content.apply(choice))))));
        menu.getItems().add(new SeparatorMenuItem());
        FORMS.forEach(form -> menu.getItems()
                .add(Ui.item(
                        "Save " + form.name + "…",
                        () -> current.get()
                                .ifPresent(choice ->
                                        session.export(fileName(choice, form), () -> form.content.apply(choice))))));
        return menu;
    }

    private static String fileName(Choice choice, Form form) {
        SourceText source = choice.document.document().source();
        String plain = source.syntax() == Syntax.JSON ? "json" : "txt";
        return source.name().replaceFirst("\\.\\w+$", "") + "-r" + Figures.ratio(choice.ratio) + "."
                + (form.extension.isEmpty() ? plain : form.extension);
    }
}
