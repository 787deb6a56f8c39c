package dev.capc.gui.text;

import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.cost.DocumentActions;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.scene.layout.VBox;

/** Beside the text: the questions, their replies, the dropped instructions, the roles, and what the reader left out. */
final class TextSidebar extends VBox {
    enum Page {
        QUESTIONS("Questions"),
        REPLIES("Replies"),
        INSTRUCTIONS("Dropped"),
        ROLES("Roles"),
        LEFT_OUT("Left out");

        private final String label;

        Page(String label) {
            this.label = label;
        }
    }

    private final TextModel text;
    private final Map<Page, SideTab> pages = new EnumMap<>(Page.class);
    private final Segmented<Page> tabs = Ui.id(
            "side-tabs", new Segmented<>(List.of(Page.values()), page -> page.label, this::open).switchingViews());
    private final QuestionsTab questions;
    private Page front = Page.QUESTIONS;

    TextSidebar(TextModel text, DocumentActions actions) {
        this.text = text;
        questions = new QuestionsTab(text, actions);
        pages.put(Page.QUESTIONS, questions);
        pages.put(Page.REPLIES, new RepliesTab(text));
        pages.put(Page.INSTRUCTIONS, new InstructionsTab(text));
        pages.put(Page.ROLES, new RolesTab(text));
        pages.put(Page.LEFT_OUT, new LeftOutTab(text));
        getStyleClass().addAll("stack", "card", "padded", "text-sidebar");
        getChildren().add(tabs);
        pages.values().forEach(page -> getChildren().add(Ui.grow(page)));
        open(front);
        text.onMarked(this::show);
    }

    void typeQuestions() {
        open(Page.QUESTIONS);
        questions.startTyping();
    }

    void open(Page page) {
        front = page;
        tabs.show(page);
        pages.forEach((key, tab) -> {
            Ui.show(tab, key == page);
            if (key != page) {
                tab.clear();
            }
        });
        text.marked().ifPresent(this::show);
    }

    private void show(MarkedText marked) {
        tabs.offer(page -> switch (page) {
            case REPLIES -> marked.document().meter().replies().replies() > 0;
            case LEFT_OUT -> !marked.outline().leftOut().isEmpty();
            case INSTRUCTIONS ->
                marked.outline().instructs()
                        || !marked.preview().droppedInstructions().isEmpty();
            case QUESTIONS, ROLES -> true;
        });
        Objects.requireNonNull(pages.get(front)).show(marked);
    }
}
