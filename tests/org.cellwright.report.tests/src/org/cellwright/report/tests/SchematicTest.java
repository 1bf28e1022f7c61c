package org.cellwright.report.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Network;
import org.cellwright.model.Parallel;
import org.cellwright.model.Series;
import org.cellwright.report.internal.schematic.Schematic;
import org.cellwright.report.internal.schematic.Stroke;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

class SchematicTest {
    private static final ModelFactory MODEL = ModelFactory.eINSTANCE;

    private final Random random = new Random(7);
    /** Each element's two nodes in the model; 0 is the negative terminal and 1 the positive one. */
    private final Map<Element, List<Integer>> nodes = new HashMap<>();

    private int nodeCount = 2;

    private static Element element(String name, ElementKind kind) {
        Element element = MODEL.createElement();
        element.setKind(kind);
        element.setParameter(MODEL.createParameter());
        element.getParameter().setName(name);
        return element;
    }

    private static Cell cell(Network... parts) {
        Series series = MODEL.createSeries();
        series.getParts().addAll(List.of(parts));
        Cell cell = MODEL.createCell();
        cell.setName("A<&>");
        cell.setCircuit(series);
        return cell;
    }

    private Network network(int depth, int from, int to) {
        int count = 2 + random.nextInt(2);
        switch (depth == 0 ? 0 : random.nextInt(3)) {
            case 1 -> {
                Parallel parallel = MODEL.createParallel();
                IntStream.range(0, count).forEach(i -> parallel.getBranches().add(network(depth - 1, from, to)));
                return parallel;
            }
            case 2 -> {
                Series series = MODEL.createSeries();
                for (int i = 0, at = from; i < count; i++) {
                    int next = i == count - 1 ? to : nodeCount++;
                    series.getParts().add(network(depth - 1, at, next));
                    at = next;
                }
                return series;
            }
            default -> {
                Element element = element("X".repeat(1 + random.nextInt(12)), ElementKind.get(random.nextInt(3)));
                nodes.put(element, List.of(from, to));
                return element;
            }
        }
    }

    @Test
    void aPartIsOneSymbolIfItStatesItsImpedanceAndElseShowsItsCircuit() {
        Cell cell = CellFiles.parse("""
                part Open(R) { circuit R || C  C = 2 F }
                part Exact(R, tau = 1 s) { circuit R  impedance = R + 0 Ohm * s * tau }
                cell A { capacity = 1 Ah  ocv = (3 + soc) V  circuit ocv + L + P + (D || Q)
                    L = 250 nH  P = Open(1 Ohm)  Q = Exact(fit(20 mOhm))  D = 1 uA * sinh(D.voltage / 1 V) }
                """, Path.of("a.cell")).project().getCells().getFirst();
        Schematic schematic = Schematic.withValues(cell);
        assertEquals(
                List.of("ocv", "L", "P.R", "P.C", "D", "Q"),
                schematic.symbols().stream().map(Schematic.Symbol::name).toList());
        for (String expected : List.of(
                ">P: Open<", ">250 nH<", ">Exact<", ">fit(20 m\u03a9)<", "class=\"inductor\"", "class=\"diode\"")) {
            assertTrue(schematic.toSvg().contains(expected), expected);
        }
    }

    /** Reads the drawing as an electrician would: wires that touch are one node. */
    @Test
    void theWiresOfRandomCircuitsConnectWhatTheModelConnects() {
        for (int trial = 0; trial < 100; trial++) {
            nodes.clear();
            Schematic schematic = Schematic.of(cell(network(3, 0, 1)), element -> "1 mOhm");
            List<Line2D> wires = segments(schematic.wiring());
            int[] net = nets(wires);
            Map<Integer, Integer> netOfNode = new HashMap<>();
            assertEquals(nodes.size(), schematic.symbols().size());
            for (Schematic.Symbol symbol : schematic.symbols()) {
                List<Line2D> strokes = segments(symbol.marks());
                DoubleSummaryStatistics reach = strokes.stream()
                        .flatMapToDouble(stroke -> DoubleStream.of(stroke.getX1(), stroke.getX2()))
                        .summaryStatistics();
                for (int side = 0; side < 2; side++) {
                    double x = side == 0 ? reach.getMin() : reach.getMax();
                    int touched = IntStream.range(0, wires.size())
                            .filter(i -> wires.get(i).ptSegDist(x, symbol.y() + symbol.height() / 2) < 1e-6)
                            .findFirst()
                            .orElseThrow();
                    int node = nodes.get(symbol.element()).get(side);
                    assertEquals(netOfNode.computeIfAbsent(node, key -> net[touched]), net[touched], "a broken wire");
                }
            }
            assertEquals(netOfNode.size(), Set.copyOf(netOfNode.values()).size(), "a short circuit");
        }
    }

    private static List<Line2D> segments(List<Stroke> marks) {
        List<Line2D> segments = new ArrayList<>();
        for (Stroke mark : marks) {
            if (mark instanceof Stroke.Line(double[] p)) {
                for (int i = 2; i < p.length; i += 2) {
                    segments.add(new Line2D.Double(p[i - 2], p[i - 1], p[i], p[i + 1]));
                }
            }
        }
        return segments;
    }

    private static int[] nets(List<Line2D> wires) {
        int[] net = IntStream.range(0, wires.size()).toArray();
        for (int a = 0; a < net.length; a++) {
            for (int b = 0; b < a; b++) {
                if (wires.get(a).intersectsLine(wires.get(b))) {
                    int joined = net[a];
                    int into = net[b];
                    Arrays.setAll(net, i -> net[i] == joined ? into : net[i]);
                }
            }
        }
        return net;
    }

    @Test
    void symbolsStayOnThePageAndApartAndAreFoundByAClick() {
        for (int trial = 0; trial < 100; trial++) {
            Schematic schematic =
                    Schematic.of(cell(network(3, 0, 1), element("ocv", ElementKind.SOURCE)), element -> "3.7 V");
            List<Rectangle2D> taken = new ArrayList<>();
            for (Schematic.Symbol symbol : schematic.symbols()) {
                Rectangle2D box = new Rectangle2D.Double(symbol.x(), symbol.y(), symbol.width(), symbol.height());
                assertTrue(new Rectangle2D.Double(0, 0, schematic.width(), schematic.height()).contains(box));
                assertTrue(taken.stream().noneMatch(box::intersects));
                assertSame(
                        symbol,
                        schematic.symbolAt(box.getCenterX(), box.getCenterY()).orElseThrow());
                taken.add(box);
            }
        }
    }

    @Test
    void theSvgIsWellFormedAndKeepsTextAsText() throws Exception {
        Cell cell = cell(
                element("ocv", ElementKind.SOURCE),
                element("R0", ElementKind.RESISTOR),
                element("C1", ElementKind.CAPACITOR));
        String svg = Schematic.of(cell, element -> "<script>&").toSvg();
        Document document = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)));
        assertEquals("A<&>", document.getElementsByTagName("title").item(0).getTextContent());
        NodeList groups = document.getElementsByTagName("g");
        assertEquals(
                List.of("source ocv <script>&", "resistor R0 <script>&", "capacitor C1 <script>&"),
                IntStream.range(1, groups.getLength())
                        .mapToObj(groups::item)
                        .map(group -> (group.getAttributes().item(0).getNodeValue() + group.getTextContent())
                                .strip()
                                .replaceAll("\\s+", " "))
                        .toList());
    }
}
