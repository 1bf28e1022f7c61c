package org.cellwright.ui.internal.jobs;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cellwright.api.FitRequest;
import org.cellwright.api.InvalidRequestException;
import org.cellwright.api.JobOption;
import org.cellwright.api.LogInput;
import org.cellwright.api.Request;
import org.cellwright.core.InputException;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Declaration;
import org.cellwright.model.Project;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.OptionForm;
import org.cellwright.ui.internal.parts.Task;
import org.cellwright.ui.internal.parts.Widgets;
import org.cellwright.ui.internal.wizards.Wizards;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;

/** The form of a job, with a field for each of its options. The help of the field that has the focus is shown below them. */
final class JobPage extends WizardPage {
    private final JobEntries initial;
    private final Request<?> blank;
    private final JobFields fields = new JobFields(this::validate);
    private final Map<String, LogList> lists = new LinkedHashMap<>();
    private Label help;
    private Optional<Path> suggestionsFrom = Optional.empty();

    JobPage(JobEntries initial) {
        super(initial.job(), JobCommand.of(initial.job()).title(), null);
        this.initial = initial;
        blank = Request.of(initial.job());
        setDescription(blank.help());
    }

    @Override
    public void createControl(Composite parent) {
        Composite page = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().applyTo(page);
        ScrolledComposite scroller = new ScrolledComposite(page, SWT.V_SCROLL);
        scroller.setScrollbarsMode(SWT.NONE);
        help = new Label(Widgets.bar(page, 1), SWT.WRAP);
        help.setFont(Widgets.font(0.9, SWT.NORMAL));
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .hint(40, 3 * help.computeSize(SWT.DEFAULT, SWT.DEFAULT).y)
                .applyTo(help);
        Composite grid = Wizards.grid(scroller);
        ((GridLayout) grid.getLayout()).verticalSpacing = 5;
        List<Control> controls = JobFields.offered(blank).stream()
                .map(option -> addField(grid, option))
                .toList();
        fields.setValues(initial.texts());
        controls.forEach(control -> control.addListener(SWT.Modify, event -> validate()));
        scroller.setContent(grid);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        scroller.setShowFocusedControl(true);
        scroller.setMinHeight(grid.computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
        GridDataFactory.fillDefaults()
                .grab(true, true)
                .hint(40, scroller.getMinHeight())
                .applyTo(scroller);
        setControl(page);
        validate();
    }

    private Control addField(Composite grid, JobOption<?> option) {
        Control field;
        if (JobEntries.isLogList(option)) {
            LogList list =
                    new LogList(grid, option, initial.logs().getOrDefault(option.name(), List.of()), this::validate);
            lists.put(option.name(), list);
            field = list.control();
        } else {
            field = fields.add(grid, option);
            if (JobFields.namesFile(option) || option.label().contains("FILE")) {
                Widgets.button(grid, "Browse...", () -> browse(option));
            } else {
                Widgets.label(grid, "");
            }
        }
        field.addListener(
                SWT.FocusIn,
                event -> help.setText(
                        Widgets.escapeMnemonics(OptionForm.label(option.name()) + ": " + JobFields.help(option))));
        return field;
    }

    private void browse(JobOption<?> option) {
        String title = OptionForm.label(option.name());
        boolean many = option.declaration().many();
        List<Path> chosen =
                switch (option.kind()) {
                    case OUTPUT_FILE ->
                        FileChoice.toWrite(
                                        getShell(),
                                        title,
                                        blank.job(),
                                        JobWizard.extension(option).orElse("csv"))
                                .stream()
                                .toList();
                    default ->
                        namesFolder(option)
                                ? FileChoice.folder(getShell(), title).stream().toList()
                                : FileChoice.toOpen(getShell(), title, many);
                };
        if (!chosen.isEmpty()) {
            fields.setValue(
                    option.name(),
                    chosen.stream()
                            .map(Path::toString)
                            .collect(Collectors.joining(JobFields.namesFile(option) ? File.pathSeparator : ", ")));
        }
    }

    private boolean namesFolder(JobOption<?> option) {
        if (option.label().matches("DIR|FOLDER")) {
            return true;
        }
        // No system has one dialog for both.
        return option.label().contains("FOLDER")
                && MessageDialog.open(
                                MessageDialog.QUESTION,
                                getShell(),
                                getTitle(),
                                option.declaration().help(),
                                SWT.NONE,
                                "Choose a File",
                                "Choose a Folder")
                        == 1;
    }

    JobEntries entries() {
        Map<String, List<LogInput>> logs = new LinkedHashMap<>();
        lists.forEach((name, list) -> logs.put(name, list.logs()));
        return new JobEntries(initial.job(), initial.folder(), fields.values(), logs);
    }

    /** Returns whether the job can start. */
    boolean validate() {
        if (getControl() == null) {
            return false;
        }
        try {
            Request<?> request = entries().request();
            suggestFrom(request);
            Optional<String> problem = lists.values().stream()
                    .flatMap(list -> list.problem().stream())
                    .findFirst()
                    .or(() -> existingCellFile(request));
            Optional<JobOption<?>> missing = JobFields.offered(request).stream()
                    .filter(option -> JobWizard.isRequired(option) && !request.isSet(option))
                    .findFirst();
            setErrorMessage(problem.orElse(null));
            setMessage(missing.map(option -> "Fill in the field \"" + OptionForm.label(option.name()) + "\".")
                    .orElse(null));
            setPageComplete(problem.isEmpty() && missing.isEmpty());
        } catch (InvalidRequestException e) {
            setErrorMessage(OptionForm.flagsAsFields(e.getMessage()));
            setPageComplete(false);
        }
        return isPageComplete();
    }

    /** The command line replaces a .cell file on request. In a form, the name may be left over from the last run. */
    private static Optional<String> existingCellFile(Request<?> request) {
        return request.options().stream()
                .filter(option -> option.kind() == JobOption.Kind.OUTPUT_FILE)
                .flatMap(option -> request.getAll(option).stream())
                .map(Path.class::cast)
                .filter(file -> Opener.isCell(file) && Files.exists(file))
                .map(file -> file.getFileName() + " already exists. Choose another name.")
                .findFirst();
    }

    /** Offers the names that the job's .cell file declares; for a fit, those of its model's file. */
    private void suggestFrom(Request<?> request) {
        Optional<Path> file = request.get(Request.FILE)
                .or(() -> request.getAll(FitRequest.MODEL).stream()
                        .filter(model -> new File(model).isFile())
                        .map(Path::of)
                        .findFirst())
                .filter(Files::isRegularFile);
        if (file.isPresent() && !file.equals(suggestionsFrom)) {
            suggestionsFrom = file;
            Task.start(
                    "Reading " + file.get().getFileName(),
                    monitor -> projectOf(file.get()),
                    (Optional<Project> project) -> {
                        if (project.isPresent()
                                && file.equals(suggestionsFrom)
                                && !getControl().isDisposed()) {
                            fields.suggestFrom(project.get(), Optional.empty());
                            if (request.isSet(Request.FILE)) {
                                lists.values()
                                        .forEach(list -> list.setBlocks(project.get().getData().stream()
                                                .map(Declaration::getName)
                                                .toList()));
                            }
                        }
                    });
        }
    }

    private static Optional<Project> projectOf(Path file) {
        try {
            return Optional.of(CellFiles.load(file).project());
        } catch (InputException e) {
            // The job will report the errors.
            return Optional.empty();
        }
    }
}
