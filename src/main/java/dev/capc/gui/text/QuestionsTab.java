package dev.capc.gui.text;

import dev.capc.cost.Strategy;
import dev.capc.document.PreparedDocument;
import dev.capc.document.QualityBasis;
import dev.capc.document.review.QuestionFate;
import dev.capc.document.review.TypedQuestions;
import dev.capc.gui.controls.Stat;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.cost.CostModel;
import dev.capc.gui.cost.DocumentActions;
import dev.capc.gui.kit.PastQuestionsRow;
import dev.capc.gui.measure.MeasurePane;
import dev.capc.gui.state.Job;
import dev.capc.quality.read.QuestionFile;
import dev.capc.report.cost.CostTables;
import dev.capc.support.NumberFormats;
import java.util.Comparator;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.ToggleButton;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** How many answers survive, which questions do not, and the ways to add more. */
final class QuestionsTab extends SideTab {
    private final TextModel text;
    private final Stat kept = new Stat();
    private final Label condition = Ui.id("quality-condition", Ui.wrapped("", "warning-text"));
    private final Label basis = Ui.wrapped("", "muted small");
    private final Label heading = Ui.id("lost-heading", Ui.label("", "card-title"));
    private final SideList<QuestionFate> list =
            new SideList<>("questions", "Questions, the lost ones first", QuestionFate::words, QuestionsTab::icon);
    private final Button pin = Ui.button("Pin its passage", Feather.ANCHOR, this::pin);
    private final ToggleButton type =
            Ui.id("type-questions", Ui.rigid(new ToggleButton("Type questions", new FontIcon(Feather.EDIT_3))));
    private final List<MenuItem> onQuestions;
    private final Button getReplies;
    private final Node chosenRow;
    private final QuestionComposer composer;
    private final PastQuestionsRow past;
    private final Job<Located, List<Integer>> passages;

    private record Located(QuestionFate fate, PreparedDocument document) {}

    QuestionsTab(TextModel text, DocumentActions actions) {
        this.text = text;
        composer = new QuestionComposer(text);
        past = new PastQuestionsRow(text.session());
        getReplies = Ui.id(
                "to-replies",
                Ui.primary("Get replies in Measure", () -> text.session().pane().set(MeasurePane.ID)));
        passages = new Job<>(
                text.session().tasks(), "Finding the answer", (asked, progress) -> asked.fate.passages(asked.document));
        passages.onResult(this::reveal);
        onQuestions = List.of(
                new SeparatorMenuItem(),
                Ui.item("Save the questions…", this::saveQuestions),
                Ui.item("Save the lost ones as CSV…", this::exportLost),
                Ui.item("Remove all the questions", () -> text.edit(setup -> setup.withQuestions("", List.of()))));
        MenuButton files = Ui.id(
                "question-files",
                Ui.menu(
                        "Files",
                        Feather.FOLDER,
                        Ui.item("Open questions, or a log…", actions::chooseQuestions),
                        Ui.item("Learn from past questions…", () -> PastQuestionsRow.choose(text.session()))));
        files.getItems().addAll(onQuestions);
        chosenRow = Ui.row(
                "tight",
                pin,
                Ui.button(
                        "Remove it",
                        () -> list.chosen()
                                .ifPresent(
                                        fate -> text.edit(setup -> TypedQuestions.removing(setup, fate.question())))));
        pin.getStyleClass().add("accent");
        pin.disableProperty().bind(passages.busy());
        list.onChosen(fate -> {
            Ui.show(chosenRow, fate.isPresent());
            Ui.show(
                    pin,
                    fate.filter(chosen -> chosen.kind() == QuestionFate.Kind.LOST)
                            .isPresent());
            passages.request(fate.flatMap(chosen -> text.marked().map(marked -> new Located(chosen, marked.document())))
                    .orElse(null));
        });
        type.selectedProperty().subscribe((before, typing) -> {
            text.marked().ifPresent(this::show);
            if (typing) {
                composer.requestFocus();
            }
        });
        getChildren()
                .addAll(
                        kept,
                        condition,
                        basis,
                        getReplies,
                        heading,
                        Ui.grow(list),
                        chosenRow,
                        composer,
                        Ui.row("tight", type, Ui.spacer(), files),
                        past);
    }

