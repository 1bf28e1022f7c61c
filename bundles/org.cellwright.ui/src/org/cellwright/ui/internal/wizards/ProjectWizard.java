package org.cellwright.ui.internal.wizards;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.cellwright.ui.internal.files.Opener;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.widgets.Composite;

/** Makes a folder with a first .cell file, and opens both. */
public final class ProjectWizard extends Wizard {
    private static final String FIRST_FILE = """
            // Ctrl+Space lists what can be typed at the cursor, and F1 explains it.

            cell MyCell extends thevenin1 {
                capacity = 2.5 Ah
            }

            estimator Filter = ekf(MyCell)
            """;

    private Destination destination;

    private final WizardPage page = new WizardPage("folder", "Start a project", null) {
        @Override
        public void createControl(Composite parent) {
            setDescription(
                    "A project is a folder of yours. It gets a .cell file of the same name, with a cell to start from.");
            Composite grid = Wizards.grid(parent);
            destination = new Destination(grid, true, () -> {
                setErrorMessage(destination.problem().orElse(null));
                setPageComplete(destination.problem().isEmpty());
            });
            destination.suggest(Path.of(System.getProperty("user.home")), "battery");
            setControl(grid);
        }
    };

    @Override
    public void addPages() {
        setWindowTitle("New Project");
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        Path folder = destination.path();
        Path file = folder.resolve(folder.getFileName() + ".cell");
        return Wizards.finish(
                page,
                () -> Wizards.create(Map.of(file, FIRST_FILE.getBytes(StandardCharsets.UTF_8))),
                () -> Opener.editIn(folder, file, editor -> {}));
    }
}
