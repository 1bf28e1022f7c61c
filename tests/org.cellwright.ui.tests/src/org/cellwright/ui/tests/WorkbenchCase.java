package org.cellwright.ui.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.Trace;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.data.DataView;
import org.cellwright.ui.internal.jobs.JobView;
import org.cellwright.ui.internal.parts.Task;
import org.cellwright.ui.internal.results.ComparisonView;
import org.cellwright.ui.internal.results.HealthView;
import org.cellwright.ui.internal.results.SimulationView;
import org.cellwright.ui.internal.signals.SignalsView;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a folder with a cell and a log whose results are known in closed form, and tidies the window after it. */
@ExtendWith(EmptyErrorLog.class)
abstract class WorkbenchCase {
    static final String CELL = """
            cell Linear {
                capacity = 1 Ah
                circuit ocv + R0
                ocv = (3 + soc) V
                R0 = 100 mOhm
            }

            estimator Counter = coulomb(Linear)

            estimator Filter = ekf(Linear)

            data Drive = "drive.csv" { reference_soc = 90 % }

            study Starts {
                data Drive
                estimators Counter, Filter
                scenario Wrong { initial_soc = 70 %, 50 % }
            }
            """;
    static final int SAMPLES = 2001;

    @TempDir
    Path folder;

    Path cell;
    Path log;

    /** A minute at 1 A, then a minute's rest, and so on. */
    static double current(int second) {
        return Math.ceilDiv(second, 60) % 2;
    }

    @BeforeEach
    void writeFiles() throws IOException {
        StringBuilder rows = new StringBuilder("time_s,current_A,voltage_V,temperature_C\n");
        double soc = 0.9;
        for (int second = 0; second < SAMPLES; second++) {
            soc -= current(second) / 3600;
            rows.append(second + "," + current(second) + "," + (3 + soc - 0.1 * current(second)) + ",25\n");
        }
        log = Files.writeString(folder.resolve("drive.csv"), rows);
        cell = Files.writeString(folder.resolve("linear.cell"), CELL);
    }

    /** The impedance of 100 mOhm in series with 20 mOhm || 500 F, from 1 mHz to 100 Hz. */
    Path writeSpectrum() throws IOException {
        StringBuilder rows = new StringBuilder("frequency_Hz,real_Ohm,imag_Ohm\n");
        for (int step = -18; step <= 12; step++) {
            double hertz = Math.pow(10, step / 6.0);
            double omegaTau = 2 * Math.PI * hertz * 10;
            double arc = 0.02 / (1 + omegaTau * omegaTau);
            rows.append(hertz + "," + (0.1 + arc) + "," + -arc * omegaTau + "\n");
        }
        return Files.writeString(folder.resolve("spectrum.csv"), rows);
    }

    @AfterEach
    void closeEverything() {
        Job.getJobManager().cancel(Task.FAMILY);
        Arrays.stream(Driver.window().getShell().getShells()).forEach(Shell::close);
        Driver.page().closeAllEditors(false);
        Set<String> results =
                Set.of(ComparisonView.ID, SimulationView.ID, DataView.ID, HealthView.ID, JobView.ID, SignalsView.ID);
        Stream.of(Driver.page().getViewReferences())
                .filter(view -> results.contains(view.getId().split(":")[0]))
                .forEach(Driver.page()::hideView);
        Driver.settle();
    }

    static Figure figure(Control view) {
        return Driver.find(view, ChartStack.class, charts -> charts.figure().isPresent())
                .figure()
                .orElseThrow();
    }

    static Trace trace(Control view, String column) {
        return figure(view).panels().stream()
                .flatMap(panel -> panel.curves().stream())
                .filter(curve -> curve.column().equals(column))
                .findFirst()
                .orElseThrow()
                .trace();
    }

    static Composite run(String command, String view) {
        Driver.choose("Run", command);
        Driver.settle();
        return Driver.view(view);
    }

    static void chooseInput(Composite view, String label) {
        Combo inputs = Driver.find(view, Combo.class, combo -> combo.indexOf(label) >= 0);
        inputs.select(inputs.indexOf(label));
        inputs.notifyListeners(SWT.Selection, new Event());
        Driver.settle();
    }

    static Composite compare() {
        return run("Compare Estimators", ComparisonView.ID);
    }

    static Composite simulate() {
        return run("Simulate Voltage", SimulationView.ID);
    }
}
