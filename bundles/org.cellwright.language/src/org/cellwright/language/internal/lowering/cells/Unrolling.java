package org.cellwright.language.internal.lowering.cells;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellwright.core.Location;
import org.cellwright.language.internal.lowering.cells.CellLayout.Line;
import org.cellwright.language.internal.lowering.formulas.FormulaScope;
import org.cellwright.language.internal.lowering.scope.Analysis;
import org.cellwright.language.internal.lowering.scope.DeclarationKind;
import org.cellwright.language.internal.lowering.scope.Declared;
import org.cellwright.language.internal.lowering.scope.Names;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.text.SourceText;
import org.cellwright.language.internal.text.SourceText.Edit;
import org.cellwright.language.internal.xtext.syntax.Body;
import org.cellwright.language.internal.xtext.syntax.ForBlock;
import org.cellwright.language.internal.xtext.syntax.Name;
import org.cellwright.model.Parts;

/** Writes out the for blocks of a cell, so that a fitted file can have each value on its own line. */
public final class Unrolling {
    private Unrolling() {}

    /** The outermost for block around a place, or else the place itself. */
    public static Location withForBlock(Source source, Location at) {
        return Parts.of(source.tree(), ForBlock.class).stream()
                .filter(block -> source.contains(block, at))
                .findFirst()
                .map(source::locate)
                .orElse(at);
    }

    /** The text with the for blocks of its first cell written out. A text with errors is left as it is. */
    public static String apply(String text) {
        if (Parts.of(new Source("", text).tree(), ForBlock.class).isEmpty()) {
            return text;
        }
        Analysis analysis = Analysis.of(text, Path.of("unrolled.cell"), Analysis::read);
        Optional<Declared> cell = analysis.file().visible(DeclarationKind.CELL).stream()
                .findFirst()
                .filter(first -> analysis.graph(first).isPresent());
        if (cell.isEmpty()) {
            return text;
        }
        Source source = analysis.file().source();
        List<Line> lines = analysis.layout(cell.get()).orElseThrow().inOrder();
        List<Edit> edits = new ArrayList<>();
        for (ForBlock block : Parts.of(cell.get().block(), ForBlock.class)) {
            if (block.eContainer() instanceof Body) {
                StringBuilder written = new StringBuilder();
                Line previous = null;
                for (Line line : lines.stream()
                        .filter(own -> source.contains(block, own.nameLocation()))
                        .toList()) {
                    boolean startsGroup = previous != null
                            && previous.syntax() != line.syntax()
                            && previous.indices() != line.indices();
                    written.append(previous == null ? "" : startsGroup ? "\n\n    " : "\n    ")
                            .append(written(line, source));
                    previous = line;
                }
                edits.add(new Edit(
                        source.locate(block).offset(), source.locate(block).length(), written.toString()));
            }
        }
        return SourceText.apply(edits, text);
    }

    /** With numbers in place of the indices, and R2 in place of R[2]. */
    private static String written(Line line, Source source) {
        Location whole = source.locate(line.syntax());
        List<Edit> edits = new ArrayList<>();
        for (Name name : Parts.of(line.syntax(), Name.class)) {
            FormulaScope.Local index = line.indices().get(name.getName().getText());
            if (index != null && Names.isPlain(name)) {
                Location at = source.locate(name);
                edits.add(new Edit(at.offset() - whole.offset(), at.length(), Long.toString((long)
                        index.value().constant().orElseThrow())));
            }
        }
        return SourceText.apply(edits, source.text().substring(whole.offset(), whole.offset() + whole.length()))
                .replaceAll("\\[(\\d+)]", "$1");
    }
}
