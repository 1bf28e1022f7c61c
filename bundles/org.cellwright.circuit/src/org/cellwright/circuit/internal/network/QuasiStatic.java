package org.cellwright.circuit.internal.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.cellwright.circuit.internal.formulas.Formulas;
import org.cellwright.core.Unit;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.Network;
import org.cellwright.model.Parallel;
import org.cellwright.model.PartInstance;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Symbol;
import org.eclipse.emf.ecore.EObject;

/**
 * Finds the inductors and capacitors that settle well within one sample. In time they are a short and an open circuit,
 * and need no state. A capacitor outside a part is considered only if the cell states its {@link #SAMPLE_TIME}, so that
 * a plain circuit keeps the states that it is written with.
 */
public final class QuasiStatic {
    /** The parameter that gives the shortest time between samples that a cell is meant for. */
    public static final String SAMPLE_TIME = "sample_time";

    private static final double DEFAULT_SAMPLE_TIME = 0.1;

    /** After this many time constants, 5e-5 of a transient remains. */
    private static final double TIME_CONSTANTS_PER_SAMPLE = 10;

    private static final double OPEN = Double.POSITIVE_INFINITY;

    private final Formulas formulas;
    private final List<Map<Symbol, Double>> conditions = new ArrayList<>();
    private final Map<Expr, Expr> restValues;
    private final Map<Element, double[]> values = new HashMap<>();
    private final Map<Element, Double> timeConstants = new LinkedHashMap<>();

    private QuasiStatic(Formulas formulas) {
        this.formulas = formulas;
        restValues = formulas.restValues();
        double oneC = formulas.of(formulas.find(Formulas.CAPACITY).orElseThrow())
                        .substitute(restValues)
                        .valueAt(Formulas.conditions(0.5, 0, Unit.ROOM_TEMPERATURE))
                        .orElse(0)
                / 3600;
        for (double temperature : new double[] {253.15, Unit.ROOM_TEMPERATURE, 333.15}) {
            for (int tenth = 0; tenth <= 10; tenth++) {
                for (double current : new double[] {-oneC, 0, oneC}) {
                    conditions.add(Formulas.conditions(tenth / 10.0, current, temperature));
                }
            }
        }
    }

    /** The quasi-static elements, each with an upper bound on its time constant in seconds. */
    public static Map<Element, Double> find(Cell cell, Formulas formulas) {
        OptionalDouble stated = formulas.find(SAMPLE_TIME)
                .filter(parameter -> parameter.getUnit().equals("s"))
                .map(parameter -> formulas.of(parameter).constantValue())
                .orElse(OptionalDouble.empty());
        List<Element> elements = Networks.elements(cell.getCircuit());
        List<Element> inductors = elements.stream()
                .filter(element -> element.getKind() == ElementKind.INDUCTOR)
                .toList();
        List<Element> capacitors = elements.stream()
                .filter(element ->
                        element.getKind() == ElementKind.CAPACITOR && (stated.isPresent() || isInPart(element)))
                .toList();
        if (inductors.isEmpty() && capacitors.isEmpty()) {
            return Map.of();
        }
        QuasiStatic search = new QuasiStatic(formulas);
        double limit = stated.orElse(DEFAULT_SAMPLE_TIME) / TIME_CONSTANTS_PER_SAMPLE;
        search.select(inductors, limit);
        search.select(capacitors, limit);
        return search.timeConstants;
    }

    private static boolean isInPart(EObject object) {
        return object != null && (object instanceof PartInstance || isInPart(object.eContainer()));
    }

    /** Elements that share a parallel connection may interact, and their time constants then add up. */
    private void select(List<Element> candidates, double limit) {
        Map<Element, Double> bounds = new HashMap<>();
        candidates.forEach(element -> bounds.put(element, timeConstantBound(element)));
        Map<Network, Double> sums = new HashMap<>();
        for (Element element :
                candidates.stream().sorted(Comparator.comparing(bounds::get)).toList()) {
            double sum = sums.merge(outermostParallel(element), bounds.get(element), Double::sum);
            if (sum <= Math.max(0, limit) * (1 + 1e-9)) {
                timeConstants.put(element, sum);
            }
        }
    }

    private static Network outermostParallel(Element element) {
        Network outermost = element;
        for (EObject outer = element; outer instanceof Network; outer = outer.eContainer()) {
            outermost = outer instanceof Parallel parallel ? parallel : outermost;
        }
        return outermost;
    }

    /** NaN or infinite if there is no bound. */
    private double timeConstantBound(Element element) {
        boolean isInductor = element.getKind() == ElementKind.INDUCTOR;
        double bound = 0;
        for (int i = 0; i < conditions.size(); i++) {
            int condition = i;
            double resistance = resistanceAround(element, other -> worstResistance(other, condition, isInductor));
            double value = values(element)[condition];
            bound = Math.max(bound, !isInductor ? value * resistance : resistance == OPEN ? 0 : value / resistance);
        }
        return bound;
    }

    /** An element of unknown resistance counts as whichever makes the time constant longer: a short or an open circuit. */
    private double worstResistance(Element element, int condition, boolean forInductor) {
        if (element.getKind() == ElementKind.RESISTOR && values(element)[condition] > 0) {
            return values(element)[condition];
        }
        boolean isShort = element.getKind() == ElementKind.SOURCE && !Double.isNaN(values(element)[condition])
                || element.getKind() == ElementKind.INDUCTOR && timeConstants.containsKey(element);
        return isShort || forInductor ? 0 : OPEN;
    }

    /** For each condition; NaN if the value is left to fitting or reads a probe. A source has none that matters. */
    private double[] values(Element element) {
        return values.computeIfAbsent(element, key -> {
            Expr formula = formulas.of(element.getParameter());
            Expr value = formulas.probes().areReadBy(formula)
                    ? Expr.of(Double.NaN)
                    : element.getKind() == ElementKind.SOURCE ? Expr.ZERO : formula.substitute(restValues);
            Set<Expr> used = Expr.nodes(List.of(value));
            Map<Map<Symbol, Double>, Double> known = new HashMap<>();
            return conditions.stream()
                    .mapToDouble(condition -> {
                        Map<Symbol, Double> relevant = new HashMap<>(condition);
                        relevant.keySet().retainAll(used);
                        return known.computeIfAbsent(
                                relevant, at -> value.valueAt(at).orElse(Double.NaN));
                    })
                    .toArray();
        });
    }

    /** The resistance of the rest of the circuit, seen from a network's two ends, with open terminals. */
    private static double resistanceAround(Network network, ToDoubleFunction<Element> resistanceOf) {
        if (!(network.eContainer() instanceof Network outer)) {
            return OPEN;
        }
        double total = resistanceAround(outer, resistanceOf);
        for (Network sibling : Networks.members(outer)) {
            total = sibling == network ? total : combine(outer, total, resistance(sibling, resistanceOf));
        }
        return total;
    }

    private static double resistance(Network network, ToDoubleFunction<Element> resistanceOf) {
        return network instanceof Element element
                ? resistanceOf.applyAsDouble(element)
                : Networks.members(network).stream()
                        .mapToDouble(member -> resistance(member, resistanceOf))
                        .reduce((a, b) -> combine(network, a, b))
                        .orElse(0);
    }

    private static double combine(Network connection, double a, double b) {
        return connection instanceof Parallel ? 1 / (1 / a + 1 / b) : a + b;
    }
}
