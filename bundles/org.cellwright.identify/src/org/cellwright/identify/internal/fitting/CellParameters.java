package org.cellwright.identify.internal.fitting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Dimension;
import org.cellwright.core.InputException;
import org.cellwright.core.Unit;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.identify.internal.optimisation.Optimum;
import org.cellwright.identify.internal.optimisation.Uncertainty;
import org.cellwright.identify.internal.template.CellTemplate;
import org.cellwright.identify.internal.template.Dependencies;
import org.cellwright.identify.internal.template.FreeParameter;
import org.cellwright.identify.internal.thermal.ThermalParameters;
import org.cellwright.model.Cell;
import org.cellwright.model.Fit;
import org.cellwright.model.Formula;
import org.cellwright.model.Variable;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** The free parameters of a copy of a template's cell. Each entry holds its current value as its guess. */
public final class CellParameters {
    private static final int MAX_UNKNOWNS = 1500;

    private final Cell cell;
    private final List<FreeParameter> all;
    private final List<FreeParameter> ocv;
    private final ThermalParameters thermal;
    private final Set<FreeParameter> fixed = new HashSet<>();
    private final Map<Fit, Confidence> confidences = new HashMap<>();
    private final List<TradeOff> tradeOffs = new ArrayList<>();

    CellParameters(CellTemplate template, Knots knots) {
        cell = EcoreUtil.copy(template.cell());
        all = FreeParameter.findAll(cell, knots);
        if (all.isEmpty()) {
            throw new InputException(
                    cell.getOrigin(),
                    cell.getName() + " has nothing to fit",
                    "Write fit(GUESS) for each value to be found, such as R0 = fit(20 mOhm).");
        }
        ocv = of("ocv");
        int count = all.stream().mapToInt(free -> free.entries().size()).sum()
                + knots.logs().size();
        if (count > MAX_UNKNOWNS) {
            throw new InputException(
                    cell.getOrigin(),
                    "this fit has " + count + " unknowns, and the limit is " + MAX_UNKNOWNS,
                    "Fit fewer tables, over fewer signals or to fewer logs.");
        }
        thermal = new ThermalParameters(cell, all, knots.logs(), template.isInstalled());
        for (FreeParameter free : thermal.free()) {
            fix(
                    free,
                    entry -> new FittedValue.Entry(
                            "",
                            free.entries().get(entry).getGuess(),
                            Confidence.undetermined("a guess: no log has the cell's temperature")));
        }
    }

    Cell cell() {
        return cell;
    }

    public List<FreeParameter> all() {
        return all;
    }

    /** The free parameters that a named parameter is computed from. */
    List<FreeParameter> of(String name) {
        Set<Variable> parts = Dependencies.of(cell, name);
        return all.stream().filter(free -> parts.contains(free.owner())).toList();
    }

    public ThermalParameters thermal() {
        return thermal;
    }

    List<FreeParameter> ocv() {
        return ocv;
    }

    /** Whether a fitted table over SOC is part of the OCV. */
    boolean hasOcvTable() {
        return ocv.stream().anyMatch(free -> free.ocvAxis().isPresent());
    }

    /** Sets a parameter, entry by entry, and leaves it out of later searches. */
    public void fix(FreeParameter free, IntFunction<FittedValue.Entry> entries) {
        fixed.add(free);
        for (int i = 0; i < free.entries().size(); i++) {
            FittedValue.Entry entry = entries.apply(i);
            free.entries().get(i).setGuess(entry.value());
            confidences.put(free.entries().get(i), entry.confidence());
        }
    }

    void fixOcv() {
        fixed.addAll(ocv);
    }

    /** Replaces the intervals of all parameters of the OCV. */
    void describeOcv(Confidence confidence) {
        ocv.forEach(free -> free.entries().forEach(entry -> confidences.put(entry, confidence)));
    }

    /** Whether it was searched for, given or counted. */
    boolean isEstimated(FreeParameter free) {
        return confidences.containsKey(free.entries().getFirst());
    }

    boolean isFixed(FreeParameter free) {
        return fixed.contains(free);
    }

    /** Whether no search can make the OCV fall: it is fixed, or a single table, which rises by its coordinates. */
    boolean ocvAlwaysRises() {
        return fixed.containsAll(ocv)
                || ocv.size() == 1
                        && hasOcvTable()
                        && ocv.getFirst().owner().getName().equals("ocv");
    }

    /** Takes over the result of a search. */
    void store(List<Formula> slots, Optimum optimum) {
        double[] values = optimum.values();
        Uncertainty uncertainty = new Uncertainty(optimum);
        for (int slot = 0; slot < slots.size(); slot++) {
            if (slots.get(slot) instanceof Fit fit) {
                fit.setGuess(values[slot]);
                uncertainty
                        .of(slot)
                        .ifPresent(
                                confidence -> confidences.put(fit, confidence.within(fit.getLower(), fit.getUpper())));
            }
        }
        Map<String, int[]> slotsByName = new LinkedHashMap<>();
        all.stream()
                .filter(free ->
                        uncertainty.of(slots.indexOf(free.entries().getFirst())).isPresent())
                .forEach(free -> slotsByName.put(
                        free.nameAmong(all),
                        free.entries().stream().mapToInt(slots::indexOf).toArray()));
        tradeOffs.removeIf(pair -> slotsByName.containsKey(pair.first()) || slotsByName.containsKey(pair.second()));
        tradeOffs.addAll(TradeOff.among(slotsByName, uncertainty));
    }

    /** Each pair is from the last search for its two parameters. */
    List<TradeOff> tradeOffs() {
        return List.copyOf(tradeOffs);
    }

    List<FittedValue> fittedValues(List<FreeParameter> wanted) {
        return wanted.stream()
                .map(free -> free.fittedValue(all, entry -> confidences.getOrDefault(entry, Confidence.NOT_DETERMINED)))
                .toList();
    }

    private Optional<FreeParameter> capacity() {
        return of("capacity").stream()
                .filter(candidate -> candidate.measures(Dimension.CHARGE))
                .findFirst();
    }

    /** @param given in coulombs */
    void fixCapacity(double given) {
        FreeParameter free = capacity()
                .orElseThrow(() -> new InputException(
                        cell.getOrigin(),
                        cell.getName() + " sets its own capacity",
                        "Change it there, or write capacity = fit(...) to give it from outside."));
        fix(free, entry -> new FittedValue.Entry("", given, Confidence.given("given")));
    }

    /** A fitted OCV can stretch to any capacity, so beside one the capacity is counted and not fitted. */
    void chooseCapacity(OptionalDouble given, LogAnalysis analysis, Consumer<String> notices) {
        Optional<FreeParameter> free = capacity();
        if (given.isPresent()) {
            fixCapacity(given.getAsDouble());
        } else if (free.isPresent() && !ocv.isEmpty()) {
            Fit bounds = free.get().entries().getFirst();
            double counted = Math.clamp(analysis.capacity(), bounds.getLower(), bounds.getUpper());
            fix(free.get(), entry -> new FittedValue.Entry("", counted, Confidence.given("counted, not fitted")));
            notices.accept("the capacity is " + analysis.capacityBasis());
        }
        double capacity = StateSpace.of(cell).nominalCapacity();
        if (capacity < 0.9 * analysis.span() && !ocv.isEmpty()) {
            notices.accept("the logs span " + Unit.of("Ah").format(analysis.span(), 4) + ", more than the capacity of "
                    + Unit.of("Ah").format(capacity, 4));
        }
    }
}
