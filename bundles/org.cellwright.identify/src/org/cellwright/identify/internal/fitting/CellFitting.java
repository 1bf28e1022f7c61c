package org.cellwright.identify.internal.fitting;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.identify.internal.direct.DirectMethods;
import org.cellwright.identify.internal.logs.FitLog;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.identify.internal.logs.OcvPoint;
import org.cellwright.identify.internal.logs.PlettDynamicTest;
import org.cellwright.identify.internal.logs.PlettOcvTest;
import org.cellwright.identify.internal.logs.SameCellCheck;
import org.cellwright.identify.internal.logs.SensorFaults;
import org.cellwright.identify.internal.optimisation.Minimiser;
import org.cellwright.identify.internal.selection.ModelSelection;
import org.cellwright.identify.internal.selection.ValidationError;
import org.cellwright.identify.internal.template.CellTemplate;
import org.cellwright.identify.internal.template.FittedText;
import org.cellwright.identify.internal.template.FreeParameter;
import org.cellwright.identify.internal.template.ValidityText;
import org.cellwright.model.Cell;
import org.cellwright.model.SignalKind;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.simulation.internal.output.NumberText;

/** Finds a cell's parameters from logs, and writes the cell as .cell text. */
public final class CellFitting {
    /** The seconds that recursive least squares remembers, unless it is told otherwise. */
    public static final double USUAL_MEMORY = 300;

    /** An RMS error beyond this share of the voltage is worth a notice. */
    private static final double POOR_FIT = 0.025;

    private static final String EFFICIENCY = "efficiency";
    private static final String OCV_OVER_TEMPERATURE = "ocv_temperature";

    /**
     * @param logs each with the SOC at which it starts, where that is known
     * @param model the id of an installed model or the path of a .cell file; if empty, one is chosen to suit the logs
     * @param additions the ids of installed models to lay over an installed model, such as a form of OCV
     * @param cell which cell of the model's file, where it has several
     * @param capacity in coulombs; if empty, it is taken from the logs
     * @param memory for recursive least squares, in seconds
     * @param target where the text will be written, which names the cell and is the base of its relative paths
     */
    public record Request(
            List<Dataset> logs,
            Optional<String> model,
            List<String> additions,
            Optional<String> cell,
            OptionalDouble capacity,
            FitMethod method,
            double memory,
            Path target) {
        /** Least squares, with each log's start found from its voltage. */
        public Request(
                List<Log> logs, Optional<String> model, Optional<String> cell, OptionalDouble capacity, Path target) {
            this(
                    logs.stream()
                            .map(log -> new Dataset(log.name(), log, OptionalDouble.empty()))
                            .toList(),
                    model,
                    List.of(),
                    cell,
                    capacity,
                    FitMethod.LM,
                    USUAL_MEMORY,
                    target);
        }
    }

    private final Request request;
    private final Set<String> notices = new LinkedHashSet<>();
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private final List<PlettOcvTest> slowTests;
    private final LogAnalysis survey;
    private List<FittedCell.Candidate> candidates = List.of();

    private CellFitting(Request request) {
        this.request = request;
        List<FitLog> recordings = new ArrayList<>(request.logs().stream()
                .map(trial -> FitLog.of(
                        SensorFaults.removedFrom(trial.log(), notices::add, diagnostics::add),
                        trial.referenceSoc(),
                        notices::add))
                .toList());
        slowTests = PlettOcvTest.among(recordings);
        for (PlettOcvTest test : slowTests) {
            notices.add("the four-script test at " + Unit.of("degC").format(test.temperature(), 3) + " gives "
                    + Unit.of("Ah").format(test.capacity(slowTests), 5) + " and an efficiency of "
                    + NumberText.percent(test.efficiency(slowTests), 2));
            // The finishing scripts only complete the count of charge.
            recordings.removeIf(recording -> recording == test.emptying() || recording == test.filling());
            recordings.replaceAll(recording -> recording == test.discharge()
                    ? recording.startingAt(1)
                    : recording == test.charge() ? recording.startingAt(0) : recording);
        }
        if (request.method() == FitMethod.OCV) {
            recordings.stream()
                    .filter(recording -> !recording.isSlow())
                    .forEach(recording ->
                            notices.add(recording.log().name() + " is left out, since it is no slow test"));
            if (recordings.removeIf(recording -> !recording.isSlow()) && recordings.isEmpty()) {
                throw new InputException(
                        "none of these logs is a slow test",
                        "Give a discharge that takes 8 hours or more, or use another method.");
            }
        }
        for (PlettDynamicTest test : PlettDynamicTest.among(recordings)) {
            notices.add(test.profile().log().name()
                    + " and the two logs after it are a cycle from full to full, whose count shows an offset of "
                    + Unit.of("mA").format(test.offset(), 2) + " in the current; it is taken off");
            test.correct(recordings);
        }
        survey = new LogAnalysis(
                recordings,
                slowTests.isEmpty()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(PlettOcvTest.nearestRoom(slowTests).capacity(slowTests)));
        SameCellCheck.among(survey).ifPresent(diagnostics::add);
    }

