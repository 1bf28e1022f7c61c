package org.cellwright.identify.internal.template;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Unit;
import org.cellwright.identify.internal.fitting.Calibration;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.Formula;
import org.cellwright.model.Network;
import org.cellwright.model.Operation;
import org.cellwright.model.Operator;
import org.cellwright.model.Parallel;
import org.cellwright.model.Parameter;
import org.cellwright.model.PartInstance;
import org.cellwright.model.Reference;
import org.cellwright.model.Series;
import org.cellwright.symbolic.Matrix;

/** Finds a circuit's series resistor and RC pairs by how they are connected, whatever they are called. */
public final class TheveninElements {
    public enum Quantity {
        RESISTANCE,
        CAPACITANCE,
        TIME_CONSTANT
    }

    /** @param pair from 1, fastest first; 0 for the series resistor */
    public record Place(Quantity quantity, int pair) {}

    private record Pair(Parameter resistor, Parameter capacitor) {}

    private final List<FreeParameter> freeParameters;
    private final List<Network> parts;
    private final List<Pair> pairs;

    public TheveninElements(Calibration calibration) {
        freeParameters = calibration.parameters().all();
        Cell cell = (Cell) freeParameters.getFirst().owner().eContainer();
        StateSpace guessed = StateSpace.of(cell);
        parts = inSeries(cell.getCircuit()).toList();
        pairs = parts.stream()
                .flatMap(part -> asPair(part).stream())
                .sorted(Comparator.comparingDouble(pair -> timeConstant(pair, guessed)))
                .toList();
    }

    public int pairCount() {
        return pairs.size();
    }

    /** The position of each free parameter that is the whole value of exactly one element. */
    public Map<FreeParameter, Place> places() {
        Map<FreeParameter, List<Place>> found = new LinkedHashMap<>();
        List<Parameter> resistors = ofKind(parts, ElementKind.RESISTOR);
        // The voltage step gives the series resistance only if no other element contributes to the step.
        if (resistors.size() == 1
                && parts.stream().filter(Parallel.class::isInstance).count() == pairs.size()) {
            add(found, resistors.getFirst().getValue(), new Place(Quantity.RESISTANCE, 0));
        }
        for (int number = 1; number <= pairs.size(); number++) {
            Formula resistance = pairs.get(number - 1).resistor.getValue();
            Formula capacitance = pairs.get(number - 1).capacitor.getValue();
            add(found, resistance, new Place(Quantity.RESISTANCE, number));
            add(found, capacitance, new Place(Quantity.CAPACITANCE, number));
            Place product = new Place(Quantity.TIME_CONSTANT, number);
            dividend(capacitance, resistance)
                    .or(() -> dividend(resistance, capacitance))
                    .ifPresent(tau -> add(found, tau, product));
        }
        Map<FreeParameter, Place> places = new LinkedHashMap<>();
        found.forEach((free, all) -> {
            if (all.size() == 1) {
                places.put(free, all.getFirst());
            }
        });
        return places;
    }

    private void add(Map<FreeParameter, List<Place>> found, Formula value, Place place) {
        Formula written = resolved(value);
        freeParameters.stream()
                .filter(free -> written
                        == (free.axes().isEmpty()
                                ? free.entries().getFirst()
                                : free.entries().getFirst().eContainer()))
                .forEach(free ->
                        found.computeIfAbsent(free, any -> new ArrayList<>()).add(place));
    }

    private static Optional<Formula> dividend(Formula quotient, Formula divisor) {
        return resolved(quotient) instanceof Operation division
                        && division.getOperator() == Operator.DIVIDE
                        && resolved(division.getOperands().getLast()) == resolved(divisor)
                ? Optional.of(division.getOperands().getFirst())
                : Optional.empty();
    }

    private static Formula resolved(Formula formula) {
        return formula instanceof Reference reference && reference.getVariable() instanceof Parameter parameter
                ? resolved(parameter.getValue())
                : formula;
    }

    private static Stream<Network> inSeries(Network network) {
        if (network instanceof PartInstance part) {
            return inSeries(part.getBody());
        }
        return network instanceof Series series
                ? series.getParts().stream().flatMap(TheveninElements::inSeries)
                : Stream.of(network);
    }

    private static Optional<Pair> asPair(Network part) {
        List<Network> branches = part instanceof Parallel parallel ? parallel.getBranches() : List.of();
        List<Parameter> resistors = ofKind(branches, ElementKind.RESISTOR);
        List<Parameter> capacitors = ofKind(branches, ElementKind.CAPACITOR);
        return branches.size() == 2 && resistors.size() == 1 && capacitors.size() == 1
                ? Optional.of(new Pair(resistors.getFirst(), capacitors.getFirst()))
                : Optional.empty();
    }

    private static List<Parameter> ofKind(List<Network> networks, ElementKind kind) {
        return networks.stream()
                .filter(network -> network instanceof Element element && element.getKind() == kind)
                .map(element -> ((Element) element).getParameter())
                .toList();
    }

    /** At 50 % SOC and rest, with the guessed values. */
    private static double timeConstant(Pair pair, StateSpace cell) {
        return Matrix.column(cell.parameter(pair.resistor.getName())
                        .orElseThrow()
                        .times(cell.parameter(pair.capacitor.getName()).orElseThrow()))
                .substitute(cell.states(), cell.initial())
                .scalar()
                .valueAt(Map.of(Signals.SOC, 0.5, Signals.CURRENT, 0.0, Signals.TEMPERATURE, Unit.ROOM_TEMPERATURE))
                .orElse(Double.NaN);
    }
}
