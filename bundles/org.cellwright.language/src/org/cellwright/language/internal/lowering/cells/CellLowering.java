package org.cellwright.language.internal.lowering.cells;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.core.Spelling;
import org.cellwright.language.internal.lowering.cells.CellLayout.Line;
import org.cellwright.language.internal.lowering.formulas.FormulaLowering;
import org.cellwright.language.internal.lowering.formulas.TypedFormula;
import org.cellwright.language.internal.lowering.formulas.Variables;
import org.cellwright.language.internal.lowering.scope.Declared;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.language.internal.text.Limits;
import org.cellwright.model.Cell;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Parameter;
import org.cellwright.model.State;

/** Lowers one cell with its parts. A name is lowered when it is first needed, so definitions may come in any order. */
final class CellLowering {
    /** A line such as {@code Film.R = 3 mOhm}. */
    private record Replacement(String name, BodyScope scope, Line line) {}

    private static final int NAMES_PER_THREAD = 40;

    private final LoweringReport report;
    private final BodyScope root;
    private final Cell cell = ModelFactory.eINSTANCE.createCell();
    private final Probes probes = new Probes();
    private final Map<String, Value> values = new LinkedHashMap<>();
    private final Map<String, Replacement> replacements = new LinkedHashMap<>();
    private final Set<Value> replaced = new LinkedHashSet<>();
    private final List<String> inProgress = new ArrayList<>();
    private final Deque<Runnable> rates = new ArrayDeque<>();
    private final Set<Location> errors = new HashSet<>();
    private int expandedValues;
    private int elements;

    /** @param layers the cell's bases and additions in order, and the cell last */
    CellLowering(List<Declared> layers, LoweringReport report) {
        this.report = report;
        this.root = new BodyScope(this, layers, Optional.empty());
    }

    /** @param at the cell's name, where missing definitions are reported */
    Cell lower(Location at) {
        root.layOut();
        root.addAll();
        report.attempt(() -> requireParameter("capacity", Dimension.CHARGE, at, "capacity = 2.5 Ah"));
        report.attempt(() -> requireParameter("ocv", Dimension.VOLTAGE, at, "ocv = (3.2 + soc) V"));
        Map.of(
                        "temperature",
                        Dimension.TEMPERATURE,
                        StateSpace.SENSOR_TEMPERATURE,
                        Dimension.TEMPERATURE,
                        StateSpace.CHARGE_EFFICIENCY,
                        Dimension.NONE,
                        StateSpace.SELF_DISCHARGE,
                        Dimension.CURRENT)
                .forEach((name, dimension) -> {
                    if (root.names().contains(name)) {
                        report.attempt(() -> requireParameter(name, dimension, at, ""));
                    }
                });
        if (root.circuitLayer().isPresent()) {
            cell.setCircuit(new CircuitLowering(root).lower());
        } else {
            report.error(at, "this cell has no circuit", "Add, for example: circuit ocv + R0");
        }
        lowerRates();
        root.checkUnusedLines();
        List.copyOf(replacements.values())
                .forEach(replacement -> replacement.scope.attempt(() -> checkReplacement(replacement)));
        lowerRates();
        addVariables();
        if (report.isValid()) {
            probes.connect(cell);
        }
        return cell;
    }

    /** A rate may name further states. */
    private void lowerRates() {
        while (!rates.isEmpty()) {
            rates.remove().run();
        }
    }

    /** In the order of the cell's lines, with the values of a part at its line. */
    private void addVariables() {
        Map<String, Integer> positions = new HashMap<>();
        root.names().forEach(name -> positions.put(name, positions.size()));
        values.values().stream()
                .sorted(Comparator.comparingInt(
                        value -> positions.getOrDefault(value.name().split("\\.")[0], positions.size())))
                .forEach(value -> {
                    if (value.variable() instanceof State state) {
                        cell.getStates().add(state);
                    } else {
                        cell.getParameters().add((Parameter) value.variable());
                    }
                });
    }

    BodyScope root() {
        return root;
    }

    LoweringReport report() {
        return report;
    }

    Probes probes() {
        return probes;
    }

    /** Empty if the name is unknown or a part, or if its definition has an error. */
    Optional<Dimension> dimension(String name) {
        return Optional.ofNullable(values.get(name)).flatMap(Value::dimension);
    }

    /** Reports only the first error at a place, since a repeated line would give one for each repetition. */
    void fail(Optional<Problem> problem) {
        report.attempt(() -> {
            throw problem.filter(error -> errors.add(error.location()))
                    .map(LoweringException::new)
                    .orElseGet(LoweringException::alreadyReported);
        });
    }

    void add(Value value) {
        if (values.computeIfAbsent(value.name(), name -> value) != value) {
            throw new LoweringException(
                    value.variable().getOrigin(),
                    "two values are named '" + value.name() + "'",
                    "Rename the cell or the part.");
        }
    }

    /** Adds a value that has no line of its own, and refers to it. A number is appended to a name that is taken. */
    TypedFormula addParameter(BodyScope scope, String stem, TypedFormula formula) {
        String name = stem;
        for (int count = 2; values.containsKey(name); count++) {
            name = stem + "_" + count;
        }
        countExpandedValue(formula.at());
        Parameter parameter = ModelFactory.eINSTANCE.createParameter();
        parameter.setName(name);
        parameter.setOrigin(formula.at());
        return new Value(scope, parameter, (value, depth) -> formula).refer(formula.at(), 0);
    }

    void addRateLater(Runnable lowering) {
        rates.add(lowering);
    }

