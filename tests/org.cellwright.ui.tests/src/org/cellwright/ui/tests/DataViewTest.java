package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cellwright.core.Problem;
import org.cellwright.language.CellFiles;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.testing.Checkout;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.data.DataBlock;
import org.cellwright.ui.internal.data.DataView;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.results.SimulationView;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.Document;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Link;
import org.junit.jupiter.api.Test;

class DataViewTest extends WorkbenchCase {
    private static Composite open(Path file) {
        Opener.open(file);
        Driver.settle();
        return Driver.view(DataView.ID);
    }

    @Test
    void showsALogAndHowItWasRead() {
        Composite view = open(log);
        assertEquals(
                List.of("Discharge current", "Voltage", "Temperature"),
                figure(view).panels().stream().map(Figure.Panel::name).toList());
        assertEquals(1, trace(view, "current_A").y(30));
        assertEquals("current_A (auto)", ((Combo) Driver.field(view, "Current")).getText());
        Driver.awaitText(view, "2,001 samples over 2000 s");
    }

    @Test
    void aCorrectionReachesTheSimulationAndIsKeptInTheBlock() throws IOException {
        Driver.edit(cell);
        simulate();
        Driver.enter(open(log), "Positive is", "charge");
        assertEquals(-1, trace(Driver.view(DataView.ID), "current_A").y(30));

        Composite simulation = Driver.view(SimulationView.ID);
        Driver.find(simulation, Link.class, link -> link.getText().contains("notice"))
                .notifyListeners(SWT.Selection, new Event());
        Driver.awaitText(simulation, "read with corrections");
        assertEquals(4 + 30.0 / 3600, trace(simulation, "model_voltage_V").y(30), 1e-9);

        Driver.press(Driver.view(DataView.ID), "Keep as Data Block");
        Driver.settle();
        assertEquals(CELL.replace("90 % }", "90 % \n    sign = charge\n}"), Files.readString(cell));
        Driver.view(SimulationView.ID);
        Driver.settle();
        assertFalse(Driver.texts(simulation).contains("with corrections"));
        assertEquals(-1, trace(simulation, "current_A").y(30));
    }

    @Test
    void aBlockInTheEditorSaysHowItsLogIsRead() throws IOException {
        Files.writeString(cell, CELL.replace("reference_soc = 90 %", "sign = charge"));
        Driver.edit(cell);
        Composite view = open(log);
        assertEquals("charge", ((Combo) Driver.field(view, "Positive is")).getText());
        assertEquals(-1, trace(view, "current_A").y(30));
    }

    @Test
    void aFileThatIsRefusedCanBeCorrectedIntoOneThatReads() throws IOException {
        Composite view =
                open(Files.writeString(folder.resolve("odd.csv"), "time_s,foo,voltage_V\n0,2,3.7\n1,2,3.6\n2,2,3.5\n"));
        assertEquals(List.of(), Driver.all(view, ChartStack.class));
        Driver.awaitText(view, "current");
        Driver.enter(view, "Current", "foo");
        Driver.enter(view, "Positive is", "discharge");
        assertEquals(2, trace(view, "current_A").y(1));
    }

    @Test
    void aRealLogIsShown() {
        Composite view = open(Checkout.measurement("panasonic-18650pf/25C_US06.mat"));
        assertTrue(trace(view, "voltage_V").size() > 48_000);
    }

    private String kept(String text, String logName, Map<String, String> values) throws BadLocationException {
        Document document = new Document(text);
        DataBlock.edit(CellFiles.parse(text, cell), cell, folder.resolve(logName), values)
                .apply(document);
        assertEquals(
                List.of(),
                CellFiles.parse(document.get(), cell).problems().stream()
                        .filter(Problem::isError)
                        .toList());
        return document.get();
    }

    @Test
    void aNewBlockGetsANameThatIsFreeAndQuotesItsTexts() throws BadLocationException {
        assertEquals(
                CELL
                        + "\ndata Drive_2 = \"sub/drive.csv\" {\n    current_column = \"I (mA)\"\n    end_time = 90 s\n}\n",
                kept(CELL, "sub/drive.csv", Map.of("current_column", "I (mA)", "end_time", "1.5min")));
        assertEquals("data Log_25C_a = \"25C a.mat\"\n", kept("", "25C a.mat", Map.of()));
    }

    @Test
    void aBlockThatExistsKeepsItsCommentsItsOtherLinesAndItsLineEnds() throws BadLocationException {
        String before =
                "data D = \"drive.csv\" {\r\n    // Checked.\r\n    time_unit = ms\r\n    reference_soc = 1\r\n    sign = charge // Why.\r\n}\r\n";
        assertEquals(
                before.replace("    time_unit = ms\r\n", "")
                        .replace("= charge", "= discharge")
                        .replace("}", "    current_unit = mA\r\n}"),
                kept(before, "drive.csv", Map.of("sign", "discharge", "current_unit", "mA")));
        assertEquals(
                "data D = \"drive.csv\" {\n    sign = charge\n}",
                kept("data D = \"drive.csv\"", "drive.csv", Map.of("sign", "charge")));
    }
}
