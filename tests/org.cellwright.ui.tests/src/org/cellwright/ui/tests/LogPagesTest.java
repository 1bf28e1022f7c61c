package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.ui.internal.chart.AxisRange;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.data.DataView;
import org.cellwright.ui.internal.files.Opener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;

class LogPagesTest extends WorkbenchCase {
    private static Composite open(Path file) {
        Opener.show(DataView.ID, DataView.class).open(file);
        Driver.settle();
        return Driver.view(DataView.ID);
    }

    /** Two cycles of the linear cell from empty, at 1 A and every 10 s, starting at 1000 s. */
    private Path cycled() throws IOException {
        StringBuilder rows = new StringBuilder("time_s,current_A,voltage_V\n1000,0,3\n");
        double soc = 0;
        for (int k = 0; k < 1440; k++) {
            double current = k / 360 % 2 == 0 ? -1 : 1;
            soc -= current / 360;
            rows.append(1010 + 10 * k + "," + current + "," + (3 + soc - 0.1 * current) + "\n");
        }
        return Files.writeString(folder.resolve("cycled.csv"), rows);
    }

    private static void type(Composite view, String field, String text) {
        Text found = Driver.find(view, Text.class, each -> each.getMessage().equals(field));
        found.setText(text);
        found.notifyListeners(SWT.DefaultSelection, new Event());
        Driver.settle();
    }

    @Test
    void aSelectedRangeIsCroppedForEveryViewUntilThatIsUndone() {
        Driver.edit(cell);
        Composite view = open(log);
        AxisRange range = null;
        for (int round = 0; round < 2; round++) {
            Driver.selectRange(view, 0.75, 0.25);
            range = Driver.find(view, ChartStack.class).cursors().orElseThrow();
            Driver.press(view, "Crop");
            Driver.settle();
            assertEquals(
                    new AxisRange(range.to(), range.from()),
                    Driver.find(view, ChartStack.class).view());
        }
        assertEquals(750, range.to(), 15);
        assertEquals(1 - range.length(), trace(simulate(), "current_A").size());
        Driver.press(Driver.view(DataView.ID), "Undo Crop");
        Driver.awaitText(view, "2,001 samples");
    }

    @Test
    void anotherLogIsLaidOverFromTheSameStart() throws IOException {
        open(cycled());
        Composite view = open(log);
        chooseInput(view, "Overlay cycled.csv");
        List<Figure.Curve> voltages = figure(view).panels().get(1).curves();
        assertEquals(
                List.of("drive", "cycled"),
                voltages.stream().map(Figure.Curve::name).toList());
        assertEquals(3.6, voltages.getLast().trace().valueAt(1800), 1e-9);
        assertEquals(
                new AxisRange(0, 14_400), Driver.find(view, ChartStack.class).view());
        chooseInput(view, "Remove cycled.csv");
        assertEquals(new AxisRange(0, 2000), Driver.find(view, ChartStack.class).view());
    }

    @Test
    void theTableOfSamplesHoldsOnlyTheRowsInView() {
        Composite view = open(log);
        Driver.find(view, ChartStack.class).setCursors(Optional.of(new AxisRange(30, 90)));
        chooseInput(view, "Samples");
        Table table = Driver.find(view, Table.class);
        assertEquals(
                List.of("31", "30", "1", "3.791666667", "25"),
                IntStream.range(0, 5).mapToObj(table.getItem(0)::getText).toList());
        assertTrue(table.getItemCount() > 5 && table.getItemCount() < 100);
        Event end = new Event();
        end.keyCode = SWT.END;
        table.notifyListeners(SWT.KeyDown, end);
        assertEquals("2000", table.getItem(table.getItemCount() - 1).getText(1));
    }

    @Test
    void cyclesAreSummarisedAndDrawnOverChargeAndVoltage() throws IOException {
        Composite view = open(cycled());
        chooseInput(view, "Cycles");
        Table table = Driver.find(view, Table.class);
        assertEquals(2, table.getItemCount());
        assertEquals(
                List.of("2", "1", "1", "100", "3.6", "3.4"),
                IntStream.range(0, 6).mapToObj(table.getItem(1)::getText).toList());
        Driver.export(DataView.ID, folder.resolve("clean.csv"));
        assertTrue(Files.exists(folder.resolve("clean.csv")), "a page without charts can export too");
        chooseInput(view, "Voltage over charge");
        assertEquals(3.65, trace(view, "Discharge 1").valueAt(900), 1e-9);
        chooseInput(view, "dQ/dV");
        type(view, "Cycles", "2");
        type(view, "Interval", "20 mV");
        assertEquals(2, figure(view).panels().getFirst().curves().size());
        assertEquals(3600, trace(view, "Charge 2").valueAt(3.5), 1e-6);
        assertEquals(-3600, trace(view, "Discharge 2").valueAt(3.5), 1e-6);
        type(view, "Cycles", "two");
        Driver.awaitText(view, "'two' is not the number of a cycle");
        type(view, "Cycles", "");
        type(view, "Interval", "wide");
        Driver.awaitText(view, "'wide'");
    }
}
