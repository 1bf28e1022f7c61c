package org.cellwright.report.internal.schematic;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.Network;
import org.cellwright.model.Parallel;
import org.cellwright.model.PartInstance;
import org.cellwright.model.Series;

/** Lays a network out as nested boxes: parts in series side by side, and parallel branches above one another. */
final class SchematicLayout {
    private static final double MARGIN = 10;
    private static final double LEAD = 10;
    private static final double TEXT_LINE = 16;
    /** From an element's wire to the outer edge of its name above, or its caption below. */
    private static final double HALF_ROW = ElementSymbols.HALF_HEIGHT + TEXT_LINE + 3;

    private static final int MAX_SYMBOLS_OF_OPEN_PART = 8;

    private static final double JUNCTION = 2.6;
    private static final double TERMINAL = 4;
    private static final double TERMINAL_LEAD = 52;

    /** The size of a network. Its two wires leave at half its height. */
    private record Box(double width, double height) {}

    private final Function<Network, String> caption;
    private final Map<Network, Box> boxes = new IdentityHashMap<>();
    private final List<Stroke> wiring = new ArrayList<>();
    private final List<Schematic.Symbol> symbols = new ArrayList<>();

    SchematicLayout(Function<Network, String> caption) {
        this.caption = caption;
    }

    Schematic draw(Cell cell) {
        List<Network> chain = new ArrayList<>();
        addChain(cell.getCircuit(), chain);
        // The order of parts in series makes no difference, so ocv may come first wherever it is written.
        Optional<Element> ocv = chain.stream()
                .filter(Element.class::isInstance)
                .map(Element.class::cast)
                .filter(element -> name(element).equals("ocv"))
                .findFirst();
        ocv.ifPresent(chain::remove);
        Box row = inSeries(chain);
        double left = MARGIN
                + ocv.map(source -> labelWidth(source) + ElementSymbols.HALF_HEIGHT)
                        .orElse(0.0);
        double top = MARGIN + Math.max(row.height() / 2, HALF_ROW);
        double bottom = top + Math.max(row.height() / 2 + MARGIN, 2 * HALF_ROW + MARGIN);
        double start = left + ElementSymbols.HALF_HEIGHT + 2;
        double right = start + row.width() + TERMINAL_LEAD;

        double middle = (top + bottom) / 2;
        double gap = ocv.isPresent() ? ElementSymbols.LENGTH / 2 : 0;
        ocv.ifPresent(source -> drawVertical(source, left, middle));
        wiring.add(new Stroke.Line(left, middle - gap, left, top, start, top));
        wiring.add(new Stroke.Line(left, middle + gap, left, bottom, right - TERMINAL, bottom));
        drawSeries(chain, start, top);
        drawTerminals(right, top, bottom);
        return new Schematic(
                cell.getName(),
                right + 30 + MARGIN,
                bottom + TERMINAL + MARGIN,
                List.copyOf(wiring),
                List.copyOf(symbols));
    }

    private static void addChain(Network network, List<Network> chain) {
        if (network instanceof Series series) {
            series.getParts().forEach(part -> addChain(part, chain));

        } else {
            chain.add(network);
        }
    }

    private Box box(Network network) {
        Box box = boxes.get(network);
        if (box == null) {
            box = switch (network) {
                case Series series -> inSeries(series.getParts());
                case Parallel parallel -> inParallel(parallel.getBranches());
                case PartInstance part when isOneElement(part) -> box(part.getBody());
                case PartInstance part
                when isDrawnOpen(part) -> {
                    Box body = box(part.getBody());
                    yield new Box(
                            Math.max(body.width(), Stroke.Text.width(title(part))) + 2 * LEAD,
                            body.height() + 2 * TEXT_LINE);
                }
                default -> new Box(Math.max(symbolLength(network) + LEAD, labelWidth(network)), 2 * HALF_ROW);
            };
            boxes.put(network, box);
        }
        return box;
    }

    private Box inSeries(List<Network> parts) {
        return parts.stream()
                .map(this::box)
                .reduce(new Box(0, 0), (a, b) -> new Box(a.width() + b.width(), Math.max(a.height(), b.height())));
    }

    private Box inParallel(List<Network> branches) {
        return branches.stream()
                .map(this::box)
                .reduce(
                        new Box(0, 0),
                        (a, b) -> new Box(Math.max(a.width(), b.width() + 2 * LEAD), a.height() + b.height()));
    }

    private void draw(Network network, double x, double y) {
        switch (network) {
            case Series series -> drawSeries(series.getParts(), x, y);
            case Parallel parallel -> drawParallel(parallel, x, y);
            case PartInstance part when isOneElement(part) -> draw(part.getBody(), x, y);
            case PartInstance part when isDrawnOpen(part) -> drawOpen(part, x, y);
            default -> drawHorizontal(network, x, y);
        }
    }

    /** A part that states its impedance is one symbol, since its circuit only approximates it. So is a large part. */
    private static boolean isDrawnOpen(PartInstance part) {
        return part.getImpedance() == null && symbolCount(part.getBody()) <= MAX_SYMBOLS_OF_OPEN_PART;
    }

    private static int symbolCount(Network network) {
        return switch (network) {
            case Series series ->
                series.getParts().stream()
                        .mapToInt(SchematicLayout::symbolCount)
                        .sum();
            case Parallel parallel ->
                parallel.getBranches().stream()
                        .mapToInt(SchematicLayout::symbolCount)
                        .sum();
            case PartInstance part when part.getImpedance() == null -> symbolCount(part.getBody());
            default -> 1;
        };
    }

