package org.cellwright.circuit.internal.equations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.circuit.Equations.Section;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.internal.formulas.Formulas;
import org.cellwright.circuit.internal.formulas.Linearity;
import org.cellwright.circuit.internal.network.CircuitEquations;
import org.cellwright.circuit.internal.network.QuasiStatic;
import org.cellwright.circuit.internal.stepping.Discretisation;
import org.cellwright.core.Unit;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.Fit;
import org.cellwright.model.Parameter;
import org.cellwright.model.PartInstance;
import org.cellwright.model.Parts;
import org.cellwright.model.Table;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Named;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.internal.algebra.Substitution;
import org.cellwright.symbolic.internal.algebra.Traversal;

/** Lists the equations of a cell under headings, in any {@link EquationFormat}. */
public final class EquationListing {
    private static final String PREFACE = "All values are in SI units, and current is positive on discharge.";

    /** A repeated term of more nodes is printed once under a name. Otherwise a deep network would print without end. */
    private static final int MAX_REPEATED_TERM = 40;

    private static final Symbol AMBIENT = new Symbol("ambient", "K");

    private final Cell cell;
    private final Formulas formulas;
    private final Map<Element, Double> quasiStatic;
    private final CircuitEquations circuit;
    private final Discretisation discretisation;
    private final Matrix states;
    private final EquationFormat format;
    private final Map<Expr, Expr> abbreviations = new HashMap<>();
    private final List<String> abbreviationLines = new ArrayList<>();

    private EquationListing(Cell cell, Function<Set<String>, EquationFormat> formatForStates) {
        this.cell = cell;
        formulas = new Formulas(cell);
        quasiStatic = QuasiStatic.find(cell, formulas);
        circuit = new CircuitEquations(cell, formulas, quasiStatic.keySet());
        discretisation = new Discretisation(circuit, null);
        states = Matrix.column(List.copyOf(circuit.rates().keySet()));
        format = formatForStates.apply(
                states.entries().stream().map(Expr::toString).collect(Collectors.toSet()));
    }

    /** The sections as plain text. */
    public static List<Section> sections(Cell cell) {
        return new EquationListing(cell, names -> new TextFormat()).sections();
    }

    public static String text(Cell cell) {
        return title(cell) + ". " + PREFACE + "\n"
                + sections(cell).stream()
                        .map(section -> "\n" + section.heading() + "\n"
                                + String.join("\n", section.lines()).indent(2))
                        .collect(Collectors.joining());
    }

    /** A whole document. */
    public static String latex(Cell cell) {
        return LatexFormat.document(title(cell), PREFACE, new EquationListing(cell, LatexFormat::new).sections());
    }

    private static String title(Cell cell) {
        return "Equations of " + cell.getName();
    }

    private List<Section> sections() {
        Expr voltage = circuit.terminalVoltage();
        List<String> derivatives = derivatives(format.name("voltage"), voltage);
        circuit.rates()
                .forEach((state, rate) ->
                        derivatives.addAll(derivatives(format.rate(state.name()), circuit.solved(rate))));
        return Stream.of(
                        new Section("Terminal voltage", List.of(definition("voltage", voltage))),
                        new Section("Rates of change", rates()),
                        new Section("Voltages and currents within the circuit", unknowns()),
                        new Section("Quasi-static elements", quasiStaticElements()),
                        new Section("Modes, which replace coupled states", modes()),
                        new Section("One step of length dt", step()),
                        new Section("Derivatives", derivatives),
                        new Section(
                                "At rest",
                                states.entries().stream()
                                        .skip(1)
                                        .map(state -> definition(
                                                state.toString(),
                                                circuit.initial().get(state)))
                                        .toList()),
                        new Section("Exact impedances of parts", impedances()),
                        new Section(
                                "Parameters",
                                cell.getParameters().stream()
                                        .map(this::parameter)
                                        .toList()),
                        new Section("Repeated terms", abbreviationLines))
                .filter(section -> !section.lines().isEmpty())
                .toList();
    }

    private String definition(String name, Expr value) {
        return format.equation(format.name(name), print(value));
    }

    /** In a cell that defines its own temperature, the logged one is the ambient. */
    private String print(Expr value) {
        boolean hasOwnTemperature = Stream.concat(cell.getParameters().stream(), cell.getStates().stream())
                .anyMatch(variable -> variable.getName().equals(Signals.TEMPERATURE.name()));
        return format.expression(
                abbreviated(hasOwnTemperature ? value.substitute(Map.of(Signals.TEMPERATURE, AMBIENT)) : value));
    }

    private Expr abbreviated(Expr value) {
        Map<Expr, Integer> uses = new HashMap<>();
        Set<Expr> visible = new LinkedHashSet<>();
        Traversal.postOrder(value, node -> node instanceof Named || visible.contains(node), visible::add);
        visible.forEach(node -> node.operands().forEach(operand -> uses.merge(operand, 1, Integer::sum)));
        Map<Expr, Integer> sizes = new HashMap<>();
        Map<Expr, Expr> shown = new HashMap<>();
        for (Expr node : visible) {
            Expr shortened = Substitution.withOperands(
                    node,
                    node.operands().stream()
                            .map(operand -> shown.getOrDefault(operand, operand))
                            .toList());
            int size = 1
                    + node.operands().stream()
                            .mapToInt(operand -> sizes.getOrDefault(operand, 1))
                            .sum();
            boolean isAbbreviated = size > MAX_REPEATED_TERM && uses.getOrDefault(node, 0) > 1;
            shown.put(
                    node,
                    isAbbreviated ? abbreviations.computeIfAbsent(node, key -> abbreviate(shortened)) : shortened);
            sizes.put(node, isAbbreviated ? 1 : size);
        }
        return shown.getOrDefault(value, value);
    }