    /** A long chain of names takes more stack than a thread has, so each further stretch of it gets a new thread. */
    void whileLowering(String name, Runnable step) {
        inProgress.add(name);
        if (inProgress.size() % NAMES_PER_THREAD == 0) {
            CompletableFuture.runAsync(
                            step, task -> Thread.ofPlatform().daemon().start(task))
                    .join();
        } else {
            step.run();
        }
        inProgress.removeLast();
    }

    void requireNoCycle(String name, Location at) {
        FormulaLowering.requireShallow(inProgress.size(), at);
        if (inProgress.contains(name)) {
            List<String> cycle = inProgress.subList(inProgress.indexOf(name), inProgress.size());
            boolean replaces = cycle.size() == 1
                    && root.layout().values().containsKey(name)
                    && root.layout().values().get(name).replaced().isPresent();
            throw new LoweringException(
                    at,
                    "'" + name + "' depends on itself: " + String.join(" -> ", cycle) + " -> " + name,
                    replaces
                            ? "For the inherited value, write base." + name + "."
                            : "Define one of these without the others.");
        }
    }

    void countExpandedValue(Location at) {
        requireWithin(
                ++expandedValues,
                Limits.EXPANDED_VALUES,
                at,
                "the parts and for blocks of a cell may have at most %d lines in all");
    }

    void countElement(Location at) {
        requireWithin(++elements, Limits.ELEMENTS, at, "a circuit may have at most %d elements and parts");
    }

    private static void requireWithin(int count, int limit, Location at, String message) {
        if (count > limit) {
            throw count == limit + 1
                    ? new LoweringException(
                            at, message.replace("%d", Integer.toString(limit)), "Use fewer repetitions or parts.")
                    : LoweringException.alreadyReported();
        }
    }

    /** A line of the cell takes precedence over one in a part. */
    void addReplacement(String name, BodyScope scope, Line line) {
        replacements.putIfAbsent(name, new Replacement(name, scope, line));
    }

    boolean isReplaced(String name) {
        return replacements.containsKey(name);
    }

    /** The name under which the fits in a value's own formula are listed; empty if that formula is replaced. */
    Optional<String> ownerOf(Value value) {
        return Optional.of(value.name()).filter(name -> !isReplaced(name));
    }

    /** The formula that a line such as {@code Film.R = 3 mOhm} gives a value. */
    Optional<TypedFormula> replacement(Value value, int depth) {
        return Optional.ofNullable(replacements.get(value.name())).map(replacement -> {
            Line line = replacement.line;
            if (value.variable() instanceof State) {
                throw new LoweringException(
                        line.nameLocation(),
                        "'" + value.name() + "' is a state, and cannot be replaced",
                        "Give the part an argument.");
            }
            replaced.add(value);
            value.variable().setOrigin(line.source().locate(line.syntax()));
            return new FormulaLowering(replacement.scope.formulas(line, Optional.of(value.name())), depth)
                    .lowerParameter(line.syntax().getValue());
        });
    }

    private void checkReplacement(Replacement replacement) {
        Line line = replacement.line;
        String name = replacement.name;
        Optional<Value> value = Optional.ofNullable(values.get(name)).filter(replaced::contains);
        if (value.isEmpty() && line.layer() == replacement.scope.layers().getLast() && report.isValid()) {
            throw new LoweringException(
                    line.source().locate(line.syntax().getTarget()),
                    "this cell has no value '" + name + "' to replace",
                    Spelling.closest(name, values.keySet())
                            .map(meant -> "Did you mean '" + meant + "'?")
                            .orElse("A name with '.' replaces an argument or value of a part that is in the circuit."));
        }
        if (value.flatMap(Value::dimension).isPresent()) {
            String path = replacement.scope.prefix();
            for (Variables.Segment segment : replacement
                    .scope
                    .formulas(line, Optional.empty())
                    .path(line.syntax().getTarget(), 0)) {
                target(path + segment.name()).ifPresent(target -> report.link(segment.at(), target));
                path += segment.name() + ".";
            }
            value.get()
                    .formula(0)
                    .require(value.get().original().dimension(), "like the value that it replaces, '" + name + "'");
        }
    }

    /** What a name such as R0, Film or Film.R refers to, once the cell is lowered. */
    Optional<NameTarget> target(String name) {
        int dot = name.lastIndexOf('.');
        Optional<BodyScope> scope = Optional.of(root);
        for (String part : dot < 0 ? new String[0] : name.substring(0, dot).split("\\.")) {
            scope = scope.flatMap(outer -> outer.loweredInstance(part));
        }
        String last = name.substring(dot + 1);
        try {
            return scope.filter(found -> found.names().contains(last)).map(found -> found.target(last));
        } catch (LoweringException reportedAtItsLine) {
            return Optional.empty();
        }
    }

    private void requireParameter(String name, Dimension dimension, Location cellAt, String example) {
        Line line = root.layout().values().get(name);
        if (line == null) {
            Optional<Line> misspelled =
                    Spelling.closest(name, root.names()).map(root.layout().values()::get);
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
        if (root.isInstance(name)) {
            throw new LoweringException(line.nameLocation(), name + " cannot be a part", "Give the part another name.");
        }
        TypedFormula value = root.value(line).formula(0);
        if (!value.dimension().equals(dimension)) {
            root.value(line).reject();
            throw new LoweringException(
                    value.at(),
                    name + " must be " + TypedFormula.describe(dimension) + ", but this is "
                            + TypedFormula.describe(value.dimension()),
                    value.remedyFor(dimension));
        }
    }
}
