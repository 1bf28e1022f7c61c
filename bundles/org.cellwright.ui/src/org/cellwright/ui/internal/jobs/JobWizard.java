package org.cellwright.ui.internal.jobs;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellwright.api.FitRequest;
import org.cellwright.api.JobOption;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.LogInput;
import org.cellwright.api.Request;
import org.cellwright.ui.internal.files.CellEditor;
import org.cellwright.ui.internal.files.CellEditors;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.wizards.Wizards;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.swt.widgets.Display;

/** Asks for the options of a job, and starts it in a {@link JobView}. */
public final class JobWizard extends Wizard {
    private final JobPage page;

    private JobWizard(JobEntries entries) {
        page = new JobPage(entries);
    }

    /** The form starts with the file in the editor, and with unused names for the outputs that are required. */
    public static void open(String job) {
        Optional<Path> edited = CellEditors.current().map(CellEditor::path);
        open(suggest(job, edited.map(Path::getParent).orElse(FileChoice.lastFolder()), edited, Map.of()));
    }

    public static void fit(List<Path> logs) {
        open(suggest(
                "fit",
                logs.getFirst().getParent(),
                Optional.empty(),
                Map.of(FitRequest.DATA.name(), logs.stream().map(LogInput::of).toList())));
    }

    static void open(JobEntries entries) {
        Wizards.open(new JobWizard(entries));
    }

    private static JobEntries suggest(
            String job, Path folder, Optional<Path> edited, Map<String, List<LogInput>> logs) {
        Map<String, String> texts = new HashMap<>();
        for (JobOption<?> option : JobFields.offered(Request.of(job))) {
            if (option.has(Trait.POSITIONAL) && option.label().equals(Request.FILE.label())) {
                edited.ifPresent(file -> texts.put(option.name(), file.toString()));
            } else if (isRequired(option)
                    && (option.kind() == JobOption.Kind.OUTPUT_FILE || option.kind() == JobOption.Kind.OUTPUT_FOLDER)) {
                String name = job.equals("fit") ? "fitted" : job.replaceFirst("e$", "") + "ed";
                texts.put(
                        option.name(),
                        FileChoice.unused(
                                        folder,
                                        name,
                                        extension(option).map("."::concat).orElse(""))
                                .toString());
            }
        }
        return new JobEntries(job, folder, texts, logs);
    }

    static boolean isRequired(JobOption<?> option) {
        return option.has(Trait.REQUIRED) || option.has(Trait.REQUIRED_ON_COMMAND_LINE);
    }

    /** From the label of an output, such as {@code OUT.csv}. */
    static Optional<String> extension(JobOption<?> output) {
        int dot = output.label().lastIndexOf('.');
        return dot < 0 ? Optional.empty() : Optional.of(output.label().substring(dot + 1));
    }

    @Override
    public void addPages() {
        setWindowTitle(page.getTitle());
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        if (!page.validate()) {
            return false;
        }
        JobEntries entries = page.entries();
        Display.getCurrent().asyncExec(() -> JobView.start(entries));
        return true;
    }
}
