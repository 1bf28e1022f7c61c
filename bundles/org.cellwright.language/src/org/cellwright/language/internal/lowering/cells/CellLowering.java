package org.cellwright.language.internal.lowering.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.language.internal.lowering.cells.CellLayout.Line;
import org.cellwright.language.internal.lowering.formulas.FormulaLowering;
import org.cellwright.language.internal.lowering.formulas.TypedFormula;
import org.cellwright.language.internal.lowering.formulas.Variables;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.model.Cell;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Parameter;
import org.cellwright.model.Reference;
import org.cellwright.model.State;
import org.cellwright.model.Variable;

/** Lowers one cell. A name is lowered when it is first needed, so definitions may come in any order. */
final class CellLowering implements Variables {
    private final CellLayout layout;
    private final LoweringReport report;
    private final Cell cell = ModelFactory.eINSTANCE.createCell();
    private final Map<String, Variable> variables = new LinkedHashMap<>();
    private final Map<String, Optional<TypedFormula>> lowered = new HashMap<>();
    private final List<String> inProgress = new ArrayList<>();
    private final Set<String> used = new HashSet<>(StateSpace.SPECIAL_PARAMETERS);

    CellLowering(CellLayout layout, LoweringReport report) {
        this.layout = layout;
        this.report = report;
        for (Line line : layout.values().values()) {
            Variable variable =
                    line.isState() ? ModelFactory.eINSTANCE.createState() : ModelFactory.eINSTANCE.createParameter();
            variable.setName(line.name());
            variable.setOrigin(line.source().locate(line.syntax()));
            variables.put(line.name(), variable);
            if (variable instanceof State state) {
                cell.getStates().add(state);
            } else {
                cell.getParameters().add((Parameter) variable);
            }
            report.link(line.nameLocation(), target(line.name()));
        }
    }

    /** @param at the cell's name, where missing definitions are reported */
    Cell lower(Location at) {
        variables.keySet().forEach(name -> report.attempt(() -> value(name, 0)));
        layout.rates().values().forEach(line -> report.attempt(() -> addRate(line)));
        for (State state : cell.getStates()) {
            if (!layout.rates().containsKey(state.getName())) {
                report.error(
                        layout.values().get(state.getName()).nameLocation(),
                        "the state '" + state.getName() + "' has no rate",
                        "Add a line " + state.getName() + "' = ...");
            }
        }
        report.attempt(() -> requireParameter("capacity", Dimension.CHARGE, at, "capacity = 2.5 Ah"));
        report.attempt(() -> requireParameter("ocv", Dimension.VOLTAGE, at, "ocv = (3.2 + soc) V"));
        Map.of(
                        "temperature",
                        Dimension.TEMPERATURE,
                        StateSpace.CHARGE_EFFICIENCY,
                        Dimension.NONE,
                        StateSpace.SELF_DISCHARGE,
                        Dimension.CURRENT)
                .forEach((name, dimension) -> {
                    if (variables.containsKey(name)) {
                        report.attempt(() -> requireParameter(name, dimension, at, ""));
                    }
                });
        layout.circuit()
                .ifPresentOrElse(
                        circuit -> cell.setCircuit(new CircuitLowering(this, circuit.source(), report)
                                .lower(circuit.syntax().getWiring())),
                        () -> report.error(at, "this cell has no circuit", "Add, for example: circuit ocv + R0"));
        return cell;
    }

    @Override
    public Set<String> names() {
        return variables.keySet();
    }

    @Override
    public TypedFormula refer(String name, Location at, int depth) {
        report.link(at, target(name));
        used.add(name);
        if (inProgress.contains(name)) {
            String circle = String.join(" -> ", inProgress.subList(inProgress.indexOf(name), inProgress.size()));
            throw new LoweringException(
                    at,
                    "'" + name + "' depends on itself: " + circle + " -> " + name,
                    "Define one of these without the others.");
        }
        TypedFormula value = value(name, depth);
        Reference reference = ModelFactory.eINSTANCE.createReference();
        reference.setVariable(variables.get(name));
        reference.setOrigin(at);
        return variables.get(name) instanceof State
                ? TypedFormula.varying(reference, value.dimension(), value.depth() + 1, at)
                : new TypedFormula(
                        reference, value.dimension(), value.constant(), value.depth() + 1, value.isCondition());
    }

