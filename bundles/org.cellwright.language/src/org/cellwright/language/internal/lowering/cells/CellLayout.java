package org.cellwright.language.internal.lowering.cells;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellwright.core.Location;
import org.cellwright.language.internal.lowering.formulas.BuiltInSignal;
import org.cellwright.language.internal.lowering.formulas.FormulaScope;
import org.cellwright.language.internal.lowering.scope.Declared;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.Names;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.xtext.syntax.Body;
import org.cellwright.language.internal.xtext.syntax.BodyLine;
import org.cellwright.language.internal.xtext.syntax.CellBlock;
import org.cellwright.language.internal.xtext.syntax.CircuitLine;
import org.cellwright.language.internal.xtext.syntax.Definition;
import org.cellwright.language.internal.xtext.syntax.PartBlock;

/** The lines of a cell or part after inheritance: its own, and those of its bases that it does not replace. */
public final class CellLayout {
    /** The lines that one cell or part declares itself. The first has level 0, and no name of a base. */
    record Layer(Declared declared, int level, String baseName) {
        List<BodyLine> lines() {
            return body().<List<BodyLine>>map(Body::getLines).orElse(List.of());
        }

        List<CircuitLine> circuits() {
            return body().<List<CircuitLine>>map(Body::getCircuits).orElse(List.of());
        }

        private Optional<Body> body() {
            return Optional.ofNullable(
                    declared.block() instanceof CellBlock cell
                            ? cell.getBody()
                            : ((PartBlock) declared.block()).getBody());
        }
    }

    /** A definition, or one repetition of a definition in a {@code for} block. */
    public static final class Line {
        private final Definition syntax;
        private final Layer layer;
        private final String name;
        private final Map<String, FormulaScope.Local> indices;
        private Optional<Line> replaced = Optional.empty();
        private String qualifiedName;

        Line(Definition syntax, Layer layer, String name, Map<String, FormulaScope.Local> indices) {
            this.syntax = syntax;
            this.layer = layer;
            this.name = name;
            this.qualifiedName = name;
            this.indices = indices;
        }

        public Definition syntax() {
            return syntax;
        }

        /** With its indices and members, such as R2 or Film.R. */
        public String name() {
            return name;
        }

        /** The cell or part that has this line in its text. */
        public Declared owner() {
            return layer.declared();
        }

        public Source source() {
            return owner().file().source();
        }

        public Location nameLocation() {
            return source().locate(syntax.getTarget().getName());
        }

        /** The name in the first definition along the chain of bases. */
        public Location identity() {
            return replaced.map(Line::identity).orElseGet(this::nameLocation);
        }

        public boolean isState() {
            return syntax.isState();
        }

        /** This line or one that it replaces, whichever applies in a layer. */
        Optional<Line> in(Layer base) {
            return layer.level() <= base.level() ? Optional.of(this) : replaced.flatMap(earlier -> earlier.in(base));
        }

        /** Once it is replaced, a line is named after the last cell in which it applies, as in Small.R0. */
        String qualifiedName() {
            return qualifiedName;
        }

        Layer layer() {
            return layer;
        }

        Map<String, FormulaScope.Local> indices() {
            return indices;
        }

        boolean isRepeated() {
            return !indices.isEmpty();
        }

        /** The inherited line that this one replaces. */
        public Optional<Line> replaced() {
            return replaced;
        }
    }

    private final Map<String, Line> values = new LinkedHashMap<>();
    private final Map<String, Line> rates = new LinkedHashMap<>();
    private final Map<String, Line> memberValues = new LinkedHashMap<>();
    private final List<Line> all = new ArrayList<>();
    private final List<Line> hidden = new ArrayList<>();

    CellLayout() {}

    /**
     * @param lines of all layers, from the first base on
     * @param attempt runs a step, and reports its failure
     */
    CellLayout(List<Line> lines, Consumer<Runnable> attempt) {
        all.addAll(lines);
        lines.forEach(line -> attempt.accept(() -> define(line)));
    }

    /** Parameters, parts, and states with their initial values. */
    public Map<String, Line> values() {
        return Collections.unmodifiableMap(values);
    }

    /** The lines of every kind that no other line replaces, in the order of the text. */
    List<Line> inOrder() {
        return all.stream()
                .filter(line ->
                        List.of(values, rates, memberValues).stream().anyMatch(lines -> lines.get(line.name) == line))
                .toList();
    }

    Map<String, Line> rates() {
        return rates;
    }

    /** The lines that replace a value inside a part, such as {@code Film.R = 3 mOhm}. */
    Map<String, Line> memberValues() {
        return memberValues;
    }

    /** The repetitions that another line of the same cell replaces. */
    List<Line> hidden() {
        return hidden;
    }

    private void define(Line line) {
        String name = line.name;
        Location at = line.nameLocation();
        boolean isRate = line.syntax.isRate();
        boolean isMember = !line.syntax.getTarget().getMembers().isEmpty();
        BuiltInSignal.requireReplaceable(name, at);
        if (isMember && (isRate || line.isState())) {
            throw new LoweringException(
                    at, "a state of a part cannot be defined from outside it", "Give the part an argument.");
        }
        Map<String, Line> lines = isMember ? memberValues : isRate ? rates : values;
        Line earlier = lines.get(name);
        if (earlier != null && earlier.layer == line.layer) {
            requireOneRepeated(earlier, line);
            hidden.add(line.isRepeated() ? line : earlier);
            if (line.isRepeated()) {
                return;
            }
        }
        line.replaced = Optional.ofNullable(earlier);
        lines.put(name, line);
        if (lines == values && earlier != null) {
            earlier.qualifiedName = line.layer.baseName() + "." + name;
            keepMembersWith(line);
            if (earlier.isState() && !line.isState()) {
                rates.computeIfPresent(
                        name, (any, rate) -> rate.layer == line.layer && !rate.isRepeated() ? rate : null);
            }
        }
        Names.requireValid(line.syntax.getTarget().getName().getText(), at);
    }

    /** The inherited member lines of a replaced line now apply only to its inherited value, such as Small.Film.R. */
    private void keepMembersWith(Line line) {
        for (String member : List.copyOf(memberValues.keySet())) {
            if (member.startsWith(line.name + ".") && memberValues.get(member).layer != line.layer) {
                memberValues.putIfAbsent(line.layer.baseName() + "." + member, memberValues.remove(member));
            }
        }
    }

    /** A single line may replace one repetition of a {@code for} block. Any other second definition is a mistake. */
    private static void requireOneRepeated(Line earlier, Line line) {
        if (earlier.isRepeated() == line.isRepeated()) {
            throw new LoweringException(
                    line.nameLocation(),
                    (line.syntax.isRate() ? "the rate of '" : "'") + line.name + "' is already defined on line "
                            + earlier.nameLocation().line(),
                    earlier.syntax == line.syntax
                            ? "In a for block, a name needs the index, as in R[k]."
                            : "Remove or rename one of the two.");
        }
    }
}