    private void saveQuestions() {
        text.marked()
                .map(marked -> marked.document().setup().questions())
                .ifPresent(
                        questions -> text.session().export("Questions.jsonl", () -> QuestionFile.jsonLines(questions)));
    }

    void startTyping() {
        type.setSelected(true);
    }

    private static Node icon(QuestionFate fate) {
        return switch (fate.kind()) {
            case LOST -> Ui.named(Ui.styled(new FontIcon(Feather.X_CIRCLE), "lost"), "Lost");
            case NOT_IN_THE_TEXT ->
                Ui.named(Ui.styled(new FontIcon(Feather.HELP_CIRCLE), "unknown"), "Not in the text");
            case KEPT -> Ui.named(Ui.styled(new FontIcon(Feather.CHECK), "answered"), "Kept");
        };
    }

    /** Of evidence in several places, the part that went. */
    private void reveal(List<Integer> segments) {
        text.marked()
                .flatMap(marked -> segments.stream()
                        .min(Comparator.comparing(
                                segment -> marked.preview().keeps().test(segment))))
                .ifPresent(segment -> text.reveal(segment, segment));
    }

    private void pin() {
        passages.result().ifPresent(text::pin);
    }

    private void exportLost() {
        text.marked().ifPresent(marked -> {
            CostModel.Shown shown = marked.shown();
            text.session()
                    .export(
                            "Lost questions.csv",
                            () -> CostTables.lost(
                                            shown.point().get(shown.strategy()).label(),
                                            marked.document()
                                                    .lost(
                                                            shown.strategy(),
                                                            shown.analysis().scenario(),
                                                            shown.point().ratio()))
                                    .csv());
        });
    }

    @Override
    void clear() {
        list.show(List.of());
    }

    @Override
    void show(MarkedText marked) {
        CostModel.Shown shown = marked.shown();
        QualityBasis qualityBasis = marked.document().qualityBasis();
        Double quality = shown.point().get(shown.strategy()).quality();
        Double alone = shown.point().get(Strategy.CAPC).quality();
        int asked = marked.questions().size();
        boolean typing = type.isSelected();
        kept.show(
                quality == null ? "Not known" : NumberFormats.percent(quality),
                qualityBasis == QualityBasis.PROBES
                        ? "of answers kept, estimated"
                        : qualityBasis == QualityBasis.REPLIES ? "kept, " + qualityBasis.label() : "of answers kept");
        boolean onlyQuestions = marked.document().meter().hasOnlyBareQuestions();
        basis.setText(qualityBasis.explanation()
                + (onlyQuestions
                        ? " Your questions have no answers or replies. Your model's replies under the whole text would settle it."
                        : " Add your users' questions for a firmer figure, and to see which are lost."));
        Ui.show(getReplies, onlyQuestions);
        condition.setText(
                alone == null
                        ? ""
                        : "This needs a search in your code, which the lookup kit does. Without it, "
                                + NumberFormats.percent(alone) + " are kept.");
        heading.setText(marked.questions().stream()
                        .filter(fate -> fate.kind() == QuestionFate.Kind.LOST)
                        .count() + " of " + NumberFormats.count(asked, "question") + " lost");
        past.show(marked.document());
        Ui.show(condition, !typing && shown.strategy().searches() && alone != null && !alone.equals(quality));
        Ui.show(basis, asked == 0);
        Ui.show(heading, asked > 0);
        onQuestions.forEach(item -> item.setVisible(asked > 0));
        Ui.show(
                composer,
                typing || !text.session().workspace().documents().typed().isBlank());
        Ui.show(
                past,
                !typing
                        && !(marked.document().setup().past().isEmpty()
                                && marked.document().learningNotes().isEmpty()));
        list.show(marked.questions());
    }
}
