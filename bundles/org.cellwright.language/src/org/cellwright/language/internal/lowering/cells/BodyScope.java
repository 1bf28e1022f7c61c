package org.cellwright.language.internal.lowering.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.core.Spelling;
import org.cellwright.language.internal.lowering.cells.CellLayout.Layer;
import org.cellwright.language.internal.lowering.cells.CellLayout.Line;
import org.cellwright.language.internal.lowering.definitions.LocalNames;
import org.cellwright.language.internal.lowering.definitions.SharedDefinitions;
import org.cellwright.language.internal.lowering.formulas.FormulaLowering;
import org.cellwright.language.internal.lowering.formulas.FormulaScope;
import org.cellwright.language.internal.lowering.formulas.TypedFormula;
import org.cellwright.language.internal.lowering.formulas.Variables;
import org.cellwright.language.internal.lowering.formulas.Variables.Segment;
import org.cellwright.language.internal.lowering.scope.DeclarationKind;
import org.cellwright.language.internal.lowering.scope.Declared;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.language.internal.xtext.syntax.Call;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Network;
import org.cellwright.model.State;
import org.cellwright.model.Variable;

/** The values and parts of a cell, or of one use of a part. Each is made when it is first needed. */
final class BodyScope {
    private final CellLowering cell;
    private final List<Layer> layers;
    /** Empty for the cell. */
    private final Optional<PartCall> call;

    private final Map<Line, Value> values = new HashMap<>();
    private final Map<Line, BodyScope> instances = new HashMap<>();
    private final Map<String, Network> networks = new HashMap<>();
    private final Set<String> used = new HashSet<>();
    private final Set<String> names = new LinkedHashSet<>();
    private CellLayout layout = new CellLayout();

    BodyScope(CellLowering cell, List<Declared> declarations, Optional<PartCall> call) {
        this.cell = cell;
        this.call = call;
        this.layers = IntStream.range(0, declarations.size())
                .mapToObj(level -> new Layer(
                        declarations.get(level),
                        level,
                        level == 0 ? "" : declarations.get(level - 1).name()))
                .toList();
    }

    /** Ranges and indices may use the lines that have none, so those are laid out first. */
    void layOut() {
        ForExpansion lines = new ForExpansion(this);
        setLayout(new CellLayout(lines.plain(), new LoweringReport()::attempt));
        setLayout(new CellLayout(lines.all(), this::attempt));
        layout.memberValues().forEach((name, line) -> cell.addReplacement(prefix() + name, this, line));
    }

    private void setLayout(CellLayout next) {
        layout = next;
        names.clear();
        call.ifPresent(part -> names.addAll(part.argumentNames()));
        names.addAll(layout.values().keySet());
        call.ifPresent(part -> names.remove(Variables.IMPEDANCE));
    }

    CellLowering cell() {
        return cell;
    }

    LoweringReport report() {
        return cell.report();
    }

    List<Layer> layers() {
        return layers;
    }

    CellLayout layout() {
        return layout;
    }

    boolean isCell() {
        return call.isEmpty();
    }

    Optional<PartCall> call() {
        return call;
    }

    /** What the names of this scope start with in the graph, such as "Film.". */
    String prefix() {
        return call.map(part -> part.name() + ".").orElse("");
    }

    Set<String> names() {
        return names;
    }

    boolean isUsed(String name) {
        return used.contains(name);
    }

    /** The elements and parts that the circuit has so far, by their names. */
    Map<String, Network> networks() {
        return networks;
    }

    /** The last layer that has a circuit. */
    Optional<Layer> circuitLayer() {
        return layers.reversed().stream()
                .filter(layer -> !layer.circuits().isEmpty())
                .findFirst();
    }

    /** Runs a step. An error in the text of a part is reported at the call, whose arguments may be the cause. */
    void attempt(Runnable step) {
        try {
            step.run();
        } catch (LoweringException failure) {
            cell.fail(failure.problem().map(this::atOutermostCall));
        }
    }

    private Problem atOutermostCall(Problem problem) {
        return call.map(part ->
                        part.caller().atOutermostCall(SharedDefinitions.atCall(problem, part.part(), part.at())))
                .orElse(problem);
    }

