package dev.capc.gui.text;

import dev.capc.analysis.PreparedDocument;
import dev.capc.analysis.PromptExport;
import dev.capc.analysis.RankedPrompt;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.gui.controls.TakeAwayMenu;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.pricing.Provider;
import dev.capc.text.InputException;
import dev.capc.text.NumberFormats;
import dev.capc.text.Progress;
import dev.capc.text.Syntax;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.control.MenuButton;
import org.kordamp.ikonli.feather.Feather;

/** The menu with which a prompt is taken away: copied or saved, as text or as a request. */
final class PromptMenu {
    /** @param query empty for a placeholder */
    record Choice(PreparedDocument document, Scenario scenario, Strategy strategy, double ratio, String query) {
        PromptExport export(Scenario under) {
            // Otherwise the text for no question would leave under the figures of text chosen for each.
            if (strategy == Strategy.QUERY_AWARE && query.isEmpty()) {
                throw new InputException(
                        document.setup().name(),
                        "Query-aware keeps other text for each question, so type one first, or choose CAPC");
            }
            // Another provider's model may count in another encoding, and then the document is ranked anew.
            RankedPrompt prompt = under.model().tokenizer().encoding()
                            == document.compressor().indexed().encoding()
                    ? document.prompt()
                    : RankedPrompt.of(document.setup(), under.model(), Progress.NONE);
            return new PromptExport(prompt, under, strategy, ratio, query.isEmpty() ? null : query);
        }

        String request(Provider provider) {
            return export(PromptExport.speaking(provider, scenario)).request();
        }

        String fileName(String extension) {
            return document.setup().name().replaceFirst("\\.\\w+$", "") + "-r" + NumberFormats.ratio(ratio) + "."
                    + extension;
        }
    }

    private PromptMenu() {}

    static MenuButton create(Session session, Supplier<Optional<Choice>> current) {
        MenuButton menu = Ui.id("export-prompt", Ui.styled(Ui.menu("Take the prompt", Feather.SHARE), "accent"));
        TakeAwayMenu.fill(
                menu,
                session,
                current,
                List.of(
                        new TakeAwayMenu.Form<>(
                                "text",
                                choice -> choice.fileName(
                                        choice.document.document().source().syntax() == Syntax.JSON ? "json" : "txt"),
                                choice -> choice.export(choice.scenario).text()),
                        new TakeAwayMenu.Form<>(
                                "Anthropic request",
                                choice -> choice.fileName("anthropic.json"),
                                choice -> choice.request(Provider.ANTHROPIC)),
                        new TakeAwayMenu.Form<>(
                                "OpenAI request",
                                choice -> choice.fileName("openai.json"),
                                choice -> choice.request(Provider.OPENAI))));
        return menu;
    }
}
