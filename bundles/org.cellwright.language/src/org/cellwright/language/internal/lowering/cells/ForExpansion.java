package org.cellwright.language.internal.lowering.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cellwright.language.internal.lowering.cells.CellLayout.Layer;
import org.cellwright.language.internal.lowering.cells.CellLayout.Line;
import org.cellwright.language.internal.lowering.formulas.FormulaScope;
import org.cellwright.language.internal.lowering.formulas.Variables;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.Names;
import org.cellwright.language.internal.xtext.syntax.BodyLine;
import org.cellwright.language.internal.xtext.syntax.Definition;
import org.cellwright.language.internal.xtext.syntax.ForBlock;

/** Lists the lines of a cell or part. Ranges are evaluated after inheritance, so a cell can change their length. */
final class ForExpansion {
    private final BodyScope scope;
    private final Map<Map.Entry<Layer, Definition>, Line> plain = new HashMap<>();

    ForExpansion(BodyScope scope) {
        this.scope = scope;
    }

    /** The lines without an index. */
    List<Line> plain() {
        List<Line> lines = new ArrayList<>();
        for (Layer layer : scope.layers()) {
            for (BodyLine syntax : layer.lines()) {
                if (syntax instanceof Definition definition) {
                    Names.dotted(definition.getTarget()).ifPresent(name -> {
                        lines.add(new Line(definition, layer, name, Map.of()));
                        plain.put(Map.entry(layer, definition), lines.getLast());
                    });
                }
            }
        }
        return lines;
    }

    /** All lines in the order of the text, with the same objects for those that {@link #plain} gave. */
    List<Line> all() {
        List<Line> lines = new ArrayList<>();
        scope.layers().forEach(layer -> expand(layer.lines(), layer, scope.formulas(layer), lines));
        for (Line line : lines) {
            Line before = scope.layout().values().get(line.name());
            if (before != null && before.layer().level() < line.layer().level() && scope.isUsed(line.name())) {
                scope.attempt(() -> {
                    throw new LoweringException(
                            line.nameLocation(),
                            "a range or index uses '" + line.name() + "', so a name with an index cannot replace it",
                            "Write " + line.name() + " = ... on a line of its own.");
                });
            }
        }
        return lines;
    }

    private void expand(List<BodyLine> syntax, Layer layer, FormulaScope indices, List<Line> lines) {
        for (BodyLine line : syntax) {
            scope.attempt(() -> {
                if (line instanceof ForBlock block) {
                    indices.repeat(block.getRange(), 0).forEach(each -> expand(block.getLines(), layer, each, lines));
                } else if (line instanceof Definition definition) {
                    if (indices.isExpanded()) {
                        scope.cell().countExpandedValue(indices.source().locate(definition.getTarget()));
                    }
                    lines.add(Optional.ofNullable(plain.get(Map.entry(layer, definition)))
                            .orElseGet(() -> new Line(
                                    definition,
                                    layer,
                                    indices.path(definition.getTarget(), 0).stream()
                                            .map(Variables.Segment::name)
                                            .collect(Collectors.joining(".")),
                                    indices.locals())));
                }
            });
        }
    }
}
