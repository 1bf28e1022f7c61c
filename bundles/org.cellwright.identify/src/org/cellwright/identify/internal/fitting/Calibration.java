package org.cellwright.identify.internal.fitting;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.identify.internal.logs.FitLog;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.identify.internal.logs.OcvPoint;
import org.cellwright.identify.internal.optimisation.Minimiser;
import org.cellwright.identify.internal.optimisation.Objective;
import org.cellwright.identify.internal.optimisation.Optimum;
import org.cellwright.identify.internal.optimisation.Priors;
import org.cellwright.identify.internal.optimisation.SearchSpace;
import org.cellwright.identify.internal.residuals.LogResiduals;
import org.cellwright.identify.internal.residuals.MonotonicOcvPenalty;
import org.cellwright.identify.internal.residuals.RestResiduals;
import org.cellwright.identify.internal.residuals.Sensitivities;
import org.cellwright.identify.internal.selection.CrossValidation;
import org.cellwright.identify.internal.selection.ModelSelection;
import org.cellwright.identify.internal.spectra.FitSpectrum;
import org.cellwright.identify.internal.template.CellTemplate;
import org.cellwright.identify.internal.template.FreeParameter;
import org.cellwright.identify.internal.thermal.ThermalFit;
import org.cellwright.identify.internal.thermal.ThermalParameters;
import org.cellwright.model.Cell;
import org.cellwright.model.Fit;
import org.cellwright.model.Formula;

/** Fits the free parameters of one cell, and the initial SOC of each log. */
public final class Calibration {

    static final String NOT_CONVERGED =
            "the search reached its limit of iterations before it converged; better guesses or fewer unknowns would help";

    /** Models are compared without this much SOC at either end, where errors at the knees would hide all others. */
    private static final double SCORED_MARGIN = 0.05;

    private static final double INITIAL_SOC_SIGMA = 0.2;

    private final Cell cell;
    private final LogAnalysis analysis;
    private final CellParameters parameters;
    private final Set<String> notices = new LinkedHashSet<>();
    private final double capacity;
    private final List<Formula> slots;
    private final StateSpace forFitting;
    private final List<FitSpectrum> spectra;
    private final StateSpace guessed;
    private final CellTemplate template;
    private final boolean hasHysteresis;
    private double[] initialSocs;
    private List<FreeParameter> searched;
    private Optional<Objective.Joint> joint = Optional.empty();

    /** Compiled when it is first needed. */
    private Sensitivities model;

    /** Discarded when a value is fixed. */
    private CoarseSearch coarse;

    private Calibration simpler;

    public Calibration(CellTemplate template, LogAnalysis analysis, OptionalDouble givenCapacity) {
        this(template, analysis, givenCapacity, List.of());
    }

    /** @param spectra those that are fitted beside the logs */
    Calibration(CellTemplate template, LogAnalysis analysis, OptionalDouble givenCapacity, List<FitSpectrum> spectra) {
        this.spectra = spectra;
        this.analysis = analysis;
        this.template = ThermalParameters.withSensor(template, analysis.logs());
        parameters = new CellParameters(this.template, new Knots(analysis.logs(), spectra));
        searched = parameters.all();
        cell = parameters.cell();
        InitialGuesses guesses = new InitialGuesses(analysis);
        if (template.isInstalled()) {
            InitialGuesses.scale(parameters.all(), analysis.resistance(), analysis.meanVoltage());
        }
        parameters.chooseCapacity(givenCapacity, analysis, notices::add);
        capacity = StateSpace.of(cell).nominalCapacity();
        parameters.ocv().stream()
                .filter(free -> free.ocvAxis().isPresent())
                .forEach(free -> guesses.initialiseOcvTable(free, capacity));
        forFitting = StateSpace.forFitting(cell);
        slots = forFitting.fittedFormulas();
        guessed = StateSpace.of(cell);
        hasHysteresis = HysteresisMeasure.of(guessed) > 1e-6 * analysis.meanVoltage();
        initialSocs = parameters.ocv().isEmpty() ? guesses.initialSocs(cell) : guesses.initialSocs(capacity);
        if (template.isInstalled() && !parameters.hasOcvTable()) {
            fitOcvTo(OcvPoint.along(
                    Math.max(0, 1 - analysis.span() / capacity),
                    1,
                    Unit.ROOM_TEMPERATURE,
                    soc -> analysis.roughOcv(soc, 0, capacity)));
        }
    }

    CellTemplate template() {
        return template;
    }

    /** The equations with the first guesses as values. */
    StateSpace equations() {
        return guessed;
    }

    private Sensitivities model() {
        if (model == null) {
            model = new Sensitivities(forFitting);
        }
        return model;
    }

    /** Limits later searches to some parameters, and adds other data to their objective. */
    void searchFor(List<FreeParameter> wanted, Optional<Objective.Joint> otherData) {
        searched = wanted;
        joint = otherData;
        coarse = null;
    }

