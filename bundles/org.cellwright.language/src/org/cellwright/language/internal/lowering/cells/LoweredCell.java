package org.cellwright.language.internal.lowering.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.circuit.CellChecks;
import org.cellwright.circuit.StateSpace;
import org.cellwright.circuit.internal.limits.FittedRange;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.core.Spelling;
import org.cellwright.language.internal.lowering.cells.CellLayout.Line;
import org.cellwright.language.internal.lowering.formulas.TypedFormula;
import org.cellwright.language.internal.lowering.formulas.Variables;
import org.cellwright.language.internal.lowering.scope.Declared;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.model.Cell;

/** A lowered cell, with the layout and problems that the cells which extend it need. */
public final class LoweredCell {
    /** The values that have a meaning although no formula uses them. */
    private static final List<String> READ_BY_NAME = Stream.of(
                    StateSpace.SPECIAL_PARAMETERS.stream(),
                    Variables.OF_EVERY_CELL.stream(),
                    Stream.of(FittedRange.values()).flatMap(range -> Stream.of(range.minName(), range.maxName())))
            .flatMap(names -> names)
            .sorted()
            .toList();

    private final LoweringReport report = new LoweringReport();
    private final Optional<LoweredCell> base;
    private final List<LoweredCell> additions;
    private final Declared declared;
    /** The bases and additions in order, and this cell last. */
    private final List<Declared> layers = new ArrayList<>();

    private final Map<String, Problem> unusedValues = new HashMap<>();
    private final CellLowering lowering;
    private final Cell cell;
    private final int inheritanceDepth;

    public LoweredCell(Declared declared, Optional<LoweredCell> base, List<LoweredCell> additions) {
        this.declared = declared;
        this.additions = additions;
        this.base = base;
        inheritanceDepth = base.map(parent -> parent.inheritanceDepth + 1).orElse(0);
        base.ifPresent(parent -> layers.addAll(parent.layers));
        additions.forEach(addition -> layers.add(addition.declared));
        layers.add(declared);
        lowering = new CellLowering(layers, report);
        cell = lowering.lower(declared.nameLocation());
        cell.setName(declared.name());
        cell.setOrigin(declared.file().source().locate(declared.block()));
        layout().values().values().stream()
                .filter(line -> line.owner().equals(declared))
                .forEach(this::checkLine);
        if (isValid()) {
            CellChecks.problems(cell).forEach(this::addPhysicsProblem);
        }
    }

    public Cell cell() {
        return cell;
    }

    public CellLayout layout() {
        return lowering.root().layout();
    }

    public int inheritanceDepth() {
        return inheritanceDepth;
    }

    public boolean isValid() {
        return report.isValid() && parents().allMatch(LoweredCell::isValid);
    }

    /** The base and the additions, highest precedence first. */
    private Stream<LoweredCell> parents() {
        return Stream.concat(additions.reversed().stream(), base.stream());
    }

    public Optional<NameTarget> target(String name) {
        return lowering.target(name);
    }

    /** Reports this cell's own problems. One that it causes in an inherited line is shown at the cell's name. */
    public void reportTo(Location nameAt, LoweringReport all) {
        withdrawWarnings(this, all);
        report.targets().forEach((at, target) -> {
            if (isOwn(at)) {
                all.link(at, target);
            }
        });
        for (Problem problem : report.problems()) {
            Location at = problem.location();
            if (isOwn(at)) {
                all.add(problem);
            } else if (parents()
                    .allMatch(parent ->
                            parent.isValid() && !parent.report.problems().contains(problem))) {
                String place = at.line() == 0 ? "" : (isInherited(at) ? " (inherited from " : " (at ") + at + ")";
                all.add(new Problem(problem.severity(), nameAt, problem.message() + place, problem.remedy(), ""));
            }
        }
    }

    /** One wrong argument makes many values of a part wrong, so the first is reported, at the line that uses the part. */
    private void addPhysicsProblem(Problem problem) {
        Optional<Location> call = layout().values().values().stream()
                .filter(line -> problem.message().startsWith(line.name() + ".") && !isInherited(problem.location()))
                .map(line -> line.source().locate(line.syntax().getValue()))
                .findFirst();
        if (call.isEmpty()) {
            report.add(problem);
        } else if (report.problems().stream()
                .noneMatch(
                        earlier -> earlier.location().equals(call.get()) && earlier.severity() == problem.severity())) {
            report.add(new Problem(
                    problem.severity(), call.get(), problem.message(), "Check the arguments of the part.", ""));
        }
    }

