package org.cellwright.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.circuit.internal.formulas.Formulas;
import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.model.Axis;
import org.cellwright.model.Cell;
import org.cellwright.model.Formula;
import org.cellwright.model.Parameter;
import org.cellwright.model.Parts;
import org.cellwright.model.Reference;
import org.cellwright.model.SignalKind;
import org.cellwright.model.Table;
import org.cellwright.model.Variable;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Symbol;

/** Numbers from a cell's formulas, for showing to a user. A cell's own states stand at their starting values. */
public final class CellValues {

    private static final int POINTS = 200;
    private static final int MAX_CURVES_OF_A_TABLE = 12;

    /**
     * A curve in SI units, whose symbols are given.
     *
     * @param name the parameter that it belongs to
     * @param condition the values of the table's other axes, such as {@code temperature = 25 degC}; or empty
     * @param knots the table's knots along x; empty for a formula
     * @param origin where the table or formula is written
     */
    public record Curve(
            String name,
            String unit,
            String argument,
            String argumentUnit,
            String condition,
            double[] x,
            double[] y,
            double[] knots,
            Location origin) {}

    private CellValues() {}

    /** A value in SI at a SOC, a current and a temperature in kelvin. */
    @FunctionalInterface
    public interface Sampler {
        double at(double soc, double current, double temperature);
    }

    /** The value of a parameter or state, in SI; temperature is in kelvin. */
    public static double at(Variable variable, double soc, double current, double temperature) {
        return sampler(variable).at(soc, current, temperature);
    }

    /** For many values of one parameter or state. */
    public static Sampler sampler(Variable variable) {
        Expr value = initialValue(variable);
        return (soc, current, temperature) ->
                value.valueAt(Formulas.conditions(soc, current, temperature)).orElseThrow();
    }

    public static boolean dependsOn(Variable variable, SignalKind signal) {
        return initialValue(variable).dependsOn(Formulas.of(signal));
    }

    private static Expr initialValue(Variable variable) {
        Formulas formulas = new Formulas((Cell) variable.eContainer());
        return formulas.of(variable).substitute(formulas.restValues());
    }

    /** The OCV, then every table and every other formula of SOC. A table of several axes gives a family of curves. */
    public static List<Curve> curves(Cell cell) {
        Formulas formulas = new Formulas(cell);
        List<Variable> variables = new ArrayList<>(cell.getParameters());
        variables.sort(Comparator.comparing(variable -> !variable.getName().equals(Formulas.OCV)));
        variables.addAll(cell.getStates());
        List<Curve> curves = new ArrayList<>();
        for (Variable variable : variables) {
            Formula whole = variable instanceof Parameter parameter ? parameter.getValue() : null;
            Expr value = formulas.of(variable).substitute(formulas.restValues());
            if (whole != null
                    && !(whole instanceof Table)
                    && (variable.getName().equals(Formulas.OCV) || value.dependsOn(Signals.SOC))) {
                double[] x = sampleGrid(0, 1, new double[0]);
                double[] y = Arrays.stream(x)
                        .map(soc -> value.valueAt(Formulas.conditions(soc, 0, Unit.ROOM_TEMPERATURE))
                                .orElseThrow())
                        .toArray();
                curves.add(new Curve(
                        variable.getName(), variable.getUnit(), "soc", "", "", x, y, new double[0], whole.getOrigin()));
            }
            Parts.of(variable, Table.class).forEach(table -> curves.addAll(curves(table, table == whole, formulas)));
        }
        return curves;
    }

    private static List<Curve> curves(Table table, boolean isWholeValue, Formulas formulas) {
        Variable owner = Formulas.owner(table);
        List<Axis> axes = new ArrayList<>(table.getAxes());
        axes.sort(Comparator.comparing(axis -> formulas.of(axis.getArgument()) != Signals.SOC));
        Axis along = axes.getFirst();
        double[] knots =
                along.getKnots().stream().mapToDouble(Double::doubleValue).toArray();
        double[] x = sampleGrid(knots[0], knots[knots.length - 1], knots);
        Symbol free = new Symbol("x", "");
        int members = axes.size() == 1 ? 1 : axes.get(1).getKnots().size();
        List<Curve> family = new ArrayList<>();
        for (int member = 0; member < members; member += Math.ceilDiv(members, MAX_CURVES_OF_A_TABLE)) {
            Map<Axis, Expr> arguments = new HashMap<>(Map.of(along, free));
            StringJoiner condition = new StringJoiner(", ");
            for (Axis other : axes.subList(1, axes.size())) {
                double knot = other.getKnots()
                        .get(other == axes.get(1) ? member : other.getKnots().size() / 2);
                arguments.put(other, Expr.of(knot));
                condition.add(formulas.of(other.getArgument()) + " = "
                        + Unit.usual(Unit.of(unit(other, formulas)).dimension(), knot)
                                .format(knot, 4));
            }
            Expr value = formulas.lookUp(
                    table, table.getAxes().stream().map(arguments::get).toList());
            double[] y = Arrays.stream(x)
                    .map(at -> value.valueAt(Map.of(free, at)).orElseThrow())
                    .toArray();
            family.add(new Curve(
                    isWholeValue ? owner.getName() : "table in " + owner.getName(),
                    isWholeValue ? owner.getUnit() : "",
                    formulas.of(along.getArgument()).toString(),
                    unit(along, formulas),
                    condition.toString(),
                    x,
                    y,
                    knots,
                    table.getOrigin()));
        }
        return family;
    }

    private static String unit(Axis axis, Formulas formulas) {
        if (axis.getArgument() instanceof Reference reference) {
            return reference.getVariable().getUnit();
        }
        return formulas.of(axis.getArgument()) instanceof Symbol symbol ? symbol.unit() : "";
    }

    private static double[] sampleGrid(double from, double to, double[] knots) {
        DoubleStream even = IntStream.rangeClosed(0, POINTS).mapToDouble(i -> from + (to - from) * i / POINTS);
        return DoubleStream.concat(even, Arrays.stream(knots))
                .sorted()
                .distinct()
                .toArray();
    }
}
