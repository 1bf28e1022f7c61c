package org.cellwright.report.internal.schematic;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cellwright.circuit.CellValues;
import org.cellwright.core.Unit;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.Fit;
import org.cellwright.model.Parameter;

/**
 * A cell's circuit as a drawing: the open-circuit voltage upright on the left, the rest along the top, and the terminals on
 * the right.
 *
 * @param wiring whatever belongs to no element
 */
public record Schematic(String name, double width, double height, List<Stroke> wiring, List<Symbol> symbols) {
    public static final String CONDITIONS = "values at 50 % SOC and 25 degC, at rest";

    /** An element as drawn, with its labels, and the rectangle that holds them. */
    public record Symbol(Element element, double x, double y, double width, double height, List<Stroke> marks) {
        public boolean contains(double pointX, double pointY) {
            return pointX >= x && pointX < x + width && pointY >= y && pointY < y + height;
        }
    }

    /** @param caption a few words to put beside an element's name, such as its value */
    public static Schematic of(Cell cell, Function<Element, String> caption) {
        return new SchematicLayout(caption).draw(cell);
    }

    /** With each element's value under the {@link #CONDITIONS}. */
    public static Schematic withValues(Cell cell) {
        return of(cell, element -> {
            Parameter parameter = element.getParameter();
            double value = CellValues.at(parameter, 0.5, 0, Unit.ROOM_TEMPERATURE);
            String text = Unit.usual(Unit.of(parameter.getUnit()).dimension(), value)
                    .format(value, 3)
                    .replace("Ohm", "\u03a9");
            return parameter.getValue() instanceof Fit ? "fit(" + text + ")" : text;
        });
    }

    public Optional<Symbol> symbolAt(double x, double y) {
        return symbols.stream().filter(symbol -> symbol.contains(x, y)).findFirst();
    }

    /** A stand-alone SVG document, dark on white. */
    public String toSvg() {
        return SchematicSvg.of(this);
    }
}
