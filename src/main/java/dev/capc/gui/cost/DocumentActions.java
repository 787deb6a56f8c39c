package dev.capc.gui.cost;

import dev.capc.document.DocumentSetup;
import dev.capc.document.tools.TaskFile;
import dev.capc.gui.controls.Dialogs;
import dev.capc.gui.controls.NumberField;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.quality.PastQuestions;
import dev.capc.quality.Question;
import dev.capc.quality.read.QuestionFile;
import dev.capc.quality.read.QuestionSource;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.support.io.UserFiles;
import dev.capc.text.SourceText;
import dev.capc.text.extract.DocumentReader;
import dev.capc.tools.ToolCatalogue;
import dev.capc.tools.ToolTasks;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.SourceKind;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.input.Clipboard;
import org.kordamp.ikonli.feather.Feather;

/** The ways in which documents and their questions get into the workspace. */
public final class DocumentActions {

    private final Session session;

    /** What came of reading several files; one bad file does not stop the rest. */
    private record Opened(
            List<DocumentSetup> documents,
            Map<String, List<Question>> questions,
            List<PastQuestions> past,
            List<ToolTasks> tasks,
            List<String> problems) {}

    public DocumentActions(Session session) {
        this.session = session;
    }

    public Node emptyState() {
        return Ui.emptyState(
                Feather.FILE_TEXT,
                "Open a document",
                "Drop or paste text, Markdown, code, HTML, PDF or DOCX, a tool catalogue or a request body, to see the cheapest way to send it.",
                Ui.primary("Open documents…", this::chooseFiles),
                Ui.button("Enter a token count…", this::askForTokens),
                Ui.button("Open the sample", this::openSample),
                Ui.button("Open sample tools", this::openSampleTools));
    }

    public void chooseFiles() {
        open(session.picker().openMany("Open documents"));
    }

    public void openSample() {
        session.tasks().run("Opening the sample", progress -> AppFolders.sampleDocument(), this::add);
    }

    private void openSampleTools() {
        open(List.of(AppFolders.sample("support-tools.json")));
    }

    public void open(List<Path> files) {
        session.tasks().run("Reading", progress -> read(files, progress), opened -> {
            opened.documents.forEach(this::add);
            opened.questions.forEach(this::attach);
            opened.past.forEach(this::learn);
            opened.tasks.forEach(this::learn);
            opened.problems.forEach(session.notices()::problem);
        });
    }

    private static Opened read(List<Path> files, Progress progress) {
        Opened opened = new Opened(
                new ArrayList<>(), new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Path file : files) {
            progress.report("Reading " + UserFiles.name(file), (double) files.indexOf(file) / files.size());
            try {
                if (!QuestionFile.recognises(file)) {
                    DocumentReader.Read read = DocumentReader.read(file);
                    opened.documents.add(DocumentSetup.of(read.source()));
                    opened.problems.addAll(read.notes());
                } else if (QuestionFile.readAsked(file).stream().anyMatch(question -> !question.isBare())) {
                    opened.questions.put(UserFiles.name(file), QuestionFile.read(file));
                } else {
                    ToolTasks tasks = TaskFile.read(file, progress, opened.problems::add);
                    if (tasks.isEmpty()) {
                        opened.past.add(QuestionSource.read(file, progress, opened.problems::add));
                    } else {
                        opened.tasks.add(tasks);
                    }
                }
            } catch (InputException e) {
                opened.problems.add(e.getMessage());
            }
        }
        List<SourceText> catalogues = opened.documents.stream()
                .map(DocumentSetup::source)
                .filter(source -> source != null && ToolCatalogue.isBare(source))
                .toList();
        if (catalogues.size() > 1) {
            opened.documents.removeIf(setup -> catalogues.contains(setup.source()));
            opened.documents.add(DocumentSetup.of(ToolCatalogue.merge(catalogues)));
        }
        return opened;
    }

