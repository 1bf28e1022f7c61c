package org.cellwright.identify.internal.spectra;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.cellwright.circuit.internal.impedance.CellImpedance;
import org.cellwright.circuit.internal.impedance.Phasor;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.identify.internal.optimisation.LevenbergMarquardt;
import org.cellwright.identify.internal.optimisation.Minimiser;
import org.cellwright.identify.internal.optimisation.Objective;
import org.cellwright.identify.internal.optimisation.Optimum;
import org.cellwright.identify.internal.optimisation.Priors;
import org.cellwright.identify.internal.optimisation.SearchSpace;
import org.cellwright.identify.internal.residuals.Residuals;
import org.cellwright.identify.internal.selection.ModelSelection;
import org.cellwright.identify.internal.template.FreeParameter;
import org.cellwright.model.Cell;
import org.cellwright.model.Fit;
import org.cellwright.model.Formula;

/** Fits the parameters of a cell that have an effect on its impedance. Each entry holds its current value as its guess. */
public final class SpectrumSearch {
    /** The effective number of independent residuals in one measured spectrum. */
    public static final double EFFECTIVE_COUNT = 20;

    private static final int RANDOM_STARTS = 4;
    private static final int POINTS_FOR_STARTS = 24;
    private static final int ITERATIONS_FOR_STARTS = 20;

    /** A result whose time constants have changed places must have a mean square this many times smaller to be preferred. */
    private static final double ORDER_PENALTY = 2;

    private static final int FOLDS = 3;
    private static final int SEGMENTS = 12;
    private static final int ITERATIONS_FOR_FOLDS = 6;

    private final Cell cell;
    private final List<Formula> slots;
    private final List<FitSpectrum> spectra;
    private final CellImpedance model;
    private final List<FreeParameter> searched;
    private final SpectrumResiduals residuals;

    /** @param wanted the parameters to fit, as far as the spectra can show them */
    public SpectrumSearch(Cell cell, List<FreeParameter> wanted, List<FitSpectrum> spectra) {
        this.cell = cell;
        this.spectra = spectra;
        model = CellImpedance.of(cell);
        slots = model.fittedFormulas();
        boolean showsTemperature = FitSpectrum.temperatureSpread(spectra) > ModelSelection.NOTABLE_TEMPERATURE_SPREAD;
        searched = wanted.stream()
                .filter(free -> (showsTemperature || !free.isTemperatureCoefficient()) && hasEffect(free))
                .toList();
        residuals = new SpectrumResiduals(model, spectra, slotsOf(searched), false);
    }

    /** The parameters that the spectra can show. */
    public List<FreeParameter> searched() {
        return searched;
    }

    public List<Formula> slots() {
        return slots;
    }

    /** For a fit to logs and spectra together. */
    public Residuals residuals(List<FreeParameter> parameters) {
        return new SpectrumResiduals(model, spectra, slotsOf(parameters), false);
    }

    private List<int[]> slotsOf(List<FreeParameter> parameters) {
        return parameters.stream()
                .map(free -> free.entries().stream().mapToInt(slots::indexOf).toArray())
                .toList();
    }

    private boolean hasEffect(FreeParameter parameter) {
        double[] values = FreeParameter.values(slots);
        double[] moved = values.clone();
        for (int slot : slotsOf(List.of(parameter)).getFirst()) {
            moved[slot] = values[slot] == 0 ? 1e-3 : 0.99 * values[slot];
        }
        return spectra.stream()
                .map(one -> one.thinnedTo(3))
                .anyMatch(one -> !(StatUtils.sumSq(SpectrumResiduals.relativeErrors(
                                one.modelledBy(model, moved), one.modelledBy(model, values)))
                        < 1e-28));
    }