    /** The name that a cell gets from the file that it is written to. */
    public static String cellName(Path file) {
        return FittedText.nameFrom(file);
    }

    /** Writes no file. */
    public static FittedCell fit(Request request, Progress progress) {
        progress.report("Surveying the logs", 0);
        return new CellFitting(request).fit(progress);
    }

    private FittedCell fit(Progress progress) {
        Minimiser optimiser =
                request.method() == FitMethod.PATTERN ? Minimiser.PATTERN_SEARCH : Minimiser.LEVENBERG_MARQUARDT;
        if (request.model().isEmpty() && (request.method() == FitMethod.LM || request.method() == FitMethod.PATTERN)) {
            ModelSelection.Outcome choice = new ModelSelection(survey, model -> prepare(template(model)), notices::add)
                    .best(optimiser, progress.part(0, 0.7));
            candidates = choice.ranking();
            choice.chosen().calibration().run(optimiser, progress.part(0.7, 1));
            return describe(template(choice.chosen().model()), choice.chosen().calibration(), List.of(), progress);
        }
        DirectMethods direct = new DirectMethods(survey, notices::add);
        Optional<double[]> taus =
                request.method() == FitMethod.RELAXATION && request.model().isEmpty()
                        ? Optional.of(direct.chooseOrder(progress.part(0, 0.4)))
                        : Optional.empty();
        CellTemplate template = template(request.model()
                .orElse(
                        request.method() == FitMethod.OCV
                                ? "rint"
                                : "thevenin" + taus.map(found -> found.length).orElse(1)));
        Calibration cell = prepare(template);
        switch (request.method()) {
            case PULSE -> direct.closedForm(cell).applyTo(cell);
            case RELAXATION ->
                direct.relaxations(cell, taus.orElseGet(() -> direct.timeConstants(cell)))
                        .applyTo(cell);
            case RLS -> {
                // It needs an OCV to start from.
                cell.run(optimiser, progress.part(0, 0.3));
                direct.recursive(cell, request.memory(), progress.part(0.3, 0.5))
                        .applyTo(cell);
            }
            case OCV -> {
                if (!slowTests.isEmpty()) {
                    cell.holdOcv();
                }
                cell.run(optimiser, progress.part(0, 0.3));
                return describe(template, cell, rankForms(cell, progress.part(0.3, 1)), progress);
            }
            default -> {}
        }
        cell.run(
                optimiser,
                request.method() == FitMethod.LM || request.method() == FitMethod.PATTERN
                        ? progress
                        : progress.part(0.5, 1));
        return describe(template, cell, List.of(), progress);
    }

    /** A model that the user did not name gets what the slow tests have measured. */
    private CellTemplate template(String model) {
        List<String> additions = new ArrayList<>();
        if (request.model().isEmpty() && !slowTests.isEmpty()) {
            additions.add(EFFICIENCY);
        }
        if (request.model().isEmpty() && slowTests.size() > 1 && request.method() == FitMethod.OCV) {
            additions.add(OCV_OVER_TEMPERATURE);
        }
        additions.addAll(request.additions());
        return CellTemplate.of(
                model, additions.stream().distinct().toList(), request.cell(), FittedText.nameFrom(request.target()));
    }

    private Calibration prepare(CellTemplate template) {
        Calibration cell = new Calibration(template, survey, request.capacity());
        if (!slowTests.isEmpty()) {
            if (request.method() == FitMethod.OCV || !cell.hasOcvTable()) {
                cell.fitOcvTo(slowTests.stream()
                        .flatMap(test -> test.ocv(slowTests).stream())
                        .toList());
            }
            cell.within(StateSpace.CHARGE_EFFICIENCY).stream()
                    .filter(FreeParameter::isWhole)
                    .forEach(blank -> cell.hold(blank, entry -> {
                        double temperature =
                                blank.knot(entry, SignalKind.TEMPERATURE).orElse(Unit.ROOM_TEMPERATURE);
                        PlettOcvTest nearest = Collections.min(
                                slowTests,
                                Comparator.comparingDouble(test -> Math.abs(test.temperature() - temperature)));
                        return new FittedValue.Entry(
                                "", nearest.efficiency(slowTests), Confidence.taken("counted, not fitted"));
                    }));
        }
        return cell;
    }

