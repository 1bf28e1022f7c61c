package org.cellwright.ui.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cellwright.circuit.CellValues;
import org.cellwright.circuit.Equations;
import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.model.Cell;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.Trace;
import org.cellwright.report.internal.schematic.Schematic;

/** All that the Model view shows of a cell. It is made in the background. */
record CellPresentation(Cell cell, Schematic schematic, List<Equations.Section> equations, List<Plotted> plots) {
    /** The curves of one table or formula, and where it is written. */
    record Plotted(String name, Location origin, Figure figure) {}

    static CellPresentation of(Cell cell) {
        Map<List<Object>, List<CellValues.Curve>> families = CellValues.curves(cell).stream()
                .collect(Collectors.groupingBy(
                        curve -> Arrays.asList(curve.name(), curve.origin()), LinkedHashMap::new, Collectors.toList()));
        return new CellPresentation(
                cell,
                Schematic.withValues(cell),
                Equations.describe(cell),
                families.values().stream().map(family -> plot(cell, family)).toList());
    }

    private static Plotted plot(Cell cell, List<CellValues.Curve> family) {
        CellValues.Curve first = family.getFirst();
        List<Figure.Curve> curves = new ArrayList<>();
        for (CellValues.Curve curve : family) {
            String name = curve.condition().isEmpty()
                    ? curve.name()
                    : curve.condition().replaceAll("\\w+ = ", "");
            String column = (column(curve.name(), curve.unit()) + " " + curve.condition()).strip();
            curves.add(new Figure.Curve(name, column, curves.size(), Trace.of(curve.x(), curve.y())));
        }
        boolean overSoc = first.argument().equals("soc");
        return new Plotted(
                first.name(),
                first.origin(),
                new Figure(
                        cell.getName() + " " + first.name(),
                        overSoc ? "SOC" : first.argument(),
                        overSoc ? Unit.of("%") : usual(first.argumentUnit(), first.x()),
                        column(first.argument(), first.argumentUnit()),
                        List.of(new Figure.Panel(first.name(), usual(first.unit(), first.y()), 1, curves))));
    }

    private static String column(String name, String siUnit) {
        return siUnit.isEmpty() ? name : name + "_" + siUnit;
    }

    private static Unit usual(String siUnit, double[] values) {
        double size = Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(1);
        return Unit.usual(Unit.of(siUnit).dimension(), size);
    }
}