    /** @param owner the value that a formula belongs to; empty if its result is not kept */
    FormulaScope formulas(
            Layer layer,
            Map<String, FormulaScope.Local> indices,
            Optional<String> owner,
            LineVariables.Context context) {
        return new FormulaScope(
                layer.declared().file(),
                new LineVariables(this, layer, owner, context),
                indices,
                report(),
                !isCell() || !indices.isEmpty());
    }

    FormulaScope formulas(Layer layer) {
        return formulas(layer, Map.of(), Optional.empty(), LineVariables.Context.LINE);
    }

    FormulaScope formulas(Line line, Optional<String> owner) {
        return formulas(line.layer(), line.indices(), owner, LineVariables.Context.LINE);
    }

    /** The part that a line assigns, if it does. */
    Optional<Declared> partOf(Line line) {
        return line.syntax().getValue() instanceof Call syntax
                        && syntax.getUnit() == null
                        && !line.isState()
                        && !line.syntax().isRate()
                ? formulas(line, Optional.empty())
                        .findCallee(syntax)
                        .filter(callee -> callee.kind() == DeclarationKind.PART)
                : Optional.empty();
    }

    boolean isInstance(String name) {
        return layout.values().containsKey(name)
                && partOf(layout.values().get(name)).isPresent();
    }

    BodyScope instance(Line line, Location at) {
        String name = prefix() + line.qualifiedName();
        cell.requireNoCycle(name, at);
        if (!instances.containsKey(line)) {
            instances.put(line, null);
            cell.whileLowering(
                    name,
                    () -> attempt(() -> {
                        PartCall part = new PartCall(this, line, name);
                        BodyScope body = new BodyScope(cell, List.of(part.part()), Optional.of(part));
                        body.layOut();
                        instances.put(line, body);
                    }));
        }
        return Optional.ofNullable(instances.get(line)).orElseThrow(LoweringException::alreadyReported);
    }

    /** A line, or an argument of this part. */
    Value value(String name) {
        return layout.values().containsKey(name)
                ? value(layout.values().get(name))
                : call.orElseThrow().argument(this, name);
    }

    Value value(Line line) {
        if (!values.containsKey(line)) {
            Variable variable =
                    line.isState() ? ModelFactory.eINSTANCE.createState() : ModelFactory.eINSTANCE.createParameter();
            variable.setName(prefix() + line.qualifiedName());
            variable.setOrigin(line.source().locate(line.syntax()));
            values.put(line, new Value(this, variable, (value, depth) -> {
                FormulaLowering formulas = new FormulaLowering(formulas(line, cell.ownerOf(value)), depth);
                return line.isState()
                        ? formulas.lower(line.syntax().getValue())
                        : formulas.lowerParameter(line.syntax().getValue());
            }));
            if (variable instanceof State state) {
                cell.addRateLater(() -> attempt(() -> new RateLowering(this).lower(line, state)));
            }
        }
        return values.get(line);
    }

    /** Puts all values into the graph, and the parts that have no circuit. The circuit adds the other parts. */
    void addAll() {
        call.ifPresent(part -> part.addArguments(this));
        List<Line> lines = layout.values().values().stream()
                .filter(line -> names.contains(line.name()))
                .toList();
        lines.forEach(line -> attempt(() -> {
            link(line.nameLocation(), line);
            if (partOf(line).isEmpty()) {
                cell.add(value(line));
            }
        }));
        lines.forEach(line -> attempt(() -> {
            if (partOf(line).isEmpty()) {
                value(line).formula(0);
            } else if (instance(line, line.nameLocation()).circuitLayer().isEmpty()) {
                instance(line, line.nameLocation()).addAll();
            }
        }));
        layout.rates().values().forEach(line -> attempt(() -> new RateLowering(this).requireState(line)));
    }

    /** Checks and links the lines that add nothing to the graph, so that a renaming finds their names too. */
    void checkUnusedLines() {
        for (Line line : layout.values().values()) {
            if (instances.get(line) != null && !networks.containsKey(line.name())) {
                instances.get(line).call.orElseThrow().checkArguments();
            }
        }
        layout.hidden()
                .forEach(line -> attempt(() -> {
                    link(line.nameLocation(), line);
                    if (partOf(line).isPresent()) {
                        new PartCall(this, line, line.name()).checkArguments();
                    } else {
                        formulas(line, Optional.empty()).lower(line.syntax().getValue());
                    }
                }));
    }