    /** Searches one typical spectrum from several starts, and sets every entry of each table to the best result. */
    public void initialise(Progress progress) {
        List<FreeParameter> parameters = searched.stream()
                .filter(free -> !free.isTemperatureCoefficient())
                .toList();
        FitSpectrum typical = FitSpectrum.typical(spectra).thinnedTo(POINTS_FOR_STARTS);
        List<int[]> tied = slotsOf(parameters);
        SpectrumResiduals errors = new SpectrumResiduals(model, List.of(typical), tied, true);
        SpectrumStarts starts = new SpectrumStarts(parameters, typical);
        // The seed is fixed, so that results repeat.
        Random random = new Random(1);
        double[] best = starts.guesses();
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < RANDOM_STARTS + 2 && !parameters.isEmpty(); i++) {
            progress.report("Searching for starting values", i / (RANDOM_STARTS + 2.0));
            double[] start = i == 0 ? starts.guesses() : starts.draw(i == 1 ? Optional.empty() : Optional.of(random));
            double[] values = searchTied(parameters, tied, start, errors);
            double[] found =
                    tied.stream().mapToDouble(entries -> values[entries[0]]).toArray();
            double cost = errors.meanSquare(values) * (starts.keepsOrder(found) ? 1 : ORDER_PENALTY);
            if (cost < least) {
                least = cost;
                best = found;
            }
        }
        for (int i = 0; i < parameters.size(); i++) {
            for (Fit entry : parameters.get(i).entries()) {
                entry.setGuess(best[i]);
            }
        }
    }

    private double[] searchTied(List<FreeParameter> parameters, List<int[]> tied, double[] start, Residuals errors) {
        double[] values = FreeParameter.values(slots);
        for (int i = 0; i < start.length; i++) {
            Fit entry = parameters.get(i).entries().getFirst();
            values[tied.get(i)[0]] = Math.clamp(start[i], entry.getLower(), entry.getUpper());
        }
        SearchSpace unknowns = new SearchSpace(values);
        Priors priors = new Priors(unknowns, slots, false, false);
        parameters.forEach(free -> priors.add(free.firstEntry()));
        Objective objective = new Objective(unknowns, errors, Optional.empty(), EFFECTIVE_COUNT);
        return unknowns.values(new LevenbergMarquardt(objective, ITERATIONS_FOR_STARTS)
                .from(objective.linearise(unknowns.start()), done -> {})
                .point()
                .at());
    }

    /** Fits all spectra from the current values, which it does not change. */
    public Optimum search(Progress progress) {
        SearchSpace unknowns = new SearchSpace(FreeParameter.values(slots));
        searched.forEach(new Priors(unknowns, slots, false, false)::add);
        Objective objective = new Objective(unknowns, residuals, Optional.empty(), EFFECTIVE_COUNT * spectra.size());
        Objective.Point start = objective.linearise(unknowns.start());
        if (!Double.isFinite(start.value())) {
            throw new InputException(
                    cell.getOrigin(),
                    cell.getName() + " has no finite impedance at the SOC and temperature of these spectra",
                    "Improve the guesses, and keep roots and logarithms away from zero with min(...) and max(...).");
        }
        return Optimum.of(
                objective,
                start,
                Minimiser.LEVENBERG_MARQUARDT,
                done -> progress.report("Fitting " + cell.getName(), done));
    }

    /** The resistance under a long load, as a multiple of that at the lowest frequency of a typical spectrum. */
    public double extrapolation(Optimum optimum) {
        FitSpectrum typical = FitSpectrum.typical(spectra);
        double lowest = typical.measured().minFrequency();
        Phasor[] impedances =
                model.at(typical.soc(), typical.temperature(), new double[] {lowest / 1e4, lowest}, optimum.values());
        return impedances[0].real() / impedances[1].real();
    }

    /** The RMS relative error on bands of frequency that are left out of the fit in turn. */
    public double crossValidate(Optimum optimum, Progress progress) {
        double squares = 0;
        for (int fold = 0; fold < FOLDS; fold++) {
            progress.report("Cross-validating", (double) fold / FOLDS);
            int leftOut = fold;
            Objective rest =
                    optimum.objective().over(residuals.only((spectrum, point) -> fold(spectrum, point) != leftOut));
            double[] at = new LevenbergMarquardt(rest, ITERATIONS_FOR_FOLDS)
                    .from(rest.linearise(optimum.point().at()), done -> {})
                    .point()
                    .at();
            squares += residuals
                    .only((spectrum, point) -> Math.max(0, fold(spectrum, point)) == leftOut)
                    .meanSquare(rest.unknowns().values(at));
        }
        return Math.sqrt(squares);
    }

    /** The two ends of a spectrum are in no fold, since they would test extrapolation. */
    private int fold(int spectrum, int point) {
        int size = spectra.get(spectrum).measured().size();
        return point == 0 || point == size - 1 ? -1 : (point * SEGMENTS / size + spectrum) % FOLDS;
    }
}
