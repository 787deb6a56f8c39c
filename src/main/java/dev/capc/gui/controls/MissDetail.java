package dev.capc.gui.controls;

import dev.capc.replay.Finding;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.diagnose.Miss;
import dev.capc.replay.diagnose.TextChange;
import dev.capc.replay.fix.Fixes;
import dev.capc.report.advice.FaultWords;
import dev.capc.report.traffic.MendedLayout;
import dev.capc.report.traffic.TrafficSection;
import dev.capc.report.traffic.TrafficTables;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.plan.LogPlan;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.jspecify.annotations.Nullable;

/** One miss in full: where it happened, what changed, and the fix. */
public final class MissDetail extends VBox {
    private final Label title = Ui.wrapped("", "strong");
    private final Label where = Ui.wrapped("", "muted");
    private final TextFlow before = Ui.styled(new TextFlow(), "excerpt before");
    private final TextFlow after = Ui.styled(new TextFlow(), "excerpt after");
    private final VBox change = Ui.column("change", captioned("Was", before), captioned("Now", after));
    private final Label fix = Ui.wrapped("", "");
    private final Node advice = captioned("Fix", fix);

    private final Label layout = Ui.id("mended-layout", Ui.wrapped("", "excerpt"));
    private final Node send = captioned("Send", layout);
    private final Label worth = Ui.wrapped("", "");
    private final Node saves = captioned("Saves", worth);

    public MissDetail() {
        Theme.addStyles(this, MissDetail.class, "miss-detail.css");
        getStyleClass().addAll("stack", "card", "padded");
        getChildren().addAll(new VBox(title, where), change, advice, send, saves);
        setMinHeight(USE_PREF_SIZE);
    }

    private static Node captioned(String caption, Region text) {
        return Ui.row("", Ui.width(44, Ui.label(caption, "strong")), Ui.grow(text));
    }

    public void show(Fixes.Fix mend, LogPlan whole) {
        Finding finding = mend.finding();
        show(
                finding.example(),
                (finding.calls() == 1 ? "At " : "The costliest of " + NumberFormats.count(finding.calls()) + " is at ")
                        + finding.origin());
        worth.setText(TrafficSection.worth(mend, whole));
        Ui.show(saves, !worth.getText().isEmpty());
        layout.setText(MendedLayout.of(mend).orElse(""));
        Ui.show(send, !layout.getText().isEmpty());
    }

    public void show(ReplayedCall call) {
        show(call.miss(), "At " + call.logged().origin());

        if (call.logged().isTotals()) {
            title.setText("This is a total of calls that the log does not list");
        }
    }

    /** @param origin the words that say where it happened, such as "At calls.jsonl:7" */
    public void show(@Nullable Miss miss, String origin) {
        Ui.show(saves, false);
        Ui.show(send, false);
        Ui.show(this, true);
        Ui.show(change, miss != null && miss.place().showsChange());
        Ui.show(advice, miss != null);
        if (miss == null) {
            title.setText("This call read all that it could have");
            where.setText(origin + ".");
            return;
        }
        Miss.Place place = miss.place();
        title.setText(FaultWords.of(miss.fault()).title());
        where.setText(
                origin + (place.block().isEmpty() ? "" : ", in " + TrafficTables.where(place)) + ". " + miss.detail());
        TextChange changed = TextChange.of(oneLine(place.before()), oneLine(place.after()));
        mark(before, changed.before(), changed);
        mark(after, changed.after(), changed);
        fix.setText(FaultWords.of(miss.fault()).fix());
    }

    private static void mark(TextFlow line, String text, TextChange change) {
        int end = text.length() - change.end();
        line.getChildren()
                .setAll(
                        new Text(text.substring(0, change.start())),
                        Ui.styled(new Text(text.substring(change.start(), end)), "differs"),
                        new Text(text.substring(end)));
    }

    /** Line ends stay visible, since one may be the whole change. */
    private static String oneLine(String text) {
        return text.replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t");
    }
}
