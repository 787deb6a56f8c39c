package dev.capc.gui.text;

import dev.capc.gui.controls.Ui;
import dev.capc.gui.passage.PassageView;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.support.NumberFormats;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** Finds text in a passage view, whatever its letter case. */
final class SearchBar extends HBox {

    private final TextField field = Ui.id("search", Ui.named(new TextField(), "Search the text"));
    private final Label count = Ui.id("search-count", Ui.rigid(Ui.label("", "muted small")));
    private final Job<Search, int[]> job;
    private PassageView view;
    private String text = "";
    private int current;

    private record Search(String text, String words) {
        Pattern pattern() {
            return Pattern.compile(words, Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        }
    }

    SearchBar(Session session, PassageView first) {
        view = first;
        job = new Job<>(
                session.tasks(),
                "Searching",
                (search, progress) -> search.pattern()
                        .matcher(search.text)
                        .results()
                        .mapToInt(MatchResult::start)
                        .toArray());
        job.value().subscribe(found -> {
            current = 0;
            step(0);
        });
        field.setPromptText("Search");
        field.textProperty().subscribe((before, words) -> search());
        field.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ENTER) {
                step(event.isShiftDown() ? -1 : 1);
            } else if (event.getCode() == KeyCode.ESCAPE) {
                field.clear();
                view.requestFocus();
                event.consume();
            }
        });
        getStyleClass().addAll("row", "tight");
        HBox steps = Ui.row(
                "tight",
                count,
                Ui.iconButton("Previous match", Feather.CHEVRON_UP, () -> step(-1)),
                Ui.iconButton("Next match", Feather.CHEVRON_DOWN, () -> step(1)));
        field.textProperty().subscribe(words -> Ui.show(steps, !words.isEmpty()));
        getChildren().addAll(Ui.grow(field), Ui.rigid(steps));
    }

    void searchIn(PassageView newView, String newText) {
        if (!newView.equals(view) || !newText.equals(text)) {
            view.highlight(null);
            view = newView;
            text = newText;
            search();
        }
    }

    private void search() {
        Search search = field.getText().isEmpty() ? null : new Search(text, field.getText());
        view.highlight(search == null ? null : search.pattern());
        job.request(search);
    }

    private void step(int by) {
        int[] found = job.result().orElse(new int[0]);
        if (found.length == 0) {
            count.setText(job.result().isEmpty() ? "" : "No match");
            return;
        }
        current = Math.floorMod(current + by, found.length);
        count.setText((current + 1) + " of " + NumberFormats.count(found.length));
        view.reveal(found[current]);
    }
}
