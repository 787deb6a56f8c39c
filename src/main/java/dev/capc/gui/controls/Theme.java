package dev.capc.gui.controls;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import dev.capc.gui.state.Session;
import dev.capc.report.chart.Ink;
import dev.capc.support.io.UserFiles;
import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import javafx.application.Application;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.WeakChangeListener;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.layout.Region;
import javafx.scene.text.Font;

/** The look of the window: AtlantaFX's Primer, light or dark, set in Inter. */
public final class Theme {
    private static final String FONTS = "/com/formdev/flatlaf/fonts/inter/Inter-";

    private static final class Faces {
        static final Font REGULAR = load("Regular");
        static final Font SEMI_BOLD = load("SemiBold");

        private static Font load(String weight) {
            return Font.loadFont(
                    new ByteArrayInputStream(UserFiles.resource(Theme.class, FONTS + weight + ".otf")), 13);
        }
    }

    private Theme() {}

    public static Font font(double size, boolean bold) {
        return new Font((bold ? Faces.SEMI_BOLD : Faces.REGULAR).getName(), size);
    }

    /** Sets the theme of every window, now and whenever the session's choice changes. */
    public static void follow(Session session) {
        Objects.requireNonNull(Faces.REGULAR, "the Inter font");
        session.dark()
                .subscribe(dark -> Application.setUserAgentStylesheet(
                        dark ? new PrimerDark().getUserAgentStylesheet() : new PrimerLight().getUserAgentStylesheet()));
    }

    /** Gives the root of a window or dialog our styles, and the chart inks as {@code -ink-blue} and so on. */
    public static void dress(Parent root, Session session) {
        addStyles(root, Theme.class, "workbench.css");
        Runnable setInks = () -> root.setStyle(Arrays.stream(Ink.values())
                .map(ink -> "-ink-" + ink.name().toLowerCase(Locale.ROOT) + ": "
                        + ink.hex(session.dark().get()) + ";")
                .collect(Collectors.joining()));
        setInks.run();
        onChange(session, root, setInks);
    }

    /** Runs on each change of theme. The node holds the listener, so that the session does not hold a discarded node. */
    public static void onChange(Session session, Node node, Runnable action) {
        ChangeListener<Boolean> listener = (dark, before, now) -> action.run();
        node.getProperties().put(listener, listener);
        session.dark().addListener(new WeakChangeListener<>(listener));
    }

    /** Adds a style sheet that lies beside a class. */
    public static void addStyles(Parent root, Class<?> beside, String name) {
        root.getStylesheets()
                .add(Objects.requireNonNull(beside.getResource(name), name).toExternalForm());
    }

    /** The ink's marker, as in a chart's legend. */
    public static Region swatch(Ink ink) {
        Region swatch = Ui.styled(new Region(), "swatch " + ink.marker().name().toLowerCase(Locale.ROOT));
        swatch.setStyle("-fx-background-color: -ink-" + ink.name().toLowerCase(Locale.ROOT) + ";");
        return swatch;
    }
}
