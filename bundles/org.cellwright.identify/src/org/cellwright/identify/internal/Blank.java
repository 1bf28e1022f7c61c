package org.cellwright.identify.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.model.Axis;
import org.cellwright.model.Cell;
import org.cellwright.model.Fit;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Signal;
import org.cellwright.model.SignalKind;
import org.cellwright.model.Table;
import org.cellwright.model.Variable;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;

/**
 * A {@code fit(...)} as it is written, and the numbers that stand for it in the cell being fitted: one, or a table's.
 *
 * @param axes the knots of each signal that it is fitted over; the last changes fastest in the entries
 */
public record Blank(Variable owner, Location origin, Unit unit, Map<SignalKind, List<Double>> axes, List<Fit> entries) {
    /** Finds the blanks of a cell, and turns each that is fitted over signals into a table, in place. */
    static List<Blank> open(Cell cell, List<Recording> recordings) {
        List<Fit> written = new ArrayList<>();
        cell.eAllContents().forEachRemaining(part -> {
            if (part instanceof Fit fit) {
                written.add(fit);
            }
        });
        return written.stream().map(fit -> open(fit, recordings)).toList();
    }

    private static Blank open(Fit fit, List<Recording> recordings) {
        EObject owner = fit;
        while (!(owner instanceof Variable)) {
            owner = owner.eContainer();
        }
        Variable variable = (Variable) owner;
        Unit unit = Unit.of(Objects.requireNonNullElse(fit.getUnit(), ""));
        if (fit.getOver().isEmpty()) {
            return new Blank(variable, fit.getOrigin(), unit, Map.of(), List.of(fit));
        }
        Map<SignalKind, List<Double>> axes = new LinkedHashMap<>();
        Table table = ModelFactory.eINSTANCE.createTable();
        for (SignalKind kind : fit.getOver()) {
            axes.put(kind, Knots.of(kind, variable.getName().equals("ocv"), recordings));
            Signal signal = ModelFactory.eINSTANCE.createSignal();
            signal.setKind(kind);
            Axis axis = ModelFactory.eINSTANCE.createAxis();
            axis.setArgument(signal);
            axis.getKnots().addAll(axes.get(kind));
            table.getAxes().add(axis);
        }
        fit.getOver().clear();
        List<Fit> entries = Stream.generate(() -> EcoreUtil.copy(fit))
                .limit(axes.values().stream().mapToInt(List::size).reduce(1, Math::multiplyExact))
                .toList();
        table.getValues().addAll(entries);
        table.setOrigin(fit.getOrigin());
        EcoreUtil.replace(fit, table);
        return new Blank(variable, fit.getOrigin(), unit, axes, entries);
    }

    /** Whether this is the whole value of the parameter of a name. */
    boolean isValueOf(String name) {
        return owner.getName().equals(name)
                && (axes.isEmpty() ? entries.getFirst() : entries.getFirst().eContainer()).eContainer() == owner;
    }

    /** How far apart in the entries two neighbours along an axis are. */
    int stride(SignalKind axis) {
        return axes.keySet().stream()
                .dropWhile(kind -> kind != axis)
                .skip(1)
                .mapToInt(kind -> axes.get(kind).size())
                .reduce(1, Math::multiplyExact);
    }

    int knotIndex(int entry, SignalKind axis) {
        return entry / stride(axis) % axes.get(axis).size();
    }

    double knot(int entry, SignalKind axis) {
        return axes.get(axis).get(knotIndex(entry, axis));
    }
}
