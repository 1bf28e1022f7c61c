package org.cellwright.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.circuit.internal.formulas.Formulas;
import org.cellwright.model.Cell;
import org.cellwright.model.Fit;
import org.cellwright.model.Formula;
import org.cellwright.model.Table;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Named;

/** The equations derived from a cell, as text. All numbers are in SI units. */
public final class Equations {
    /** Lines that belong under one heading. */
    public record Section(String heading, List<String> lines) {}

    private Equations() {}

    public static List<Section> describe(Cell cell) {
        StateSpace model = StateSpace.of(cell);
        Matrix states = model.states();
        Matrix voltage = Matrix.column(model.voltage());
        return Stream.of(
                        new Section("Terminal voltage", List.of("voltage = " + model.voltage())),
                        new Section(
                                "Rates of change",
                                each(
                                        states,
                                        i -> states.get(i) + "' = "
                                                + model.rates().get(i))),
                        new Section("One step of length dt", step(model)),
                        new Section(
                                "Derivatives",
                                Stream.concat(
                                                derivatives(voltage, i -> "voltage", states),
                                                derivatives(model.rates(), i -> states.get(i) + "'", states))
                                        .toList()),
                        new Section(
                                "At rest",
                                each(
                                                states,
                                                i -> states.get(i) + " = "
                                                        + model.initial().get(i))
                                        .subList(1, states.rows())),
                        new Section("Parameters", parameters(cell)))
                .filter(section -> !section.lines().isEmpty())
                .toList();
    }

    private static List<String> each(Matrix states, IntFunction<String> line) {
        return IntStream.range(0, states.rows()).mapToObj(line).toList();
    }

    private static List<String> step(StateSpace model) {
        List<String> lines = new ArrayList<>();
        for (List<Integer> group : model.discretisation().groups()) {
            if (group.size() > 1 || model.discretisation().isNonlinear(group)) {
                String names = group.stream()
                        .map(i -> model.states().get(i).toString())
                        .collect(Collectors.joining(", "));
                lines.add("x_next = x + integral(exp(A * t), t = 0 .. dt) * x'   with x = (" + names
                        + ") and A = dx'/dx");
                continue;
            }
            Expr state = model.states().get(group.getFirst());
            Named next = (Named) model.next().get(group.getFirst());
            lines.add(next + " = " + next.value());
            Expr exponent = Signals.DT
                    .times(model.rates().get(group.getFirst()).derivative(state))
                    .cancelled();
            for (Expr node : Expr.nodes(List.of(next))) {
                if (node instanceof Named named && named.name().equals(state + "_decay")) {
                    lines.add("    " + named + " = " + named.value());
                } else if (node instanceof Named named && named.name().equals(state + "_mean_decay")) {
                    lines.add("    " + named + " = (" + state + "_decay - 1) / (" + exponent + ")");
                }
            }
        }
        return lines;
    }

    private static Stream<String> derivatives(Matrix values, IntFunction<String> name, Matrix states) {
        Matrix slopes = values.jacobian(states);
        return IntStream.range(0, values.rows()).boxed().flatMap(i -> IntStream.range(0, states.rows())
                .filter(j -> !slopes.get(i, j).is(0))
                .mapToObj(j -> "d " + name.apply(i) + " / d " + states.get(j) + " = " + slopes.get(i, j)));
    }

    private static List<String> parameters(Cell cell) {
        Formulas formulas = new Formulas(cell);
        return cell.getParameters().stream()
                .map(parameter -> parameter.getName() + " = "
                        + switch (parameter.getValue()) {
                            case Table table ->
                                table.getAxes().stream()
                                                .map(axis -> formulas.of(axis.getArgument())
                                                        .toString())
                                                .collect(Collectors.joining(", ", "table(", "), "))
                                        + table.getValues().size() + " values";
                            case Fit fit -> formulas.of(fit) + ", until fitted";
                            case Formula other -> formulas.of(other).toString();
                        }
                        + (parameter.getUnit().isEmpty() ? "" : "   [" + parameter.getUnit() + "]"))
                .toList();
    }
}
