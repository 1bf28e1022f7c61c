package org.cellwright.ui.internal.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.Location;
import org.cellwright.core.Progress;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Parts;
import org.cellwright.model.Project;
import org.cellwright.model.Sourced;
import org.cellwright.ui.internal.data.Corrections;
import org.cellwright.ui.internal.data.Logs;
import org.cellwright.ui.internal.files.CellEditors;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.OptionForm;
import org.cellwright.ui.internal.parts.Widgets;
import org.cellwright.ui.internal.parts.WorkPane;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.part.ViewPart;

/**
 * A view that runs a .cell file on some data. It stays with that file while the user edits others, and runs again when the
 * file or one that it imports is saved, or a log is corrected. While it is hidden, that waits until it is shown.
 *
 * @param <T> what a run gives
 */
public abstract class RunView<T> extends ViewPart {
    private static final String OTHER_LOG = "Another log...";

    /** A run as the user has set it up, to be done in the background. */
    interface Run<T> {
        T on(Project project, RunInput input, Progress progress);
    }

    private final String verb;
    private final boolean runsStudies;
    private final OptionForm options = new OptionForm(this::rerun);
    private Composite header;
    private Composite fields;
    private Link fileName;
    private Combo inputChoice;
    private WorkPane pane;
    private Optional<Path> file = Optional.empty();
    private Optional<RunInput> input = Optional.empty();
    private List<RunInput> inputs = List.of();
    /** The files that the last run read; empty if it did not get that far, and any might matter. */
    private Set<Path> sources = Set.of();

    private Object latest;
    private boolean stale;

    RunView(String verb, boolean runsStudies) {
        this.verb = verb;
        this.runsStudies = runsStudies;
    }

    /** Adds the view's own fields to a grid of four columns. */
    abstract void createFields(Composite row, OptionForm form);

    abstract void createResults(Composite parent);

    /** Called on the UI thread, to read the fields. */
    abstract Run<T> prepare(Path cellFile, Map<String, String> values);

    /** Returns a line about the result. */
    abstract String show(T result);

    @Override
    public void createPartControl(Composite parent) {
        Composite page = Widgets.page(parent);
        FileChoice.acceptDrops(page, this::dropped);
        header = Widgets.bar(page, 2);
        fileName = new Link(header, SWT.NONE);
        fileName.addListener(SWT.Selection, event -> file.ifPresent(Opener::open));
        inputChoice = Widgets.fillWidth(new Combo(header, SWT.READ_ONLY));
        inputChoice.setToolTipText("What to run on");
        inputChoice.addListener(SWT.Selection, event -> choose(inputChoice.getSelectionIndex()));
        fields = Widgets.bar(page, 4);
        createFields(fields, options);
        pane = new WorkPane(page, Opener::reveal);
        createResults(pane.content());
        getViewSite()
                .getActionBars()
                .getToolBarManager()
                .add(Widgets.action(verb + " the File in the Editor", "example", this::runCurrentFile));

        CellEditors.follow(getSite(), page, this::showStartHint);
        CellEditors.onSave(page, saved -> {
            if (sources.isEmpty() || sources.contains(saved)) {
                rerunWhenShown();
            }
        });
        Corrections.onChange(page, this::rerunWhenShown);
        IPartListener2 onShow = new IPartListener2() {
            @Override
            public void partVisible(IWorkbenchPartReference part) {
                if (part.getPart(false) == RunView.this) {
                    catchUp();
                }
            }
        };
        getSite().getPage().addPartListener(onShow);
        page.addListener(SWT.Dispose, event -> getSite().getPage().removePartListener(onShow));
        showStartHint();
    }

    WorkPane pane() {
        return pane;
    }

    private void showStartHint() {
        if (file.isEmpty()) {
            Widgets.setShown(header, false);
            Widgets.setShown(fields, false);
            pane.hint(
                    CellEditors.current()
                            .map(editor -> "<a>" + verb + " "
                                    + WorkPane.escapeLinks(
                                            editor.path().getFileName().toString())
                                    + "</a>\n\nAfter that, every save runs it again.")
                            .orElse("Open a .cell file, and " + verb.toLowerCase(Locale.ROOT) + " it here."),
                    this::runCurrentFile);
        }
    }