    private Expr abbreviate(Expr term) {
        String name = "term_" + (abbreviationLines.size() + 1);
        abbreviationLines.add(format.equation(format.name(name), format.expression(term)));
        return new Symbol(name, "");
    }

    private List<String> rates() {
        List<String> lines = new ArrayList<>();
        circuit.rates().forEach((state, rate) -> lines.add(format.equation(format.rate(state.name()), print(rate))));
        lines.addAll(definitionsOf("losses", List.copyOf(circuit.rates().values())));
        return lines;
    }

    private List<String> definitionsOf(String name, List<Expr> users) {
        return Expr.nodes(users).stream()
                .filter(node -> node instanceof Named named && named.name().equals(name))
                .map(node -> format.indented(definition(name, ((Named) node).value())))
                .toList();
    }

    private List<String> unknowns() {
        List<String> lines = new ArrayList<>();
        circuit.residuals().forEach((unknown, residual) -> {
            Expr value = residual.substitute(Map.of(unknown, Expr.ZERO)).negated();
            boolean isExplicit = Linearity.isLinear(residual, List.of(unknown))
                    && residual.derivative(unknown).is(1);
            lines.add(
                    isExplicit
                            ? definition(unknown.name(), value)
                            : format.equation(
                                    "0",
                                    print(residual) + format.words(", solved for ") + format.name(unknown.name())));
        });
        return lines;
    }

    private List<String> quasiStaticElements() {
        List<String> lines = new ArrayList<>();
        quasiStatic.forEach((element, seconds) -> lines.add(format.remark(element.getParameter()
                        .getName()
                + (element.getKind() == ElementKind.INDUCTOR ? " is a short circuit" : " is an open circuit")
                + (seconds == 0
                        ? ", as its current is constant during a step."
                        : ", as its time constant is at most "
                                + Unit.usual(Unit.of("s").dimension(), seconds).format(seconds, 3) + "."))));
        return lines;
    }

    private List<String> modes() {
        List<String> lines = new ArrayList<>();
        discretisation
                .modalExpansions()
                .forEach((state, sum) -> lines.add(definition(state.toString(), ((Named) sum).value())));
        return lines;
    }

    private List<String> step() {
        List<String> lines = new ArrayList<>();
        Matrix x = discretisation.states();
        Matrix next = discretisation.next();
        for (List<Integer> group : discretisation.groups()) {
            List<String> names = group.stream().map(i -> x.get(i).toString()).toList();
            if (discretisation.isNonlinear(group)) {
                lines.add(format.remark(String.join(", ", names)
                        + ": four substeps, each linearised at the result of an implicit Euler step."));
            } else if (group.size() > 1) {
                lines.add(format.matrixStep(names.stream().map(format::name).collect(Collectors.joining(", "))));
            } else {
                int index = group.getFirst();
                lines.addAll(singleStep(x.get(index), discretisation.rates().get(index), (Named) next.get(index)));
            }
        }
        return lines;
    }

    private List<String> singleStep(Expr state, Expr rate, Named next) {
        List<String> lines = new ArrayList<>(List.of(definition(next.name(), next.value())));
        lines.addAll(definitionsOf(state + "_decay", List.of(next)));
        if (!definitionsOf(state + "_mean_decay", List.of(next)).isEmpty()) {
            Expr exponent = Signals.DT.times(rate.derivative(state)).cancelled();
            lines.add(format.indented(definition(
                    state + "_mean_decay",
                    new Symbol(state + "_decay", "").minus(1).over(exponent))));
        }
        return lines;
    }

    private List<String> derivatives(String name, Expr value) {
        List<String> lines = new ArrayList<>();
        for (Expr state : states.entries()) {
            Expr slope = value.derivative(state);
            if (!slope.is(0)) {
                lines.add(format.equation(format.derivative(name, state.toString()), print(slope)));
            }
        }
        return lines;
    }

    private List<String> impedances() {
        return Parts.of(cell, PartInstance.class).stream()
                .filter(part -> part.getImpedance() != null)
                .map(part -> definition(part.getName() + ".Z", formulas.of(part.getImpedance())))
                .toList();
    }

    private String parameter(Parameter parameter) {
        String value = parameter.getValue() instanceof Table table
                ? table.getAxes().stream()
                                .map(axis -> print(formulas.of(axis.getArgument())))
                                .collect(Collectors.joining(", ", format.words("table") + "(", ")"))
                        + format.words(", " + table.getValues().size() + " values")
                : print(formulas.of(parameter.getValue()))
                        + (parameter.getValue() instanceof Fit ? format.words(", until fitted") : "");
        return format.equation(
                format.name(parameter.getName()),
                value + (parameter.getUnit().isEmpty() ? "" : format.unit(parameter.getUnit())));
    }
}
