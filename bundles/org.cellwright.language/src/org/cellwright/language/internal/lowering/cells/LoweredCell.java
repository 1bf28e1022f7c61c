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

/** A cell with all that was found on the way, which the cells that extend it need. */
public final class LoweredCell {
    private final LoweringReport findings = new LoweringReport();
    private final Optional<LoweredCell> base;
    private final List<LoweredCell> additions;
    private final CellBlock block;
    private final Source source;
    private final CellLayout layout;
    private final CellLowering lowering;
    private final Cell cell;
    private final int generation;

    public LoweredCell(Declared declared, Optional<LoweredCell> base, List<LoweredCell> additions) {
        block = (CellBlock) declared.block();
        source = declared.file().source();
        this.additions = additions;
        this.base = base;
        generation = base.map(parent -> parent.generation + 1).orElse(0);
        CellLayout inherited = base.map(LoweredCell::layout).orElseGet(CellLayout::new);
        for (LoweredCell addition : additions) {
            inherited = inherited.with(addition.block, addition.source);
        }
        layout = new CellLayout(inherited, block, source, findings);
        lowering = new CellLowering(layout, findings);
        cell = lowering.lower(declared.nameLocation());
        cell.setName(declared.name());
        cell.setOrigin(source.locate(block));
        layout.values().values().stream()
                .filter(line -> line.syntax().eContainer() == block)
                .forEach(this::review);
        if (isSound()) {
            CellChecks.problems(cell).forEach(findings::add);
        }
    }

    public Cell cell() {
        return cell;
    }

    public CellLayout layout() {
        return layout;
    }

    public int generation() {
        return generation;
    }

    public boolean isSound() {
        return findings.isSound() && parents().allMatch(LoweredCell::isSound);
    }

    /** Those whose lines take precedence come first. */
    private Stream<LoweredCell> parents() {
        return Stream.concat(additions.reversed().stream(), base.stream());
    }

    public Optional<NameTarget> meaning(String name) {
        return lowering.names().contains(name) ? Optional.of(lowering.meaning(name)) : Optional.empty();
    }

    /** Passes on what is this cell's own doing. What it breaks in an inherited line is shown at its name. */
    public void report(Location nameAt, LoweringReport all) {
        findings.meanings().forEach((at, meaning) -> {
            if (isOwn(at)) {
                all.mention(at, meaning);
            }
        });
        for (Problem problem : findings.problems()) {
            Location at = problem.location();
            if (isOwn(at)) {
                all.add(problem);
            } else if (parents()
                    .allMatch(parent ->
                            parent.isSound() && !parent.findings.problems().contains(problem))) {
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

    /** Looks for slips that are not wrong in themselves, but would change the model in silence. */
    private void review(Line line) {
        String name = line.name();
        Optional<Dimension> dimension = lowering.dimension(name);
        Optional<LoweredCell> giver = parents()
                .filter(parent -> parent.lowering.dimension(name).isPresent())
                .findFirst();
        Optional<Dimension> inherited = giver.flatMap(parent -> parent.lowering.dimension(name));
        if (dimension.isEmpty()) {
            return;
        }
        if (inherited.isPresent() && !inherited.equals(dimension)) {
            Location at = line.source().locate(line.syntax().getValue());
            findings.problems().removeIf(problem -> problem.location().equals(at) || !isOwn(problem.location()));
            findings.error(
                    at,
                    "'" + name + "' is " + TypedFormula.describe(inherited.get()) + " in "
                            + giver.get().cell.getName() + ", but this is " + TypedFormula.describe(dimension.get()),
                    "A value that replaces another keeps its kind of unit.");
        } else if (inherited.isEmpty() && !lowering.isUsed(name) && !line.isState() && findings.isSound()) {
            Optional<String> meant = base.flatMap(parent -> Spelling.closest(
                    name,
                    parent.lowering.names().stream()
                            .filter(other -> parent.lowering.dimension(other).equals(dimension)
                                    && !differsInDigitsOnly(name, other))
                            .toList()));
            if (meant.isPresent()) {
                findings.warn(
                        line.nameLocation(),
                        "'" + name + "' is never used, and replaces nothing",
                        "Did you mean '" + meant.get() + "'?");
            } else if (List.of(Dimension.RESISTANCE, Dimension.CAPACITANCE).contains(dimension.get())) {
                findings.warn(
                        line.nameLocation(), "'" + name + "' is never used", "Put it in the circuit, or remove it.");
            }
        }
    }

    private static boolean differsInDigitsOnly(String one, String other) {
        return one.replaceAll("\\d", "0").equals(other.replaceAll("\\d", "0"));
    }
}
