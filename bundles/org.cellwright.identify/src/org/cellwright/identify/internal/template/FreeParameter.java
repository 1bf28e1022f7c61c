package org.cellwright.identify.internal.template;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.identify.internal.fitting.Confidence;
import org.cellwright.identify.internal.fitting.FittedValue;
import org.cellwright.identify.internal.fitting.Knots;
import org.cellwright.model.Axis;
import org.cellwright.model.Cell;
import org.cellwright.model.Fit;
import org.cellwright.model.Formula;
import org.cellwright.model.Literal;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Parts;
import org.cellwright.model.Reference;
import org.cellwright.model.Signal;
import org.cellwright.model.SignalKind;
import org.cellwright.model.Table;
import org.cellwright.model.Variable;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;

/**
 * A {@code fit(...)} as it is written, and the numbers that stand for it in the cell being fitted: one, or a table's.
 *
 * @param axes what it is fitted over; the last changes fastest in the entries
 */
public record FreeParameter(Variable owner, Location origin, Unit unit, List<Grid> axes, List<Fit> entries) {
    /**
     * An axis of the table.
     *
     * @param signal gives the unit and the knots; a dimensionless parameter is treated like the SOC
     */
    public record Grid(String name, SignalKind signal, List<Double> knots) {
        String label(int index) {
            Unit unit = Unit.of(signal == SignalKind.SOC ? "%" : signal == SignalKind.CURRENT ? "A" : "degC");
            return unit.format(Math.abs(unit.fromSi(knots.get(index))) < 1e-9 ? unit.toSi(0) : knots.get(index), 9);
        }
    }

    /** In volts. A term of the OCV with a guess this large is the curve itself; a smaller one is a correction. */
    private static final double MIN_OCV = 0.5;

    /** Finds the free parameters of a cell, and replaces each {@code fit(...) over} by a table, in place. */
    public static List<FreeParameter> findAll(Cell cell, Knots knots) {
        Set<Variable> ofOcv = Dependencies.of(cell, "ocv");
        return Parts.of(cell, Fit.class).stream()
                .map(fit -> of(fit, ofOcv, knots))
                .toList();
    }

    private static FreeParameter of(Fit fit, Set<Variable> ofOcv, Knots knots) {
        EObject owner = fit;
        while (!(owner instanceof Variable)) {
            owner = owner.eContainer();
        }
        Unit unit = Unit.of(fit.getUnit());
        List<Grid> axes = new ArrayList<>();
        Table table = ModelFactory.eINSTANCE.createTable();
        for (Formula argument : List.copyOf(fit.getOver())) {
            Grid grid = grid(argument, ofOcv.contains(owner) && isLarge(fit), knots);
            fit.getOver().remove(argument);
            // Data at a single SOC or temperature gives no table over it.
            if (grid.knots().size() > 1) {
                axes.add(grid);
                Axis axis = ModelFactory.eINSTANCE.createAxis();
                axis.setArgument(argument);
                axis.getKnots().addAll(grid.knots());
                table.getAxes().add(axis);
            }
        }
        if (axes.isEmpty()) {
            return new FreeParameter((Variable) owner, fit.getOrigin(), unit, List.of(), List.of(fit));
        }
        List<Fit> entries = Stream.generate(() -> EcoreUtil.copy(fit))
                .limit(axes.stream().mapToInt(axis -> axis.knots().size()).reduce(1, Math::multiplyExact))
                .toList();
        table.getValues().addAll(entries);
        table.setOrigin(fit.getOrigin());
        EcoreUtil.replace(fit, table);
        return new FreeParameter((Variable) owner, fit.getOrigin(), unit, axes, entries);
    }

    private static boolean isLarge(Fit fit) {
        return Unit.of(fit.getUnit()).dimension().equals(Dimension.VOLTAGE) && fit.getGuess() >= MIN_OCV;
    }

