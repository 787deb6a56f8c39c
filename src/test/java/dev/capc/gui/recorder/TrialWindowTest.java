package dev.capc.gui.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.document.PreparedPrompts;
import dev.capc.replay.Bodies;
import dev.capc.report.export.Deck;
import dev.capc.report.export.Slide;
import dev.capc.support.Progress;
import dev.capc.testing.BillingClaude;
import dev.capc.testing.ClaudeCalls;
import dev.capc.testing.LoopbackProvider;
import dev.capc.testing.WindowTest;
import dev.capc.testing.Wire;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.WorkspaceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TrialWindowTest extends WindowTest {
    @Test
    void goesFromAPromptThroughATrialToItsComparisonAndSlide() throws IOException {
        Path rules = Files.writeString(folder.resolve("rules.txt"), ClaudeCalls.RULES.repeat(3));
        open(rules);
        choose("#take-advice", "Try the plan…");
        assertThat(textOf("#trial-changes")).contains("50% of the conversations", "Will change: Place the breakpoints");
        try (LoopbackProvider provider = new LoopbackProvider(new BillingClaude())) {
            enter("#recorder-to", provider.url());
            enter("#recorder-port", "0");
            enter("#recorder-log", folder.resolve("trial.jsonl").toString());
            press("#recorder-start");
            try (Wire wire =
                    Wire.to(Integer.parseInt(textOf("#recorder-route").replaceFirst(".*?127.0.0.1:(\\d+).*", "$1")))) {
                for (int i = 0; i < 40; i++) {
                    wire.post(
                                    ClaudeCalls.PATH,
                                    Bodies.body(
                                                    Bodies.SONNET,
                                                    List.of(Bodies.text(Files.readString(rules))),
                                                    Bodies.text("Order " + i))
                                            .toString())
                            .read();
                }
            }
            press("#recorder-stop");
        }
        press("#recorder-open");
        waitUntil(() -> isShown("#compare-chart"));
        assertThat(textOf("#compare-headline")).contains("With the plan a call costs", "less", "as billed");
        assertThat(textOf("#compare-details")).contains("more than chance", "The plan predicted −");

        Path saved = folder.resolve("trial.capc");
        WorkspaceFile.write(saved, session.workspace());
        Slide first = Deck.opening(
                        WorkspaceFile.read(saved), Set.of(SourceKind.LOG), new PreparedPrompts(), Progress.NONE)
                .slides()
                .get(0);
        assertThat(first.title()).startsWith("With the plan a call costs");
        assertThat(first.words()).contains("The plan predicted");
    }

    @Test
    void comparesTwoOpenLogs() throws IOException {
        Path before = Files.writeString(folder.resolve("before.jsonl"), ClaudeCalls.reply(2000, 0) + "\n");
        open(
                before,
                Files.writeString(
                        folder.resolve("after.jsonl"),
                        ClaudeCalls.reply(0, 2000).replace("msg_1", "msg_2") + "\n"));
        press("Compare");
        willPick(before);
        press("#compare-choose");
        // $0.00828 against $0.00138, by the list prices.
        assertThat(textOf("#compare-headline")).startsWith("A call now costs 500% more");
        assertThat(session.workspace().traffic().logs()).hasSize(1);
    }
}
