package org.cellwright.identify.internal.thermal;

import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.circuit.internal.thermal.ThermalModel;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.identify.internal.fitting.Calibration;
import org.cellwright.identify.internal.fitting.FittedValue;
import org.cellwright.identify.internal.logs.FitLog;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.model.Cell;
import org.cellwright.model.Fit;
import org.cellwright.simulation.internal.cell.LoggedCurrent;
import org.cellwright.simulation.internal.thermal.AmbientTemperature;
import org.cellwright.simulation.internal.thermal.ThermalCode;
import org.cellwright.simulation.internal.thermal.ThermalSimulator;

/**
 * The thermal stage of a fit. The circuit has been fitted at the measured temperature. Its losses now heat the thermal model,
 * whose constants are fitted to that temperature. If the circuit depends on the temperature of a core that is warmer than the
 * sensor, it is then fitted again at the core's.
 */
public final class ThermalFit {
    /** In kelvin. A smaller difference between core and sensor changes a resistance by under 1 %. */
    private static final double NEGLIGIBLE_GRADIENT = 0.2;
    /** In kelvin. A smaller swing of the cell's temperature says little about the constants. */
    private static final double MIN_WARMING = 1;

    private static final int MAX_ROUNDS = 2;

    private final Calibration calibration;
    private final ThermalParameters parameters;
    private final LogAnalysis analysis;
    private final Consumer<String> notices;
    private final List<AmbientTemperature> ambients;
    private final StateSpace equations;
    private final ThermalCode code;

    private ThermalFit(Calibration calibration, Cell cell, LogAnalysis analysis, Consumer<String> notices) {
        this.calibration = calibration;
        this.analysis = analysis;
        this.notices = notices;
        parameters = calibration.parameters().thermal();
        ambients = analysis.logs().stream()
                .map(fitLog -> AmbientTemperature.of(fitLog.log(), calibration.capacity()))
                .toList();
        equations = StateSpace.forFitting(cell);
        code = new ThermalSimulator(ThermalModel.of(cell).orElseThrow(), equations).newCell();
    }

    /** Does nothing for a cell without a thermal model. */
    public static void run(Calibration calibration, LogAnalysis analysis, Consumer<String> notices, Progress progress) {
        ThermalParameters parameters = calibration.parameters().thermal();
        Optional<Cell> cell = parameters.wholeCell();
        if (cell.isPresent()) {
            new ThermalFit(calibration, cell.get(), analysis, notices).run(progress);
        } else if (!parameters.free().isEmpty()) {
            notices.accept(
                    "no log has the cell's own temperature, so the thermal constants are guesses, scaled to the cell's size");
        }
    }

    private void run(Progress progress) {
        ambients.forEach(ambient -> ambient.notice().ifPresent(notices));
        if (measuredLogs().allMatch(i -> warming(i) < MIN_WARMING)) {
            notices.accept(
                    "the cell warms by less than 1 K in these logs, so the thermal constants are uncertain; add a log with a higher current");
        }
        List<ThermalSearch.Unknown> unknowns = parameters.free().stream()
                .flatMap(free -> free.entries().stream())
                .map(entry -> ThermalSearch.Unknown.of(slot(entry), entry))
                .toList();
        search(unknowns, progress);
        List<double[]> used = analysis.logs().stream()
                .map(fitLog -> new double[fitLog.log().size()])
                .toList();
        for (int round = 0; round < MAX_ROUNDS && calibration.dependsOnTemperature(); round++) {
            List<double[]> gradients =
                    IntStream.range(0, ambients.size()).mapToObj(this::gradient).toList();
            if (areAlike(gradients, used)) {
                return;
            }
            used = gradients;
            List<FitLog> fine = analysis.fineLogs();
            calibration.refit(
                    IntStream.range(0, fine.size())
                            .mapToObj(i -> warmed(
                                    fine.get(i), analysis.logs().get(i).log().time(), gradients.get(i)))
                            .toList(),
                    progress.part(1, 1));
            calibration.parameters().all().stream()
                    .flatMap(free -> free.entries().stream())
                    .forEach(entry -> code.fitted()[slot(entry)] = entry.getGuess());
            // The last round ends with the circuit, so that it suits the thermal constants that are written.
            if (round + 1 < MAX_ROUNDS) {
                search(unknowns, progress.part(1, 1));
            }
        }
    }

    private static boolean areAlike(List<double[]> first, List<double[]> second) {
        return IntStream.range(0, first.size()).allMatch(i -> IntStream.range(0, first.get(i).length)
                .allMatch(k -> Math.abs(first.get(i)[k] - second.get(i)[k]) < NEGLIGIBLE_GRADIENT));
    }

    private void search(List<ThermalSearch.Unknown> unknowns, Progress progress) {
        if (unknowns.isEmpty()) {
            return;
        }
        List<ThermalLog> logs = measuredLogs()
                .mapToObj(i -> ThermalLog.of(
                        analysis.logs().get(i).load(),
                        ambients.get(i),
                        calibration.initialSoc(i),
                        calibration.capacity()))
                .toList();
        Iterator<FittedValue.Entry> found = new ThermalSearch(code, unknowns, logs, progress)
                .run()
                .orElseThrow(() -> new InputException(
                        parameters.free().getFirst().origin(),
                        equations.name() + " gives no finite temperature on these logs with its guesses",
                        "Improve the guesses of the thermal constants."))
                .iterator();
        parameters.free().forEach(free -> calibration.parameters().fix(free, entry -> found.next()));
    }

    private int slot(Fit entry) {
        return equations.fittedFormulas().indexOf(parameters.inWholeCell(entry));
    }

    private IntStream measuredLogs() {
        return IntStream.range(0, ambients.size())
                .filter(i -> analysis.logs().get(i).log().hasCellTemperature());
    }

    /** The range of the cell's temperature above the ambient temperature. */
    private double warming(int index) {
        Log log = analysis.logs().get(index).log();
        DoubleSummaryStatistics excess = IntStream.range(0, log.size())
                .mapToDouble(k -> log.temperature()[k] - ambients.get(index).values()[k])
                .summaryStatistics();
        return excess.getMax() - excess.getMin();
    }

    /** How much warmer than the log's temperature the cell's formulas find it, at each sample. */
    private double[] gradient(int index) {
        Log log = analysis.logs().get(index).log();
        ThermalSimulator.Temperatures run = ThermalSimulator.run(
                code, log, ThermalSimulator.inputs(code, log, ambients.get(index)), calibration.initialSoc(index));
        double[] logged = log.hasCellTemperature() ? run.sensor() : run.ambient();
        return IntStream.range(0, log.size())
                .mapToDouble(k -> run.internal()[k] - logged[k])
                .toArray();
    }

    /** @param time that of the gradient's samples, of which the log may have fewer */
    private static FitLog warmed(FitLog fitLog, double[] time, double[] gradient) {
        Log log = fitLog.log();
        double[] temperature = new double[log.size()];
        for (int k = 0, at = 0; k < temperature.length; k++) {
            while (at + 1 < time.length && time[at] < log.time()[k]) {
                at++;
            }
            temperature[k] = log.temperatureAt(k) + gradient[at];
        }
        return new FitLog(
                new LoggedCurrent(log.withTemperatures(temperature, Log.ABSENT)),
                fitLog.knownStart(),
                fitLog.weights(),
                fitLog.isSlow(),
                fitLog.isSteady(),
                fitLog.span());
    }
}
