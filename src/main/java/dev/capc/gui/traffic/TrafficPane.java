package dev.capc.gui.traffic;

import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.recorder.RecorderPanel;
import dev.capc.gui.state.PaneId;
import dev.capc.gui.state.ScenarioPart;
import dev.capc.gui.state.Session;
import dev.capc.gui.state.WorkPane;
import dev.capc.log.read.AgentFolders;
import dev.capc.log.read.LogReader;
import dev.capc.support.io.FileReference;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The Traffic tab. Logs are its sources. */
public final class TrafficPane implements WorkPane {
    public static final PaneId ID = new PaneId("Traffic", SourceKind.LOG);
    private static final String REQUESTS_SAMPLE = "agent-traffic.jsonl";
    private static final String AGENT_SAMPLE = "coding-agent.jsonl.gz";

    private final Session session;
    private final TrafficModel model;
    private final RecorderPanel recorder;

    public TrafficPane(Session session) {
        this.session = session;
        model = new TrafficModel(session);
        recorder = new RecorderPanel(session, model::open);
        session.onTryOut(plan -> {
            session.pane().set(ID);
            recorder.tryOut(plan);
        });
    }

    @Override
    public PaneId id() {
        return ID;
    }

    /** A log has its own models, lifetimes and arrivals, and the what-if has the controls that change them. */
    @Override
    public Set<ScenarioPart> uses() {
        return Set.of();
    }

    @Override
    public Node createView() {
        VBox empty = Ui.emptyState(
                Feather.ACTIVITY,
                "See where your money goes",
                "Open a log of calls to see the bill, what it was spent on, and what another way of sending them would save. It reads the logs of coding agents and gateways, traces, HTTP captures and providers' usage exports.",
                Ui.primary("Open a log…", this::chooseFiles),
                Ui.button("Open a folder…", this::chooseFolder),
                Ui.id("traffic-agents", Ui.button("Open my agents' sessions", this::openAgents)),
                Ui.id("traffic-record", Ui.button("Record calls…", this::record)));
        empty.getChildren()
                .add(Ui.row(
                        "centred",
                        Ui.label("Or try a made-up sample:", "muted"),
                        Ui.id("traffic-agent-sample", Ui.link("a coding agent", () -> openSample(AGENT_SAMPLE))),
                        Ui.id("traffic-sample", Ui.link("a support assistant", () -> openSample(REQUESTS_SAMPLE)))));
        Label lost = Ui.wrapped("", "");
        HBox missing = Ui.row(
                "card banner",
                Ui.grow(lost),
                Ui.id("traffic-locate", Ui.primary("Locate the file…", () -> locate(session.picker()::open))),
                Ui.button("Locate the folder…", () -> locate(session.picker()::folder)));
        VBox.setMargin(missing, new Insets(10));
        model.loaded.problem().subscribe(problem -> {
            Optional<FileReference> gone = problem.isEmpty() ? Optional.empty() : missingLog();
            gone.ifPresent(log -> lost.setText(log.name() + " has moved."));
            Ui.show(missing, gone.isPresent());
        });
        Label bill = Ui.id("traffic-early-bill", Ui.wrapped("", "headline"));
        bill.textProperty().bind(model.earlyBill);
        HBox early = Ui.row(
                "card banner",
                Ui.grow(new VBox(
                        bill, Ui.label("The prompts are still being read, to say why calls missed.", "muted"))));
        VBox.setMargin(early, new Insets(10));
        model.earlyBill.subscribe(text -> Ui.show(early, !text.isEmpty()));
        VBox view = new VBox(
                missing,
                early,
                Ui.grow(new JobView(model.loaded, new TrafficView(session, model, this::record), empty)));

        return recorder.around(view);
    }

    @Override
    public List<Source> sources(Workspace workspace) {
        return workspace.traffic().logs().stream()
                .map(log -> new Source(
                        log.name(),
                        workspace.traffic().follow() ? "Traffic log, followed" : "Traffic log",
                        Feather.ACTIVITY,
                        true,
                        () -> session.pane().set(ID),
                        () -> model.edit(
                                "",
                                setup -> setup.withLogs(setup.logs().stream()
                                        .filter(other -> !other.equals(log))
                                        .toList()))))
                .toList();
    }

    @Override
    public Optional<String> beforeQuitting() {
        return recorder.recordingOn()
                .map(address -> "Calls are being recorded on " + address
                        + ". Quitting ends the recording, and calls sent there will fail.");
    }

    /** They join the logs that are open. The sample gives way, since its calls would be added to a real bill. */
    @Override
    public void open(List<Path> files) {
        if (!files.isEmpty()) {
            recorder.close();
            List<Path> before = session.workspace().traffic().logs().stream()
                    .flatMap(log -> log.find().stream())
                    .filter(log -> !log.startsWith(AppFolders.samples()))
                    .toList();
            if (before.isEmpty()) {
                model.open(files);
                return;
            }
            // Read alone first: among others, a file with no calls would pass unnoticed.
            session.tasks()
                    .run(
                            "Reading the log",
                            progress -> {
                                LogReader alone = new LogReader();
                                return alone.readBill(files, progress).orElseGet(() -> alone.read(files, progress));
                            },
                            readable -> model.open(Stream.concat(before.stream(), files.stream())
                                    .toList()));
        }
    }

    private void openSample(String name) {
        session.tasks().run("Opening the sample", progress -> List.of(AppFolders.sample(name)), model::open);
    }

    private void openAgents() {
        session.tasks()
                .run(
                        "Looking for transcripts",
                        progress -> AgentFolders.find(Path.of(System.getProperty("user.home")), System.getenv()),
                        folders -> {
                            if (folders.isEmpty()) {
                                session.notices()
                                        .info(
                                                "No sessions of Claude Code, Codex or Gemini CLI were found on this computer.");
                            }
                            open(folders);
                        });
    }

    private void record() {
        session.pane().set(ID);
        recorder.open();
    }

    private void chooseFiles() {
        open(session.picker().openMany("Open traffic logs"));
    }

    private void chooseFolder() {
        open(session.picker().folder("Open a folder of traffic logs").stream().toList());
    }

    private Optional<FileReference> missingLog() {
        return session.workspace().traffic().logs().stream()
                .filter(log -> log.find().isEmpty())
                .findFirst();
    }

    private void locate(Function<String, Optional<Path>> ask) {
        missingLog()
                .ifPresent(gone -> ask.apply("Locate " + gone.name())
                        .ifPresent(found -> model.edit(
                                "",
                                setup -> setup.editFiles(log -> log.equals(gone) ? FileReference.to(found) : log))));
    }
}
