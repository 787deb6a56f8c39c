package dev.capc.gui.text;

import dev.capc.cache.CheckedRequest;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PromptExport;
import dev.capc.document.RankedPrompt;
import dev.capc.gui.controls.TakeAwayMenu;
import dev.capc.gui.controls.TakeButton;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.kit.KitAction;
import dev.capc.gui.state.Session;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.support.io.UserFiles;
import dev.capc.text.Syntax;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.control.SeparatorMenuItem;

/** The menu with which a prompt is taken away: copied or saved, as text or as a request. */
final class PromptMenu {
    /** @param query empty for a placeholder */
    record Choice(
            PreparedDocument document,
            Scenario scenario,
            Strategy strategy,
            double ratio,
            String query,
            boolean tidied) {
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
            return new PromptExport(
                    tidied ? prompt.tidied(under.model()) : prompt,
                    under,
                    strategy,
                    ratio,
                    query.isEmpty() ? null : query);
        }

        CheckedRequest request(RequestFormat format) {
            return export(PromptExport.speaking(format, scenario)).request(format, false);
        }

        String fileName(String ending) {
            String how = tidied ? "-tidied" : strategy.compresses() ? "-r" + NumberFormats.ratio(ratio) : "-whole";
            return document.setup().name().replaceFirst("\\.\\w+$", "") + how + "." + ending;
        }

        /** The file's own, unless the text was extracted from it. */
        String textEnding() {
            String own = UserFiles.extension(document.setup().name());
            Syntax syntax = document.document().source().syntax();
            if (own.matches("pdf|docx|x?html?")) {
                return "md";
            }
            return own.matches("\\w{1,12}")
                    ? own
                    : syntax == Syntax.JSON || syntax == Syntax.PROMPT_JSON ? "json" : "txt";
        }
    }

    private PromptMenu() {}

    static TakeButton create(Session session, Supplier<Optional<Choice>> current) {
        TakeButton menu = new TakeButton("export-prompt", "the prompt");
        TakeAwayMenu.fill(
                menu,
                session,
                current,
                List.of(new TakeAwayMenu.Form<Choice>(
                        "text",
                        choice -> choice.fileName(choice.textEnding()),
                        choice -> choice.export(choice.scenario).text())),
                TakeAwayMenu.requests(session, Choice::fileName, Choice::request));
        menu.getItems()
                .addAll(
                        new SeparatorMenuItem(),
                        Ui.item(
                                "Save the lookup kit…",
                                () -> current.get()
                                        .ifPresent(choice -> KitAction.take(
                                                session,
                                                choice.document,
                                                choice.scenario,
                                                choice.strategy,
                                                choice.ratio))));
        return menu;
    }
}
