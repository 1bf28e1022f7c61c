package org.cellwright.identify.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Dimension;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.model.Cell;
import org.cellwright.model.Fit;
import org.cellwright.model.Formula;
import org.cellwright.model.Parameter;
import org.cellwright.model.Reference;
import org.cellwright.model.SignalKind;
import org.cellwright.model.Variable;
import org.cellwright.study.Simulator;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** Finds the values of a cell's blanks, and the SOC at which each log starts. */
public final class Calibration {
    /**
     * Beside logs with a changing load, a slow test counts for this much. Its hysteresis would otherwise be taken for a
     * large, slow resistance.
     */
    private static final double WEIGHT_OF_SLOW_TEST = 0.1;

    private static final double LEAST_WEIGHT = 0.05;
    private static final int MOST_UNKNOWNS = 1500;

    private final Cell cell;
    private final Survey survey;
    private final List<Blank> blanks;
    private final boolean fitsOcv;
    private final List<String> notices = new ArrayList<>();
    private double[] startingSocs;

    public Calibration(Cell template, Survey survey) {
        this.survey = survey;
        cell = EcoreUtil.copy(template);
        blanks = Blank.open(cell, survey.recordings());
        if (blanks.isEmpty()) {
            throw new InputException(
                    template.getOrigin(),
                    template.getName() + " has nothing to fit",
                    "Write fit(GUESS) for each value to be found, such as R0 = fit(20 mOhm).");
        }
        int count = blanks.stream().mapToInt(blank -> blank.entries().size()).sum()
                + survey.recordings().size();
        if (count > MOST_UNKNOWNS) {
            throw new InputException(
                    template.getOrigin(),
                    "this fit has " + count + " unknowns, and the limit is " + MOST_UNKNOWNS,
                    "Fit fewer tables, over fewer signals or to fewer logs.");
        }
        fitsOcv = cell.getParameters().stream()
                .filter(parameter -> parameter.getName().equals("ocv"))
                .anyMatch(this::hasBlank);
    }

    private boolean hasBlank(Variable variable) {
        for (Iterator<EObject> parts = variable.eAllContents(); parts.hasNext(); ) {
            EObject part = parts.next();
            if (part instanceof Fit
                    || part instanceof Reference reference
                            && reference.getVariable() instanceof Parameter used
                            && hasBlank(used)) {
                return true;
            }
        }
        return false;
    }

    /** The blanks; after {@link #run}, each entry's guess is its fitted value. */
    public List<Blank> blanks() {
        return blanks;
    }

    public double startingSoc(int log) {
        return startingSocs[log];
    }

    public List<String> notices() {
        return notices;
    }

    /** Scales the guessed resistances and capacitances to the cell at hand, keeping their time constants. */
    public void scaleGuesses() {
        double guessed = blanks.stream()
                .filter(blank -> blank.unit().dimension().equals(Dimension.RESISTANCE))
                .mapToDouble(blank -> blank.entries().getFirst().getGuess())
                .sum();
        double factor = guessed > 0 ? survey.resistance() / guessed : 1;
        for (Blank blank : blanks) {
            Dimension dimension = blank.unit().dimension();
            double change = dimension.equals(Dimension.RESISTANCE)
                    ? factor
                    : dimension.equals(Dimension.CAPACITANCE) ? 1 / factor : 1;
            blank.entries()
                    .forEach(entry ->
                            entry.setGuess(Math.clamp(entry.getGuess() * change, entry.getLower(), entry.getUpper())));
        }
    }

