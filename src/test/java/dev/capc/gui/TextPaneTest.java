package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.gui.passage.PassageView;
import dev.capc.gui.text.TextPane;
import dev.capc.quality.Question;
import dev.capc.support.io.Json;
import dev.capc.testing.Samples;
import dev.capc.testing.WindowTest;
import dev.capc.text.segment.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListView;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Text;
import javafx.stage.Stage;
import org.junit.jupiter.api.Test;

class TextPaneTest extends WindowTest {
    private static final String PROMPT = """
      # Task

      You are a ferry guide. Never quote a fare.

      # History

      The line began in 1921 with one wooden steamer. The oldest pier was rebuilt in granite after a storm.

      A museum of ship models occupies the former ticket hall. Gulls follow the evening boat as far as the lighthouse.
      """;

    private void show(Path... files) {
        open(files);
        act(() -> session.pane().set(TextPane.ID));
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private void shorten(double ratio) {
        act(() -> session.edit(
                workspace -> workspace.editDocuments(documents -> documents.choose(Strategy.CAPC, ratio))));
    }

    private DocumentSetup setup() {
        return session.workspace().documents().current().orElseThrow();
    }

    private String saved(String item) throws IOException {
        willPick(folder.resolve("saved"));
        choose("#export-prompt", item);
        act(session.notices().shown()::clear);
        return Files.readString(folder.resolve("saved"));
    }

    private ListView<?> list(String query) {
        return lookup(query).query();
    }

    private void pick(String list, int index) {
        act(() -> list(list).getSelectionModel().select(index));
    }

    private static boolean isSeen(Node node) {
        return Stream.iterate(node, Objects::nonNull, Node::getParent).allMatch(Node::isVisible);
    }

    private PassageView text() {
        return lookup("#document-text").query();
    }

    private void select(String words) {
        act(() -> text().reveal(setup().source().text().indexOf(words)));
    }

    @Test
    void theInstructionsThatARatioDropsAreListedAndCanBePinned() throws IOException {
        show(file("guide.md", PROMPT));
        assertThat(lookup("#dropped-link").query().isVisible()).isFalse();
        shorten(20);
        assertThat(textOf("#dropped-link")).contains("4 instructions");
        press("#dropped-link");
        assertThat(list("#dropped-instructions").getItems()).hasSize(4);
        pick("#dropped-instructions", 1);
        press("Pin it");
        assertThat(textOf("#dropped-heading")).isEqualTo("3 instructions dropped");
        assertThat(saved("Save text…"))
                .contains("Never quote a fare.", "granite")
                .doesNotContain("Gulls");
        press("Pin all");
        assertThat(saved("Save text…")).isEqualTo(PROMPT);
    }

    @Test
    void aSectionsRoleIsShownAndCanBeChanged() throws IOException {
        show(file("guide.md", PROMPT));
        shorten(20);
        press("Roles");
        assertThat(textOf("#role-shares")).isEqualTo("Read as 100% instructions");
        assertThat(list("#sections").getItems()).hasSize(2);
        select("# History");
        assertThat(textOf("#role")).isEqualTo("Instructions");
        choose("#role", "Reference");
        assertThat(lookupAllText("#sections .menu-button.role")).containsExactlyInAnyOrder("Instructions", "Reference");
        assertThat(lookup("#dropped-link").query().isVisible()).isFalse();
        choose("#sections .menu-button.reference", "Examples");
        assertThat(textOf("#role-shares")).contains("examples").doesNotContain("reference");
        press("As detected");
        assertThat(textOf("#role-shares")).isEqualTo("Read as 100% instructions");
    }

    private List<String> lookupAllText(String query) {
        return lookup(query).queryAllAs(Labeled.class).stream()
                .filter(TextPaneTest::isSeen)
                .map(Labeled::getText)
                .distinct()
                .toList();
    }

    @Test
    void whatWasLeftOutCanBePutBackAndPinsKeepTheirPlace() throws IOException {
        show(
                file(
                        "page.html",
                        "<nav><a href=a>Timetable</a> <a href=b>Fares</a></nav><main><h1>Boats</h1><p>The Tern takes forty cars.</p><p>The Skua takes none.</p></main><footer>Harbour Ltd</footer>"));
        select("The Skua");
        press("Pin");
        press("Left out");
        assertThat(list("#left-out").getItems()).hasSize(2);
        pick("#left-out", 0);
        press("Put back");
        assertThat(setup().source().text())
                .startsWith("Timetable Fares\n\n# Boats")
                .doesNotContain("Harbour");
        assertThat(setup().marks().pinned())
                .containsExactly(setup().source().text().indexOf("The Skua"));
        press("Put all back");
        assertThat(saved("Save text…")).endsWith("Harbour Ltd\n");
        assertThat(isSeen(lookup("#question-files").query())).isTrue();
    }

    @Test
    void theTidiedPromptIsShownAndTaken() throws IOException {
        show(file("padded.md", "Boats   leave      hourly.\n\n\n\nDogs travel free.   \n"));
        shorten(1.5);
        press("#tidied");
        assertThat(textOf("#text-summary")).startsWith("Tidied from");
        assertThat(lookup("#tidied-text .passage").queryAllAs(Text.class))
                .extracting(Text::getText)
                .contains("Boats leave hourly.");
        assertThat(saved("Save text…")).isEqualTo("Boats leave hourly.\n\nDogs travel free.\n");
        assertThat(Json.parse("saved", saved("Save Gemini request…"))
                        .at("/systemInstruction/parts/0/text")
                        .asText())
                .startsWith("Boats leave hourly.");
        shorten(1.2);
        assertThat(lookup("#tidied").queryAs(ToggleButton.class).isSelected()).isFalse();
        assertThat(textOf("#text-summary")).startsWith("Keeps");
    }

    @Test
    void repliesAreConfirmedOrCorrectedWithAKeyTheLeastSureFirst() throws IOException {
        String pier = "The oldest pier was rebuilt in granite after a storm.";
        show(file("guide.md", PROMPT));
        open(
                file(
                        "replies.jsonl",
                        "{\"question\":\"Pier?\",\"reply\":\"" + pier
                                + "\"}\n{\"question\":\"Stone?\",\"reply\":\"Gladly: the oldest pier was rebuilt in granite, they say.\"}\n"));
        press("Replies");
        assertThat(textOf("#replies-heading")).isEqualTo("2 of 2 replies placed");
        select("A museum");
        act(text()::requestFocus);
        push(KeyCode.A);
        settle();
        push(KeyCode.C);
        settle();
        assertThat(setup().questions().get(0).evidence()).containsExactly(pier);
        assertThat(setup().questions().get(1).evidence())
                .singleElement()
                .asString()
                .startsWith("A museum");
        assertThat(isShown("#replies-heading")).isFalse();
    }

    @Test
    void questionsArePastedAndAnsweredBySelectingPassages() throws IOException {
        show(file("guide.md", PROMPT));
        press("#type-questions");
        enter(
                "#typed-questions",
                "Question\tAnswer\n1. When did it begin?\t1921\n\n2. What is the pier made of?\n3. What is there to see?");
        press("Add 1 question");
        assertThat(textOf("#answer-step")).contains("What is the pier made of?");
        assertThat(lookup("#add-question").query().isDisabled()).isTrue();
        select("granite");
        press("#add-question");
        select("A museum");
        act(text()::requestFocus);
        push(KeyCode.SHIFT, KeyCode.DOWN);
        push(KeyCode.A);
        settle();
        assertThat(setup().questions())
                .containsExactly(
                        new Question("When did it begin?", List.of("1921"), List.of()),
                        new Question(
                                "What is the pier made of?",
                                List.of(),
                                List.of("The oldest pier was rebuilt in granite after a storm.")),
                        new Question(
                                "What is there to see?",
                                List.of(),
                                List.of(
                                        "A museum of ship models occupies the former ticket hall. Gulls follow the evening boat as far as the lighthouse.")));
        assertThat(lookup("#typed-questions").queryAs(TextArea.class).getText()).isEmpty();
        shorten(20);
        assertThat(textOf("#lost-heading")).isEqualTo("3 of 3 questions lost");
        pick("#questions", 0);
        press("Remove it");
        assertThat(textOf("#lost-heading")).isEqualTo("2 of 2 questions lost");
    }

    @Test
    void aLostQuestionJumpsToItsPassageAndPinsAllOfIt() throws IOException {
        String question = "What can one see, " + "on a long and rainy afternoon, ".repeat(12) + "near the harbour?";
        String evidence =
                "A museum of ship models occupies the former ticket hall. Gulls follow the evening boat as far as the lighthouse.";
        show(
                file("guide.md", PROMPT),
                file(
                        "asked.jsonl",
                        Json.object()
                                .put("question", question)
                                .put("evidence", evidence)
                                .toString()));
        shorten(20);
        willPick(folder.resolve("lost.csv"));
        choose("#question-files", "Save the lost ones as CSV…");
        assertThat(Files.readString(folder.resolve("lost.csv"))).contains(question, evidence);
        pick("#questions", 0);
        assertThat(text().selected().get())
                .isEqualTo(Document.of(setup().source()).segmentAt(PROMPT.indexOf("A museum")));
        act(() -> session.notices().shown().clear());
        press("Pin its passage");
        assertThat(textOf("#lost-heading")).isEqualTo("0 of 1 question lost");
        assertThat(saved("Save text…")).contains(evidence).doesNotContain("granite");
    }

    @Test
    void escapeLeavesTheSearchOnThePassageFound() throws IOException {
        show(file("guide.md", PROMPT));
        press("#search");
        enter("#search", "granite");
        push(KeyCode.ESCAPE);
        push(KeyCode.P);
        settle();
        assertThat(lookup("#search").queryAs(TextField.class).getText()).isEmpty();
        assertThat(setup().marks().pinned()).containsExactly(PROMPT.indexOf("The oldest pier"));
    }

    @Test
    void nothingIsCutShortInASmallWindow() {
        show(Samples.HANDBOOK, Samples.QUESTIONS);
        Stage stage = (Stage) text().getScene().getWindow();
        waitUntil(() -> stage.getMinHeight() <= 690);
        act(() -> {
            stage.setWidth(1280);
            stage.setHeight(690);
        });
        shorten(8);
        press("#type-questions");
        pick("#questions", 0);
        assertThat(text().getWidth()).isGreaterThan(480);
        assertThat(text().getHeight()).isGreaterThan(360);
        assertThat(list("#questions").getHeight()).isGreaterThan(100);
        assertThat(from(lookup("#text-summary").query().getParent().getParent().getParent())
                        .lookup(".text")
                        .match(Text.class::isInstance)
                        .queryAllAs(Text.class))
                .filteredOn(TextPaneTest::isSeen)
                .extracting(Text::getText)
                .isNotEmpty()
                .filteredOn(shown -> shown != null && shown.endsWith("..."))
                .isEmpty();
    }

    /** The slider's speed rests on this; WindowBenchmark times it. */
    @Test
    void aMillionTokensAreNotLaidOutAgainWhenTheSliderMoves() throws IOException {
        Random random = new Random(1);
        show(file(
                "long.md",
                Stream.generate(() -> random.ints(8, 0, 90_000)
                                .mapToObj(word -> Integer.toString(word, 26))
                                .collect(Collectors.joining(" ", "The ", ".\n\n")))
                        .limit(32_000)
                        .collect(Collectors.joining())));
        ListView<?> rows = list("#document-text .list-view");
        Object before = rows.getItems();
        shorten(7);
        assertThat(textOf("#text-summary")).containsPattern("of 1,\\d{3},\\d{3} tokens.*real ratio 7");
        assertThat((Object) rows.getItems()).isSameAs(before);
        assertThat(lookup("#document-text .passage").queryAll()).hasSizeLessThan(200);
    }
}
