package dev.capc.gui.traffic;

import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.policy.context.Setting;
import dev.capc.report.traffic.context.ContextWords;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The exact lines to set, each with where it goes and a button that copies it. */
final class SettingsBox extends VBox {
    private final Session session;

    SettingsBox(Session session) {
        super(4);
        this.session = session;
        setMinHeight(USE_PREF_SIZE);
    }

    void show(List<Setting> settings) {
        getChildren().setAll(settings.stream().map(this::row).toList());
        Ui.show(this, !settings.isEmpty());
    }

    private Node row(Setting setting) {
        Label place = Ui.label(ContextWords.place(setting), "");
        if (setting.text().isEmpty()) {
            return place;
        }
        TextField text = Ui.named(Ui.styled(new TextField(setting.text()), "small"), ContextWords.place(setting));
        text.setEditable(false);
        return Ui.row(
                "",
                Ui.rigid(place),
                Ui.grow(text),
                Ui.iconButton("Copy this setting", Feather.COPY, () -> session.copy("the setting", setting::text)));
    }
}