    public CellParameters parameters() {
        return parameters;
    }

    /** In coulombs, as it was measured, given or guessed. */
    public double capacity() {
        return capacity;
    }

    public double initialSoc(int log) {
        return initialSocs[log];
    }

    public List<String> notices() {
        return List.copyOf(notices);
    }

    /** Sets a parameter, entry by entry, and leaves it out of later searches. */
    public void fix(FreeParameter free, IntFunction<FittedValue.Entry> entries) {
        parameters.fix(free, entries);
        coarse = null;
    }

    /** Keeps the OCV as it is now. */
    public void fixOcv() {
        parameters.fixOcv();
        coarse = null;
    }

    /** The voltage at rest with the present values. */
    public double restVoltage(double soc, double temperature) {
        double[] values = values();
        return model().atRest(soc, temperature, values, new double[values.length]);
    }

    /** Fits only the parameters of the OCV, to voltages at rest. */
    public void fitOcvTo(List<OcvPoint> points) {
        SearchSpace unknowns = unknowns(parameters.ocv());
        double[] temperatures =
                points.stream().mapToDouble(OcvPoint::temperature).distinct().toArray();
        search(
                new Objective(
                        unknowns,
                        new RestResiduals(model(), points),
                        ocvPenalty(temperatures),
                        Objective.DEFAULT_EFFECTIVE_COUNT),
                unknowns.start(),
                Minimiser.LEVENBERG_MARQUARDT,
                Progress.NONE);
    }

    public boolean hasHysteresis() {
        return hasHysteresis;
    }

    public int stateCount() {
        return guessed.states().rows();
    }

    public boolean dependsOnTemperature() {
        return guessed.dependsOnTemperature();
    }

    /** Whether the OCV is a single fitted table. */
    public boolean hasPlainOcvTable() {
        return parameters.ocv().size() == 1
                && parameters.ocv().getFirst().ocvAxis().isPresent();
    }

    /** The samples of a log that the fit follows. Without hysteresis, a model would take a slow charge for slow dynamics. */
    public int fittedSamples(FitLog fitLog) {
        return hasHysteresis || spectra.isEmpty() && analysis.logs().stream().allMatch(FitLog::isSlow)
                ? fitLog.log().size()
                : fitLog.slowChargeStart();
    }

    /** Whether this model has all the free parameters of another. */
    public boolean extendsModel(Calibration other) {
        return other.parameters.all().stream()
                .allMatch(free -> free.counterpartAmong(parameters.all()).isPresent());
    }

    /** Starts the search where that of a model which this one extends has ended. */
    public void startFrom(Calibration other) {
        simpler = other;
    }

    private double[] valuesFrom(Calibration other) {
        double[] found = other.coarse.values();
        double[] values = values();
        for (FreeParameter free : other.parameters.all()) {
            List<Fit> own =
                    free.counterpartAmong(parameters.all()).orElseThrow().entries();
            for (int i = 0; i < own.size(); i++) {
                values[slots.indexOf(own.get(i))] =
                        found[other.slots.indexOf(free.entries().get(i))];
            }
        }
        System.arraycopy(found, other.slots.size(), values, slots.size(), initialSocs.length);
        return values;
    }

    private CoarseSearch coarse(Progress progress) {
        if (coarse == null) {
            Objective objective = objective(analysis.coarseLogs());
            SearchSpace unknowns = objective.unknowns();
            Objective.Point start =
                    linearised(objective, simpler == null ? unknowns.start() : unknowns.at(valuesFrom(simpler)));
            coarse = new CoarseSearch(objective, start, done -> progress.report("Fitting " + cell.getName(), done));
        }
        return coarse;
    }

    /** The errors on data that is left out in turn. The parameters are not changed. */
    public CrossValidation crossValidate(Progress progress) {
        return coarse(progress.part(0, 0.6)).validation(this::scoredResiduals, progress.part(0.6, 1));
    }

    private LogResiduals scoredResiduals() {
        List<FitLog> logs = analysis.coarseLogs();
        // All models are scored with the same weights, whatever their form of OCV.
        return logResiduals(logs, true).only((log, sample) -> {
            double soc = initialSocs[log] - logs.get(log).load().discharged()[sample] / capacity;
            return soc > SCORED_MARGIN && soc < 1 - SCORED_MARGIN || analysis.span() < capacity / 2;
        });
    }

