package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.data.DataView;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.results.ComparisonView;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.ProgressBar;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;

class ComparisonViewTest extends WorkbenchCase {
    private static List<String> column(Table table, int index) {
        return Arrays.stream(table.getItems()).map(row -> row.getText(index)).toList();
    }

    @Test
    void showsEachEstimatorAgainstTheReferenceAndRanksThem() {
        Driver.edit(cell);
        Composite view = compare();
        assertEquals(0.9 - 60.0 / 3600, trace(view, "reference_soc").y(100), 1e-9);
        // Counting keeps the error that it starts with; the filter has an exact model.
        assertEquals(-0.2, trace(view, "Counter_error").y(SAMPLES - 1), 1e-9);
        assertEquals(0, trace(view, "Filter_error").y(SAMPLES - 1), 1e-3);
        assertTrue(figure(view)
                        .panels()
                        .getLast()
                        .curves()
                        .getLast()
                        .band()
                        .orElseThrow()
                        .halfWidth()
                        .y(SAMPLES - 1)
                > 0);

        Table table = Driver.find(view, Table.class);
        assertEquals(List.of("Filter", "Counter", "Filter", "Counter"), column(table, 0));
        table.getColumn(1).notifyListeners(SWT.Selection, new Event());
        table.getColumn(1).notifyListeners(SWT.Selection, new Event());
        assertEquals(List.of("40.00 %", "20.00 %"), column(table, 1).subList(0, 2));
        assertEquals("never", column(table, 4).getFirst());

        Event click = new Event();
        click.item = table.getItem(0);
        table.select(0);
        table.notifyListeners(SWT.Selection, click);
        Driver.settle();
        assertEquals(-0.4, trace(view, "Counter_error").y(0), 1e-9);
    }

    @Test
    void savingRunsAgainAndAnErrorLeadsToItsLine() throws BadLocationException {
        ITextEditor editor = Driver.edit(cell);
        Composite view = compare();
        Driver.replace(editor, "70 %", "85 %");
        Driver.settle();
        assertEquals(-0.2, trace(view, "Counter_error").y(0), 1e-9);
        Driver.page().saveEditor(editor, false);
        Driver.settle();
        assertEquals(-0.05, trace(view, "Counter_error").y(0), 1e-9);

        Driver.replace(editor, "ekf(Linear)", "ekf(Lineer)");
        Driver.page().saveEditor(editor, false);
        Driver.awaitText(view, "Did you mean 'Linear'?");
        Driver.awaitText(view, "out of date");
        Driver.find(view, Link.class, link -> link.getText().startsWith("<a>linear.cell:10"))
                .notifyListeners(SWT.Selection, new Event());
        assertEquals("Lineer", ((ITextSelection) editor.getSelectionProvider().getSelection()).getText());

        Driver.replace(editor, "Lineer", "Linear");
        Driver.page().saveEditor(editor, false);
        Driver.awaitText(view, "has the lowest RMSE");
        assertFalse(Driver.texts(view).contains("Did you mean"));
    }

    @Test
    void savingAnImportedFileRunsAgain() throws Exception {
        Path study = Files.writeString(
                folder.resolve("study.cell"), "import \"linear.cell\"\nstudy Mine { data Drive estimators Counter }\n");
        Driver.edit(study);
        Composite view = compare();
        ITextEditor imported = Driver.edit(cell);
        Driver.replace(imported, "1 Ah", "2 Ah");
        Driver.page().saveEditor(imported, false);
        Driver.settle();
        assertEquals(0.9 - 30.0 / 3600, trace(view, "reference_soc").y(100), 1e-9);
        assertEquals(1, Driver.find(view, Table.class).getItemCount());
    }

    @Test
    void aLooseLogTakesItsStartsFromTheFields() {
        Driver.edit(cell);
        Opener.open(log);
        Driver.press(Driver.view(DataView.ID), "Compare");
        Composite view = Driver.view(ComparisonView.ID);
        Driver.enter(view, "Reference SOC", "80 %");
        Driver.enter(view, "Initial SOC", "55%");
        assertEquals(-0.25, trace(view, "Counter_error").y(500), 1e-9);
        Driver.enter(view, "Initial SOC", "half");
        Driver.awaitText(view, "'half' is not a number");
    }

    @Test
    void aLongStudyLeavesTheWindowAliveAndCanBeCancelled() throws IOException {
        Files.writeString(
                cell, CELL.replace("initial_soc = 70 %, 50 %", "voltage_noise = 1 mV, 2 mV, 3 mV  repeats = 100000"));
        Driver.edit(cell);
        Driver.choose("Run", "Compare Estimators");
        Composite view = Driver.view(ComparisonView.ID);
        Driver.awaitText(view, "Running ");
        Driver.find(view, ProgressBar.class);
        Driver.find(view, Link.class, link -> link.getText().contains("Cancel"))
                .notifyListeners(SWT.Selection, new Event());
        Driver.settle();
        Driver.awaitText(view, "Cancelled.");
        assertEquals(List.of(), Driver.all(view, ChartStack.class));
    }
}
