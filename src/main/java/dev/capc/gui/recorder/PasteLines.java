package dev.capc.gui.recorder;

import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.recorder.Client;
import dev.capc.recorder.relay.Target;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The line that points each SDK at the recorder. Those that suit its provider come first. */
final class PasteLines extends VBox {
    private final Session session;

    PasteLines(Session session) {
        this.session = session;
        getStyleClass().addAll("stack", "card", "padded", "paste-lines");
    }

    void show(Target target, String address) {
        List<Client> suiting = Client.suiting(target);
        getChildren().setAll(Ui.label("Paste one of these lines, then run your application as usual", "strong"));
        Stream.concat(suiting.stream(), Stream.of(Client.values())).distinct().forEach(client -> {
            VBox lines = new VBox(client.lines(target, address).stream()
                    .map(line -> row(client, line))
                    .toArray(Node[]::new));
            VBox name = Ui.width(112, new VBox(Ui.label(client.label(), "strong")));
            if (!suiting.contains(client)) {
                // Its key would go to the wrong provider.
                lines.setDisable(true);
                name.getChildren().add(Ui.wrapped("Needs a recording for its own provider", "muted small"));
            }
            getChildren().add(Ui.row("fill paste-client", name, Ui.grow(lines)));
        });
    }

    private Node row(Client client, Client.Line line) {
        String what = "the " + line.where() + " line for " + client.label();
        return Ui.row(
                "",
                Ui.width(62, Ui.label(line.where(), "muted small")),
                Ui.grow(Ui.wrapped(line.text(), "paste-line")),
                Ui.iconButton("Copy " + what, Feather.COPY, () -> session.copy(what, line::text)));
    }
}
