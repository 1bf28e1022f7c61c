package org.cellwright.identify.internal.fitting;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.identify.internal.logs.OcvPoint;
import org.cellwright.identify.internal.optimisation.Minimiser;
import org.cellwright.identify.internal.optimisation.Objective;
import org.cellwright.identify.internal.optimisation.Optimum;
import org.cellwright.identify.internal.selection.ModelScore;
import org.cellwright.identify.internal.spectra.FitSpectrum;
import org.cellwright.identify.internal.spectra.RestVoltages;
import org.cellwright.identify.internal.spectra.SpectrumPlacement;
import org.cellwright.identify.internal.spectra.SpectrumSearch;
import org.cellwright.identify.internal.template.CellTemplate;
import org.cellwright.identify.internal.template.Dependencies;
import org.cellwright.identify.internal.template.FreeParameter;
import org.cellwright.model.Cell;
import org.cellwright.simulation.internal.output.NumberText;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;

/**
 * The fit of one model to spectra, and to any logs beside them.
 *
 * <p>Logs with a changing load are fitted together with the spectra. Slow tests show only the OCV, and spectra only the
 * circuit, so those two are fitted in turn: in a joint fit each would bend the other's part to remove its own small errors.
 */
final class SpectrumFit {
    /** Stands in for the voltage of a cell that nothing gives one for. */
    private static final double TYPICAL_VOLTAGE = 3.7;

    /** Rest voltages within this fraction of the OCV of a slow test confirm it. */
    private static final double NOTABLE_OCV_DIFFERENCE = 0.001;

    /** In hertz. */
    private static final double SLOW_FREQUENCY = 0.011;

    private final CellTemplate template;
    private final Optional<Calibration> calibration;
    private final Optional<LogAnalysis> analysis;
    private final boolean isJoint;
    private final CellParameters parameters;
    private final List<FitSpectrum> spectra;
    private final List<FitSpectrum> validation;
    private final List<FreeParameter> unfitted = new ArrayList<>();
    private final Set<String> notices = new LinkedHashSet<>();
    private final SpectrumSearch search;
    private boolean isInitialised;
    private Optimum optimum;
    private Optional<RestVoltages> disagreement = Optional.empty();

    SpectrumFit(CellTemplate template, CellFitting.Request request, Optional<LogAnalysis> analysis) {
        this.template = template;
        this.analysis = analysis;
        int count = request.spectra().size();
        List<FitSpectrum> all = placement(request.capacity())
                .place(Stream.concat(request.spectra().stream(), request.validationSpectra().stream())
                        .toList());
        spectra = all.subList(0, count);
        validation = all.subList(count, all.size());
        calibration = analysis.map(logs -> new Calibration(template, logs, request.capacity(), spectra));
        isJoint = analysis.filter(LogAnalysis::showsResistance).isPresent();
        parameters = calibration.map(Calibration::parameters).orElseGet(() -> withoutLogs(request.capacity()));
        List<FreeParameter> circuit = new ArrayList<>(parameters.all());
        circuit.removeIf(free -> parameters.isFixed(free) || unfitted.contains(free));
        if (calibration.isPresent()) {
            circuit.removeAll(ofOcvAndCapacity());
        }
        search = new SpectrumSearch(parameters.cell(), circuit, spectra);
        if (search.searched().isEmpty() && !isJoint) {
            throw new InputException(
                    template.cell().getOrigin(),
                    "no fit(...) value of " + template.label() + " can be found from spectra",
                    "Write fit(GUESS) for the values of its circuit, such as R0 = fit(20 mOhm).");
        }
        int points = spectra.stream().mapToInt(one -> one.measured().size()).sum();
        if (2 * points <= search.searched().size() && !isJoint) {
            throw new InputException(
                    points + " frequencies are too few for the "
                            + search.searched().size() + " parameters of " + template.label(),
                    "Measure more frequencies, or name a smaller model with --model.");
        }
    }

