package org.cellwright.language.internal.lowering.cells;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.language.internal.lowering.cells.CellLayout.Layer;
import org.cellwright.language.internal.lowering.cells.CellLayout.Line;
import org.cellwright.language.internal.lowering.formulas.TypedFormula;
import org.cellwright.language.internal.lowering.formulas.Variables;
import org.cellwright.language.internal.lowering.scope.FileScope;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Parameter;

/**
 * The names that the formula of one line can use.
 *
 * @param owner the value that the formula belongs to; empty if its result is not kept
 */
record LineVariables(BodyScope scope, Layer layer, Optional<String> owner, Context context) implements Variables {
    enum Context {
        LINE,
        IMPEDANCE,
        FUNCTION
    }

    @Override
    public Set<String> names() {
        if (context == Context.LINE && scope.isCell()) {
            return scope.names();
        }
        Set<String> names = new HashSet<>(context == Context.FUNCTION ? Set.of() : scope.names());
        OF_EVERY_CELL.stream().filter(scope.cell().root().names()::contains).forEach(names::add);
        if (context == Context.IMPEDANCE) {
            names.add(LAPLACE);
        }
        return names;
    }

    @Override
    public TypedFormula refer(String name, Location at, int depth) {
        if (context != Context.FUNCTION && scope.names().contains(name)) {
            return scope.refer(new Segment(name, at), at, depth);
        }
        return name.equals(LAPLACE)
                ? TypedFormula.varying(ModelFactory.eINSTANCE.createLaplaceVariable(), Dimension.TIME.power(-1), 0, at)
                : scope.cell().root().refer(new Segment(name, at), at, depth);
    }

    @Override
    public TypedFormula member(List<Segment> path, Location at, int depth) {
        Segment first = path.getFirst();
        if (context == Context.FUNCTION) {
            throw new LoweringException(
                    at,
                    "a function cannot read the members of '" + first.name() + "'",
                    "Pass the value as an argument, such as R1.current.");
        }
        boolean isLocal = scope.names().contains(first.name())
                && (scope.isInstance(first.name())
                        || PROBES.containsKey(path.get(1).name()));
        Optional<Layer> base = isLocal || !scope.isCell() ? Optional.empty() : base(first);
        return base.isPresent()
                ? inherited(base.get(), path.subList(1, path.size()), at, depth)
                : scope.resolve(path, at, depth);
    }

    /** The layer that {@code base}, or the name of a base cell, stands for. */
    private Optional<Layer> base(Segment name) {
        List<Layer> bases = scope.layers().subList(0, layer.level()).reversed();
        Optional<Layer> named = bases.stream()
                .filter(base -> base.declared().name().equals(name.name()))
                .findFirst();
        if (named.isEmpty() && name.name().equals(BASE)) {
            scope.report().link(name.at(), BASE_HELP);
            return Optional.of(bases.stream()
                    .findFirst()
                    .orElseThrow(() ->
                            new LoweringException(name.at(), "this cell has no base", "Name one after 'extends'.")));
        }
        named.ifPresent(base -> scope.report().link(name.at(), new NameTarget.OfDeclaration(base.declared())));
        return named;
    }

    private TypedFormula inherited(Layer base, List<Segment> path, Location at, int depth) {
        Segment first = path.getFirst();
        Line line = lineIn(base, first.name())
                .orElseThrow(() -> new LoweringException(
                        first.at(),
                        base.declared().name() + " has no value '" + first.name() + "'",
                        Spelling.advice(
                                first.name(),
                                scope.names().stream()
                                        .filter(name -> lineIn(base, name).isPresent())
                                        .collect(Collectors.toList()))));
        String name = path.stream().map(Segment::name).collect(Collectors.joining("."));
        Line member = scope.layout()
                .memberValues()
                .get(line.qualifiedName() + name.substring(first.name().length()));
        Optional<Value> value = member != null && member.layer().level() > base.level() && path.size() > 1
                ? valueOfPart(line, path)
                : Optional.empty();
        if (value.isEmpty()) {
            return scope.resolve(line, path, at, depth);
        }
        String baseName = base.declared().name() + "." + name;
        member.in(base).ifPresent(earlier -> scope.cell().addReplacement(baseName, scope, earlier));
        return value.get().copy(baseName).refer(at, depth);
    }

    /** Empty if the path leads to no value. */
    private Optional<Value> valueOfPart(Line line, List<Segment> path) {
        if (scope.partOf(line).isEmpty()) {
            return Optional.empty();
        }
        scope.markUsed(path.getFirst());
        BodyScope inner = scope.instance(line, path.getFirst().at());
        for (Segment part : path.subList(1, path.size() - 1)) {
            if (!inner.isInstance(part.name())) {
                return Optional.empty();
            }
            inner.markUsed(part);
            inner = inner.instance(inner.layout().values().get(part.name()), part.at());
        }
        if (!inner.names().contains(path.getLast().name())
                || inner.isInstance(path.getLast().name())) {
            return Optional.empty();
        }
        inner.markUsed(path.getLast());
        return Optional.of(inner.value(path.getLast().name())).filter(value -> value.variable() instanceof Parameter);
    }

    private Optional<Line> lineIn(Layer base, String name) {
        return Optional.ofNullable(scope.layout().values().get(name)).flatMap(line -> line.in(base));
    }

    @Override
    public TypedFormula asParameter(String suffix, TypedFormula value) {
        if (context == Context.IMPEDANCE) {
            throw new LoweringException(
                    value.at(),
                    "an impedance cannot contain fit(...)",
                    "Give the value a name, and use it in the circuit too.");
        }
        return owner.isEmpty() ? value : scope.cell().addParameter(scope, owner.get() + "." + suffix, value);
    }

    @Override
    public Variables inFunction() {
        return new LineVariables(scope, layer, owner, Context.FUNCTION);
    }

    @Override
    public List<FileScope> inheritedFiles() {
        return context == Context.FUNCTION
                ? List.of()
                : scope.layers().subList(0, layer.level()).reversed().stream()
                        .map(base -> base.declared().file())
                        .toList();
    }
}
