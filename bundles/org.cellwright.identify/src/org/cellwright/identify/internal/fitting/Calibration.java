package org.cellwright.identify.internal.fitting;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Dimension;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.identify.internal.logs.FitLog;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.identify.internal.logs.OcvPoint;
import org.cellwright.identify.internal.optimisation.Minimiser;
import org.cellwright.identify.internal.optimisation.Objective;
import org.cellwright.identify.internal.optimisation.Priors;
import org.cellwright.identify.internal.optimisation.SearchSpace;
import org.cellwright.identify.internal.optimisation.Uncertainty;
import org.cellwright.identify.internal.residuals.LogResiduals;
import org.cellwright.identify.internal.residuals.MonotonicOcvPenalty;
import org.cellwright.identify.internal.residuals.RestResiduals;
import org.cellwright.identify.internal.residuals.Sensitivities;
import org.cellwright.identify.internal.selection.CrossValidation;
import org.cellwright.identify.internal.template.CellTemplate;
import org.cellwright.identify.internal.template.Dependencies;
import org.cellwright.identify.internal.template.FreeParameter;
import org.cellwright.model.Cell;
import org.cellwright.model.Fit;
import org.cellwright.model.Formula;
import org.cellwright.model.Literal;
import org.cellwright.model.Variable;
import org.eclipse.emf.ecore.util.EcoreUtil;

/**
 * Finds the values of a cell's blanks, and the SOC at which each log starts. Each blank's entries hold its current values
 * as their guesses.
 */
public final class Calibration {
    private static final int MOST_UNKNOWNS = 1500;

    /** Models are compared without so much SOC at either end, where the knees' errors would hide all others. */
    private static final double SCORED_MARGIN = 0.05;

    private static final double STARTING_SOC_SIGMA = 0.2;

    private final Cell cell;
    private final LogAnalysis survey;
    private final List<FreeParameter> blanks;
    private final List<FreeParameter> ocvBlanks;
    private final Set<FreeParameter> held = new HashSet<>();
    private final Map<Fit, Confidence> confidences = new HashMap<>();
    private final Set<String> notices = new LinkedHashSet<>();
    private final double capacity;
    private final List<Formula> slots;
    private final Sensitivities model;
    private final StateSpace guessed;
    private final boolean isInstalled;
    private final boolean hasHysteresis;
    private double[] startingSocs;

    /** Lasts until a value is set from outside. */
    private CoarseSearch coarse;

    private Calibration simpler;

    public Calibration(CellTemplate template, LogAnalysis survey, OptionalDouble givenCapacity) {
        this.survey = survey;
        isInstalled = template.isInstalled();
        cell = EcoreUtil.copy(template.cell());
        blanks = FreeParameter.open(cell, survey.recordings());
        if (blanks.isEmpty()) {
            throw new InputException(
                    cell.getOrigin(),
                    cell.getName() + " has nothing to fit",
                    "Write fit(GUESS) for each value to be found, such as R0 = fit(20 mOhm).");
        }
        int count = blanks.stream().mapToInt(blank -> blank.entries().size()).sum()
                + survey.recordings().size();
        if (count > MOST_UNKNOWNS) {
            throw new InputException(
                    cell.getOrigin(),
                    "this fit has " + count + " unknowns, and the limit is " + MOST_UNKNOWNS,
                    "Fit fewer tables, over fewer signals or to fewer logs.");
        }
        ocvBlanks = within("ocv");
        InitialGuesses guesses = new InitialGuesses(blanks, survey);
        if (template.isInstalled()) {
            guesses.scale();
        }
        settleCapacity(givenCapacity);
        capacity = StateSpace.of(cell).nominalCapacity();
        ocvBlanks.stream()
                .filter(blank -> blank.ocvAxis().isPresent())
                .forEach(blank -> guesses.layOcv(blank, capacity));
        StateSpace equations = StateSpace.forFitting(cell);
        slots = equations.fittedFormulas();
        model = new Sensitivities(equations);
        guessed = StateSpace.of(cell);
        hasHysteresis = HysteresisMeasure.of(guessed) > 1e-6 * survey.meanVoltage();
        startingSocs = ocvBlanks.isEmpty() ? guesses.startingSocs(cell) : guesses.startingSocs(capacity);
        if (template.isInstalled()
                && ocvBlanks.stream().noneMatch(blank -> blank.ocvAxis().isPresent())) {
            fitOcvTo(OcvPoint.along(
                    Math.max(0, 1 - survey.span() / capacity),
                    1,
                    Unit.ROOM_TEMPERATURE,
                    soc -> survey.roughOcv(soc, 0, capacity)));
        }
    }

