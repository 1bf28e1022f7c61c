package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cellwright.circuit.CellValues;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.model.Parameter;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.data.DataView;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.model.ModelView;
import org.cellwright.ui.internal.parts.Task;
import org.cellwright.ui.internal.results.SimulationView;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;

class WizardsTest extends WorkbenchCase {
    @Test
    void aLibraryModelBecomesAFileButNeverReplacesOne() throws IOException {
        Driver.choose("File", "New Cell from the Library...");
        Shell wizard = Driver.dialog("New Cell");
        Text destination = (Text) Driver.field(wizard, "Save as:");
        destination.setText(cell.toString());
        assertFalse(Driver.find(wizard, Button.class, button -> button.getText().contains("Finish"))
                .isEnabled());

        Path file = folder.resolve("mine.cell");
        destination.setText(file.toString());
        Driver.press(wizard, "Finish");
        Driver.editorOf(file);
        assertEquals(Catalog.all(ExtensionPoint.MODELS).getFirst().text(), Files.readString(file));
        Driver.awaitText(Driver.view(ModelView.ID), "values at 50 % SOC");
    }

    private static Shell fit(Path data) {
        Opener.open(data);
        Driver.press(Driver.view(DataView.ID), "Fit...");
        return Driver.dialog("Fit a Cell");
    }

    @Test
    void aFitFindsTheResistanceAndItsEstimatorsCanBeCompared() throws IOException {
        Path model = Files.writeString(
                folder.resolve("model.cell"),
                CELL.substring(0, CELL.indexOf("estimator")).replace("100 mOhm", "fit(30 mOhm)"));
        Shell wizard = fit(log);
        ((Combo) Driver.field(wizard, "Model:")).setText(model.toString());
        Driver.press(wizard, "Finish");

        Shell report = Driver.dialog("fitted.cell");
        Driver.awaitText(report, "The voltage RMSE on the fitted logs is 0.0 mV");
        report.close();
        Driver.editorOf(folder.resolve("fitted.cell"));
        Cell fitted = CellFiles.load(folder.resolve("fitted.cell"))
                .project()
                .getCells()
                .getFirst();
        Parameter resistance = fitted.getParameters().stream()
                .filter(each -> each.getName().equals("R0"))
                .findFirst()
                .orElseThrow();
        assertEquals(0.1, CellValues.at(resistance, 0.8, 0, 298.15), 1e-3);
        Driver.awaitText(Driver.view(SimulationView.ID), "Voltage RMSE 0.0 mV");
        assertEquals(0.9, trace(compare(), "reference_soc").y(0), 1e-3);
    }

    @Test
    void theMethodTheAdditionsAndTheStartReachTheFitWhichShowsItsPlotsAndIntervals() throws IOException {
        Shell wizard = fit(log);
        ((Combo) Driver.field(wizard, "Model:")).setText("rint");
        ((Combo) Driver.field(wizard, "With:")).setText("unnewehr");
        ((Combo) Driver.field(wizard, "Method:")).setText("pattern");
        ((Text) Driver.field(wizard, "Capacity:")).setText("2 Ah");
        ((Text) Driver.field(wizard, "Log starts at:")).setText("85 %");
        Driver.press(wizard, "Finish");

        Shell report = Driver.dialog("fitted.cell");
        Driver.awaitText(report, "Fitted rint with unnewehr");
        Figure figure = Driver.find(report, ChartStack.class).figure().orElseThrow();
        assertEquals(
                List.of("Voltage", "Residual", "Current"),
                figure.panels().stream().map(Figure.Panel::name).toList());
        assertTrue(figure.title().contains("starts at 85.0 %"), figure.title());
        Driver.find(report, CTabFolder.class).setSelection(1);
        assertEquals(
                List.of("capacity", "E0", "K1", "R0"),
                Stream.of(Driver.find(report, Table.class).getItems())
                        .map(row -> row.getText(0))
                        .toList());
        report.close();
    }

    @Test
    void aFitThatFailsComesBackWithItsEntriesAndTheCause() throws IOException {
        Shell wizard = fit(log);
        ((Text) Driver.field(wizard, "Capacity:")).setText("2 Ah");
        ((Combo) Driver.field(wizard, "Model:")).setText("thevenim2");
        Driver.press(wizard, "Finish");
        Shell again = Driver.dialog("Fit a Cell");
        Driver.awaitText(again, "thevenin2");
        assertEquals("2 Ah", ((Text) Driver.field(again, "Capacity:")).getText());
        assertFalse(Files.exists(folder.resolve("fitted.cell")));
    }

    @Test
    void aCancelledFitWritesNothing() {
        Shell wizard = fit(log);
        Driver.settle();
        // So that the fit cannot win the race.
        Job.getJobManager().suspend();
        try {
            Driver.press(wizard, "Finish");
            Driver.await("the fit's job", () -> Job.getJobManager().find(Task.FAMILY).length > 0);
            Driver.choose("Run", "Cancel Running Work");
        } finally {
            Job.getJobManager().resume();
        }
        Driver.settle();
        assertFalse(Files.exists(folder.resolve("fitted.cell")));
    }
}