    /** A value is in use if a cell that extends its cell uses it. */
    private void withdrawWarnings(LoweredCell ancestor, LoweringReport all) {
        ancestor.parents().forEach(parent -> {
            parent.unusedValues.forEach((name, warning) -> {
                if (lowering.root().isUsed(name)) {
                    all.problems().remove(warning);
                }
            });
            if (ancestor.base.equals(Optional.of(parent))) {
                withdrawWarnings(parent, all);
            }
        });
    }

    /** The name of the cell that {@code base} stands for in an inherited line. */
    public String baseAt(Location at) {
        int level = layers.size() - 1;
        while (level > 1
                && !layers.get(level).file().source().contains(layers.get(level).block(), at)) {
            level--;
        }
        return layers.get(level - 1).name();
    }

    private boolean isOwn(Location at) {
        return declared.file().source().contains(declared.block(), at);
    }

    private boolean isInherited(Location at) {
        return layers.stream().anyMatch(layer -> layer.file().source().contains(layer.block(), at));
    }

    /** Finds likely mistakes that are valid syntax, and would silently change the model. */
    private void checkLine(Line line) {
        String name = line.name();
        Optional<Dimension> dimension = lowering.dimension(name);
        Optional<LoweredCell> definingParent = parents()
                .filter(parent -> parent.lowering.dimension(name).isPresent())
                .findFirst();
        Optional<Dimension> inherited = definingParent.flatMap(parent -> parent.lowering.dimension(name));
        if (inherited.isPresent() && dimension.isPresent() && !inherited.equals(dimension)) {
            Location at = line.source().locate(line.syntax().getValue());
            report.problems().removeIf(problem -> problem.location().equals(at) || !isOwn(problem.location()));
            report.error(
                    at,
                    "'" + name + "' is " + TypedFormula.describe(inherited.get()) + " in "
                            + definingParent.get().cell.getName() + ", but this is "
                            + TypedFormula.describe(dimension.get()),
                    "A value that replaces another keeps its kind of unit.");
        } else if (line.replaced().isEmpty() && !line.isState() && report.isValid() && !isUsed(line)) {
            warnOfUnused(line, dimension);
        }
    }

    /** The repetitions of a line count as one, since the first or the last is often left over. */
    private boolean isUsed(Line line) {
        return READ_BY_NAME.contains(line.name())
                || lowering.root().isUsed(line.name())
                || line.isRepeated()
                        && layout().values().values().stream()
                                .anyMatch(other -> other.syntax() == line.syntax()
                                        && lowering.root().isUsed(other.name()));
    }

    private void warnOfUnused(Line line, Optional<Dimension> dimension) {
        String name = line.name();
        Optional<String> meant = base.flatMap(parent -> Spelling.closest(
                        name,
                        parent.layout().values().keySet().stream()
                                .filter(other ->
                                        parent.lowering.dimension(other).equals(dimension)
                                                && !differsInDigitsOnly(name, other))
                                .toList()))
                .or(() -> Spelling.closest(name, READ_BY_NAME)
                        .filter(special -> !layout().values().containsKey(special)));
        boolean isElement = dimension
                .map(List.of(Dimension.RESISTANCE, Dimension.CAPACITANCE, Dimension.INDUCTANCE)::contains)
                .orElseGet(() -> lowering.root()
                        .loweredInstance(name)
                        .flatMap(BodyScope::circuitLayer)
                        .isPresent());
        Problem warning = Problem.warning(
                line.nameLocation(),
                "'" + name + "' is never used"
                        + (meant.isPresent() && base.isPresent() ? ", and replaces nothing" : ""),
                meant.map(other -> "Did you mean '" + other + "'?")
                        .orElse(
                                isElement
                                        ? "Put it in the circuit, or remove it."
                                        : "Use it in a formula, or remove it."));
        if (unusedValues.values().stream().noneMatch(other -> other.location().equals(warning.location()))) {
            unusedValues.put(name, warning);
            report.add(warning);
        }
    }

    private static boolean differsInDigitsOnly(String one, String other) {
        return one.replaceAll("\\d", "0").equals(other.replaceAll("\\d", "0"));
    }
}
