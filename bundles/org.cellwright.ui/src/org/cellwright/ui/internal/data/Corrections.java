package org.cellwright.ui.internal.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.cellwright.api.JobMonitor;
import org.cellwright.api.JobOption;
import org.cellwright.api.JobResult;
import org.cellwright.api.LogInput;
import org.cellwright.api.Request;
import org.cellwright.language.CellFiles;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;

/**
 * The import options that the user has set for each file in the Data view. A correction holds wherever its file is used,
 * and overrules a data block until it has been kept in one. Any thread may read corrections.
 */
public final class Corrections {
    private record Correction(Map<String, String> values, boolean kept) {}

    private static final Map<Path, Correction> BY_FILE = new ConcurrentHashMap<>();
    private static final List<Runnable> LISTENERS = new ArrayList<>();

    private Corrections() {}

    /** Calls back on the UI thread, for as long as a control lives. */
    public static void onChange(Control owner, Runnable changed) {
        LISTENERS.add(changed);
        owner.addListener(SWT.Dispose, event -> LISTENERS.remove(changed));
    }

    /** The import options of a file, as the user typed them. */
    static Map<String, String> of(Path file) {
        return find(file).map(Correction::values).orElse(Map.of());
    }

    static boolean isPending(Path file) {
        return find(file).filter(correction -> !correction.kept()).isPresent();
    }

    static void set(Path file, Map<String, String> values) {
        BY_FILE.put(key(file), new Correction(Map.copyOf(values), false));
        List.copyOf(LISTENERS).forEach(Runnable::run);
    }

    /** Records that a data block now has these values, so that the block applies again. */
    static void setKept(Path file, Map<String, String> values) {
        BY_FILE.put(key(file), new Correction(Map.copyOf(values), true));
    }

    /** Puts the corrections into a request: for the logs that it names, and for the data blocks of its .cell file. */
    @SuppressWarnings("unchecked") // The values of an option of the kind LOG are LogInputs.
    public static <R extends JobResult> Request<R> applyTo(Request<R> request, JobMonitor monitor) {
        for (JobOption<?> option : request.options()) {
            if (option.kind() == JobOption.Kind.LOG && option != Request.CORRECTIONS) {
                JobOption<LogInput> logs = (JobOption<LogInput>) option;
                request.setAll(
                        logs,
                        request.getAll(logs).stream()
                                .map(log -> corrected(log, monitor))
                                .toList());
            }
        }
        if (request.isSet(Request.FILE)
                && !request.isSet(Request.FILE_TEXT)
                && BY_FILE.keySet().stream().anyMatch(Corrections::isPending)) {
            request.setAll(
                    Request.CORRECTIONS,
                    CellFiles.load(request.get(Request.FILE).orElseThrow()).project().getData().stream()
                            .filter(block -> block.getCell() == null)
                            .map(block -> key(Path.of(block.getPath())))
                            .filter(Corrections::isPending)
                            .distinct()
                            .map(file -> LogInput.of(file).withImportOptions(of(file)))
                            .toList());
        }
        return request;
    }

    private static LogInput corrected(LogInput log, JobMonitor monitor) {
        Map<String, String> values = log.file().map(Corrections::of).orElse(Map.of());
        if (values.isEmpty()) {
            return log;
        }
        monitor.notice(log.file().orElseThrow().getFileName() + ": read as corrected in the Data view");
        return log.withImportOptions(values);
    }

    private static Optional<Correction> find(Path file) {
        return Optional.ofNullable(BY_FILE.get(key(file)));
    }

    static Path key(Path file) {
        return file.toAbsolutePath().normalize();
    }
}