    NameTarget.OfVariable target(String name) {
        Line line = layout.values().get(name);
        return new NameTarget.OfVariable(line.nameLocation(), line.identity(), variables.get(name));
    }

    /** Empty if the name is unknown or its definition has an error. */
    Optional<Dimension> dimension(String name) {
        return lowered.getOrDefault(name, Optional.empty()).map(TypedFormula::dimension);
    }

    boolean isUsed(String name) {
        return used.contains(name);
    }

    private TypedFormula value(String name, int depth) {
        if (!lowered.containsKey(name)) {
            lowered.put(name, Optional.empty());
            inProgress.add(name);
            try {
                Line line = layout.values().get(name);
                TypedFormula value = new FormulaLowering(line.source(), this, report, depth)
                        .lower(line.syntax().getValue());
                Variable variable = variables.get(name);
                variable.setUnit(value.dimension().toString());
                if (variable instanceof State state) {
                    state.setInitial(value.formula());
                } else {
                    ((Parameter) variable).setValue(value.formula());
                }
                lowered.put(name, Optional.of(value));
            } finally {
                inProgress.removeLast();
            }
        }
        return lowered.get(name).orElseThrow(LoweringException::alreadyReported);
    }

    private void addRate(Line line) {
        String name = line.name();
        if (variables.containsKey(name)) {
            report.link(line.nameLocation(), target(name));
        }
        if (!(variables.get(name) instanceof State state)) {
            Optional<String> meant = Spelling.closest(
                    name, cell.getStates().stream().map(State::getName).toList());
            throw new LoweringException(
                    line.nameLocation(),
                    "'" + name + "' has a rate, but is not a state",
                    meant.filter(other -> !variables.containsKey(name))
                            .map(other -> "Did you mean '" + other + "'?")
                            .orElse("Declare it with its start value: state " + name + " = ..."));
        }
        TypedFormula rate = new FormulaLowering(line.source(), this, report, 0)
                .lower(line.syntax().getValue());
        Dimension wanted = value(name, 0).dimension().over(Dimension.TIME);
        if (!rate.fitsUnit(wanted)) {
            throw new LoweringException(
                    rate.at(),
                    "the rate of '" + name + "' must be " + TypedFormula.describe(wanted) + ", but this is "
                            + TypedFormula.describe(rate.dimension()),
                    "A rate is the change per time of its state, which is "
                            + TypedFormula.describe(value(name, 0).dimension()) + " as its start value is.");
        }
        state.setRate(rate.formula());
    }

    private void requireParameter(String name, Dimension dimension, Location cellAt, String example) {
        Line line = layout.values().get(name);
        if (line == null) {
            Optional<Line> misspelled =
                    Spelling.closest(name, variables.keySet()).map(layout.values()::get);
            throw new LoweringException(
                    misspelled.map(Line::nameLocation).orElse(cellAt),
                    "this cell has no " + name,
                    misspelled.isPresent() ? "Did you mean '" + name + "'?" : "Add, for example: " + example);
        }
        if (line.isState()) {
            throw new LoweringException(
                    line.nameLocation(),
                    name + " cannot be a state",
                    "Give the state another name, and define " + name + " by it.");
        }
        TypedFormula value = value(name, 0);
        if (!value.dimension().equals(dimension)) {
            lowered.put(name, Optional.empty());
            throw new LoweringException(
                    value.at(),
                    name + " must be " + TypedFormula.describe(dimension) + ", but this is "
                            + TypedFormula.describe(value.dimension()),
                    value.remedyFor(dimension));
        }
    }
}
