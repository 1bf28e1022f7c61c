package org.cellwright.ui.internal.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.api.JobResult;
import org.cellwright.api.Request;
import org.cellwright.core.Location;
import org.cellwright.core.Progress;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.model.Parts;
import org.cellwright.model.Project;
import org.cellwright.model.Sourced;
import org.cellwright.ui.internal.data.Corrections;
import org.cellwright.ui.internal.data.RecentLogs;
import org.cellwright.ui.internal.files.CellEditors;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.files.StaleTextNotice;
import org.cellwright.ui.internal.jobs.JobFields;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.Widgets;
import org.cellwright.ui.internal.parts.WorkPane;
import org.cellwright.ui.internal.signals.SignalSource;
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
 * @param <T> what the view shows of a result
 */
public abstract class RunView<T> extends ViewPart {
    private static final String OTHER_LOG = "Other logs...";

    private record Outcome<T>(JobResult result, T shown, Map<Path, String> texts) {}

    private final String verb;
    private final Request<?> blank;
    private final boolean startsUnasked;
    private final JobFields options = new JobFields(this::rerun);
    private StaleTextNotice staleText;
    private Optional<JobResult> result = Optional.empty();
    private Map<Path, String> resultTexts = Map.of();
    private Optional<SignalSource> signals = Optional.empty();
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

    /** Identifies the latest run, so that an earlier one cannot change the fields. */
    private Object latest;

    private boolean rerunPending;

    /**
     * @param job the one whose options are the view's fields
     * @param startsUnasked whether the job is quick enough to run as soon as the view is shown
     */
    RunView(String verb, String job, boolean startsUnasked) {
        this.verb = verb;
        this.blank = Request.of(job);
        this.startsUnasked = startsUnasked;
    }

    abstract void createResults(Composite parent);

    /** What the file offers to run on. The logs that the user has opened follow these. */
    abstract Stream<RunInput> declaredInputs(Project project);

    /** The request without the values of the fields. Called in the background. */
    abstract Request<?> request(Path cellFile, RunInput on);

    /** Prepares the charts. Called in the background. */
    abstract T prepare(JobResult finished, Progress progress);