    private List<FittedCell.OcvForm> rankForms(Calibration fitted, Progress progress) {
        Calibration table = fitted;
        if (slowTests.isEmpty()
                && (request.model().isPresent() || !request.additions().isEmpty())) {
            table = prepare(CellTemplate.installed("rint", List.of(), "Table"));
            table.run(Minimiser.LEVENBERG_MARQUARDT, progress.part(0, 0));
        }
        Calibration measured = table;
        List<OcvPoint> curve = slowTests.isEmpty()
                ? OcvPoint.along(
                        Math.max(0, 1 - survey.span() / fitted.capacity()),
                        1,
                        Unit.ROOM_TEMPERATURE,
                        soc -> measured.restVoltage(soc, Unit.ROOM_TEMPERATURE))
                : PlettOcvTest.nearestRoom(slowTests).ocv(slowTests);
        return OcvForms.rank(curve, survey, fitted.capacity(), progress);
    }

    /** The errors are those of the rounded numbers that are written, not of the search's own. */
    private FittedCell describe(
            CellTemplate template, Calibration calibration, List<FittedCell.OcvForm> forms, Progress progress) {
        FittedText text = new FittedText(template, calibration.blanks(), request.target());
        Cell cell = text.check();
        Simulator simulator = Simulator.of(cell);
        List<Simulation> runs = IntStream.range(0, survey.recordings().size())
                .mapToObj(i -> simulator.run(
                        survey.recordings().get(i).log(),
                        OptionalDouble.of(calibration.startingSoc(i)),
                        progress.part(1, 1)))
                .toList();
        double rmse = Math.sqrt(runs.stream()
                .flatMapToDouble(run -> Arrays.stream(run.residual()))
                .filter(Double::isFinite)
                .map(error -> error * error)
                .average()
                .orElseThrow());
        notices.addAll(calibration.notices());
        noteDoubts(calibration, runs);
        StateSpace model = StateSpace.of(cell);
        List<FittedValue> values = calibration.fittedValues();
        return new FittedCell(
                text.complete(
                        request.logs().stream().map(Dataset::log).toList(),
                        runs,
                        ValidityText.of(
                                model,
                                ValidationError.of(
                                        model,
                                        survey,
                                        calibration.crossValidate(progress.part(1, 1)),
                                        calibration::startingSoc),
                                runs),
                        values),
                cell.getName(),
                template.label(),
                simulator.capacity(),
                rmse,
                runs,
                values,
                forms,
                candidates,
                List.copyOf(notices),
                List.copyOf(diagnostics));
    }

    private void noteDoubts(Calibration calibration, List<Simulation> runs) {
        runs.stream()
                .filter(run -> run.voltageRmse() > POOR_FIT * survey.meanVoltage())
                .forEach(
                        run -> notices.add(
                                run.log().name()
                                        + " is followed poorly; look at its residual for a wrong start, a drifting count of charge, or what the model lacks"));
        noteSlowTests(calibration, runs);
        if (!survey.showsResistance()) {
            notices.add(
                    "the current hardly changes in these logs, so the resistances are little more than guesses; add a pulse test or a drive cycle");
        }
        if (survey.temperatureSpread() > ModelSelection.NOTABLE_KELVINS && !calibration.dependsOnTemperature()) {
            notices.add(
                    "the logs were taken up to " + Math.round(survey.temperatureSpread())
                            + " K apart, but this model does not depend on temperature; fit each temperature apart, or leave the model open");
        }
    }

    private static double rms(double[] errors, int count) {
        return Math.sqrt(Arrays.stream(errors, 0, count)
                .filter(Double::isFinite)
                .map(error -> error * error)
                .average()
                .orElse(0));
    }

    /** Their errors would otherwise pass for a poor fit of all logs. */
    private void noteSlowTests(Calibration calibration, List<Simulation> runs) {
        List<FitLog> recordings = survey.recordings();
        double worstOther = IntStream.range(0, runs.size())
                .filter(i -> !recordings.get(i).isSlow())
                .mapToDouble(i -> runs.get(i).voltageRmse())
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        double tolerated = Math.max(3 * worstOther, FitLog.SLOW_TEST_DISAGREEMENT * survey.meanVoltage());
        for (int i = 0; i < runs.size(); i++) {
            Simulation run = runs.get(i);
            int fitted = calibration.fittedSamples(recordings.get(i));
            if (fitted < run.log().size()) {
                notices.add(
                        run.log().name()
                                + ": the slow charge is left out, since the model has no hysteresis and would take it for slow dynamics");
            }
            if (recordings.get(i).isSlow() && rms(run.residual(), fitted) > tolerated) {
                notices.add(run.log().name() + " disagrees with the other logs, which the fit follows first;"
                        + " it may come from another cell, or another age of this one");
            }
        }
    }
}
