package org.cellwright.language.internal.lowering.cells;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.cellwright.core.Location;
import org.cellwright.language.internal.lowering.formulas.BuiltInSignal;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.lowering.scope.Names;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.xtext.syntax.CellBlock;
import org.cellwright.language.internal.xtext.syntax.CircuitLine;
import org.cellwright.language.internal.xtext.syntax.Definition;
import org.cellwright.language.internal.xtext.syntax.ParameterLine;
import org.cellwright.language.internal.xtext.syntax.RateLine;
import org.cellwright.language.internal.xtext.syntax.StateLine;

/** The lines of a cell after inheritance: its own, and those of its base that it does not replace. */
public final class CellLayout {
    /** @param identity the name in the first definition along the chain of bases */
    public record Line(Definition syntax, Source source, Location identity) {
        public String name() {
            return syntax.getName().getText();
        }

        public Location nameLocation() {
            return source.locate(syntax.getName());
        }

        public boolean isState() {
            return syntax instanceof StateLine;
        }
    }

    record Circuit(CircuitLine syntax, Source source) {}

    private final Map<String, Line> values = new LinkedHashMap<>();
    private final Map<String, Line> rates = new LinkedHashMap<>();
    private Optional<Circuit> circuit = Optional.empty();

    CellLayout() {}

    CellLayout(CellLayout base, CellBlock block, Source source, LoweringReport report) {
        values.putAll(base.values);
        rates.putAll(base.rates);
        circuit = base.circuit;
        Map<String, Location> seen = new HashMap<>();
        for (Definition definition : block.getDefinitions()) {
            report.attempt(() -> define(definition, source, seen));
        }
        for (CircuitLine line : block.getCircuits()) {
            if (line == block.getCircuits().getFirst()) {
                circuit = Optional.of(new Circuit(line, source));
            } else {
                report.error(
                        source.locate(line),
                        "this cell already has a circuit",
                        "Join the two with + or ||, or remove one.");
            }
        }
    }

    /** This layout, with the lines that another cell declares itself added to it. */
    CellLayout with(CellBlock addition, Source source) {
        // Faults in those lines are reported at the cell that has them.
        return new CellLayout(this, addition, source, new LoweringReport());
    }

    /** Parameters, and states with their start values. */
    public Map<String, Line> values() {
        return Collections.unmodifiableMap(values);
    }

    Map<String, Line> rates() {
        return rates;
    }

    Optional<Circuit> circuit() {
        return circuit;
    }

    private void define(Definition definition, Source source, Map<String, Location> seen) {
        String name = definition.getName().getText();
        Location at = source.locate(definition.getName());
        boolean isRate = definition instanceof RateLine;
        if (BuiltInSignal.named(name).filter(signal -> !signal.isReplaceable()).isPresent()) {
            throw new LoweringException(
                    at, "'" + name + "' is built in, and cannot be defined", "Choose another name.");
        }
        Location earlier = seen.putIfAbsent(isRate ? name + "'" : name, at);
        if (earlier != null) {
            throw new LoweringException(
                    at,
                    (isRate ? "the rate of '" : "'") + name + "' is already defined on line " + earlier.line(),
                    "Remove or rename one of the two.");
        }
        Line replaced = values.get(name);
        if (definition instanceof ParameterLine
                && replaced != null
                && replaced.isState()
                && !seen.containsKey(name + "'")) {
            rates.remove(name);
        }
        (isRate ? rates : values).put(name, new Line(definition, source, replaced == null ? at : replaced.identity()));
        Names.requireValid(name, at);
    }
}