    /** Returns a line about the result. */
    abstract String show(T prepared);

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
        JobFields.settings(blank).forEach(option -> options.add(fields, option));
        staleText = new StaleTextNotice(getSite(), page, Optional.of(this::runCurrentFile));
        pane = new WorkPane(page, Opener::reveal);
        createResults(pane.content());
        getViewSite()
                .getActionBars()
                .getToolBarManager()
                .add(Widgets.action(verb + " the file in the editor", "example", this::runCurrentFile));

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
                    signals.ifPresent(SignalSource::offer);
                }
            }
        };
        getSite().getPage().addPartListener(onShow);
        page.addListener(SWT.Dispose, event -> getSite().getPage().removePartListener(onShow));
        page.addListener(SWT.Dispose, event -> SignalSource.withdraw(this));
        showStartHint();
    }

    WorkPane pane() {
        return pane;
    }

    Optional<JobResult> result() {
        return result;
    }

    /** Whether the file's first cell is used unless the field names another. */
    boolean picksFirstCell() {
        return true;
    }

    private static Optional<String> firstCell(Project project) {
        return project.getCells().stream()
                .min(Comparator.comparing(Cell::isImported))
                .map(Cell::getName);
    }

    /** Offers the runs of the result to the Signals view; none if the result has no signals. */
    void offerSignals(List<SignalSource.Run> runs, int selected) {
        Runnable catchUp = () -> {
            if (rerunPending) {
                rerun();
            }
        };
        signals = runs.isEmpty()
                ? Optional.empty()
                : Optional.of(new SignalSource(
                        this, catchUp, file.orElseThrow(), resultTexts, result.orElseThrow(), runs, selected));
        signals.ifPresentOrElse(SignalSource::offer, () -> SignalSource.withdraw(this));
    }

    private void clear() {
        offerSignals(List.of(), 0);
        pane.clear();
        staleText.clear();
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
                            .orElse("Open a .cell file to " + verb.toLowerCase(Locale.ROOT) + " it here."),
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
                clear();
            }
        });
        rerun();
    }

    /** Runs the view's own file on logs, or the editor's file if the view has none. */
    public void runOn(List<Path> logs) {
        if (file.isEmpty()) {
            runCurrentFile();
        }
        if (logs.size() == 1) {
            RecentLogs.add(logs.getFirst());
        }
        input = Optional.of(RunInput.of(logs.stream().sorted().toList()));
        clear();
        rerun();
        showStartHint();
    }

    private void dropped(List<Path> files) {
        if (!files.isEmpty() && files.stream().allMatch(path -> Files.isRegularFile(path) && Opener.isLog(path))) {
            runOn(files);
        } else {
            Opener.openAll(files);
        }
    }

    private void choose(int index) {
        if (index < inputs.size()) {
            input = Optional.of(inputs.get(index));
            clear();
            rerun();
        } else {
            offer(inputs);
            askForLog();
        }
    }

    private void askForLog() {
        dropped(FileChoice.toOpen(
                getSite().getShell(),
                "Choose Logs",
                blank.option("data").declaration().many()));
    }

    private void rerunWhenShown() {
        rerunPending = true;
        if (getSite().getPage().isPartVisible(this) || SignalSource.isWatched(this)) {
            rerun();
        }
    }

    private void catchUp() {
        if (file.isEmpty()) {
            if (startsUnasked
                    && CellEditors.current()
                            .filter(editor -> !editor.part().isDirty())
                            .isPresent()) {
                runCurrentFile();
            }
        } else if (rerunPending || input.isEmpty()) {
            rerun();
        } else {
            offer(withRecentLogs(inputs.stream()));
        }
    }

    private static List<RunInput> withRecentLogs(Stream<RunInput> first) {
        return Stream.concat(first, RecentLogs.withoutSpectra().stream().map(log -> RunInput.of(List.of(log))))
                .distinct()
                .toList();
    }

    private void rerun() {
        if (file.isEmpty()) {
            return;
        }
        rerunPending = false;
        Path cellFile = file.get();
        Optional<RunInput> wanted = input;
        Map<String, String> values = options.values();
        Object run = new Object();
        Display display = pane.getDisplay();
        latest = run;
        sources = Set.of();
        pane.run(
                getPartName() + " of " + cellFile.getFileName(),
                monitor -> {
                    Project project = CellFiles.load(cellFile).project();
                    List<RunInput> found = withRecentLogs(Stream.concat(
                            declaredInputs(project), wanted.filter(any -> any.kind() == RunInput.Kind.FILES).stream()));
                    Optional<RunInput> chosen = wanted.filter(found::contains)
                            .or(() -> found.stream().findFirst());
                    Optional<String> defaultCell = picksFirstCell() ? firstCell(project) : Optional.empty();
                    Set<Path> read = sourcesOf(project, cellFile);
                    Map<Path, String> texts = StaleTextNotice.read(read);
                    // Before the run, so that another input can be chosen if it fails or is slow.
                    display.asyncExec(() -> {
                        if (latest == run && !pane.isDisposed()) {
                            sources = read;
                            input = chosen;
                            options.suggestFrom(project, defaultCell);
                            offer(found);
                        }
                    });
                    return chosen.map(on -> {
                        Request<?> request = request(cellFile, on);
                        defaultCell.ifPresent(cell -> request.setText(Request.CELL.name(), cell));
                        JobFields.apply(on.hasOwnConditions() ? Map.of() : values, request);
                        JobResult finished =
                                Corrections.applyTo(request, monitor).run(monitor);
                        return new Outcome<>(finished, prepare(finished, monitor), texts);
                    });
                },
                (Optional<Outcome<T>> outcome) -> outcome.map(done -> {
                            result = Optional.of(done.result);
                            resultTexts = done.texts;
                            staleText.setResultOf(cellFile, done.texts);
                            return show(done.shown);
                        })
                        .orElseGet(this::askForData));
    }

    private String askForData() {
        staleText.clear();
        pane.hint(
                "This file names no data.\n\n<a>Choose a log</a>, drop one here, or add a data block to the file.",
                this::askForLog);
        return "";
    }

    /** The file, and the files that it imports. */
    public static Set<Path> sourcesOf(Project project, Path cellFile) {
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

        Widgets.setShown(fields, input.filter(on -> !on.hasOwnConditions()).isPresent());
    }

    @Override
    public void setFocus() {
        pane.forceFocus();
    }
}
