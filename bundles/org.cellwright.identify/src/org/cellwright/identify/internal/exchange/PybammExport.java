package org.cellwright.identify.internal.exchange;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.circuit.CellValues;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.core.Unit;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.Network;
import org.cellwright.model.Parallel;
import org.cellwright.model.Parameter;
import org.cellwright.model.PartInstance;
import org.cellwright.model.Parts;
import org.cellwright.model.Series;
import org.cellwright.model.SignalKind;
import org.cellwright.model.Sourced;

/** Writes a cell as the tables of PyBaMM's Thevenin model, if that model can express it. */
public final class PybammExport {
    static final String PARAMETERS = "parameters.json";
    static final String CAPACITY = "Cell capacity [A.h]";

    private static final Unit CELSIUS = Unit.of("degC");

    private final Cell cell;
    private final List<Parameter> series = new ArrayList<>();
    private final List<List<Parameter>> pairs = new ArrayList<>();
    private final double oneC;

    private PybammExport(Cell cell) {
        this.cell = cell;
        if (!cell.getStates().isEmpty()) {
            throw cannot(
                    cell.getStates().getFirst(),
                    "the state " + cell.getStates().getFirst().getName());
        }
        add(cell.getCircuit());
        for (Parameter parameter : cell.getParameters()) {
            boolean varyingCapacity = parameter.getName().equals("capacity")
                    && Stream.of(SignalKind.SOC, SignalKind.CURRENT, SignalKind.TEMPERATURE)
                            .anyMatch(signal -> CellValues.dependsOn(parameter, signal));
            if (varyingCapacity
                    || parameter.getName().equals("ocv") && CellValues.dependsOn(parameter, SignalKind.CURRENT)) {
                throw cannot(parameter, "this dependence of " + parameter.getName());
            }
        }
        oneC = StateSpace.of(cell).nominalCapacity() / 3600;
    }

    /** The text of each file, by its name. */
    public static Map<String, String> files(Cell cell) {
        return new PybammExport(cell).files();
    }

    /** What the files leave out. */
    public static List<String> notices(Cell cell) {
        return cell.getParameters().stream()
                .flatMap(parameter -> switch (parameter.getName()) {
                    case "ocv" ->
                        Stream.of("the OCV is written for 25 degC, as PyBaMM's depends on SOC alone")
                                .filter(notice -> CellValues.dependsOn(parameter, SignalKind.TEMPERATURE));
                    case StateSpace.CHARGE_EFFICIENCY, StateSpace.SELF_DISCHARGE ->
                        Stream.of(parameter.getName() + " is left out, as PyBaMM's model has none");
                    default -> Stream.<String>empty();
                })
                .toList();
    }

    private void add(Network part) {
        if (part instanceof Series chain) {
            chain.getParts().forEach(this::add);
        } else if (part instanceof PartInstance instance) {
            add(instance.getBody());
        } else if (part instanceof Element element && element.getKind() == ElementKind.RESISTOR) {
            series.add(element.getParameter());
        } else if (part instanceof Parallel parallel
                && parallel.getBranches().size() == 2
                && only(parallel, ElementKind.RESISTOR).isPresent()
                && only(parallel, ElementKind.CAPACITOR).isPresent()) {
            pairs.add(List.of(
                    only(parallel, ElementKind.RESISTOR).get(),
                    only(parallel, ElementKind.CAPACITOR).get()));
        } else if (!(part instanceof Element element
                && element.getParameter().getName().equals("ocv"))) {
            throw cannot(part, "this part of the circuit");
        }
    }

    private static Optional<Parameter> only(Parallel parallel, ElementKind kind) {
        return parallel.getBranches().stream()
                .filter(branch -> branch instanceof Element element && element.getKind() == kind)
                .map(branch -> ((Element) branch).getParameter())
                .findFirst();
    }

    private static InputException cannot(Sourced part, String what) {
        return new InputException(
                part.getOrigin(),
                "PyBaMM's Thevenin model cannot express " + what,
                "It has an OCV, a series resistance and RC pairs: fit with --model thevenin2, for example.");
    }