    /** The cell's own capacity and OCV are used where it states them, and those of the logs where it does not. */
    private SpectrumPlacement placement(OptionalDouble givenCapacity) {
        Cell cell = template.cell();
        OptionalDouble capacity = givenCapacity;
        if (capacity.isEmpty() && !Dependencies.includeFit(cell, "capacity")) {
            capacity = OptionalDouble.of(StateSpace.of(cell).nominalCapacity());
        } else if (capacity.isEmpty() && analysis.isPresent()) {
            capacity = OptionalDouble.of(analysis.get().capacity());
        }
        OptionalDouble known = capacity;
        Optional<DoubleUnaryOperator> ocv = Dependencies.includeFit(cell, "ocv")
                ? analysis.map(logs -> soc -> logs.roughOcv(soc, 0, known.orElseThrow()))
                : Optional.of(restVoltage(StateSpace.of(cell)));
        return new SpectrumPlacement(capacity, ocv, notices::add);
    }

    private static DoubleUnaryOperator restVoltage(StateSpace cell) {
        Expr atRest = Matrix.column(cell.voltage())
                .substitute(cell.states(), cell.initial())
                .scalar();
        return soc -> atRest.valueAt(
                        Map.of(Signals.SOC, soc, Signals.CURRENT, 0.0, Signals.TEMPERATURE, Unit.ROOM_TEMPERATURE))
                .orElse(Double.NaN);
    }

    /** Spectra alone give no OCV. They give the capacity only through the slope of an OCV that the cell states. */
    private CellParameters withoutLogs(OptionalDouble givenCapacity) {
        CellParameters found = new CellParameters(template, new Knots(List.of(), spectra));
        unfitted.addAll(found.ocv());
        if (givenCapacity.isPresent()) {
            found.fixCapacity(givenCapacity.getAsDouble());
        } else if (!found.ocv().isEmpty()) {
            unfitted.addAll(found.of("capacity"));
        }
        if (template.isInstalled()) {
            FitSpectrum typical = FitSpectrum.typical(spectra);
            InitialGuesses.scale(
                    found.all().stream()
                            .filter(free -> !unfitted.contains(free) && !found.isFixed(free))
                            .toList(),
                    Math.abs(typical.resistance()),
                    typical.measured().conditions().voltage().orElse(TYPICAL_VOLTAGE));
        }
        return found;
    }

    private List<FreeParameter> ofOcvAndCapacity() {
        return Stream.concat(parameters.ocv().stream(), parameters.of("capacity").stream())
                .distinct()
                .toList();
    }

    CellTemplate template() {
        return template;
    }

    CellParameters parameters() {
        return parameters;
    }

    /** The fit to the logs, if there are any. */
    Optional<Calibration> calibration() {
        return calibration;
    }

    List<FitSpectrum> spectra() {
        return spectra;
    }

    /** The spectra that are not fitted. */
    List<FitSpectrum> validation() {
        return validation;
    }

    /** The parameters that nothing was known about, and that stay {@code fit(...)} in the text. */
    List<FreeParameter> unfitted() {
        return unfitted;
    }

    List<String> notices() {
        return List.copyOf(notices);
    }

    /** On the logs if they show the circuit, and otherwise on the spectra. */
    ModelScore crossValidate(String model, Progress progress) {
        initialise(progress.part(0, 0.5));
        StateSpace equations = StateSpace.of(parameters.cell());
        return isJoint
                ? ModelScore.of(
                        model,
                        calibration
                                .orElseThrow()
                                .crossValidate(progress.part(0.5, 1))
                                .rmse(),
                        Double.NaN,
                        equations)
                : ModelScore.of(model, Double.NaN, search.crossValidate(optimum, progress.part(0.5, 1)), equations);
    }

    /** Whether the cell will run in time, though only spectra show its circuit. */
    boolean extrapolatesInTime() {
        return calibration.isPresent() && !isJoint;
    }