    /** Returns the weighted RMS error that is left, in volts. */
    public double run(OptionalDouble givenCapacity, Progress progress) {
        Optional<Blank> settled = settleCapacity(givenCapacity);
        double capacity = StateSpace.of(cell).nominalCapacity();
        if (capacity < 0.9 * survey.span() && fitsOcv) {
            notices.add("the logs span " + Unit.of("Ah").format(survey.span(), 4) + ", more than the capacity of "
                    + Unit.of("Ah").format(capacity, 4));
        }
        blanks.stream()
                .filter(blank -> blank.isValueOf("ocv") && blank.axes().containsKey(SignalKind.SOC))
                .forEach(blank -> guessOcv(blank, capacity));

        StateSpace model = StateSpace.forFitting(cell);
        List<Formula> slots = model.fittedFormulas();
        Unknowns unknowns =
                new Unknowns(DoubleStream.concat(Arrays.stream(model.fitted().values()), guessStarts(capacity))
                        .toArray());
        Priors priors = new Priors(unknowns, slots);
        blanks.stream().filter(blank -> blank != settled.orElse(null)).forEach(priors::add);
        for (int i = 0; i < survey.recordings().size(); i++) {
            if (!(fitsOcv
                    ? survey.definesScale(i)
                    : survey.recordings().get(i).log().hasSoc())) {
                unknowns.expectNearStart(unknowns.addLinear(slots.size() + i, 0, 1), 0.2);
            }
        }
        Search.Optimum optimum = new Search(unknowns, meanSquare(new Sensitivities(model), capacity))
                .run("Fitting " + cell.getName(), progress)
                .orElseThrow(
                        () -> new InputException(
                                cell.getOrigin(),
                                cell.getName() + " gives no finite voltage on these logs with its guesses",
                                "Improve the guesses, and keep roots and logarithms away from zero with min(...) and max(...)."));
        double[] values = optimum.values();
        for (int slot = 0; slot < slots.size(); slot++) {
            if (slots.get(slot) instanceof Fit fit) {
                fit.setGuess(values[slot]);
            }
        }
        startingSocs = Arrays.copyOfRange(values, slots.size(), values.length);
        return Math.sqrt(optimum.meanSquare());
    }

    /** An OCV that is fitted too can stretch to any capacity, so the capacity is then measured rather than fitted. */
    private Optional<Blank> settleCapacity(OptionalDouble given) {
        Optional<Blank> blank = blanks.stream()
                .filter(candidate -> candidate.isValueOf("capacity"))
                .findFirst();
        if (given.isPresent() && blank.isEmpty()) {
            throw new InputException(
                    cell.getOrigin(),
                    cell.getName() + " sets its own capacity",
                    "Change it there, or write capacity = fit(...) to give it from outside.");
        }
        if (blank.isEmpty() || given.isEmpty() && !fitsOcv) {
            return Optional.empty();
        }
        blank.get()
                .entries()
                .forEach(entry -> entry.setGuess(
                        given.orElse(Math.clamp(survey.capacity(), entry.getLower(), entry.getUpper()))));
        if (given.isEmpty()) {
            notices.add("the capacity is " + survey.capacityBasis());
        }
        return blank;
    }

    private void guessOcv(Blank blank, double capacity) {
        double meanSlope = survey.roughOcv(1, capacity) - survey.roughOcv(0, capacity);
        for (int i = 0; i < blank.entries().size(); i++) {
            double guess = survey.roughOcv(blank.knot(i, SignalKind.SOC), capacity);
            if (blank.knotIndex(i, SignalKind.SOC) > 0) {
                int before = i - blank.stride(SignalKind.SOC);
                double leastRise =
                        0.02 * meanSlope * (blank.knot(i, SignalKind.SOC) - blank.knot(before, SignalKind.SOC));
                guess = Math.max(guess, blank.entries().get(before).getGuess() + leastRise);
            }
            blank.entries().get(i).setGuess(guess);
        }
    }

    private DoubleStream guessStarts(double capacity) {
        if (fitsOcv) {
            return IntStream.range(0, survey.recordings().size()).mapToDouble(i -> survey.startingSoc(i, capacity));
        }
        Simulator known = Simulator.of(cell);
        return survey.recordings().stream()
                .map(Recording::log)
                .mapToDouble(log ->
                        log.hasSoc() ? log.soc()[0] : known.socAtStart(log).orElseThrow());
    }

    /** A log counts by the range of SOC that it covers, not by how densely it was sampled. */
    private Function<double[], NormalEquations> meanSquare(Sensitivities model, double capacity) {
        List<Recording> recordings = survey.recordings();
        double[] shares = recordings.stream()
                .mapToDouble(recording -> Math.clamp(recording.span() / capacity, LEAST_WEIGHT, 1)
                        * (recording.isSlow() ? WEIGHT_OF_SLOW_TEST : 1))
                .toArray();
        double total = Arrays.stream(shares).sum();
        double[] weights = IntStream.range(0, shares.length)
                .mapToDouble(
                        i -> shares[i] / total / recordings.get(i).measured().count())
                .toArray();
        // Summed in order, so that the result is the same on any number of cores.
        return values -> IntStream.range(0, shares.length)
                .parallel()
                .mapToObj(i -> model.of(recordings.get(i).load(), i, weights[i], values))
                .toList()
                .stream()
                .reduce(NormalEquations::plus)
                .orElseThrow();
    }
}
