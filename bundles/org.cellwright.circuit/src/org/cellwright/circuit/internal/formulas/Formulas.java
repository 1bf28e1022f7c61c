package org.cellwright.circuit.internal.formulas;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cellwright.circuit.Signals;
import org.cellwright.core.InputException;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.Fit;
import org.cellwright.model.Formula;
import org.cellwright.model.LaplaceVariable;
import org.cellwright.model.Literal;
import org.cellwright.model.Operation;
import org.cellwright.model.Operator;
import org.cellwright.model.Parameter;
import org.cellwright.model.Parts;
import org.cellwright.model.Probe;
import org.cellwright.model.ProbeQuantity;
import org.cellwright.model.Reference;
import org.cellwright.model.Signal;
import org.cellwright.model.SignalKind;
import org.cellwright.model.State;
import org.cellwright.model.Table;
import org.cellwright.model.Variable;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Symbol;
import org.eclipse.emf.ecore.EObject;

/** Turns the formulas of one cell into expressions. */
public final class Formulas {
    public static final String OCV = "ocv";
    public static final String CAPACITY = "capacity";

    /** The heat of the resistors and diodes. It stands in formulas only until the circuit is solved. */
    public static final Symbol LOSSES = new Symbol("losses", "W");

    /** The complex frequency, in the exact impedance of a part. */
    public static final Symbol LAPLACE = new Symbol("s", "1/s");

    /** A resistance such as v / sinh(v) has a limit at zero, but no value. So it reads no probe as smaller than this. */
    private static final double MIN_PROBE = 1e-6;

    private final Cell cell;
    private final FitSlots slots;
    private final Map<String, ? extends Expr> factors;
    private final Map<Variable, Expr> variables = new HashMap<>();
    private final Set<Variable> partsOfOcv = new HashSet<>();
    private final Set<Variable> resistances = new HashSet<>();
    private final Set<Variable> sourcesBeingRead = new HashSet<>();
    private final Set<Expr> probeValues = new HashSet<>();
    private final ProbeTargets probes = new ProbeTargets();

    public Formulas(Cell cell) {
        this(cell, FitSlots.NONE, Map.of());
    }

    /** @param factors what the parameters of these names are multiplied by */
    public Formulas(Cell cell, FitSlots slots, Map<String, ? extends Expr> factors) {
        this.factors = factors;
        this.cell = cell;
        this.slots = slots;
        cell.getStates().forEach(state -> variables.put(state, new Symbol(state.getName(), state.getUnit())));
        find(OCV).ifPresent(this::markAsPartOfOcv);
        Parts.of(cell, Element.class).stream()
                .filter(element -> element.getKind() == ElementKind.RESISTOR)
                .forEach(resistor -> resistances.add(resistor.getParameter()));
        Parts.of(cell, Probe.class).forEach(this::of);
    }

    public static Symbol of(SignalKind kind) {
        return switch (kind) {
            case SOC -> Signals.SOC;
            case CURRENT -> Signals.CURRENT;
            case TEMPERATURE, AMBIENT -> Signals.TEMPERATURE;
            case LOSSES -> LOSSES;
        };
    }

    /** Values for the signals, without losses. */
    public static Map<Symbol, Double> conditions(double soc, double current, double temperature) {
        return Map.of(Signals.SOC, soc, Signals.CURRENT, current, Signals.TEMPERATURE, temperature, LOSSES, 0.0);
    }

    public static Expr apply(Operator operator, Expr[] operands) {
        return switch (operator) {
            case GREATER -> Expr.apply(Op.LESS, operands[1], operands[0]);
            case GREATER_OR_EQUAL -> Expr.apply(Op.LESS_OR_EQUAL, operands[1], operands[0]);
            case NOT_EQUAL -> Expr.apply(Op.NOT, Expr.apply(Op.EQUAL, operands));
            case MIN, MAX, ADD, MULTIPLY, AND, OR ->
                Stream.of(operands)
                        .reduce((a, b) -> Expr.apply(Op.valueOf(operator.name()), a, b))
                        .orElseThrow();
            default -> Expr.apply(Op.valueOf(operator.name()), operands);
        };
    }

    public ProbeTargets probes() {
        return probes;
    }

    /** The value of a parameter that the cell need not have. */
    public Expr optional(String name, Expr otherwise) {
        return find(name).map(this::of).orElse(otherwise);
    }

    public Optional<Parameter> find(String name) {
        return cell.getParameters().stream()
                .filter(parameter -> parameter.getName().equals(name))
                .findFirst();
    }

    public Expr of(Variable variable) {
        Expr value = variables.get(variable);
        if (value == null) {
            value = of(((Parameter) variable).getValue());
            value = resistances.contains(variable) ? awayFromZero(value) : value;
            Expr factor = factors.get(variable.getName());
            value = (factor == null ? value : value.times(factor)).named(variable.getName());
            variables.put(variable, value);
        }
        return value;
    }