    /** Links a name to a line, or to the line that has replaced it. */
    void link(Location at, Line line) {
        Line current = layout.values().get(line.name());
        if (current != null) {
            report().link(at, target(current.layer() == line.layer() ? current : line));
        }
    }

    NameTarget.Named target(Line line) {
        return partOf(line)
                .<NameTarget.Named>map(
                        part -> new NameTarget.OfInstance(line.nameLocation(), line.identity(), line.name(), part))
                .orElseGet(() -> new NameTarget.OfVariable(
                        line.nameLocation(), line.identity(), value(line).variable()));
    }

    /** What a name of this scope refers to. */
    NameTarget.Named target(String name) {
        return layout.values().containsKey(name)
                ? target(layout.values().get(name))
                : call.orElseThrow().target(this, name);
    }

    /** The scope of a part that has been lowered. */
    Optional<BodyScope> loweredInstance(String name) {
        return Optional.ofNullable(layout.values().get(name)).map(instances::get);
    }

    void markUsed(Segment name) {
        used.add(name.name());
        report().link(name.at(), target(name.name()));
    }

    TypedFormula refer(Segment name, Location at, int depth) {
        return resolve(List.of(name), at, depth);
    }

    /** The value of a path that starts with a name of this scope. */
    TypedFormula resolve(List<Segment> path, Location at, int depth) {
        Segment first = path.getFirst();
        if (!names.contains(first.name())) {
            List<String> known = new ArrayList<>(names);
            call.ifPresent(part -> known.addAll(Variables.PROBES.keySet()));
            throw new LoweringException(
                    first.at(),
                    call.map(part -> "'" + part.name() + "' has no member '").orElse("unknown name '") + first.name()
                            + "'",
                    Spelling.advice(first.name(), known));
        }
        if (layout.values().containsKey(first.name())) {
            return resolve(layout.values().get(first.name()), path, at, depth);
        }
        markUsed(first);
        return path.size() > 1 ? probe(path, at) : call.orElseThrow().refer(this, first.name(), at, depth);
    }

    /** @param line what the first name of the path stands for, which may be a line that this cell replaces */
    TypedFormula resolve(Line line, List<Segment> path, Location at, int depth) {
        Segment first = path.getFirst();
        boolean isCurrent = layout.values().get(line.name()) == line;
        if (!isCurrent && line.isState()) {
            throw new LoweringException(
                    first.at(), "the state '" + line.name() + "' is replaced in this cell", "Use the name alone.");
        }
        used.add(first.name());
        report().link(first.at(), target(line));
        if (partOf(line).isEmpty()) {
            return path.size() > 1 ? probe(path, at) : value(line).refer(at, depth);
        }
        if (path.size() == 1) {
            throw new LoweringException(
                    at,
                    "'" + line.name() + "' is a part, and has no single value",
                    "Write " + line.name() + ".voltage, " + line.name()
                            + ".current, or the name of one of its values after the point.");
        }
        boolean isProbe = Variables.PROBES.containsKey(path.get(1).name())
                && new LocalNames(partOf(line).get())
                        .find(path.get(1).name(), false)
                        .isEmpty();
        return isProbe ? probe(path, at) : instance(line, at).resolve(path.subList(1, path.size()), at, depth);
    }

    private TypedFormula probe(List<Segment> path, Location at) {
        Segment quantity = path.get(1);
        if (!Variables.PROBES.containsKey(quantity.name()) || path.size() > 2) {
            Segment wrong = Variables.PROBES.containsKey(quantity.name()) ? path.get(2) : quantity;
            throw new LoweringException(
                    wrong.at(),
                    "'" + path.get(path.indexOf(wrong) - 1).name() + "' has no member '" + wrong.name() + "'",
                    Spelling.closest(wrong.name(), Variables.PROBES.keySet())
                            .filter(meant -> wrong == quantity)
                            .map(meant -> "Did you mean '" + meant + "'?")
                            .orElse("An element has a voltage and a current."));
        }
        report().link(quantity.at(), Variables.PROBES.get(quantity.name()));
        return cell.probes().create(this, path.getFirst(), quantity.name(), at);
    }
}