    private static Grid grid(Formula argument, boolean fine, Knots knots) {
        String name = argument instanceof Reference reference
                ? reference.getVariable().getName()
                : ((Signal) argument).getKind().name().toLowerCase(Locale.ROOT);
        String unit = argument instanceof Reference reference
                ? reference.getVariable().getUnit()
                : name.equals("soc") ? "" : name.equals("current") ? "A" : "K";
        SignalKind signal =
                unit.isEmpty() ? SignalKind.SOC : unit.equals("A") ? SignalKind.CURRENT : SignalKind.TEMPERATURE;
        return new Grid(name, signal, knots.of(signal, fine));
    }

    /** The axis of SOC, if this is the table of the OCV itself. */
    public Optional<Grid> ocvAxis() {
        return axes.stream().filter(Knots::isForOcv).findFirst();
    }

    /** The current number in each slot. */
    public static double[] values(List<Formula> slots) {
        return slots.stream()
                .mapToDouble(slot -> slot instanceof Fit fit ? fit.getGuess() : ((Literal) slot).getValue())
                .toArray();
    }

    /** Its first entry as a parameter of its own. */
    public FreeParameter firstEntry() {
        return new FreeParameter(owner, origin, unit, List.of(), entries.subList(0, 1));
    }

    /** Whether it is an activation energy, or a value per kelvin. */
    public boolean isTemperatureCoefficient() {
        return unit.dimension().mole() != 0 || unit.dimension().kelvin() != 0;
    }

    public boolean measures(Dimension dimension) {
        return unit.dimension().equals(dimension);
    }

    /** The only parameter among others with the same name, dimension and number of entries. */
    public Optional<FreeParameter> counterpartAmong(List<FreeParameter> others) {
        List<FreeParameter> found = others.stream()
                .filter(other -> other.owner.getName().equals(owner.getName())
                        && other.measures(unit.dimension())
                        && other.entries.size() == entries.size())
                .toList();
        return found.size() == 1 ? Optional.of(found.getFirst()) : Optional.empty();
    }

    /** The name of its owner, numbered if that has several among all the free parameters of the cell. */
    public String nameAmong(List<FreeParameter> all) {
        List<FreeParameter> siblings =
                all.stream().filter(other -> other.owner == owner).toList();
        return owner.getName() + (siblings.size() > 1 ? " #" + (siblings.indexOf(this) + 1) : "");
    }

    /** @param all the free parameters of its cell */
    public FittedValue fittedValue(List<FreeParameter> all, Function<Fit, Confidence> confidence) {
        return new FittedValue(
                nameAmong(all),
                unit,
                IntStream.range(0, entries.size())
                        .mapToObj(i -> new FittedValue.Entry(
                                place(i), entries.get(i).getGuess(), confidence.apply(entries.get(i))))
                        .toList());
    }

    /** Whether this is the whole value of its owner. */
    public boolean isWhole() {
        return (axes.isEmpty() ? entries.getFirst() : entries.getFirst().eContainer()).eContainer() == owner;
    }

    /** How far apart in the entries two neighbours along an axis are. */
    public int stride(Grid axis) {
        return axes.subList(axes.indexOf(axis) + 1, axes.size()).stream()
                .mapToInt(later -> later.knots().size())
                .reduce(1, Math::multiplyExact);
    }

    public int knotIndex(int entry, Grid axis) {
        return entry / stride(axis) % axis.knots().size();
    }

    public double knot(int entry, Grid axis) {
        return axis.knots().get(knotIndex(entry, axis));
    }

    /** The knot of an entry on the axis of a signal, if the table has that axis. */
    public OptionalDouble knot(int entry, SignalKind signal) {
        return axes.stream()
                .filter(axis -> axis.signal() == signal)
                .mapToDouble(axis -> knot(entry, axis))
                .findFirst();
    }

    String place(int entry) {
        return axes.stream().map(axis -> axis.label(knotIndex(entry, axis))).collect(Collectors.joining(" and "));
    }
}
