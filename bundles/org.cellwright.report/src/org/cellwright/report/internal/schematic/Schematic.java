package org.cellwright.report.internal.schematic;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.circuit.CellValues;
import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.Fit;
import org.cellwright.model.Network;
import org.cellwright.model.Parameter;
import org.cellwright.model.PartInstance;
import org.cellwright.model.Parts;
import org.cellwright.model.Reference;
import org.cellwright.model.Variable;

/**
 * A cell's circuit as a drawing: the open-circuit voltage upright on the left, the rest along the top, and the terminals on
 * the right.
 *
 * @param wiring whatever belongs to no element
 */
public record Schematic(String name, double width, double height, List<Stroke> wiring, List<Symbol> symbols) {
    public static final String CONDITIONS = "values at 50 % SOC and 25 degC, at rest";

    /** An element, or a part that is drawn as one, with its labels and the rectangle that holds them. */
    public record Symbol(Network element, double x, double y, double width, double height, List<Stroke> marks) {
        /** The name of the element's parameter, or of the part. */
        public String name() {
            return element instanceof PartInstance part
                    ? part.getName()
                    : ((Element) element).getParameter().getName();
        }

        /** Where the value or the part is defined. */
        public Location definition() {
            return element instanceof Element leaf ? leaf.getParameter().getOrigin() : element.getOrigin();
        }

        public boolean contains(double pointX, double pointY) {
            return pointX >= x && pointX < x + width && pointY >= y && pointY < y + height;
        }
    }

    /** @param caption a few words to put beside an element's name, such as its value */
    public static Schematic of(Cell cell, Function<Network, String> caption) {
        return new SchematicLayout(caption).draw(cell);
    }

    /** With each element's value under the {@link #CONDITIONS}. */
    public static Schematic withValues(Cell cell) {
        return of(cell, network -> switch (network) {
            case PartInstance part ->
                arguments(part, cell).map(Schematic::value).collect(Collectors.joining(", "));
            case Element element when element.getKind() != ElementKind.DIODE -> value(element.getParameter());
            default -> "";
        });
    }

    /** The values that the line of a part gives it, and any others that its impedance uses. */
    private static Stream<Parameter> arguments(PartInstance part, Cell cell) {
        Location line = part.getOrigin();
        Set<Variable> inImpedance = Parts.of(part, Reference.class).stream()
                .map(Reference::getVariable)
                .collect(Collectors.toSet());
        return cell.getParameters().stream()
                .filter(parameter -> parameter.getName().matches(Pattern.quote(part.getName()) + "\\.\\w+"))
                .filter(parameter -> inImpedance.contains(parameter)
                        || parameter.getOrigin().file().equals(line.file())
                                && parameter.getOrigin().offset() >= line.offset()
                                && parameter.getOrigin().offset() < line.offset() + line.length());
    }

    private static String value(Parameter parameter) {
        double value = CellValues.at(parameter, 0.5, 0, Unit.ROOM_TEMPERATURE);
        String text = Unit.usual(Unit.of(parameter.getUnit()).dimension(), value)
                .format(value, 3)
                .replace("Ohm", "\u03a9");
        return parameter.getValue() instanceof Fit ? "fit(" + text + ")" : text;
    }

    public Optional<Symbol> symbolAt(double x, double y) {
        return symbols.stream().filter(symbol -> symbol.contains(x, y)).findFirst();
    }

    /** A stand-alone SVG document, dark on white. */
    public String toSvg() {
        return SchematicSvg.of(this);
    }
}
