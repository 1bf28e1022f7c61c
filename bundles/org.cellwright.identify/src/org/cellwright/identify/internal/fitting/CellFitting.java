package org.cellwright.identify.internal.fitting;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.data.Spectrum;
import org.cellwright.identify.internal.direct.DirectMethods;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.identify.internal.logs.OcvPoint;
import org.cellwright.identify.internal.logs.PlettOcvTest;
import org.cellwright.identify.internal.optimisation.Minimiser;
import org.cellwright.identify.internal.selection.ModelRanking;
import org.cellwright.identify.internal.selection.ModelScore;
import org.cellwright.identify.internal.selection.ModelSelection;
import org.cellwright.identify.internal.selection.Validation;
import org.cellwright.identify.internal.template.CellTemplate;
import org.cellwright.identify.internal.template.FittedText;
import org.cellwright.identify.internal.template.FreeParameter;
import org.cellwright.model.SignalKind;
import org.cellwright.simulation.internal.cell.Dataset;

/** Finds a cell's parameters from logs and impedance spectra, and writes the cell as .cell text. */
public final class CellFitting {
    /** The seconds that recursive least squares remembers, by default. */
    public static final double DEFAULT_MEMORY = 300;

    private static final String EFFICIENCY = "efficiency";
    private static final String OCV_OVER_TEMPERATURE = "ocv_temperature";