    private Map<String, String> files() {
        Map<String, String> files = new LinkedHashMap<>();
        Parameter ocv = cell.getParameters().stream()
                .filter(parameter -> parameter.getName().equals("ocv"))
                .findFirst()
                .orElseThrow();
        files.put(
                "ocv.csv",
                Arrays.stream(knots(
                                SignalKind.SOC, IntStream.rangeClosed(0, 200).mapToDouble(i -> i / 200.0)))
                        .mapToObj(soc -> row(soc, CellValues.at(ocv, soc, 0, Unit.ROOM_TEMPERATURE)))
                        .collect(Collectors.joining("", "# SoC,OCV [V]\n", "")));
        files.put("r0.csv", grid("R0 [Ohm]", series));
        JsonObject scalars = new JsonObject();
        scalars.addProperty(CAPACITY, oneC);
        scalars.addProperty("Nominal cell capacity [A.h]", oneC);
        for (int k = 1; k <= pairs.size(); k++) {
            files.put(
                    "r" + k + ".csv", grid("R" + k + " [Ohm]", pairs.get(k - 1).subList(0, 1)));
            files.put("c" + k + ".csv", grid("C" + k + " [F]", pairs.get(k - 1).subList(1, 2)));
            scalars.addProperty("Element-" + k + " initial overpotential [V]", 0);
        }
        files.put(PARAMETERS, new GsonBuilder().setPrettyPrinting().create().toJson(scalars) + "\n");
        return files;
    }

    /** PyBaMM reshapes the values in file order, so every axis ascends and the last changes fastest. */
    private String grid(String heading, List<Parameter> summed) {
        // Either side of zero, so that a value that depends on the direction keeps its step.
        DoubleStream rates = DoubleStream.of(1e-6, 0.5, 1, 2, 5, 10, 20).flatMap(rate -> DoubleStream.of(-rate, rate));
        double[] temperatures = axis(
                summed, SignalKind.TEMPERATURE, IntStream.rangeClosed(-6, 14).mapToDouble(i -> CELSIUS.toSi(5 * i)));
        double[] currents = axis(summed, SignalKind.CURRENT, rates.map(rate -> rate * oneC));
        double[] socs =
                axis(summed, SignalKind.SOC, IntStream.rangeClosed(0, 40).mapToDouble(i -> i / 40.0));
        List<CellValues.Sampler> parts =
                summed.stream().map(CellValues::sampler).toList();
        StringBuilder text = new StringBuilder("Temperature [degC],Current [A],SoC," + heading + "\n");
        for (double temperature : temperatures) {
            for (double current : currents) {
                for (double soc : socs) {
                    text.append(row(
                            Math.rint(CELSIUS.fromSi(temperature) * 1e9) / 1e9,
                            current,
                            soc,
                            parts.stream()
                                    .mapToDouble(part -> part.at(soc, current, temperature))
                                    .sum()));
                }
            }
        }
        return text.toString();
    }

    /** Only its two ends, if nothing depends on it. */
    private double[] axis(List<Parameter> summed, SignalKind signal, DoubleStream usual) {
        double[] all = knots(signal, usual);
        return summed.stream().anyMatch(parameter -> CellValues.dependsOn(parameter, signal))
                ? all
                : new double[] {all[0], all[all.length - 1]};
    }

    private double[] knots(SignalKind signal, DoubleStream usual) {
        return DoubleStream.concat(usual, Parts.knots(cell, signal).stream().mapToDouble(Double::doubleValue))
                .map(knot -> Double.parseDouble(Decimals.significant(knot, 10)))
                .sorted()
                .distinct()
                .toArray();
    }

    private String row(double... values) {
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new InputException(
                    cell.getOrigin(),
                    cell.getName() + " has values that are not finite, which a table cannot hold",
                    "See the warnings of 'cellwright check'.");
        }
        return Arrays.stream(values)
                .mapToObj(value -> Decimals.significant(value, 12))
                .collect(Collectors.joining(",", "", "\n"));
    }
}