    /** Saves the file in the editor and runs it. Without one, the last file runs again. */
    public void runCurrentFile() {
        CellEditors.current().ifPresent(editor -> {
            editor.save();
            if (!file.equals(Optional.of(editor.path()))) {
                file = Optional.of(editor.path());
                input = Optional.empty();
                sources = Set.of();
                fileName.setText(
                        "<a>" + WorkPane.escapeLinks(editor.path().getFileName().toString()) + "</a> on");
                fileName.setToolTipText(Widgets.escapeMnemonics(editor.path().toString()));
                options.setValues(Map.of());
                Widgets.setShown(header, true);
                header.layout();
                pane.clear();
            }
        });
        rerun();
    }

    /** Runs on a log: the view's own file if it has one, else the editor's. */
    public void runOn(Path log) {
        if (file.isEmpty()) {
            runCurrentFile();
        }
        Logs.remember(log);
        input = Optional.of(new RunInput.OfFile(log));
        pane.clear();
        rerun();
        showStartHint();
    }

    private void dropped(List<Path> files) {
        if (files.size() == 1 && Files.isRegularFile(files.getFirst()) && Opener.isLog(files.getFirst())) {
            runOn(files.getFirst());
        } else {
            Opener.openAll(files);
        }
    }

    private void choose(int index) {
        if (index < inputs.size()) {
            input = Optional.of(inputs.get(index));
            pane.clear();
            rerun();
        } else {
            offer(inputs);
            askForLog();
        }
    }

    private void askForLog() {
        FileChoice.toOpen(getSite().getShell(), "Choose a Log", false).forEach(this::runOn);
    }

    private void rerunWhenShown() {
        stale = true;
        if (getSite().getPage().isPartVisible(this)) {
            rerun();
        }
    }

    private void catchUp() {
        if (file.isEmpty()) {
            // A study may take hours, so only a simulation starts unasked.
            if (!runsStudies
                    && CellEditors.current()
                            .filter(editor -> !editor.part().isDirty())
                            .isPresent()) {
                runCurrentFile();
            }
        } else if (stale || input.isEmpty()) {
            rerun();
        } else {
            Stream<RunInput> logs = Logs.recent().stream().map(RunInput.OfFile::new);
            offer(Stream.concat(inputs.stream(), logs).distinct().toList());
        }
    }

    void rerun() {
        if (file.isEmpty()) {
            return;
        }
        stale = false;
        Path cellFile = file.get();
        Optional<RunInput> wanted = input;
        Run<T> run = prepare(cellFile, options.values());
        Object request = new Object();
        Display display = pane.getDisplay();
        latest = request;
        sources = Set.of();
        pane.run(
                getPartName() + " of " + cellFile.getFileName(),
                progress -> {
                    Project project = CellFiles.load(cellFile).project();
                    List<RunInput> found = RunInput.all(project, runsStudies);
                    Optional<RunInput> chosen = wanted.filter(found::contains)
                            .or(() -> found.stream().findFirst());
                    Set<Path> read = sourcesOf(project, cellFile);
                    // Before the run, so that another input can be chosen if it fails or is slow.
                    display.asyncExec(() -> {
                        if (latest == request && !pane.isDisposed()) {
                            sources = read;
                            input = chosen;
                            offer(found);
                        }
                    });
                    return chosen.map(on -> run.on(project, on, progress));
                },
                (Optional<T> result) -> result.map(this::show).orElseGet(this::askForData));
    }

    private String askForData() {
        pane.hint(
                "This file names no data.\n\n<a>Choose a log</a>, drop one here, or add a data block to the file.",
                this::askForLog);
        return "";
    }

    private static Set<Path> sourcesOf(Project project, Path cellFile) {
        Set<String> names = new HashSet<>(Set.of(cellFile.toString()));
        for (Sourced part : Parts.of(project, Sourced.class)) {
            if (part.getOrigin() != null) {
                names.add(part.getOrigin().file());
            }
        }
        return names.stream()
                .flatMap(name -> Opener.fileOf(new Location(name, 0, 0, 0, 0)).stream())
                .collect(Collectors.toSet());
    }

    private void offer(List<RunInput> found) {
        inputs = found;
        inputChoice.setItems(Stream.concat(inputs.stream().map(RunInput::label), Stream.of(OTHER_LOG))
                .toArray(String[]::new));
        input.map(inputs::indexOf).ifPresent(inputChoice::select);
        // A study or a micro-grid sets its own conditions.
        Widgets.setShown(fields, input.filter(RunInput.OfLog.class::isInstance).isPresent());
    }

    @Override
    public void setFocus() {
        pane.forceFocus();
    }
}
