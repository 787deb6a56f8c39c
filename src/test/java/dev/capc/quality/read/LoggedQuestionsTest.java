package dev.capc.quality.read;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.quality.Question;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Samples;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoggedQuestionsTest {
    private static final String HANDBOOK = UserFiles.text(Samples.HANDBOOK);
    private static final SourceText DOCUMENT = new SourceText("handbook.md", HANDBOOK, Syntax.PROSE);

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    /** @param reply empty when the log keeps only usage */
    private static String call(String system, String reply, String... turns) {
        ObjectNode line = Json.object();
        ArrayNode messages = line.putObject("request")
                .put("model", "claude-sonnet-4-6")
                .put("max_tokens", 9)
                .put("system", system)
                .putArray("messages");
        for (int i = 0; i < turns.length; i++) {
            messages.addObject()
                    .put("role", (turns.length - i) % 2 == 1 ? "user" : "assistant")
                    .put("content", turns[i]);
        }
        ObjectNode response = line.putObject("response");
        response.putObject("usage").put("input_tokens", 9).put("output_tokens", 9);
        if (!reply.isEmpty()) {
            response.putArray("content").addObject().put("type", "text").put("text", reply);
        }
        return line + "\n";
    }

    private List<Question> read(String... calls) throws IOException {
        return QuestionSource.about(
                        DOCUMENT,
                        Files.writeString(folder.resolve("log.jsonl"), String.join("", calls)),
                        Progress.NONE,
                        notes::add)
                .questions();
    }

    private List<String> exchanges(String... calls) throws IOException {
        return read(calls).stream()
                .map(asked -> asked.history().size() + " " + asked.question() + " " + asked.reply())
                .toList();
    }

    @Test
    void laterCallsGiveTheRepliesOfEarlierOnesAndRepeatsStay() throws IOException {
        assertThat(exchanges(
                        call(HANDBOOK, "", "Fee?"),
                        call(HANDBOOK, "", "Fee?", "Four.", "Child?"),
                        call(HANDBOOK, "", "Fee?"),
                        call(HANDBOOK, "Free.", "Fee?", "Four.", "Child?", "Two.", "Dog?")))
                .containsExactly("0 Fee? Four.", "2 Child? Two.", "0 Fee? ", "4 Dog? Free.");
        assertThat(notes).noneMatch(note -> note.contains("handbook.md"));
    }

    @Test
    void turnsFromBeforeTheLogBeganCountOnceThoughTheHistoryIsTrimmed() throws IOException {
        assertThat(exchanges(
                        call(HANDBOOK, "", "Fee?", "Four.", "Child?", "Two.", "Dog?"),
                        call(HANDBOOK, "", "Child?", "Two.", "Dog?", "Free.", "Cat?")))
                .containsExactly("0 Fee? Four.", "2 Child? Two.", "4 Dog? Free.", "4 Cat? ");
    }

    @Test
    void onlyRepliesMadeWithTheWholeTextCount() throws IOException {
        assertThat(exchanges(
                        call("Be brief. Today is Monday.\n" + HANDBOOK, "Four.", "Fee?"),
                        call(HANDBOOK.substring(0, HANDBOOK.length() / 2), "Two.", "Child?"),
                        call("Translate into French.", "Chien", "Dog")))
                .containsExactly("0 Fee? Four.", "0 Child? ");
        assertThat(notes)
                .hasSize(2)
                .anyMatch(note -> note.contains("1 call whose prompt is not handbook.md"))
                .anyMatch(note -> note.contains("not all of handbook.md"));
    }

    @Test
    void aLogOfAnotherPromptSaysSo() throws IOException {
        assertThat(exchanges(
                        call("Translate into French.", "Chien", "Dog"), call("Translate into French.", "Chat", "Cat")))
                .containsExactly("0 Dog ", "0 Cat ");
        assertThat(notes).singleElement().asString().startsWith("log.jsonl: its prompt is not handbook.md");
    }
}
