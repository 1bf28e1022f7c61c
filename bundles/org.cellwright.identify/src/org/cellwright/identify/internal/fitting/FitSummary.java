package org.cellwright.identify.internal.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Progress;
import org.cellwright.identify.internal.logs.FitLog;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.identify.internal.selection.ModelScore;
import org.cellwright.identify.internal.selection.ModelSelection;
import org.cellwright.identify.internal.selection.Validation;
import org.cellwright.identify.internal.selection.ValidationError;
import org.cellwright.identify.internal.template.CellTemplate;
import org.cellwright.identify.internal.template.FittedText;
import org.cellwright.identify.internal.template.ValidityText;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.Simulator;

/** Writes a fitted cell as text, and scores that text on the data. */
final class FitSummary {
    /** An RMS error beyond this share of the voltage is worth a notice. */
    private static final double POOR_FIT = 0.025;

    private final CellFitting.Request request;
    private final FitData data;
    private final LogAnalysis analysis;
    private final CellTemplate template;
    private final Calibration calibration;
    private final Set<String> notices;
    private final FittedText text;
    private final Simulator simulator;

    FitSummary(CellFitting.Request request, FitData data, Calibration calibration) {
        this.request = request;
        this.data = data;
        template = calibration.template();
        this.calibration = calibration;
        analysis = data.analysis();
        notices = new LinkedHashSet<>(data.notices());
        text = new FittedText(template, calibration.parameters().all(), request.target());
        simulator = Simulator.of(text.check());
    }

    /** On the validation data. */
    ModelScore score(String model, Progress progress) {
        return ModelScore.of(
                model,
                Validation.of(simulator, request.validation(), progress).voltageRmse(),
                Double.NaN,
                simulator.model());
    }

    /** The errors are those of the rounded numbers that are written, not of the search's own. */
    FittedCell describe(List<FittedCell.OcvForm> forms, List<ModelScore> ranking, Progress progress) {
        List<Simulation> runs = IntStream.range(0, analysis.logs().size())
                .mapToObj(i -> simulator.run(
                        analysis.logs().get(i).log(),
                        OptionalDouble.of(calibration.initialSoc(i)),
                        progress.part(1, 1)))
                .toList();
        double rmse = Math.sqrt(runs.stream()
                .flatMapToDouble(run -> Arrays.stream(run.residual()))
                .filter(Double::isFinite)
                .map(error -> error * error)
                .average()
                .orElseThrow());
        notices.addAll(calibration.notices());
        notePoorFits(runs);
        Validation validation = Validation.of(simulator, request.validation(), progress.part(1, 1));
        validation.runs().forEach(run -> notices.addAll(run.notices()));
        List<Diagnostic> diagnostics = new ArrayList<>(data.diagnostics());
        request.validation().forEach(dataset -> diagnostics.addAll(dataset.diagnostics(simulator)));
        StateSpace model = simulator.model();
        List<FittedValue> values = calibration.parameters().fittedValues();
        return new FittedCell(
                text.complete(
                        request.logs().stream().map(Dataset::log).toList(),
                        runs,
                        ValidityText.of(
                                model,
                                ValidationError.of(
                                        model,
                                        analysis,
                                        calibration.crossValidate(progress.part(1, 1)),
                                        calibration::initialSoc),
                                runs),
                        values),
                model.name(),
                template.label(),
                simulator.capacity(),
                rmse,
                runs,
                validation,
                values,
                calibration.parameters().tradeOffs(),
                forms,
                ranking,
                List.copyOf(notices),
                List.copyOf(diagnostics));
    }

    private void notePoorFits(List<Simulation> runs) {
        runs.stream()
                .filter(run -> run.voltageRmse() > POOR_FIT * analysis.meanVoltage())
                .forEach(
                        run -> notices.add(
                                run.log().name()
                                        + " is followed poorly; look at its residual for a wrong start, a drifting count of charge, or what the model lacks"));
        noteSlowTests(runs);
        if (!analysis.showsResistance()) {
            notices.add(
                    "the current hardly changes in these logs, so the resistances are little more than guesses; add a pulse test or a drive cycle");
        }
        if (analysis.temperatureSpread() > ModelSelection.NOTABLE_TEMPERATURE_SPREAD
                && !calibration.dependsOnTemperature()) {
            notices.add(
                    "the logs were taken up to " + Math.round(analysis.temperatureSpread())
                            + " K apart, but this model does not depend on temperature; fit each temperature apart, or leave the model open");
        }
    }

    /** Explains large errors on slow tests, which would otherwise look like a poor fit of all logs. */
    private void noteSlowTests(List<Simulation> runs) {
        List<FitLog> logs = analysis.logs();
        double worstOther = IntStream.range(0, runs.size())
                .filter(i -> !logs.get(i).isSlow())
                .mapToDouble(i -> runs.get(i).voltageRmse())
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        double tolerated = Math.max(3 * worstOther, FitLog.SLOW_TEST_DISAGREEMENT * analysis.meanVoltage());
        for (int i = 0; i < runs.size(); i++) {
            Simulation run = runs.get(i);
            int fitted = calibration.fittedSamples(logs.get(i));
            if (fitted < run.log().size()) {
                notices.add(
                        run.log().name()
                                + ": the slow charge is left out, since the model has no hysteresis and would take it for slow dynamics");
            }
            if (logs.get(i).isSlow() && run.voltageRmse(fitted) > tolerated) {
                notices.add(run.log().name() + " disagrees with the other logs, which the fit follows first;"
                        + " it may come from another cell, or another age of this one");
            }
        }
    }
}
