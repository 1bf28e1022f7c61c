package org.cellwright.language.internal.lowering.cells;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.circuit.CellChecks;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.core.Spelling;
import org.cellwright.language.internal.lowering.cells.CellLayout.Line;
import org.cellwright.language.internal.lowering.formulas.TypedFormula;
import org.cellwright.language.internal.lowering.scope.Declared;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.xtext.syntax.CellBlock;
import org.cellwright.model.Cell;

/** A lowered cell, with the layout and problems that the cells which extend it need. */
public final class LoweredCell {
    private final LoweringReport report = new LoweringReport();
    private final Optional<LoweredCell> base;
    private final List<LoweredCell> additions;
    private final CellBlock block;
    private final Source source;
    private final CellLayout layout;
    private final CellLowering lowering;
    private final Cell cell;
    private final int inheritanceDepth;

    public LoweredCell(Declared declared, Optional<LoweredCell> base, List<LoweredCell> additions) {
        block = (CellBlock) declared.block();
        source = declared.file().source();
        this.additions = additions;
        this.base = base;
        inheritanceDepth = base.map(parent -> parent.inheritanceDepth + 1).orElse(0);
        CellLayout inherited = base.map(LoweredCell::layout).orElseGet(CellLayout::new);
        for (LoweredCell addition : additions) {
            inherited = inherited.with(addition.block, addition.source);
        }
        layout = new CellLayout(inherited, block, source, report);
        lowering = new CellLowering(layout, report);
        cell = lowering.lower(declared.nameLocation());
        cell.setName(declared.name());
        cell.setOrigin(source.locate(block));
        layout.values().values().stream()
                .filter(line -> line.syntax().eContainer() == block)
                .forEach(this::checkLine);
        if (isValid()) {
            CellChecks.problems(cell).forEach(report::add);
        }
    }

    public Cell cell() {
        return cell;
    }

    public CellLayout layout() {
        return layout;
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
        return lowering.names().contains(name) ? Optional.of(lowering.target(name)) : Optional.empty();
    }

    /** Reports this cell's own problems. One that it causes in an inherited line is shown at the cell's name. */
    public void reportTo(Location nameAt, LoweringReport all) {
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
                String place = at.line() == 0 ? "" : " (inherited from " + at + ")";
                all.add(new Problem(problem.severity(), nameAt, problem.message() + place, problem.remedy(), ""));
            }
        }
    }

    private boolean isOwn(Location at) {
        Location whole = cell.getOrigin();
        return at.file().equals(whole.file())
                && at.offset() >= whole.offset()
                && at.offset() < whole.offset() + whole.length();
    }

    /** Finds likely mistakes that are valid syntax, and would silently change the model. */
    private void checkLine(Line line) {
        String name = line.name();
        Optional<Dimension> dimension = lowering.dimension(name);
        Optional<LoweredCell> definingParent = parents()
                .filter(parent -> parent.lowering.dimension(name).isPresent())
                .findFirst();
        Optional<Dimension> inherited = definingParent.flatMap(parent -> parent.lowering.dimension(name));
        if (dimension.isEmpty()) {
            return;
        }
        if (inherited.isPresent() && !inherited.equals(dimension)) {
            Location at = line.source().locate(line.syntax().getValue());
            report.problems().removeIf(problem -> problem.location().equals(at) || !isOwn(problem.location()));
            report.error(
                    at,
                    "'" + name + "' is " + TypedFormula.describe(inherited.get()) + " in "
                            + definingParent.get().cell.getName() + ", but this is "
                            + TypedFormula.describe(dimension.get()),
                    "A value that replaces another keeps its kind of unit.");
        } else if (inherited.isEmpty() && !lowering.isUsed(name) && !line.isState() && report.isValid()) {
            Optional<String> meant = base.flatMap(parent -> Spelling.closest(
                    name,
                    parent.lowering.names().stream()
                            .filter(other -> parent.lowering.dimension(other).equals(dimension)
                                    && !differsInDigitsOnly(name, other))
                            .toList()));
            if (meant.isPresent()) {
                report.warn(
                        line.nameLocation(),
                        "'" + name + "' is never used, and replaces nothing",
                        "Did you mean '" + meant.get() + "'?");
            } else if (List.of(Dimension.RESISTANCE, Dimension.CAPACITANCE).contains(dimension.get())) {
                report.warn(
                        line.nameLocation(), "'" + name + "' is never used", "Put it in the circuit, or remove it.");
            }
        }
    }

    private static boolean differsInDigitsOnly(String one, String other) {
        return one.replaceAll("\\d", "0").equals(other.replaceAll("\\d", "0"));
    }
}
