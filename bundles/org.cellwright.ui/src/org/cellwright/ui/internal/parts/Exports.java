package org.cellwright.ui.internal.parts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cellwright.api.JobOption;
import org.cellwright.api.JobResult;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.ui.IViewSite;

/** The Export button of a view, with a menu of formats. */
public final class Exports extends DropDown {
    /**
     * What a view has to export.
     *
     * @param name suggested for the file
     * @param result whose output guard protects the inputs; it is asked for in the background
     */
    public record Subject(String name, Supplier<JobResult> result) {}

    /** Writes a file in the background. */
    public interface Content {
        void write(Path file, TaskMonitor monitor);
    }

    private record Format(String label, String extension, Function<Subject, Content> content) {}

    private final IViewSite site;
    private final Supplier<Optional<Subject>> subject;
    private final List<Format> formats = new ArrayList<>();

    /** @param subject empty while there is nothing to export */
    public Exports(IViewSite site, Supplier<Optional<Subject>> subject) {
        super("Export", "export", new MenuManager());
        this.site = site;
        this.subject = subject;

        menu.setRemoveAllWhenShown(true);
        menu.addMenuListener(this::fill);
        site.getActionBars().getToolBarManager().add(this);
    }

    /** @param content called on the UI thread, to capture what is shown */
    public Exports offer(String label, String extension, Supplier<Content> content) {
        formats.add(new Format(label, extension, shown -> {
            Content captured = content.get();
            return (file, monitor) -> {
                shown.result.get().checkOutput(file);
                captured.write(file, monitor);
            };
        }));
        return this;
    }

    /** Offers what an output option of the request would have written. */
    public Exports offer(String label, String extension, JobOption<Path> output) {
        formats.add(new Format(
                label, extension, shown -> (file, monitor) -> shown.result.get().write(output, file, monitor)));
        return this;
    }

    /** Offers an output of another request than the subject's, which is run for the purpose. */
    public Exports offer(
            String label, String extension, JobOption<Path> output, Supplier<Function<TaskMonitor, JobResult>> job) {
        formats.add(new Format(label, extension, shown -> {
            Function<TaskMonitor, JobResult> captured = job.get();
            return (file, monitor) -> captured.apply(monitor).write(output, file, monitor);
        }));
        return this;
    }

    private void write(Format format, Path file) {
        Content content = format.content.apply(subject.get().orElseThrow());
        Task.start(
                "Export " + file.getFileName(),
                monitor -> {
                    content.write(file, monitor);
                    return file;
                },
                (Path written) -> site.getActionBars().getStatusLineManager().setMessage("Wrote " + written));
    }

    /** Writes the format that a file's extension names. */
    public void to(Path file) {
        write(
                formats.stream()
                        .filter(format -> file.toString().endsWith("." + format.extension()))
                        .findFirst()
                        .orElseThrow(),
                file);
    }

    private void fill(IMenuManager items) {
        for (Format format : formats) {
            Action item = Widgets.action(format.label() + "...", () -> subject.get()
                    .flatMap(shown -> FileChoice.toWrite(
                            site.getShell(), "Export " + format.label(), shown.name, format.extension()))
                    .ifPresent(file -> write(format, file)));
            item.setEnabled(subject.get().isPresent());
            items.add(item);
        }
    }
}
