package org.cellwright.ui.internal.wizards;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.parts.FileChoice;
import org.eclipse.jface.wizard.Wizard;

/** Makes a .cell file of the user's own from a model of the library. */
public final class LibraryWizard extends Wizard {
    private final ChoicePage<Contribution> page = new ChoicePage<>(
            "Start from a model of the library",
            Catalog.all(ExtensionPoint.MODELS).stream()
                    .map(model -> new ChoicePage.Choice<>(model, model.id(), model.help(), model::text))
                    .toList(),
            FileChoice.lastFolder(),
            false);

    @Override
    public void addPages() {
        setWindowTitle("New Cell");
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        Path file = page.destination();
        Contribution model = page.chosen();
        return Wizards.finish(
                page,
                () -> Wizards.create(Map.of(file, model.text().getBytes(StandardCharsets.UTF_8))),
                () -> Opener.open(file));
    }
}