    private Expr awayFromZero(Expr resistance) {
        Map<Expr, Expr> nonZero = new HashMap<>();
        Expr least = Expr.of(MIN_PROBE);
        for (Expr probe : probeValues) {
            Expr limit = Expr.choose(probe.lessThan(Expr.ZERO), least.negated(), least);
            nonZero.put(probe, Expr.choose(probe.abs().lessThan(least), limit, probe));
        }
        return resistance.substitute(nonZero);
    }

    /** The voltage of a source is its value, unless that value is being defined by it. */
    private Expr read(Probe probe) {
        if (probe.getQuantity() == ProbeQuantity.VOLTAGE
                && probe.getNetwork() instanceof Element source
                && source.getKind() == ElementKind.SOURCE) {
            if (!sourcesBeingRead.add(source.getParameter())) {
                return probes.voltage(source).negated();
            }
            Expr value = of(source.getParameter());
            sourcesBeingRead.remove(source.getParameter());
            return value;
        }
        Symbol symbol = probes.of(probe.getNetwork(), probe.getQuantity());
        // The name tells a probe of the terminal current from the signal, which is never moved away from zero.
        Expr value = symbol == Signals.CURRENT ? symbol.named(symbol.name()) : symbol;
        probeValues.add(value);
        return value;
    }

    public Expr of(Formula formula) {
        return switch (formula) {
            case Literal literal -> Expr.of(literal.getValue());
            case Fit fit -> slots.of(fit);
            case Reference reference -> of(reference.getVariable());
            case Signal signal -> of(signal.getKind());
            case Probe probe -> read(probe);
            case LaplaceVariable s -> LAPLACE;
            case Operation operation ->
                apply(
                        operation.getOperator(),
                        operation.getOperands().stream().map(this::of).toArray(Expr[]::new));
            case Table table ->
                lookUp(
                        table,
                        table.getAxes().stream()
                                .map(axis -> of(axis.getArgument()))
                                .toList());
            default ->
                throw new IllegalArgumentException(
                        "unknown formula " + formula.eClass().getName());
        };
    }

    public Expr lookUp(Table table, List<Expr> arguments) {
        Variable owner = owner(table);
        String name = owner == null ? "impedance" : owner.getName();
        List<Interpolator> axes = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            // An estimate beyond either end of the OCV curve must still be pulled back by the voltage.
            boolean extrapolates = partsOfOcv.contains(owner)
                    && of(table.getAxes().get(i).getArgument()).dependsOn(Signals.SOC);
            axes.add(new Interpolator(
                    table.getAxes().get(i).getKnots(), arguments.get(i), table.getInterpolation(), extrapolates));
        }
        Expr value = new TableLookup(name, axes).of(table.getValues(), slots);
        return table.eContainer() == owner && owner instanceof Parameter ? value : value.named(name + "_table");
    }

    /** Values of the cell's own states and of the probes that need no solution of the circuit: the probes are near zero. */
    public Map<Expr, Expr> restValues() {
        Map<Expr, Expr> values = new HashMap<>();
        probes.symbols().values().forEach(probe -> values.put(probe, Expr.of(MIN_PROBE)));
        values.putAll(initialStates(value -> value.substitute(values)));
        return values;
    }

    /** The value of each of the cell's own states at the start, in terms of SOC and temperature. */
    public Map<Expr, Expr> initialStates(UnaryOperator<Expr> withoutProbes) {
        Map<Expr, Expr> initial = new LinkedHashMap<>();
        cell.getStates()
                .forEach(state -> initial.put(
                        of(state),
                        withoutProbes
                                .apply(of(state.getInitial()))
                                .substitute(Map.of(Signals.CURRENT, Expr.ZERO, LOSSES, Expr.ZERO))));
        for (int pass = 0; pass < initial.size(); pass++) {
            initial.replaceAll((state, value) -> value.substitute(initial));
        }
        for (State state : cell.getStates()) {
            if (initial.keySet().stream().anyMatch(initial.get(of(state))::dependsOn)) {
                throw new InputException(
                        state.getOrigin(),
                        "the starting value of " + state.getName() + " depends on itself",
                        "Start it from a number.");
            }
        }
        return initial;
    }

    public boolean isOcvShapeLeftToFitting() {
        return partsOfOcv.stream()
                .flatMap(variable -> Parts.of(variable, Fit.class).stream())
                .anyMatch(fit -> !fit.getOver().isEmpty());
    }

    /** The parameter or state whose formula contains something; null within the impedance of a part. */
    public static Variable owner(EObject part) {
        return part == null || part instanceof Variable ? (Variable) part : owner(part.eContainer());
    }

    private void markAsPartOfOcv(Parameter parameter) {
        if (partsOfOcv.add(parameter)) {
            for (Reference reference : Parts.of(parameter, Reference.class)) {
                if (reference.getVariable() instanceof Parameter used) {
                    markAsPartOfOcv(used);
                }
            }
        }
    }
}
