package org.cellwright.ui.internal.wizards;

import java.nio.file.Path;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.results.ComparisonView;
import org.eclipse.jface.wizard.Wizard;

/** Copies an example and its data into a folder of the user's, opens it, and compares its estimators. */
public final class ExampleWizard extends Wizard {
    private static final String HELP = "The example and its data are copied to a folder of yours, then opened and run.";

    private final ChoicePage<Example> page = new ChoicePage<>(
            "Start from an example",
            Example.all().stream()
                    .map(example -> new ChoicePage.Choice<>(example, example.name(), HELP, example::text))
                    .toList(),
            Path.of(System.getProperty("user.home"), "Cellwright"),
            true);

    @Override
    public void addPages() {
        setWindowTitle("New Project");
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        Path folder = page.destination();
        Example example = page.chosen();
        return Wizards.finish(
                page,
                () -> Wizards.create(example.filesIn(folder)),
                () -> Opener.editIn(folder, folder.resolve(example.path()), editor -> Opener.show(
                                ComparisonView.ID, ComparisonView.class)
                        .runCurrentFile()));
    }
}
