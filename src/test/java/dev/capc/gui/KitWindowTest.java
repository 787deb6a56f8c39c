package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.document.DocumentSetup;
import dev.capc.quality.Question;
import dev.capc.testing.Samples;
import dev.capc.testing.WindowTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class KitWindowTest extends WindowTest {
    private DocumentSetup current() {
        return session.workspace().documents().current().orElseThrow();
    }

    @Test
    void aKitGoesInsideAFolderThatHoldsOtherFilesAndNeverOverAnOpenedFile() throws IOException {
        Files.writeString(folder.resolve("mine.txt"), "mine");
        Path prefix = folder.resolve("support-handbook-kit/prefix.txt");
        open(Samples.HANDBOOK, Samples.QUESTIONS);
        press("Text");
        willPick(folder);
        choose("#export-prompt", "Save the lookup kit…");
        String first = Files.readString(prefix);
        assertThat(problems()).isEmpty();

        open(prefix);
        willPick(prefix.getParent());
        choose("#export-prompt", "Save the lookup kit…");

        assertThat(problems()).singleElement().asString().contains("prefix.txt", "overwritten");
        assertThat(prefix).hasContent(first);
    }

    @Test
    void pastQuestionsAreLearnedFromAndForgotten() throws IOException {
        open(Samples.HANDBOOK);
        press("Text");
        willPick(Files.writeString(
                folder.resolve("asked.txt"), "How long does a locker hold a parcel?\nWhen is a refund paid?\n"));
        choose("#question-files", "Learn from past questions…");
        assertThat(textOf("#lesson")).contains("2 past questions in asked.txt");

        press("#forget-past");
        assertThat(current().past().questions()).isEmpty();
        act(session::undo);
        assertThat(current().past().questions()).hasSize(2);
    }

    @Test
    void droppedQuestionsWithoutAnswersOnlyRank() throws IOException {
        open(
                Samples.HANDBOOK,
                Files.writeString(folder.resolve("asked.jsonl"), "{\"question\": \"When is a refund paid?\"}\n"));

        assertThat(problems()).isEmpty();
        assertThat(current().questions()).hasSize(1).noneMatch(Question::hasGold);
        assertThat(current().past().questions()).containsExactly(Question.unanswered("When is a refund paid?"));
    }
}
