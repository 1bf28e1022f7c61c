package org.cellwright.ui.internal.wizards;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellwright.core.InputException;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.parts.Task;
import org.cellwright.ui.internal.results.SimulationView;
import org.eclipse.jface.wizard.Wizard;

/** Fits a cell to logs in the background, then opens it and shows it against the last log. */
public final class FitWizard extends Wizard {
    private final FitPage page;

    public FitWizard(List<Path> logs) {
        this(new FitFields(logs, Map.of(), Optional.empty(), Map.of(), Optional.empty()), Optional.empty());
    }

    private FitWizard(FitFields order, Optional<String> failure) {
        page = new FitPage(order, failure);
    }

    @Override
    public void addPages() {
        setWindowTitle("Fit a Cell");
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        FitFields order = page.order();
        Path file = order.destination().orElseThrow();
        Task.startWithDialog("Fitting " + file.getFileName(), order::carryOut, new Task.Callback<FitFields.Report>() {
            @Override
            public void done(FitFields.Report report) {
                Opener.edit(file, editor -> {
                    SimulationView simulation = Opener.show(SimulationView.ID, SimulationView.class);
                    simulation.runCurrentFile();
                    simulation.runOn(order.logs().getLast());
                    new ReportDialog(
                                    editor.getSite().getShell(),
                                    file.getFileName().toString(),
                                    report)
                            .open();
                });
            }

            /** The wizard comes back as the user left it. */
            @Override
            public void failed(InputException problem) {
                Wizards.open(new FitWizard(order, Optional.of(problem.getMessage())));
            }
        });
        return true;
    }
}
