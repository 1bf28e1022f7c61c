package org.cellwright.ui.internal.live;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellwright.api.Request;
import org.cellwright.language.CellFiles;
import org.cellwright.live.internal.session.LiveSession;
import org.cellwright.live.internal.session.SessionStatus;
import org.cellwright.model.Project;
import org.cellwright.ui.internal.files.CellEditor;
import org.cellwright.ui.internal.files.CellEditors;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.files.StaleTextNotice;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.TaskMonitor;
import org.cellwright.ui.internal.parts.Widgets;
import org.cellwright.ui.internal.parts.WorkPane;
import org.cellwright.ui.internal.results.RunView;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.ISaveablePart2;
import org.eclipse.ui.part.ViewPart;

/** Follows a battery on a serial port, or a simulated one, with the estimators of the file in the editor. */
public final class LiveView extends ViewPart implements ISaveablePart2 {
    public static final String ID = "org.cellwright.ui.live";

    private static final int MILLIS_BETWEEN_FRAMES = 200;
    private static final int BUTTON_WIDTH = 130;
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyy-MM-dd-HHmmss");

    private record Prepared(Request<?> request, Map<Path, String> texts) {}

    private DeviceForm form;
    private StaleTextNotice staleText;
    private LinkStatus link;
    private Button connect;
    private Button record;
    private Label warning;
    private WorkPane pane;
    private LiveCharts charts;

    /** The session under way, or else the last, whose charts stay. */
    private Optional<BackgroundSession> current = Optional.empty();

    private Optional<Path> file = Optional.empty();
    private Optional<Path> plannedRecording = Optional.empty();
    private List<String> notices = List.of();
    private String summary = "";
    private boolean connected;
    private boolean isRecording;

    @Override
    public void createPartControl(Composite parent) {
        Composite page = Widgets.page(parent);
        form = new DeviceForm(page);
        Composite row = Widgets.bar(page, 4);
        connect = button(row, this::connectOrDisconnect);
        record = button(row, this::recordOrStop);
        link = new LinkStatus(row);
        warning = Widgets.fillWidth(Widgets.error(new Label(Widgets.bar(page, 1), SWT.WRAP)));
        Widgets.setShown(warning.getParent(), false);
        staleText = new StaleTextNotice(getSite(), page, Optional.empty());
        pane = new WorkPane(page, Opener::reveal);
        charts = new LiveCharts(pane.content());
        page.addListener(SWT.Dispose, event -> current.ifPresent(BackgroundSession::finish));
        CellEditors.follow(getSite(), page, this::showStartHint);
        showStartHint();
        refreshPeriodically();
    }

    private static Button button(Composite row, Runnable action) {
        Button button = Widgets.button(row, "", action);
        GridDataFactory.swtDefaults().hint(BUTTON_WIDTH, SWT.DEFAULT).applyTo(button);

        return button;
    }

    private void showStartHint() {
        if (file.isEmpty()) {
            pane.hint(
                    CellEditors.current()
                            .map(editor -> "<a>Connect</a>, and the estimators of "
                                    + WorkPane.escapeLinks(
                                            editor.path().getFileName().toString())
                                    + " follow the battery.\n\nThe demo device needs no hardware.")
                            .orElse("Open a .cell file, and its estimators can follow a battery here."),
                    this::connectOrDisconnect);
        }
    }

    private void connectOrDisconnect() {
        if (connected) {
            current.orElseThrow().stop();
            return;
        }
        CellEditors.current().ifPresent(CellEditor::save);
        file = CellEditors.current().map(CellEditor::path).or(() -> file);
        file.ifPresent(cellFile -> {
            LiveSetup setup = form.take();
            Optional<Path> recording = plannedRecording;
            pane.run(
                    "Reading " + cellFile.getFileName(),
                    monitor -> {
                        Project project = CellFiles.load(cellFile).project();
                        return new Prepared(
                                setup.request(cellFile, project, recording),
                                StaleTextNotice.read(RunView.sourcesOf(project, cellFile)));
                    },
                    this::start);
        });
    }

    private String start(Prepared prepared) {
        staleText.setResultOf(file.orElseThrow(), prepared.texts);
        BackgroundSession started = new BackgroundSession(prepared.request);
        started.start();
        current = Optional.of(started);
        connected = true;
        form.lock(true);
        notices = List.of();
        refresh();
        return summary;
    }

    private Optional<SessionStatus> status() {
        return current.flatMap(BackgroundSession::session).map(LiveSession::status);
    }

    private Optional<Path> recording() {
        return connected ? status().flatMap(SessionStatus::recording) : plannedRecording;
    }