    /** The blanks that a parameter is computed from. */
    public List<FreeParameter> within(String parameter) {
        Set<Variable> parts = Dependencies.of(cell, parameter);
        return blanks.stream().filter(blank -> parts.contains(blank.owner())).toList();
    }

    public List<FreeParameter> blanks() {
        return blanks;
    }

    /** In coulombs, as it was measured, given or guessed. */
    public double capacity() {
        return capacity;
    }

    public double startingSoc(int log) {
        return startingSocs[log];
    }

    public List<String> notices() {
        return List.copyOf(notices);
    }

    /** Sets a blank, entry by entry, and keeps it out of later searches. */
    public void hold(FreeParameter blank, IntFunction<FittedValue.Entry> entries) {
        held.add(blank);
        coarse = null;
        for (int i = 0; i < blank.entries().size(); i++) {
            FittedValue.Entry entry = entries.apply(i);
            blank.entries().get(i).setGuess(entry.value());
            confidences.put(blank.entries().get(i), entry.confidence());
        }
    }

    /** Keeps the OCV as it is now. */
    public void holdOcv() {
        held.addAll(ocvBlanks);
        coarse = null;
    }

    /** The voltage at rest with the present values. */
    public double restVoltage(double soc, double temperature) {
        double[] values = values();
        return model.atRest(soc, temperature, values, new double[values.length]);
    }