    /** Such a part, a diode for example, is drawn as that element under the part's name. */
    private static boolean isOneElement(PartInstance part) {
        return part.getImpedance() == null && part.getBody() instanceof Element;
    }

    private void drawOpen(PartInstance part, double x, double y) {
        Box whole = box(part);
        double slack = (whole.width() - box(part.getBody()).width()) / 2;
        double top = y - whole.height() / 2;
        wire(x, x + slack, y);
        draw(part.getBody(), x + slack, y);
        wire(x + whole.width() - slack, x + whole.width(), y);
        wiring.add(new Stroke.Text(x + whole.width() / 2, top + TEXT_LINE / 2, title(part), false));
        wiring.addAll(ElementSymbols.corners(x + 6, top + 2, x + whole.width() - 6, y + whole.height() / 2 - LEAD));
    }

    private static String title(PartInstance part) {
        return name(part) + ": " + part.getPart();
    }

    private static double symbolLength(Network network) {
        return network instanceof PartInstance part ? ElementSymbols.length(part.getPart()) : ElementSymbols.LENGTH;
    }

    private void drawSeries(List<Network> parts, double start, double y) {
        double x = start;
        for (Network part : parts) {
            draw(part, x, y);
            x += box(part).width();
        }
    }

    private void drawParallel(Parallel parallel, double x, double y) {
        Box whole = box(parallel);
        double left = x + LEAD;
        double right = x + whole.width() - LEAD;
        List<Double> levels = new ArrayList<>();
        double top = y - whole.height() / 2;
        for (Network branch : parallel.getBranches()) {
            Box own = box(branch);
            double level = top + own.height() / 2;
            double slack = (right - left - own.width()) / 2;
            wire(left, left + slack, level);
            draw(branch, left + slack, level);
            wire(right - slack, right, level);
            levels.add(level);
            top += own.height();
        }
        wire(x, left, y);
        wire(right, x + whole.width(), y);
        for (double rail : new double[] {left, right}) {
            wiring.add(new Stroke.Line(rail, levels.getFirst(), rail, levels.getLast()));
            Stream.concat(Stream.of(y), levels.stream().skip(1).limit(Math.max(0, levels.size() - 2)))
                    .distinct()
                    .forEach(level -> wiring.add(new Stroke.Circle(rail, level, JUNCTION, true)));
        }
    }

    private void drawHorizontal(Network element, double x, double y) {
        double width = box(element).width();
        double centre = x + width / 2;
        double label = ElementSymbols.HALF_HEIGHT
                + TEXT_LINE / 2
                + (element instanceof Element leaf && leaf.getKind() == ElementKind.SOURCE ? 1 : -2);
        wire(x, centre - symbolLength(element) / 2, y);
        wire(centre + symbolLength(element) / 2, x + width, y);
        List<Stroke> strokes = labelled(
                element instanceof PartInstance part
                        ? ElementSymbols.part(part.getPart(), centre, y)
                        : ElementSymbols.horizontal(((Element) element).getKind(), centre, y),
                element,
                centre,
                y - label,
                y + label);
        symbols.add(new Schematic.Symbol(element, x, y - HALF_ROW, width, 2 * HALF_ROW, strokes));
    }

    private void drawVertical(Element source, double x, double y) {
        double label = MARGIN + labelWidth(source) / 2;
        List<Stroke> strokes =
                labelled(ElementSymbols.verticalSource(x, y), source, label, y - TEXT_LINE / 2, y + TEXT_LINE / 2);
        symbols.add(new Schematic.Symbol(
                source,
                MARGIN,
                y - ElementSymbols.LENGTH / 2,
                x + ElementSymbols.HALF_HEIGHT + 2 - MARGIN,
                ElementSymbols.LENGTH,
                strokes));
    }

    private List<Stroke> labelled(List<Stroke> symbol, Network element, double x, double nameY, double captionY) {
        List<Stroke> strokes = new ArrayList<>(symbol);
        strokes.add(new Stroke.Text(x, nameY, name(element), false));
        strokes.add(new Stroke.Text(x, captionY, caption.apply(element), true));
        return List.copyOf(strokes);
    }

    /** With an arrow for the current, which is positive on discharge. */
    private void drawTerminals(double x, double top, double bottom) {
        double arrow = x - TERMINAL_LEAD / 2;
        wire(x - TERMINAL_LEAD, x - TERMINAL, top);
        wiring.add(new Stroke.Line(arrow - 7, top - 4.5, arrow, top, arrow - 7, top + 4.5));
        wiring.add(new Stroke.Text(arrow + 2, top - TEXT_LINE - 1, "current", true));
        wiring.add(new Stroke.Circle(x, top, TERMINAL, false));
        wiring.add(new Stroke.Circle(x, bottom, TERMINAL, false));
        wiring.add(new Stroke.Text(x + 15, top, "+", false));
        wiring.add(new Stroke.Text(x + 15, bottom, "\u2212", false));
        wiring.add(new Stroke.Text(x, (top + bottom) / 2, "voltage", true));
    }

    private void wire(double from, double to, double y) {
        if (to > from) {
            wiring.add(new Stroke.Line(from, y, to, y));
        }
    }

    private double labelWidth(Network element) {
        return Math.ceil(Math.max(Stroke.Text.width(name(element)), Stroke.Text.width(caption.apply(element)))) + LEAD;
    }

    /** Without the names of the parts around it, which their titles show. */
    private static String name(Network element) {
        if (element.eContainer() instanceof PartInstance part && isOneElement(part)) {
            return name(part);
        }
        String name = element instanceof PartInstance part
                ? part.getName()
                : ((Element) element).getParameter().getName();
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
