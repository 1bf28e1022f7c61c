package org.cellwright.estimators.internal.kalman;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.circuit.Signals.TEMPERATURE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.InputException;
import org.cellwright.core.Spelling;
import org.cellwright.core.Unit;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimators.internal.plant.NominalValues;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Symbol;

/** Makes the parameters that {@code track} names, and the current sensor's offset, states of a filter. */
public final class ParameterTracking {
    public static final String OFFSET = "current_offset";

    private static final String CAPACITY = "capacity";
    private static final String HEALTH = "health";
    private static final String SERIES = "series_resistance_growth";
    private static final String POLARISATION = "polarisation_growth";

    /** Factor on parameter_sigma for resistances, which can double with age. */
    private static final double RESISTANCE_SIGMA_FACTOR = 2;

    private static final double MIN_FACTOR = 0.1;
    private static final double MAX_FACTOR = 10;

    private ParameterTracking() {}

    static Plant plant(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Plant plant = withParameters(cell, options, estimator);
        return options.words("track").contains(OFFSET)
                ? withOffset(plant, reportedOffset(plant.nominal(), options, estimator))
                : plant;
    }

    public static AugmentedState reportedOffset(NominalValues nominal, Settings options, EstimatorBuilder estimator) {
        AugmentedState offset = offset(nominal, options, estimator);
        estimator.report(OFFSET + "_A", offset.symbol());
        return offset;
    }

    static AugmentedState offset(NominalValues nominal, Settings options, EstimatorBuilder estimator) {
        double oneC = nominal.oneC();
        return AugmentedState.randomWalk(
                estimator.variable(OFFSET, "A", Expr.ZERO),
                0,
                options.findNumber("offset_sigma").orElse(oneC / 15),
                options.findNumber("offset_drift").orElse(oneC / 2000),
                -oneC,
                oneC);
    }

    public static Plant withOffset(Plant plant, AugmentedState offset) {
        Plant corrected = plant.map(formulas -> formulas.substitute(
                Map.of(CURRENT, CURRENT.minus(offset.symbol()).named("true_current"))));
        return corrected.with(offset, corrected.voltage());
    }

    /** Each parameter is tracked as a factor on its formula, so that a table keeps its shape. */
    public static Plant withParameters(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Plant plant = Plant.of(cell, estimator);
        List<String> words = options.words("track");
        // A parameter of the cell that is named "health" takes precedence, so that older files keep their meaning.
        boolean health = words.contains(HEALTH) && cell.parameter(HEALTH).isEmpty();
        List<String> names = words.stream()
                .map(word -> health && word.equals(HEALTH) ? CAPACITY : word)
                .filter(name -> !name.equals(OFFSET))
                .distinct()
                .toList();
        if (names.isEmpty()) {
            return plant;
        }
        Map<String, Symbol> factors = new LinkedHashMap<>();
        for (String name : names) {
            requireParameter(cell, name);
            factors.put(name, estimator.variable(name + "_factor", "", Expr.ONE));
        }
        List<AugmentedState> resistorFactors = health ? trackResistors(cell, factors, options, estimator) : List.of();
        StateSpace scaled = cell.scaled(factors);
        Matrix voltages = Matrix.column(
                        scaled.voltage(), scaled.voltage().minus(new NominalValues(scaled).restVoltage()))
                .substitute(scaled.states(), cell.states());
        Matrix next = scaled.next().substitute(scaled.states(), cell.states());
        List<AugmentedState> extras = new ArrayList<>();
        names.forEach(name -> {
            Symbol factor = factors.get(name);
            requireEffect(cell, name, factor, Matrix.column(voltages.get(0)), next);
            String group = name.equals(CAPACITY) ? CAPACITY : "parameter";
            extras.add(AugmentedState.randomWalk(
                    factor,
                    1,
                    options.number(group + "_sigma"),
                    options.number(group + "_drift"),
                    MIN_FACTOR,
                    MAX_FACTOR));
            report(cell, plant.nominal(), name, factor, estimator);
        });
        extras.addAll(resistorFactors);
        if (health) {
            estimator.report("resistance_ratio", resistanceRatio(cell, scaled));
        }
        return new Plant(
                plant.nominal(),
                plant.cellStates(),
                plant.restStates(),
                next,
                voltages.get(0),
                voltages.get(1),
                extras);
    }

