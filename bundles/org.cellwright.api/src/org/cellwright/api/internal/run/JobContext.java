package org.cellwright.api.internal.run;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.cellwright.api.InvalidRequestException;
import org.cellwright.api.JobMonitor;
import org.cellwright.api.JobOption;
import org.cellwright.api.LogInput;
import org.cellwright.api.Request;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.core.Progress;
import org.cellwright.language.CellFiles;
import org.cellwright.language.LoadedFile;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Project;
import org.cellwright.simulation.internal.cell.EstimatorSelection;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** One run of a request. It loads the .cell file, writes the outputs, and keeps the messages for the result. */
public final class JobContext {
    /** Writes the output of an option. */
    @FunctionalInterface
    public interface OutputWriter {
        void write(Path path, Progress progress);
    }

    /** A live job may run for months. */
    private static final int MOST_MESSAGES_KEPT = 10_000;

    private final JobMonitor monitor;
    private final Request<?> request;
    private final OutputGuard guard;
    private final Deque<Object> messages = new ArrayDeque<>();
    private final List<Object> details = new CopyOnWriteArrayList<>();
    private final List<Path> written = new CopyOnWriteArrayList<>();
    private final Map<JobOption<?>, OutputWriter> writers = new HashMap<>();
    private final Map<JobOption<?>, Path> outputs = new LinkedHashMap<>();
    private LoadedFile file;

    /** Refuses, before any work is done, outputs that would replace what the request names. */
    public JobContext(Request<?> request, JobMonitor monitor, OutputGuard guard) {
        this.request = request;
        this.guard = guard;
        this.monitor = monitor;
        for (JobOption<?> option : request.options()) {
            for (Object value : request.getAll(option)) {
                if (value instanceof LogInput log) {
                    log.file().ifPresent(guard::addInput);
                } else if (value instanceof Path path && option.kind() == JobOption.Kind.INPUT) {
                    guard.addInput(path);
                } else if (value instanceof Path path) {
                    outputs.put(option, path);
                }
            }
        }
        if (request.options().contains(Request.FILE)) {
            guard.addCellFile(path());
        }
        checkOutputs();
    }

    public Request<?> request() {
        return request;
    }

    public JobMonitor monitor() {
        return monitor;
    }

    /** For a job that this one runs as a part of itself. */
    public JobMonitor asMonitor() {
        return new JobMonitor() {
            @Override
            public void progress(String activity, double fraction) {
                JobContext.this.progress().report(activity, fraction);
            }

            @Override
            public void notice(String text) {
                JobContext.this.notice(text);
            }

            @Override
            public void problem(Problem problem) {
                report(problem);
            }
        };
    }

    public Progress progress() {
        return progressOf(monitor);
    }

    private static Progress progressOf(JobMonitor monitor) {
        return (activity, fraction) -> {
            if (monitor.isCancelled()) {
                throw new CancellationException();
            }
            monitor.progress(activity, fraction);
        };
    }

    public void notice(String text) {
        keep(text);
        monitor.notice(text);
    }

    public void report(Problem problem) {
        keep(problem);
        monitor.problem(problem);
    }

    public void diagnose(List<Diagnostic> found) {
        found.forEach(this::keep);
        found.forEach(monitor::diagnostic);
    }

    private synchronized void keep(Object message) {
        messages.add(message);
        if (messages.size() > MOST_MESSAGES_KEPT) {
            messages.removeFirst();
        }
    }

    private synchronized <T> List<T> messages(Class<T> type) {
        return messages.stream().filter(type::isInstance).map(type::cast).toList();
    }

    public List<String> notices() {
        return messages(String.class);
    }

    public List<Problem> problems() {
        return messages(Problem.class);
    }

    public List<Diagnostic> diagnostics() {
        return messages(Diagnostic.class);
    }

    /** Offers an object to the workbench, and returns it. */
    public <T> T detail(T detail) {
        details.add(detail);
        monitor.detail(detail);
        return detail;
    }

    public List<Object> details() {
        return details;
    }

    /** That of the request's .cell file. */
    public Path path() {
        return request.get(Request.FILE).orElseThrow();
    }

    /** The request's .cell file, which is loaded when it is first needed. */
    public LoadedFile file() {
        if (file == null) {
            file = checked(request.get(Request.FILE_TEXT)
                    .map(text -> CellFiles.parse(text, path()))
                    .orElseGet(() -> CellFiles.load(path())));
            new LogReader(this).applyCorrections(file.project());
        }
        return file;
    }

    public Project project() {
        return file().project();
    }

    /** Loads another .cell file than the request's own, and reports its warnings. */
    public Project load(Path other) {
        return checked(CellFiles.load(other)).project();
    }

    private LoadedFile checked(LoadedFile loaded) {
        Project project = detail(loaded.project());
        loaded.problems().forEach(this::report);
        for (Cell cell : project.getCells()) {
            boolean used = !cell.isImported()
                    || !EcoreUtil.UsageCrossReferencer.find(cell, project).isEmpty();
            if (used && StateSpace.restsOnGuesses(cell)) {
                notice(cell.getName()
                        + " has values left to fit(...), which are still guesses; 'cellwright fit' finds them");
            }
        }
        return loaded;
    }

    public Cell cell() {
        return selection().cell(request.get(Request.CELL));
    }

    /** @param names declared in the file, or kinds; if empty, all of the file's */
    public List<EstimatorSetup> estimators(List<String> names) {
        return selection().estimators(names, request.get(Request.CELL));
    }

    public EstimatorSelection selection() {
        return new EstimatorSelection(project(), Location.of(path()));
    }

    public OutputGuard guard() {
        return guard;
    }

    private void checkOutputs() {
        outputs.forEach(this::check);
        guard.checkDistinct(List.copyOf(outputs.values()));
    }

    private void check(JobOption<?> option, Path path) {
        if (option.kind() == JobOption.Kind.OUTPUT_FOLDER) {
            guard.checkFolder(path);
        } else if (request.runsUntilStopped()) {
            // A recording or a checkpoint is continued, by code that refuses any other file.
            guard.checkFile(path);
        } else {
            guard.checkFile(path, OutputGuard.Content.ofLabel(option.label()));
        }
    }

    /** Writes an output if its option is set, and lets the result write it later. */
    public void output(JobOption<Path> option, OutputWriter writer) {
        writers.put(option, writer);
        request.get(option).ifPresent(path -> {
            writer.write(path, progress());
            wrote(path);
        });
    }

    public void writeLater(JobOption<Path> option, Path path, JobMonitor laterMonitor) {
        if (!writers.containsKey(option)) {
            throw new InvalidRequestException("this result of " + request.job() + " cannot write '" + option + "'");
        }
        check(option, path);
        writers.get(option).write(path, progressOf(laterMonitor));
        wrote(path);
    }

    public void wrote(Path path) {
        written.add(path);
    }

    public List<Path> written() {
        return List.copyOf(written);
    }
}