    public void chooseTasks() {
        session.picker().open("Open past tasks, or a log").ifPresent(file -> {
            List<String> notes = new CopyOnWriteArrayList<>();
            session.tasks().run("Reading tasks", progress -> TaskFile.read(file, progress, notes::add), tasks -> {
                if (tasks.isEmpty()) {
                    session.notices()
                            .problem(
                                    UserFiles.name(file)
                                            + ": names no tools. Give each task a \"question\" and its \"tools\", or open a log that holds tool calls.");
                } else {
                    learn(tasks);
                }
                notes.forEach(session.notices()::problem);
            });
        });
    }

    private void learn(ToolTasks tasks) {
        editText(tasks.name(), setup -> setup.withTools(setup.tools().withPast(tasks)));
    }

    public void paste() {
        Clipboard clipboard = Clipboard.getSystemClipboard();
        if (clipboard.hasFiles()) {
            open(clipboard.getFiles().stream().map(File::toPath).toList());
        } else {
            addText(Objects.requireNonNullElse(clipboard.getString(), ""));
        }
    }

    public void addText(String text) {
        String name = text.isBlank() ? "The clipboard" : "Pasted: " + NumberFormats.excerpt(text, 24);
        session.tasks().run("Reading", progress -> DocumentSetup.of(DocumentReader.pasted(name, text)), this::add);
    }

    public void askForTokens() {
        int[] tokens = {12_000};
        NumberField field = NumberField.whole(
                "Tokens", value -> tokens[0] = DocumentSetup.ofTokens(value).tokens());
        field.show(tokens[0]);
        Dialogs.form(
                session,
                "Just a token count",
                Ui.column(
                        "",
                        field.labelled("Tokens in the prompt"),
                        Ui.wrapped("This gives costs and hit rates. Quality needs the text itself.", "muted")),
                "Analyse",
                () -> {
                    field.requireValid();
                    add(DocumentSetup.ofTokens(tokens[0]));
                });
    }

    public void chooseQuestions() {
        session.picker().open("Open questions, or a log").ifPresent(file -> {
            SourceText source = session.workspace()
                    .documents()
                    .current()
                    .map(DocumentSetup::source)
                    .orElse(null);
            if (source == null) {
                attach(UserFiles.name(file), List.of());
                return;
            }
            List<String> notes = new CopyOnWriteArrayList<>();
            session.tasks()
                    .run(
                            "Reading questions",
                            progress -> QuestionSource.about(source, file, progress, notes::add),
                            read -> {
                                attach(read.name(), read.questions());
                                notes.forEach(session.notices()::problem);
                            });
        });
    }

    void select(int index) {
        session.edit(workspace -> workspace.turnTo(documents -> documents.select(index)));
        showDocument();
    }

    private void attach(String name, List<Question> questions) {
        editText(name, setup -> setup.withQuestions(name, questions));
    }

    private void learn(PastQuestions past) {
        if (editText(
                past.name(),
                setup -> (setup.questions().isEmpty() ? setup.withQuestions(past.name(), past.questions()) : setup)
                        .withPast(past))) {
            session.notices()
                    .info(
                            past.name()
                                    + " has no answers or replies, so the ranking learns from it, but nothing is scored on it.");
        }
    }

    /** Returns whether there was a text for the named questions to be about. */
    private boolean editText(String name, UnaryOperator<DocumentSetup> change) {
        if (session.workspace().documents().current().map(DocumentSetup::source).isEmpty()) {
            session.notices().problem(name + ": open the document that these questions are about first.");
            return false;
        }
        session.edit(workspace -> workspace.editDocuments(documents -> documents.editCurrent(change)));
        showDocument();
        return true;
    }

    private void add(DocumentSetup setup) {
        session.edit(workspace -> workspace.turnTo(documents -> documents.with(setup)));
        showDocument();
    }

    private void showDocument() {
        if (!session.pane().get().shows().contains(SourceKind.DOCUMENT)) {
            session.pane().set(CostPane.ID);
        }
    }
}