    /**
     * @param logs each with the SOC at which it starts, where that is known
     * @param validation logs that are not fitted, and that score the result
     * @param validationSpectra spectra that are not fitted, and that score the result
     * @param models ids of installed models or paths of .cell files, of which the best is written; if empty, a model
     *     is chosen to suit the data
     * @param additions the ids of installed models to lay over an installed model, such as a form of OCV
     * @param cell which cell of the model's file, where it has several
     * @param capacity in coulombs; if empty, it is taken from the logs
     * @param memory for recursive least squares, in seconds
     * @param target where the text will be written, which names the cell and is the base of its relative paths
     */
    public record Request(
            List<Dataset> logs,
            List<Spectrum> spectra,
            List<Dataset> validation,
            List<Spectrum> validationSpectra,
            List<String> models,
            List<String> additions,
            Optional<String> cell,
            OptionalDouble capacity,
            FitMethod method,
            double memory,
            Path target) {
        /** With at most one model, and only logs to fit. */
        public Request(
                List<Dataset> logs,
                Optional<String> model,
                List<String> additions,
                Optional<String> cell,
                OptionalDouble capacity,
                FitMethod method,
                double memory,
                Path target) {
            this(
                    logs,
                    List.of(),
                    List.of(),
                    List.of(),
                    model.stream().toList(),
                    additions,
                    cell,
                    capacity,
                    method,
                    memory,
                    target);
        }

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
                    DEFAULT_MEMORY,
                    target);
        }

        boolean validates() {
            return !validation.isEmpty() || !validationSpectra.isEmpty();
        }
    }

    private final Request request;
    private final FitData data;
    private final List<PlettOcvTest> slowTests;
    private final LogAnalysis analysis;
    private final Minimiser minimiser;
    private final DirectMethods direct;

    /** The time constants of the relaxations, once their number has been chosen. */
    private Optional<double[]> timeConstants = Optional.empty();

    private CellFitting(Request request) {
        this.request = request;

        data = new FitData(request);
        slowTests = data.slowTests();
        analysis = data.analysis();
        minimiser = request.method() == FitMethod.PATTERN ? Minimiser.PATTERN_SEARCH : Minimiser.LEVENBERG_MARQUARDT;
        direct = new DirectMethods(analysis, data::notice);
    }

    /** The name that a cell gets from the file that it is written to. */
    public static String cellName(Path file) {
        return FittedText.nameFrom(file);
    }

    /** Writes no file. */
    public static FittedCell fit(Request request, Progress progress) {
        progress.report("Analysing the data", 0);
        Validation.requireUnseen(request.validation(), request.logs());
        if (!request.spectra().isEmpty()) {
            return new SpectrumFitting(request).fit(progress);
        }
        if (!request.validationSpectra().isEmpty()) {
            throw new InputException(
                    request.validationSpectra().getFirst().name()
                            + " is a spectrum, which can validate only a fit to spectra",
                    "Validate on a log, or fit a spectrum too.");
        }
        return new CellFitting(request).fit(progress);
    }

    private FittedCell fit(Progress progress) {
        List<String> models = request.models().stream().distinct().toList();
        boolean validates = request.validates();
        if (models.size() == 1 || models.isEmpty() && !request.method().isLeastSquares()) {
            String model = models.isEmpty() ? defaultModel(progress.part(0, 0.2)) : models.getFirst();
            Calibration cell = prepare(template(model));
            Progress fitting = progress.part(models.isEmpty() ? 0.2 : 0, request.method() == FitMethod.OCV ? 0.3 : 1);
            if (validates) {
                ModelScore score = score(new ModelRanking.Candidate<>(model, cell), fitting);
                return describe(cell, List.of(score.asChosen()), progress);
            }
            run(cell, fitting);
            return describe(cell, List.of(), progress);
        }
        if (!validates && !request.method().isLeastSquares()) {
            throw new InputException(
                    "the method " + request.method().label() + " cannot be cross-validated, so it cannot rank models",
                    "Add --validate with a log that is not fitted, or use least squares.");
        }
        Function<String, Calibration> prepare = model -> prepare(template(model));
        Progress choosing = progress.part(0, validates ? 1 : 0.7);
        ModelRanking<Calibration> choice = models.isEmpty()
                ? new ModelSelection(analysis, prepare, this::score, data::notice).best(minimiser, choosing)
                : ModelRanking.ofNamed(models, prepare, this::score, data::notice, choosing);
        if (!validates) {
            run(choice.chosen(), progress.part(0.7, 1));
        }
        return describe(choice.chosen(), choice.scores(), progress.part(1, 1));
    }

    /** The model of a direct method, if the user named none. */
    private String defaultModel(Progress progress) {
        if (request.method() == FitMethod.RELAXATION) {
            timeConstants = Optional.of(direct.chooseOrder(progress));
        }
        return request.method() == FitMethod.OCV
                ? "rint"
                : "thevenin" + timeConstants.map(found -> found.length).orElse(1);
    }

    /** With validation data the fit is completed. Cross-validation needs only its coarse stage. */
    private ModelScore score(ModelRanking.Candidate<Calibration> candidate, Progress progress) {
        Calibration cell = candidate.fit();
        if (!request.validates()) {
            return ModelScore.of(candidate.model(), cell.crossValidate(progress).rmse(), Double.NaN, cell.equations());
        }
        run(cell, progress);
        return new FitSummary(request, data, cell).score(candidate.model(), progress.part(1, 1));
    }

    /** Applies the method of the request. Least squares then fits whatever a direct method has left free. */
    private void run(Calibration cell, Progress progress) {
        switch (request.method()) {
            case PULSE -> direct.closedForm(cell).applyTo(cell);
            case RELAXATION ->
                direct.relaxations(cell, timeConstants.orElseGet(() -> direct.timeConstants(cell)))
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
            }
            default -> {}
        }
        cell.run(minimiser, request.method() == FitMethod.RLS ? progress.part(0.5, 1) : progress);
        cell.fitThermalModel(progress.part(1, 1));
    }

    /** If the user named no model, the efficiency and OCV of four-script tests are added to it. */
    private CellTemplate template(String model) {
        List<String> additions = new ArrayList<>();
        if (request.models().isEmpty() && !slowTests.isEmpty()) {
            additions.add(EFFICIENCY);
        }
        if (request.models().isEmpty() && slowTests.size() > 1 && request.method() == FitMethod.OCV) {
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
                && (!request.models().isEmpty() || !request.additions().isEmpty())) {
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

    private FittedCell describe(Calibration cell, List<ModelScore> ranking, Progress progress) {
        List<FittedCell.OcvForm> forms =
                request.method() == FitMethod.OCV ? rankForms(cell, progress.part(0.3, 1)) : List.of();
        return new FitSummary(request, data, cell).describe(forms, ranking, progress);
    }
}