    /** Whether the spectra reach low enough to show the polarisation that builds up over a minute. */
    boolean showsSlowPolarisation() {
        return FitSpectrum.typical(spectra).measured().minFrequency() < SLOW_FREQUENCY;
    }

    /** The resistance under a long load, as a multiple of that at the lowest measured frequency. */
    double extrapolation(Progress progress) {
        initialise(progress);
        return search.extrapolation(optimum);
    }

    /** Fits the spectra alone, with the first estimate of the OCV. */
    private void initialise(Progress progress) {
        if (isInitialised) {
            return;
        }
        isInitialised = true;
        if (!search.searched().isEmpty()) {
            search.initialise(progress.part(0, 0.4));
            optimum = search.search(progress.part(0.4, 1));
        }
        if (isJoint) {
            Optional.ofNullable(optimum).ifPresent(found -> parameters.store(search.slots(), found));
            double weight =
                    Math.min(1, SpectrumSearch.EFFECTIVE_COUNT * spectra.size() / Objective.DEFAULT_EFFECTIVE_COUNT);
            calibration
                    .orElseThrow()
                    .searchFor(
                            parameters.all(),
                            Optional.of(new Objective.Joint(search.residuals(parameters.all()), weight)));
        }
    }

    void run(Progress progress) {
        initialise(progress.part(0, 0.4));
        if (isJoint) {
            calibration.orElseThrow().run(Minimiser.LEVENBERG_MARQUARDT, progress.part(0.4, 1));
            calibration.orElseThrow().fitThermalModel(progress.part(1, 1));
            return;
        }
        parameters.store(search.slots(), optimum);
        if (calibration.isPresent()) {
            // The slope of the OCV is part of the impedance, and the drop across the circuit is part of the slow test.
            fitSlowTests(calibration.get(), progress.part(0.4, 0.6));
            optimum = search.search(progress.part(0.6, 0.8));
            parameters.store(search.slots(), optimum);
            fitSlowTests(calibration.get(), progress.part(0.8, 1));
            calibration.get().fitThermalModel(progress.part(1, 1));
        }
        disagreement.ifPresent(rest -> {
            parameters.describeOcv(Confidence.given("the mean of two measurements"));
            notices.add("the rest voltages of the spectra differ from the OCV of the slow test by "
                    + NumberText.millivolts(rest.rmsDifference())
                    + " RMS; the OCV that is written is the mean of the two");
        });
        if (!optimum.converged()) {
            notices.add(Calibration.NOT_CONVERGED);
        }
    }

    private void fitSlowTests(Calibration logs, Progress progress) {
        List<FreeParameter> wanted = logs.hasHysteresis()
                ? parameters.all().stream()
                        .filter(free -> !search.searched().contains(free) && !free.isTemperatureCoefficient())
                        .toList()
                : ofOcvAndCapacity();
        logs.searchFor(wanted, Optional.empty());
        logs.run(Minimiser.LEVENBERG_MARQUARDT, progress);
        double temperature = analysis.orElseThrow().logs().getFirst().meanTemperature();
        DoubleUnaryOperator ocv = soc -> logs.restVoltage(soc, temperature);
        disagreement = RestVoltages.of(spectra, ocv, temperature)
                .filter(rest -> !parameters.ocv().isEmpty()
                        && !logs.hasHysteresis()
                        && rest.rmsDifference() > NOTABLE_OCV_DIFFERENCE * ocv.applyAsDouble(0.5));
        disagreement
                .map(RestVoltages::correction)
                .ifPresent(correction -> logs.fitOcvTo(OcvPoint.along(
                        0, 1, temperature, soc -> ocv.applyAsDouble(soc) + correction.applyAsDouble(soc))));
    }

    /** The parameters that neither the spectra nor the logs have changed from their guesses. */
    List<String> assumed() {
        return parameters.all().stream()
                .filter(free -> !unfitted.contains(free) && !parameters.isEstimated(free))
                .map(free -> free.nameAmong(parameters.all()))
                .toList();
    }
}
