package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.report.internal.charts.Trace;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.data.DataView;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.model.ModelView;
import org.cellwright.ui.internal.results.SimulationView;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swtchart.Chart;
import org.eclipse.swtchart.IAxis;
import org.eclipse.swtchart.Range;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;

class SimulationViewTest extends WorkbenchCase {
    private static List<Range> timeRanges(Composite view) {
        return Driver.all(view, Chart.class).stream()
                .map(chart -> chart.getAxisSet().getXAxis(0).getRange())
                .toList();
    }

    @Test
    void aWrongResistanceShowsInTheResidual() throws BadLocationException {
        ITextEditor editor = Driver.edit(cell);
        Composite view = simulate();
        Driver.awaitText(view, "Voltage RMSE 0.0 mV");
        Driver.replace(editor, "100 mOhm", "120 mOhm");
        Driver.page().saveEditor(editor, false);
        // 20 mV in the 1020 samples of 2001 that have a current.
        Driver.awaitText(view, "Voltage RMSE 14.3 mV, largest error 20.0 mV");
        assertEquals(-0.02, trace(view, "residual_V").y(30), 1e-9);
    }

    @Test
    void aPacksModelOnACellsLogIsNamedUntilItIsCorrected() throws BadLocationException {
        ITextEditor editor = Driver.edit(cell);
        Driver.replace(editor, "(3 + soc) V", "2 * (3 + soc) V");
        Composite view = simulate();
        Driver.awaitText(view, "the model's voltage is twice the log's");
        Driver.awaitText(compare(), "Not scored: ");
        Driver.replace(editor, "2 * (3 + soc) V", "(3 + soc) V");
        Driver.awaitText(simulate(), "Voltage RMSE 0.0 mV");
        assertEquals(-1, Driver.texts(view).indexOf("Warning"));
    }

    @Test
    void chartsShareZoomPanAndCursorAndKeepThemOverARerun() {
        Driver.edit(cell);
        Composite view = simulate();
        Control area = Driver.find(view, Chart.class).getPlotArea().getControl();
        int width = area.getSize().x;
        Driver.mouse(area, SWT.MouseVerticalWheel, 0, 10);
        Driver.mouse(area, SWT.MouseDown, 60, 10);
        Driver.mouse(area, SWT.MouseMove, 20, 10);
        Driver.mouse(area, SWT.MouseUp, 20, 10);
        simulate();
        assertEquals(3, timeRanges(view).size());
        for (Range range : timeRanges(view)) {
            assertEquals(1600.0 * 40 / width, range.lower, 1e-6);
            assertEquals(1600, range.upper - range.lower, 1e-6);
        }
        for (Chart chart : Driver.all(view, Chart.class)) {
            Control other = chart.getPlotArea().getControl();
            assertEquals(area.toDisplay(0, 0).x, other.toDisplay(0, 0).x);
            assertEquals(area.getSize().x, other.getSize().x, 1);
        }

        Driver.mouse(area, SWT.MouseDoubleClick, 20, 10);
        Driver.mouse(area, SWT.MouseMove, width * 90 / 2000, 10);
        Driver.settle();
        assertEquals(2000, timeRanges(view).getLast().upper);
        // At rest after the first minute, with 0.9 - 1/60 left.
        assertEquals(
                List.of("Measured 3.883", "Modelled 3.883", "Modelled minus measured 0.000", "Current 0.000"),
                Driver.find(view, ChartStack.class).readings());
    }