    /** Fits only the OCV's blanks, to voltages at rest. */
    public void fitOcvTo(List<OcvPoint> points) {
        SearchSpace unknowns = unknowns(ocvBlanks);
        double[] temperatures =
                points.stream().mapToDouble(OcvPoint::temperature).distinct().toArray();
        search(
                new Objective(
                        unknowns, new RestResiduals(model, points), rising(temperatures), Objective.FEW_INDEPENDENT),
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

    /** Whether the OCV is a table that was laid along a measured curve. */
    public boolean hasOcvTable() {
        return ocvBlanks.size() == 1 && ocvBlanks.getFirst().ocvAxis().isPresent();
    }

    /** The samples of a log that the fit follows. Without hysteresis, a model would take a slow charge for slow dynamics. */
    public int fittedSamples(FitLog recording) {
        return hasHysteresis || survey.recordings().stream().allMatch(FitLog::isSlow)
                ? recording.log().size()
                : recording.slowChargeStart();
    }

    /** Whether this model has all the values of another, and more. */
    public boolean extendsModel(Calibration other) {
        return other.blanks.stream()
                .allMatch(blank -> blank.namesakeAmong(blanks).isPresent());
    }

    /** Starts the search where that of a model which this one extends has ended. */
    public void startFrom(Calibration other) {
        simpler = other;
    }

    private double[] valuesFrom(Calibration other) {
        double[] found = other.coarse.values();
        double[] values = values();
        for (FreeParameter blank : other.blanks) {
            List<Fit> own = blank.namesakeAmong(blanks).orElseThrow().entries();
            for (int i = 0; i < own.size(); i++) {
                values[slots.indexOf(own.get(i))] =
                        found[other.slots.indexOf(blank.entries().get(i))];
            }
        }
        System.arraycopy(found, other.slots.size(), values, slots.size(), startingSocs.length);
        return values;
    }

    private CoarseSearch coarse(Progress progress) {
        if (coarse == null) {
            Objective objective = objective(survey.coarseRecordings());
            SearchSpace unknowns = objective.unknowns();
            Objective.Point start =
                    linearised(objective, simpler == null ? unknowns.start() : unknowns.at(valuesFrom(simpler)));
            coarse = new CoarseSearch(objective, start, done -> progress.report("Fitting " + cell.getName(), done));
        }
        return coarse;
    }

    /** The errors on data that is left out in turn. The values of the blanks stay as they are. */
    public CrossValidation crossValidate(Progress progress) {
        return coarse(progress.part(0, 0.6)).validation(this::scoredResiduals, progress.part(0.6, 1));
    }

    private LogResiduals scoredResiduals() {
        List<FitLog> logs = survey.coarseRecordings();
        return logResiduals(logs).only((log, sample) -> {
            double soc = startingSocs[log] - logs.get(log).load().discharged()[sample] / capacity;
            return soc > SCORED_MARGIN && soc < 1 - SCORED_MARGIN || survey.span() < capacity / 2;
        });
    }

    /** Fits all that is not held to the logs. */
    public void run(Minimiser optimiser, Progress progress) {
        Objective objective = coarse(progress.part(0, 0.4)).objective().over(fittedResiduals(survey.fineRecordings()));
        double[] start =
                optimiser == Minimiser.PATTERN_SEARCH ? objective.unknowns().start() : coarse.optimum();
        search(objective, start, optimiser, progress.part(0.4, 1));
        double[] values = values();
        if (objective
                .rising()
                .filter(rising -> rising.shortfalls(values).squares() >= 1)
                .isPresent()) {
            notices.add("this form of OCV could not be made to rise everywhere; choose another, or widen its bounds");
        }
    }

    Objective objective(List<FitLog> recordings) {
        SearchSpace unknowns = unknowns(blanks);
        for (int i = 0; i < startingSocs.length; i++) {
            if (hasFreeStart(i)) {
                unknowns.expectNearStart(
                        unknowns.addLinear(slots.size() + i, 0, 1, STARTING_SOC_SIGMA), STARTING_SOC_SIGMA);
            }
        }
        DoubleSummaryStatistics range = survey.temperatures();
        return new Objective(
                unknowns,
                fittedResiduals(recordings),
                rising(range.getMin(), Unit.ROOM_TEMPERATURE, range.getMax()),
                Objective.FEW_INDEPENDENT);
    }

    public List<FittedValue> fittedValues() {
        return blanks.stream()
                .map(blank -> blank.fittedValue(blanks, confidences::get))
                .toList();
    }

    private boolean hasFreeStart(int log) {
        return survey.recordings().get(log).knownStart().isEmpty()
                && (ocvBlanks.isEmpty() || !survey.definesScale(log));
    }

    private LogResiduals fittedResiduals(List<FitLog> recordings) {
        int[] ends = recordings.stream().mapToInt(this::fittedSamples).toArray();
        return logResiduals(recordings).only((log, sample) -> sample < ends[log]);
    }

    private LogResiduals logResiduals(List<FitLog> recordings) {
        return LogResiduals.of(
                model,
                survey,
                recordings,
                capacity,
                ocvBlanks.stream().anyMatch(blank -> blank.ocvAxis().isPresent()),
                log -> !ocvBlanks.isEmpty() && hasFreeStart(log));
    }

    private double[] values() {
        return DoubleStream.concat(
                        slots.stream()
                                .mapToDouble(
                                        slot -> slot instanceof Fit fit ? fit.getGuess() : ((Literal) slot).getValue()),
                        Arrays.stream(startingSocs))
                .toArray();
    }

    private SearchSpace unknowns(List<FreeParameter> wanted) {
        SearchSpace unknowns = new SearchSpace(values());
        wanted.stream()
                .filter(blank -> !held.contains(blank))
                .forEach(
                        new Priors(unknowns, slots, survey.showsOcvShape(), isInstalled && !survey.showsTemperature())
                                ::add);
        return unknowns;
    }

    /** A lone table rises by the choice of its coordinates; any other form needs watching. */
    private Optional<MonotonicOcvPenalty> rising(double... temperatures) {
        boolean safe = held.containsAll(ocvBlanks)
                || ocvBlanks.size() == 1
                        && ocvBlanks.getFirst().ocvAxis().isPresent()
                        && ocvBlanks.getFirst().owner().getName().equals("ocv");
        return safe ? Optional.empty() : Optional.of(MonotonicOcvPenalty.at(temperatures, model, survey.meanVoltage()));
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

    private void search(Objective first, double[] from, Minimiser optimiser, Progress progress) {
        SearchSpace unknowns = first.unknowns();
        if (unknowns.size() == 0) {
            return;
        }
        Objective.Point start = linearised(first, from);
        Objective objective = first;
        Minimiser.Outcome outcome =
                optimiser.minimise(objective, start, done -> progress.report("Fitting " + cell.getName(), 0.9 * done));
        // Errors that are mostly noise say more than was assumed, so the priors give way.
        double worth =
                Math.min(outcome.point().independentCount(), first.residuals().count());
        if (worth > 3 * first.independentCount() && outcome.settled()) {
            objective = first.withIndependentCount(worth);
            outcome = optimiser.minimise(
                    objective,
                    objective.linearise(outcome.point().at()),
                    done -> progress.report("Fitting " + cell.getName(), 0.9 + 0.1 * done));
        }
        if (!outcome.settled() && first.residuals() instanceof LogResiduals) {
            notices.add(
                    "the search was still gaining when it reached its limit; better guesses or fewer unknowns would help");
        }
        double[] values = unknowns.values(outcome.point().at());
        Uncertainty uncertainty = new Uncertainty(objective, outcome.point());
        for (int slot = 0; slot < slots.size(); slot++) {
            if (slots.get(slot) instanceof Fit fit) {
                fit.setGuess(values[slot]);
                uncertainty.of(slot).ifPresent(confidence -> confidences.put(fit, confidence));
            }
        }
        startingSocs = Arrays.copyOfRange(values, slots.size(), values.length);
    }

    /** An OCV that is fitted too can stretch to any capacity, so the capacity is then measured rather than fitted. */
    private void settleCapacity(OptionalDouble given) {
        Optional<FreeParameter> blank = within("capacity").stream()
                .filter(candidate -> candidate.measures(Dimension.CHARGE))
                .findFirst();
        if (given.isPresent() && blank.isEmpty()) {
            throw new InputException(
                    cell.getOrigin(),
                    cell.getName() + " sets its own capacity",
                    "Change it there, or write capacity = fit(...) to give it from outside.");
        }
        if (given.isPresent()) {
            hold(blank.get(), entry -> new FittedValue.Entry("", given.getAsDouble(), Confidence.taken("given")));
        } else if (blank.isPresent() && !ocvBlanks.isEmpty()) {
            Fit bounds = blank.get().entries().getFirst();
            hold(
                    blank.get(),
                    entry -> new FittedValue.Entry(
                            "",
                            Math.clamp(survey.capacity(), bounds.getLower(), bounds.getUpper()),
                            Confidence.taken("counted, not fitted")));
            notices.add("the capacity is " + survey.capacityBasis());
        }
        double settled = StateSpace.of(cell).nominalCapacity();
        if (settled < 0.9 * survey.span() && !ocvBlanks.isEmpty()) {
            notices.add("the logs span " + Unit.of("Ah").format(survey.span(), 4) + ", more than the capacity of "
                    + Unit.of("Ah").format(settled, 4));
        }
    }
}
