package org.cellwright.estimators.internal;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.TEMPERATURE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.InputException;
import org.cellwright.core.Spelling;
import org.cellwright.core.Unit;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Symbol;

/** Makes the parameters that {@code track} names, and the current sensor's offset, states of a filter. */
final class Tracking {
    static final String OFFSET = "current_offset";

    private static final String CAPACITY = "capacity";
    private static final double LEAST_FACTOR = 0.1;
    private static final double GREATEST_FACTOR = 10;

    private Tracking() {}

    static Plant plant(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        List<String> names = options.words("track").stream().distinct().toList();
        Plant plant = withParameters(
                cell, names.stream().filter(name -> !name.equals(OFFSET)).toList(), options, estimator);
        if (!names.contains(OFFSET)) {
            return plant;
        }
        Extra offset = offset(plant.nominal(), options, estimator);
        estimator.report(OFFSET + "_A", offset.symbol());
        return withOffset(plant, offset);
    }

    static Extra offset(Nominal nominal, Settings options, EstimatorBuilder estimator) {
        double oneC = nominal.oneC();
        return Extra.wandering(
                estimator.variable(OFFSET, "A", Expr.ZERO),
                0,
                options.findNumber("offset_sigma").orElse(oneC / 15),
                options.findNumber("offset_drift").orElse(oneC / 2000),
                -oneC,
                oneC);
    }

    static Plant withOffset(Plant plant, Extra offset) {
        Plant corrected = plant.map(formulas -> formulas.substitute(
                Map.of(CURRENT, CURRENT.minus(offset.symbol()).named("true_current"))));
        return corrected.with(offset, corrected.voltage());
    }

    /** Each parameter is tracked as a factor on its formula, so that a table keeps its shape. */
    static Plant withParameters(StateSpace cell, List<String> names, Settings options, EstimatorBuilder estimator) {
        Plant plant = Plant.of(cell, estimator);
        if (names.isEmpty()) {
            return plant;
        }
        Map<String, Symbol> factors = new LinkedHashMap<>();
        for (String name : names) {
            requireParameter(cell, name);
            factors.put(name, estimator.variable(name + "_factor", "", Expr.ONE));
        }
        StateSpace scaled = cell.scaled(factors);
        Matrix voltages = Matrix.column(scaled.voltage(), scaled.voltage().minus(new Nominal(scaled).restVoltage()))
                .substitute(scaled.states(), cell.states());
        Matrix next = scaled.next().substitute(scaled.states(), cell.states());
        List<Extra> extras = new ArrayList<>();
        factors.forEach((name, factor) -> {
            requireEffect(cell, name, factor, Matrix.column(voltages.get(0)), next);
            String group = name.equals(CAPACITY) ? CAPACITY : "parameter";
            extras.add(Extra.wandering(
                    factor,
                    1,
                    options.number(group + "_sigma"),
                    options.number(group + "_drift"),
                    LEAST_FACTOR,
                    GREATEST_FACTOR));
            report(cell, plant.nominal(), name, factor, estimator);
        });
        return new Plant(plant.nominal(), plant.own(), plant.rest(), next, voltages.get(0), voltages.get(1), extras);
    }

    private static void report(StateSpace cell, Nominal nominal, String name, Expr factor, EstimatorBuilder estimator) {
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
            known.add(OFFSET);
            throw new InputException(
                    "cannot track '" + name + "': " + cell.name() + " has no such parameter",
                    Spelling.advice(name, known));
        }
    }

    private static void requireEffect(StateSpace cell, String name, Expr factor, Matrix voltage, Matrix next) {
        if (cell.parameter(name).orElseThrow().constantValue().orElse(1) == 0) {
            throw new InputException(
                    "cannot track " + name + ", which is zero",
                    "Give it a rough value: the filter finds a factor on that.");
        }
        if (!voltage.scalar().dependsOn(factor) && !Expr.nodes(next.entries()).contains(factor)) {
            throw new InputException(
                    "cannot track " + name + ", since nothing in " + cell.name() + " depends on it",
                    "Track a parameter of the circuit.");
        }
    }
}
