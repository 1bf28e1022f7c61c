package org.cellwright.identify.internal.fitting;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.identify.internal.direct.DirectMethods;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.identify.internal.logs.OcvPoint;
import org.cellwright.identify.internal.logs.PlettOcvTest;
import org.cellwright.identify.internal.optimisation.Minimiser;
import org.cellwright.identify.internal.selection.ModelSelection;
import org.cellwright.identify.internal.template.CellTemplate;
import org.cellwright.identify.internal.template.FittedText;
import org.cellwright.identify.internal.template.FreeParameter;
import org.cellwright.model.SignalKind;
import org.cellwright.simulation.internal.cell.Dataset;

/** Finds a cell's parameters from logs, and writes the cell as .cell text. */
public final class CellFitting {
    /** The seconds that recursive least squares remembers, by default. */
    public static final double USUAL_MEMORY = 300;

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
    private final FitData data;
    private final List<PlettOcvTest> slowTests;
    private final LogAnalysis analysis;
    private List<FittedCell.Candidate> candidates = List.of();

    private CellFitting(Request request) {
        this.request = request;
        data = new FitData(request);
        slowTests = data.slowTests();
        analysis = data.analysis();
    }

    /** The name that a cell gets from the file that it is written to. */
    public static String cellName(Path file) {
        return FittedText.nameFrom(file);
    }

    /** Writes no file. */
    public static FittedCell fit(Request request, Progress progress) {
        progress.report("Analysing the logs", 0);
        return new CellFitting(request).fit(progress);
    }

    private FittedCell fit(Progress progress) {
        Minimiser minimiser =
                request.method() == FitMethod.PATTERN ? Minimiser.PATTERN_SEARCH : Minimiser.LEVENBERG_MARQUARDT;
        if (request.model().isEmpty() && (request.method() == FitMethod.LM || request.method() == FitMethod.PATTERN)) {
            ModelSelection.Outcome choice = new ModelSelection(
                            analysis, model -> prepare(template(model)), data::notice)
                    .best(minimiser, progress.part(0, 0.7));
            candidates = choice.ranking();
            choice.chosen().calibration().run(minimiser, progress.part(0.7, 1));
            return describe(template(choice.chosen().model()), choice.chosen().calibration(), List.of(), progress);
        }
        DirectMethods direct = new DirectMethods(analysis, data::notice);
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
                // Recursive least squares needs an OCV to start from.
                cell.run(minimiser, progress.part(0, 0.3));
                direct.recursive(cell, request.memory(), progress.part(0.3, 0.5))
                        .applyTo(cell);
            }
            case OCV -> {
                if (!slowTests.isEmpty()) {
                    cell.fixOcv();
                }
                cell.run(minimiser, progress.part(0, 0.3));
                return describe(template, cell, rankForms(cell, progress.part(0.3, 1)), progress);
            }
            default -> {}
        }
        cell.run(
                minimiser,
                request.method() == FitMethod.LM || request.method() == FitMethod.PATTERN
                        ? progress
                        : progress.part(0.5, 1));
        return describe(template, cell, List.of(), progress);
    }

    /** If the user named no model, the efficiency and OCV of four-script tests are added to it. */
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
        Calibration cell = new Calibration(template, analysis, request.capacity());
        if (!slowTests.isEmpty()) {
            if (request.method() == FitMethod.OCV || !cell.hasPlainOcvTable()) {
                cell.fitOcvTo(slowTests.stream()
                        .flatMap(test -> test.ocv(slowTests).stream())
                        .toList());
            }
            cell.parameters().of(StateSpace.CHARGE_EFFICIENCY).stream()
                    .filter(FreeParameter::isWhole)
                    .forEach(free -> cell.fix(free, entry -> {
                        double temperature =
                                free.knot(entry, SignalKind.TEMPERATURE).orElse(Unit.ROOM_TEMPERATURE);
                        PlettOcvTest nearest = Collections.min(
                                slowTests,
                                Comparator.comparingDouble(test -> Math.abs(test.temperature() - temperature)));
                        return new FittedValue.Entry(
                                "", nearest.efficiency(slowTests), Confidence.given("counted, not fitted"));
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
                        Math.max(0, 1 - analysis.span() / fitted.capacity()),
                        1,
                        Unit.ROOM_TEMPERATURE,
                        soc -> measured.restVoltage(soc, Unit.ROOM_TEMPERATURE))
                : PlettOcvTest.nearestRoom(slowTests).ocv(slowTests);
        return OcvForms.rank(curve, analysis, fitted.capacity(), progress);
    }

    private FittedCell describe(
            CellTemplate template, Calibration calibration, List<FittedCell.OcvForm> forms, Progress progress) {
        return new FitSummary(request, data, template, calibration).describe(forms, candidates, progress);
    }
}