    private void recordOrStop() {
        if (recording().isPresent()) {
            recordTo(Optional.empty());
            return;
        }
        // The usual dialog offers to replace a file, which a recording never does.
        FileDialog dialog = new FileDialog(getSite().getShell(), SWT.SAVE);
        dialog.setText("Record To");
        dialog.setFilterPath(
                file.map(Path::getParent).orElse(FileChoice.lastFolder()).toString());
        dialog.setFileName("recording-" + LocalDateTime.now().format(STAMP) + ".csv");
        dialog.setFilterExtensions("*.csv");
        dialog.setOverwrite(false);
        Optional.ofNullable(dialog.open()).map(Path::of).ifPresent(chosen -> recordTo(Optional.of(chosen)));
    }

    /** Records from now on, or from the first sample if nothing is connected yet. With no file, stops recording. */
    public void recordTo(Optional<Path> recording) {
        plannedRecording = connected ? Optional.empty() : recording;
        if (connected) {
            current.flatMap(BackgroundSession::session).ifPresent(session -> session.record(recording));
        }
        refresh();
    }

    private void refreshPeriodically() {
        if (!pane.isDisposed()) {
            refresh();
            pane.getDisplay().timerExec(MILLIS_BETWEEN_FRAMES, this::refreshPeriodically);
        }
    }

    private void refresh() {
        current.filter(session -> connected).ifPresent(this::poll);
        link.show(status());
        label(connect, connected ? "Disconnect" : "Connect");
        record.setEnabled(!connected || status().isPresent());
        connect.setEnabled(file.isPresent() || CellEditors.current().isPresent());
        label(record, recording().isEmpty() ? "Record..." : connected ? "Stop Recording" : "Do Not Record");
        if (isRecording != (connected && recording().isPresent())) {
            isRecording = !isRecording;
            setPartName(isRecording ? "Live (recording)" : "Live");
            firePropertyChange(PROP_DIRTY);
        }
        String status = file.map(cellFile -> "Estimators of " + cellFile.getFileName())
                        .orElse("")
                + recording()
                        .map(path -> (connected ? ", recording to " : ", to be recorded to ") + path.getFileName())
                        .orElse("");
        if (!status.equals(summary)) {
            summary = status;
            record.setToolTipText(recording()
                    .map(path -> Widgets.escapeMnemonics(path.toString()))
                    .orElse(null));
            pane.updateSummary(status);
        }
        charts.refresh();
    }

    private static void label(Button button, String text) {
        if (!button.getText().equals(text)) {
            button.setText(text);
        }
    }

    private void poll(BackgroundSession session) {
        boolean running = session.isRunning();
        session.history().filter(history -> !charts.isFollowing(history)).ifPresent(history -> {
            form.collapse();
            charts.follow(history);
        });
        if (!session.notices().equals(notices)) {
            notices = session.notices();
            pane.setNotices(notices);
        }
        pane.setDiagnostics(status().map(SessionStatus::diagnostics).orElse(List.of()));
        String warned = Widgets.escapeMnemonics(
                session.warning().map(TaskMonitor::describe).orElse(""));
        if (!warned.equals(warning.getText())) {
            warning.setText(warned);
            Widgets.setShown(warning.getParent(), !warned.isEmpty());
            warning.requestLayout();
        }
        if (!running) {
            end(session);
        }
    }

    private void end(BackgroundSession session) {
        connected = false;
        form.lock(false);
        boolean receivedSamples = session.history().flatMap(LiveHistory::latest).isPresent();
        if (receivedSamples) {
            plannedRecording = Optional.empty();
            form.forgetInitialSoc();
        }
        session.failure().ifPresent(failure -> {
            if (!receivedSamples) {
                pane.clear();
                staleText.clear();
            }
            pane.fail(failure);
        });
    }

    /** Eclipse lets only a part with unsaved work ask before it is closed. */
    @Override
    public boolean isDirty() {
        return isRecording;
    }

    @Override
    public boolean isSaveOnCloseNeeded() {
        return isRecording;
    }

    @Override
    public int promptToSaveOnClose() {
        int answer = MessageDialog.open(
                MessageDialog.QUESTION,
                getSite().getShell(),
                "Stop Recording",
                "Closing disconnects the device and ends the recording. What has been recorded is kept.",
                SWT.NONE,
                "Stop and Close",
                "Keep Recording");
        return answer == 0 ? NO : CANCEL;
    }

    @Override
    public void doSave(IProgressMonitor progress) {
        // Each sample is saved as it arrives.
    }

    @Override
    public boolean isSaveAsAllowed() {
        return false;
    }

    @Override
    public void doSaveAs() {
        // Not allowed.
    }

    @Override
    public void setFocus() {
        pane.forceFocus();
    }
}
