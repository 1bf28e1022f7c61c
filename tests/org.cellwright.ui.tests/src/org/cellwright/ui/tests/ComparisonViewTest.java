package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cellwright.api.VerifyRequest;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.data.DataView;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.results.ComparisonView;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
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

    private static void click(Table table, int row, int column) {
        table.showItem(table.getItem(row));
        Rectangle cell = table.getItem(row).getBounds(column);
        Driver.mouse(table, SWT.MouseDown, cell.x + cell.width / 2, cell.y + cell.height / 2);
        Driver.settle();
    }

    @Test
    void aClickOnACellOfTheHeatMapOrTheRankingOpensThatRun() throws IOException {
        Files.writeString(cell, CELL.replace("70 %, 50 %", "70 %, 50 %, 85 %, 60 %"));
        Driver.edit(cell);
        Composite view = compare();
        Table heat = Driver.find(view, Table.class);
        assertEquals("Counter", heat.getColumn(2).getText());
        assertEquals(List.of("20.00", "40.00", "5.00", "30.00"), column(heat, 2));
        click(heat, 2, 2);
        Figure.Curve close = figure(view).panels().getLast().curves().getFirst();
        assertEquals("Counter", close.name());
        assertEquals(-0.05, close.trace().y(0), 1e-9);
        click(heat, 2, 1);
        assertEquals(
                "Filter", figure(view).panels().getLast().curves().getFirst().name());

        Driver.press(view, "Ranking");
        Driver.settle();
        Table ranking = Driver.find(view, Table.class);
        assertEquals("23.75 %", column(ranking, 1).getLast());
        click(ranking, 1, 1);
        assertEquals(-0.4, trace(view, "Counter_error").y(0), 1e-9);
    }

    @Test
    void aFailedRunIsMarkedAndSimulatedDataRunsToo() throws IOException {
        Files.writeString(log, "time_s,current_A\n0,1\n60,1\n120,1\n");
        Files.writeString(
                cell,
                CELL.replace("data Drive\n", "data Made, Drive\n")
                                .replace("initial_soc = 70 %, 50 %", "current_offset = 1 A")
                        + "load Steady { discharge 1 A for 360 s }\ndata Made = simulate(Linear, Steady)");
        Driver.edit(cell);
        Composite view = compare();
        assertEquals(
                -0.1,
                trace(view, "Counter_error").y(trace(view, "Counter_error").size() - 1),
                1e-3);
        Table table = Driver.find(view, Table.class);
        assertEquals(List.of("failed", "failed"), column(table, 1).subList(2, 4));
        click(table, 3, 1);
        Driver.awaitText(view, "Drive has no voltage to start Filter from");
        assertEquals(1, figure(view).panels().size());
    }

    @Test
    void withSeveralCellsAndNoEstimatorTheRemedyIsALineToAdd() throws IOException {
        Files.writeString(
                cell,
                CELL.substring(0, CELL.indexOf("estimator")) + "cell Twin extends Linear\ndata D = \"drive.csv\"");
        Driver.edit(cell);
        Driver.awaitText(compare(), "estimator Filter = ekf(Linear)");
    }

    @Test
    void theReportOfAStudyIsWrittenFromTheView() throws IOException {
        Driver.edit(cell);
        compare();
        Path page = writeReport();

        assertTrue(Files.readString(page).contains("<td>40.00 %</td>"));
        String manifest = Files.readString(folder.resolve("out/manifest.json"));
        assertTrue(manifest.contains("--study=Starts") && manifest.contains("\"relative\": \"..\""), manifest);
        assertVerifies(page);
    }

    private Path writeReport() {
        List<Path> pages = new ArrayList<>();
        ((ComparisonView) Driver.page().findView(ComparisonView.ID)).writeReport(folder.resolve("out"), pages::add);
        Driver.settle();
        return pages.getFirst();
    }

    private static void assertVerifies(Path page) {
        VerifyRequest.Result verified = new VerifyRequest(page.getParent()).run();
        assertTrue(verified.succeeded() && verified.confirmed() > 0, verified.text());
    }

    @Test
    void aComparisonOnACorrectedLogOrBlockWritesAReportThatVerifies() throws IOException {
        Driver.edit(cell);
        Opener.open(log);
        Driver.enter(Driver.view(DataView.ID), "End time", "600 s");
        Driver.press(Driver.view(DataView.ID), "Compare");
        Composite view = Driver.view(ComparisonView.ID);
        Driver.enter(view, "Initial SOC", "55 %");

        for (String input : List.of("drive.csv  (" + folder + ")", "data Drive", "study Starts")) {
            chooseInput(view, input);
            assertEquals(601, trace(view, "reference_soc").size());
            Path page = writeReport();
            assertTrue(Files.readString(page.resolveSibling("manifest.json")).contains("600 s"));
            assertVerifies(page);
        }
    }

    @Test
    void aResultSaysWhenItIsNotOfTheTextInTheEditor() throws BadLocationException, IOException {
        ITextEditor editor = Driver.edit(cell);
        Composite view = compare();

        Driver.replace(editor, "1 Ah", "2 Ah");
        Driver.awaitText(view, "Out of date: linear.cell has changed");
        Driver.page().saveEditor(editor, false);
        Driver.settle();
        assertFalse(Driver.texts(view).contains("Out of date"));

        Driver.edit(Files.writeString(folder.resolve("other.cell"), CELL.replace("Counter", "Tally")));
        Driver.awaitText(view, "This result is of linear.cell, not of the file in the editor");
        Driver.follow(view, "Run other.cell");
        Driver.settle();
        assertEquals(-0.2, trace(view, "Tally_error").y(0), 1e-9);
        assertFalse(Driver.texts(view).contains("This result is of"));
    }

    @Test
    void aMicrogridShowsWhatEachEstimatorCostsAndWritesItsReport() throws IOException {
        Path weather = Files.writeString(folder.resolve("course.csv"), "time_h,ghi,temp\n0,0,20\n2,0,20\n");
        Files.writeString(cell, CELL + """
                microgrid Shed {
                    battery Linear { soc = 50 %  assumed_soc = 60 % }
                    demand { power = 1 W }
                    regulator { cutoff_voltage = 2.5 V  absorption_voltage = 4.2 V  float_voltage = 4.1 V }
                    weather "course.csv"
                    estimators Counter
                }
                """);
        Driver.edit(cell);
        Composite view = compare();
        chooseInput(view, "microgrid Shed");
        // With an initial SOC that is ten points too high, the counter lets the battery fall ten points below the
        // threshold of 20 %.
        Table table = Driver.find(view, Table.class);
        assertEquals(List.of("true SOC", "Counter"), column(table, 0));
        assertEquals(List.of("20.0 %", "10.0 %"), column(table, 2));
        assertEquals(0.6, trace(view, "Counter:estimated_soc").y(0), 1e-12);
        table.getColumn(2).notifyListeners(SWT.Selection, new Event());
        assertEquals(List.of("Counter", "true SOC"), column(table, 0));

        assertTrue(Files.readString(writeReport()).contains("Shed in course.csv, 2 h"));
        assertEquals(
                122,
                Files.readAllLines(folder.resolve("out").resolve(weather.getFileName()))
                        .size());

        chooseInput(view, "study Starts");
        assertEquals(4, Driver.find(view, Table.class).getItemCount());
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
        Driver.enter(view, "Robustness", "true");
        // This log passes through only one of the three SOCs to join at.
        assertEquals(9, Driver.find(view, Table.class).getItemCount());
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