    /**
     * Gives the resistors that are not yet tracked two shared factors: one for series resistors, one for the others.
     */
    private static List<AugmentedState> trackResistors(
            StateSpace cell, Map<String, Symbol> factors, Settings options, EstimatorBuilder estimator) {
        Map<String, AugmentedState> groups = new LinkedHashMap<>();
        for (String name : cell.resistors()) {
            Symbol probe = new Symbol("probe", "");
            String group = cell.scaled(Map.of(name, probe)).voltage().dependsOn(probe) ? SERIES : POLARISATION;
            factors.computeIfAbsent(name, resistor -> groups.computeIfAbsent(
                            group,
                            key -> AugmentedState.randomWalk(
                                    estimator.variable(key, "", Expr.ONE),
                                    1,
                                    RESISTANCE_SIGMA_FACTOR * options.number("parameter_sigma"),
                                    options.number("parameter_drift"),
                                    MIN_FACTOR,
                                    MAX_FACTOR))
                    .symbol());
        }
        return List.copyOf(groups.values());
    }

    /** The sum of the resistors of the half-full cell at 25 degC, over that of the cell as it is written. */
    private static Expr resistanceRatio(StateSpace cell, StateSpace scaled) {
        NominalValues nominal = new NominalValues(cell);
        Expr aged = Expr.ZERO;
        double fresh = 0;
        for (String name : cell.resistors()) {
            double ohms = nominal.valueAt(cell.parameter(name).orElseThrow(), 0.5);
            // A resistor that would drop the whole voltage at C/10 models leakage, and is left out.
            if (ohms * nominal.oneC() / 10 < Math.abs(nominal.restVoltage(0.5))) {
                aged = aged.plus(
                        new NominalValues(scaled).atRest(scaled.parameter(name).orElseThrow()));
                fresh += ohms;
            }
        }
        return fresh > 0
                ? aged.substitute(Map.of(SOC, Expr.of(0.5), TEMPERATURE, Expr.of(Unit.ROOM_TEMPERATURE)))
                        .over(fresh)
                : Expr.ONE;
    }

    /** The mean of the factors that {@code track = health} puts on the resistors; empty without it. */
    public static Optional<Expr> resistanceFactor(Plant plant) {
        List<Expr> factors = plant.augmentedStates().stream()
                .map(AugmentedState::symbol)
                .filter(symbol -> List.of(SERIES, POLARISATION).contains(symbol.name()))
                .map(Expr.class::cast)
                .toList();
        return factors.stream().reduce(Expr::plus).map(sum -> sum.over(factors.size()));
    }

    private static void report(
            StateSpace cell, NominalValues nominal, String name, Expr factor, EstimatorBuilder estimator) {
        if (name.equals(CAPACITY)) {
            estimator.report("soh", factor);
            estimator.report("capacity_Ah", factor.times(nominal.oneC()));
            return;
        }
        String plain = name.replaceAll("\\W", "_").replaceFirst("^_", "x_");
        String unit = cell.parameterUnits().get(name);
        estimator.report(plain + "_ratio", factor);
        if (unit.matches("[A-Za-z]+")) {
            Expr value = nominal.atRest(cell.parameter(name).orElseThrow());
            estimator.report(
                    plain + "_" + unit,
                    factor.times(value.substitute(Map.of(TEMPERATURE, Expr.of(Unit.ROOM_TEMPERATURE)))));
        }
    }

    private static void requireParameter(StateSpace cell, String name) {
        if (cell.parameter(name).isEmpty()) {
            List<String> known = new ArrayList<>(cell.parameterUnits().keySet());
            known.addAll(List.of(HEALTH, OFFSET));
            throw new InputException(
                    "cannot track '" + name + "': " + cell.name() + " has no such parameter",
                    Spelling.advice(name, known));
        }
    }

    private static void requireEffect(StateSpace cell, String name, Expr factor, Matrix voltage, Matrix next) {
        if (cell.parameter(name).orElseThrow().constantValue().orElse(1) == 0) {
            throw new InputException(
                    "cannot track " + name + ", which is zero",
                    "Give it a rough value: the filter estimates a factor on this value.");
        }
        if (!voltage.scalar().dependsOn(factor) && !Expr.nodes(next.entries()).contains(factor)) {
            throw new InputException(
                    "cannot track " + name + ", since nothing in " + cell.name() + " depends on it",
                    "Track a parameter of the circuit.");
        }
    }
}
