package org.cellwright.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.circuit.internal.formulas.FitSlots;
import org.cellwright.circuit.internal.formulas.Formulas;
import org.cellwright.circuit.internal.network.CircuitEquations;
import org.cellwright.circuit.internal.network.Networks;
import org.cellwright.circuit.internal.network.RootSearch;
import org.cellwright.circuit.internal.stepping.Discretisation;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.core.Unit;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.Fit;
import org.cellwright.model.Formula;
import org.cellwright.model.Parameter;
import org.cellwright.model.Parts;
import org.cellwright.model.SignalKind;
import org.cellwright.model.State;
import org.cellwright.model.Table;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Symbol;

/** Checks a cell against physics, over the whole range of SOC, in charge and discharge, and hot and cold. */
public final class CellChecks {
    private static final double[] EXTREME_TEMPERATURES = {253.15, 333.15};
    private static final Unit PERCENT = Unit.of("%");

    private final Formulas formulas;
    private final Map<Expr, Expr> restValues;
    private final double[] socs;
    private final List<Problem> problems = new ArrayList<>();
    private double[] currents = {0};

    private CellChecks(Cell cell) {
        formulas = new Formulas(cell);
        restValues = formulas.restValues();
        TreeSet<Double> socGrid = new TreeSet<>();
        IntStream.rangeClosed(0, 100).forEach(percent -> socGrid.add(percent / 100.0));
        socGrid.addAll(Parts.knots(cell, SignalKind.SOC));
        socs = socGrid.subSet(0.0, true, 1.0, true).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    /** The errors and warnings of a cell whose names and units have been checked. */
    public static List<Problem> problems(Cell cell) {
        try {
            CellChecks checks = new CellChecks(cell);
            checks.checkValues(cell);
            if (checks.problems.stream().noneMatch(Problem::isError)) {
                checks.checkDiodes(cell);
                StateSpace model = StateSpace.of(cell);
                checks.checkLoops(cell, model.circuit());
                checks.checkFittable(cell, model);
                checks.formulas.find(Formulas.OCV).ifPresent(checks::checkRising);
            }
            return List.copyOf(checks.problems);
        } catch (InputException e) {
            return e.problems();
        }
    }

    private void checkValues(Cell cell) {
        Parameter capacity = formulas.find(Formulas.CAPACITY).orElseThrow();
        double oneC = CellValues.at(capacity, 0.5, 0, Unit.ROOM_TEMPERATURE) / 3600;
        currents = oneC > 0 && Double.isFinite(oneC) ? new double[] {0, oneC, -oneC} : currents;
        Set<Parameter> positive = new HashSet<>(Set.of(capacity));
        formulas.find(StateSpace.CHARGE_EFFICIENCY).ifPresent(positive::add);
        Networks.elements(cell.getCircuit()).stream()
                .filter(element -> element.getKind() != ElementKind.SOURCE && element.getKind() != ElementKind.DIODE)
                .map(Element::getParameter)
                .forEach(positive::add);
        Map<Parameter, Problem> found = new LinkedHashMap<>();
        for (Parameter parameter : cell.getParameters()) {
            boolean mustBePositive = positive.contains(parameter);
            (mustBePositive ? nonPositiveEntry(parameter) : Optional.<Problem>empty())
                    .or(() -> invalidValue(parameter, mustBePositive))
                    .ifPresent(problem -> found.put(parameter, problem));
        }
        // A value that is invalid only because it uses another invalid value is not reported.
        found.forEach((parameter, problem) -> {
            if (found.keySet().stream()
                    .noneMatch(other -> other != parameter
                            && (found.get(other).isError() || !problem.isError())
                            && formulas.of(parameter).dependsOn(formulas.of(other)))) {
                problems.add(problem);
            }
        });
        for (State state : cell.getStates()) {
            Map<Symbol, Double> usual = Formulas.conditions(0.5, 0, Unit.ROOM_TEMPERATURE);
            if (Stream.of(state.getInitial(), state.getRate())
                            .anyMatch(formula -> !Double.isFinite(formulas.of(formula)
                                    .substitute(restValues)
                                    .valueAt(usual)
                                    .orElseThrow()))
                    && problems.isEmpty()) {
                problems.add(Problem.error(
                        state.getOrigin(),
                        state.getName() + " or its rate is not a finite number at the start",
                        "Look for a division by zero, or a root or logarithm of a negative number."));
            }
        }
    }

    private void checkDiodes(Cell cell) {
        for (Element diode : Networks.elements(cell.getCircuit())) {
            if (diode.getKind() != ElementKind.DIODE) {
                continue;
            }
            Parameter law = diode.getParameter();
            DoubleUnaryOperator current = drop -> formulas.of(law)
                    .substitute(Map.of(formulas.probes().voltage(diode), Expr.of(drop)))
                    .substitute(restValues)
                    .valueAt(Formulas.conditions(0.5, 0, Unit.ROOM_TEMPERATURE))
                    .orElseThrow();
            if (DoubleStream.of(0.1, 1).anyMatch(drop -> current.applyAsDouble(drop) < current.applyAsDouble(-drop))) {
                throw new InputException(
                        law.getValue().getOrigin(),
                        "the current of " + law.getName() + " falls as its voltage rises, so it would generate power",
                        "Change the sign: the current is positive on discharge, and the voltage is the drop in that direction.");
            }
        }
    }

    /** A loop without a solution in one direction only, as of a diode in series, is left to the user. */
    private void checkLoops(Cell cell, CircuitEquations circuit) {
        for (Symbol unknown : circuit.residuals().keySet()) {
            Expr value = circuit.solved(unknown).substitute(circuit.initial());
            double[] failed = Arrays.stream(currents)
                    .filter(current ->
                            !(Math.abs(value.valueAt(Formulas.conditions(0.5, current, Unit.ROOM_TEMPERATURE))
                                            .orElseThrow())
                                    < RootSearch.RANGE / 2))
                    .toArray();
            if (failed.length > 0) {
                String message = "the circuit has no solution for " + unknown.name() + " at current = "
                        + Unit.of("A").format(failed[0], 4);
                String remedy = "Give that current a path, such as a resistor across a diode, and look for a formula"
                        + " that feeds back on itself.";
                Location at = cell.getCircuit().getOrigin();
                problems.add(
                        failed.length > 1 || failed[0] == 0
                                ? Problem.error(at, message, remedy)
                                : Problem.warning(at, message, remedy));
                return;
            }
        }
    }

    /** A long ladder that runs with its guesses may have no modal form once its values are free. */
    private void checkFittable(Cell cell, StateSpace model) {
        if (model.states().rows() > Discretisation.MAX_GROUP
                && !Parts.of(cell, Fit.class).isEmpty()) {
            try {
                StateSpace.forFitting(cell).requireSmallGroups();
            } catch (InputException e) {
                Problem problem = e.problems().getFirst();
                problems.add(Problem.warning(
                        problem.location(), "it cannot be fitted to logs: " + problem.message(), problem.remedy()));
            }
        }
    }

    private Optional<Problem> nonPositiveEntry(Parameter parameter) {
        List<Formula> entries = parameter.getValue() instanceof Table table ? table.getValues() : List.of();
        return entries.stream()
                .filter(entry -> FitSlots.number(entry) <= 0)
                .findFirst()
                .map(entry -> Problem.error(
                        entry.getOrigin(),
                        notPositive(parameter, FitSlots.number(entry)),
                        "Give it a value above zero."));
    }

    private Optional<Problem> invalidValue(Parameter parameter, boolean mustBePositive) {
        Expr value = formulas.of(parameter).substitute(restValues);
        double[] temperatures = DoubleStream.concat(
                        DoubleStream.of(Unit.ROOM_TEMPERATURE), Arrays.stream(EXTREME_TEMPERATURES))
                .limit(value.dependsOn(Signals.TEMPERATURE) ? 3 : 1)
                .toArray();
        Optional<Problem> warning = Optional.empty();
        for (double temperature : temperatures) {
            for (double current : value.dependsOn(Signals.CURRENT) ? currents : new double[] {0}) {
                for (double soc : value.dependsOn(Signals.SOC) ? socs : new double[] {0.5}) {
                    Map<Symbol, Double> conditions = Formulas.conditions(soc, current, temperature);
                    double number = value.valueAt(conditions).orElseThrow();
                    if (Double.isFinite(number) && (number > 0 || !mustBePositive)) {
                        continue;
                    }
                    boolean finite = Double.isFinite(number);
                    String message =
                            (finite ? notPositive(parameter, number) : parameter.getName() + " is not a finite number")
                                    + describe(value, conditions);
                    String remedy = finite
                            ? "Give it a value above zero"
                                    + (value.constantValue().isPresent()
                                            ? "."
                                            : " everywhere, for example with max(...).")
                            : "Look for a division by zero, or a root or logarithm of zero or less; min(...) and max(...) can keep it away.";
                    // Logarithmic forms are singular at the very ends, and many laws hold only near room temperature.
                    if (temperature == Unit.ROOM_TEMPERATURE && (finite || soc > 0 && soc < 1)) {
                        return Optional.of(Problem.error(parameter.getValue().getOrigin(), message, remedy));
                    }
                    warning = warning.or(() ->
                            Optional.of(Problem.warning(parameter.getValue().getOrigin(), message, remedy)));
                }
            }
        }
        return warning;
    }

    private static String notPositive(Parameter parameter, double value) {
        return parameter.getName() + " must be positive, but is "
                + Unit.usual(Unit.of(parameter.getUnit()).dimension(), value).format(value, 4);
    }

    private static String describe(Expr value, Map<Symbol, Double> conditions) {
        String place = Stream.of(Signals.SOC, Signals.CURRENT, Signals.TEMPERATURE)
                .filter(value::dependsOn)
                .map(signal -> signal + " = "
                        + (signal == Signals.SOC
                                        ? PERCENT
                                        : Unit.usual(Unit.of(signal.unit()).dimension(), conditions.get(signal)))
                                .format(conditions.get(signal), 4))
                .collect(Collectors.joining(", "));
        return place.isEmpty() ? "" : " at " + place;
    }

    private void checkRising(Parameter ocv) {
        Expr value = formulas.of(ocv).substitute(restValues);
        if (formulas.isOcvShapeLeftToFitting()) {
            return;
        }
        double[] volts = Arrays.stream(socs)
                .map(soc -> value.valueAt(Formulas.conditions(soc, 0, Unit.ROOM_TEMPERATURE))
                        .orElseThrow())
                .toArray();
        List<String> ranges = new ArrayList<>();
        for (int from = 0; from < socs.length - 1; from++) {
            int to = from;
            while (to + 1 < socs.length && volts[to + 1] <= volts[to] && socs[to + 1] - socs[to] > 1e-9) {
                to++;
            }
            if (to > from) {
                ranges.add("from " + PERCENT.format(socs[from], 4) + " to " + PERCENT.format(socs[to], 4));
            }
            from = to;
        }
        if (!ranges.isEmpty()) {
            String where = String.join(" and ", ranges.subList(0, Math.min(3, ranges.size())))
                    + (ranges.size() > 3 ? " and elsewhere" : "");
            problems.add(Problem.warning(
                    ocv.getValue().getOrigin(),
                    "the OCV is not rising " + where + ", so SOC cannot be observed there",
                    "Make ocv rise with soc."));
        }
    }
}