    @Test
    void exportsEverySampleAndAPictureWithTheCurves() throws IOException {
        Driver.edit(cell);
        Composite view = simulate();
        Driver.export(SimulationView.ID, folder.resolve("out.csv"));
        List<String> rows = Files.readAllLines(folder.resolve("out.csv"));
        assertTrue(rows.getFirst().startsWith("time_s,current_A,voltage_V,"), rows.getFirst());
        assertEquals(SAMPLES + 1, rows.size());
        assertEquals(3.8 - 30.0 / 3600, Double.parseDouble(rows.get(31).split(",")[2]), 1e-9);

        Driver.export(SimulationView.ID, folder.resolve("out.png"));
        ImageData picture = new ImageData(folder.resolve("out.png").toString());
        assertEquals(Driver.find(view, ChartStack.class).getSize().x, picture.width);
        long columnsWithTheModel = IntStream.range(0, picture.width)
                .filter(x -> IntStream.range(0, picture.height / 2)
                        .mapToObj(y -> picture.palette.getRGB(picture.getPixel(x, y)))
                        .anyMatch(pixel -> pixel.blue > pixel.red + 60))
                .count();
        assertTrue(columnsWithTheModel > picture.width * 0.7, columnsWithTheModel + " columns");

        // The grid line of a tick is where a curve with that value would be.
        Chart top = Driver.all(view, Chart.class).stream()
                .min(Comparator.comparing(chart -> chart.getLocation().y))
                .orElseThrow();
        IAxis axis = top.getAxisSet().getYAxis(0);
        Rectangle area =
                top.getDisplay().map(top, top.getParent(), top.getPlotArea().getBounds());
        double[] ticks = axis.getTick().getTickLabelValues();
        double share =
                (axis.getRange().upper - ticks[ticks.length - 1]) / (axis.getRange().upper - axis.getRange().lower);
        int row = area.y + (int) Math.round(share * area.height);
        assertTrue(IntStream.rangeClosed(row - 1, row + 1)
                .anyMatch(y -> picture.palette.getRGB(picture.getPixel(area.x + area.width - 9, y)).red < 250));
    }

    @Test
    void aLogOfOneSampleOrWithMissingVoltagesIsDrawn() throws IOException {
        Driver.edit(cell);
        for (String rows : List.of("0,1,3.8\n", "0,1,3.8\n1,1,\n2,1,3.8\n3,1,\n")) {
            Files.writeString(log, "time_s,current_A,voltage_V\n" + rows);
            Composite view = simulate();
            assertEquals(rows.lines().count(), trace(view, "voltage_V").size());
            assertEquals(0, trace(view, "residual_V").y(0), 1e-9);
            Driver.export(SimulationView.ID, folder.resolve("painted.png"));
        }
    }

    @Test
    void guessedValuesAreNamedAndTheCellAndALoadCanBeChosen() throws IOException {
        Driver.edit(Files.writeString(cell, CELL + """
        cell Guessed extends Linear { R0 = fit(200 mOhm) }
        load Steady { discharge 1 A for 360 s }
        """));
        Composite view = simulate();
        Driver.awaitText(view, "Guessed has values left to fit(...), which are still guesses");

        Driver.enter(view, "Cell", "Linear, Guessed");
        Table runs = Driver.find(view, Table.class);
        assertEquals(
                List.of("Linear", "Guessed"),
                Stream.of(runs.getItems()).map(row -> row.getText(0)).toList());
        assertEquals(0, trace(view, "residual_V").y(30), 1e-9);
        Event click = new Event();
        click.item = runs.getItem(1);
        runs.notifyListeners(SWT.Selection, click);
        assertEquals(-0.1, trace(view, "residual_V").y(30), 1e-9);
        chooseInput(view, "load Steady");
        Trace voltage = trace(view, "model_voltage_V");
        assertEquals(4 - 0.1 - 0.2, voltage.y(voltage.size() - 1), 1e-9);
    }

    @Test
    void aThermalModelShowsTheCellsTemperature() throws IOException {
        Driver.edit(Files.writeString(cell, CELL.replace("R0 = 100 mOhm", """
        R0 = 100 mOhm
        state core = ambient
        temperature = core
        core' = losses / (10 J/K)""")));

        // 0.1 W for the first minute, with no cooling.
        assertEquals(298.15 + 0.6, trace(simulate(), "model_temperature_C").y(100), 1e-6);
    }

    @Test
    void noExportReplacesAnInput() throws IOException {
        String rows = Files.readString(log);
        Driver.edit(cell);
        simulate();
        Opener.open(log);
        Driver.settle();

        for (String view : List.of(SimulationView.ID, DataView.ID, ModelView.ID)) {
            Driver.export(view, log);
            Shell refusal = Driver.dialog("Export drive.csv");
            Driver.awaitText(refusal, "this is an input");
            refusal.close();
        }
        assertEquals(rows, Files.readString(log));
    }

    @Test
    void aMissingLogIsNamed() throws IOException {
        Files.delete(log);
        Driver.edit(cell);
        Driver.awaitText(simulate(), "drive.csv");
        Driver.awaitText(Driver.view(SimulationView.ID), "no such file");
    }
}