    /** Fits every parameter that is not fixed. */
    public void run(Minimiser minimiser, Progress progress) {
        Objective objective = coarse(progress.part(0, 0.4)).objective().over(fittedResiduals(analysis.fineLogs()));
        double[] start =
                minimiser == Minimiser.PATTERN_SEARCH ? objective.unknowns().start() : coarse.optimum();
        search(objective, start, minimiser, progress.part(0.4, 1));
        double[] values = values();
        if (objective
                .ocvPenalty()
                .filter(penalty -> penalty.shortfalls(values).squares() >= 1)
                .isPresent()) {
            notices.add("this form of OCV could not be made to rise everywhere; choose another, or widen its bounds");
        }
    }

    /** Follows {@link #run}. Does nothing for a cell without a thermal model. */
    public void fitThermalModel(Progress progress) {
        ThermalFit.run(this, analysis, notices::add, progress);
    }

    /** Goes on from the present values, on copies of the fine logs that differ in their temperature. */
    public void refit(List<FitLog> logs, Progress progress) {
        Objective objective = coarse(progress).objective().over(fittedResiduals(logs));
        // The search space still holds the guesses of the thermal constants, which have been fitted since.
        Map<Fit, Double> thermal = parameters.thermal().free().stream()
                .flatMap(free -> free.entries().stream())
                .collect(Collectors.toMap(entry -> entry, Fit::getGuess));
        search(objective, objective.unknowns().at(values()), Minimiser.LEVENBERG_MARQUARDT, progress);
        thermal.forEach(Fit::setGuess);
    }

    /** What is minimised over the logs of the analysis, or over decimated copies of them. */
    public Objective objective(List<FitLog> logs) {
        SearchSpace unknowns = unknowns(searched);
        for (int i = 0; i < initialSocs.length; i++) {
            if (hasFreeStart(i)) {
                unknowns.addPriorAtStart(
                        unknowns.addLinear(slots.size() + i, 0, 1, INITIAL_SOC_SIGMA), INITIAL_SOC_SIGMA);
            }
        }
        DoubleSummaryStatistics range = analysis.temperatures();
        return new Objective(
                unknowns,
                fittedResiduals(logs),
                ocvPenalty(range.getMin(), Unit.ROOM_TEMPERATURE, range.getMax()),
                Objective.DEFAULT_EFFECTIVE_COUNT,
                joint);
    }

    private boolean hasFreeStart(int log) {
        return analysis.logs().get(log).knownStart().isEmpty()
                && (parameters.ocv().isEmpty() || !analysis.definesScale(log));
    }

    private LogResiduals fittedResiduals(List<FitLog> logs) {
        int[] ends = logs.stream().mapToInt(this::fittedSamples).toArray();
        return logResiduals(logs, parameters.hasOcvTable()).only((log, sample) -> sample < ends[log]);
    }

    private LogResiduals logResiduals(List<FitLog> logs, boolean downWeightsKnees) {
        return LogResiduals.of(
                model(),
                analysis,
                logs,
                capacity,
                downWeightsKnees,
                log -> !parameters.ocv().isEmpty() && hasFreeStart(log));
    }

    private double[] values() {
        return DoubleStream.concat(Arrays.stream(FreeParameter.values(slots)), Arrays.stream(initialSocs))
                .toArray();
    }

    private SearchSpace unknowns(List<FreeParameter> wanted) {
        SearchSpace unknowns = new SearchSpace(values());
        boolean showsTemperature = analysis.showsTemperature()
                || FitSpectrum.temperatureSpread(spectra) > ModelSelection.NOTABLE_TEMPERATURE_SPREAD;
        wanted.stream()
                .filter(free -> !parameters.isFixed(free))
                .forEach(new Priors(
                        unknowns, slots, analysis.showsOcvShape(), template.isInstalled() && !showsTemperature)::add);
        return unknowns;
    }

    private Optional<MonotonicOcvPenalty> ocvPenalty(double... temperatures) {
        return parameters.ocvAlwaysRises()
                ? Optional.empty()
                : Optional.of(MonotonicOcvPenalty.at(temperatures, model(), analysis.meanVoltage()));
    }

    private Objective.Point linearised(Objective objective, double[] at) {
        Objective.Point point = objective.linearise(at);
        if (!Double.isFinite(point.value())) {
            throw new InputException(
                    cell.getOrigin(),
                    cell.getName() + " gives no finite voltage on these logs with its guesses",
                    "Improve the guesses, and keep roots and logarithms away from zero with min(...) and max(...).");
        }
        return point;
    }

    private void search(Objective objective, double[] from, Minimiser minimiser, Progress progress) {
        if (objective.unknowns().size() == 0) {
            return;
        }
        Optimum optimum = Optimum.of(
                objective,
                linearised(objective, from),
                minimiser,
                done -> progress.report("Fitting " + cell.getName(), done));
        if (!optimum.converged() && objective.residuals() instanceof LogResiduals) {
            notices.add(NOT_CONVERGED);
        }
        parameters.store(slots, optimum);
        double[] values = optimum.values();
        initialSocs = Arrays.copyOfRange(values, slots.size(), values.length);
    }
}
