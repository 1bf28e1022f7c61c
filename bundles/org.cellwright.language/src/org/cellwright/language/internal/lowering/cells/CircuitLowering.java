package org.cellwright.language.internal.lowering.cells;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.language.internal.lowering.formulas.TypedFormula;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.xtext.syntax.CircuitLine;
import org.cellwright.language.internal.xtext.syntax.NamedElement;
import org.cellwright.language.internal.xtext.syntax.ParallelWiring;
import org.cellwright.language.internal.xtext.syntax.SeriesWiring;
import org.cellwright.language.internal.xtext.syntax.Wiring;
import org.cellwright.language.internal.xtext.syntax.Word;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Network;
import org.cellwright.model.Parallel;
import org.cellwright.model.Parameter;
import org.cellwright.model.Series;
import org.eclipse.xtext.EcoreUtil2;

/** Lowers a circuit. An element's unit says what it is. */
final class CircuitLowering {
    private static final Map<Dimension, ElementKind> KINDS = Map.of(
            Dimension.RESISTANCE, ElementKind.RESISTOR,
            Dimension.CAPACITANCE, ElementKind.CAPACITOR,
            Dimension.VOLTAGE, ElementKind.SOURCE);
    private static final Pattern CUSTOMARY_NAME = Pattern.compile("[RC](?:[0-9_].*|[a-z]{0,2})");

    private final CellLowering cell;
    private final Source source;
    private final LoweringReport report;
    private final Set<String> placed = new HashSet<>();

    CircuitLowering(CellLowering cell, Source source, LoweringReport report) {
        this.cell = cell;
        this.source = source;
        this.report = report;
    }

    Network lower(Wiring wiring) {
        Network network =
                switch (wiring) {
                    case SeriesWiring parts -> {
                        Series series = ModelFactory.eINSTANCE.createSeries();
                        parts.getParts().forEach(part -> series.getParts().add(lower(part)));
                        yield series;
                    }
                    case ParallelWiring branches -> {
                        Parallel parallel = ModelFactory.eINSTANCE.createParallel();
                        branches.getParts()
                                .forEach(branch -> parallel.getBranches().add(lower(branch)));
                        yield parallel;
                    }
                    default -> {
                        Element element = ModelFactory.eINSTANCE.createElement();
                        report.attempt(() -> define(element, ((NamedElement) wiring).getName()));
                        yield element;
                    }
                };
        network.setOrigin(source.locate(wiring instanceof NamedElement part ? part.getName() : wiring));
        return network;
    }

    private void define(Element element, Word word) {
        String name = word.getText();
        Location at = source.locate(word);
        if (!cell.names().contains(name)) {
            throw name.equals("ocv") ? LoweringException.alreadyReported() : unknown(word, at);
        }
        Dimension dimension = cell.refer(name, at, 0).dimension();
        if (!placed.add(name)) {
            throw new LoweringException(
                    at,
                    "'" + name + "' is already in the circuit",
                    "Give each element a name of its own, as in " + name + "b = " + name + ".");
        }
        NameTarget.OfVariable target = cell.target(name);
        if (!(target.variable() instanceof Parameter parameter)) {
            throw new LoweringException(
                    at,
                    "the state '" + name + "' cannot be an element itself",
                    "Define the element by it, as in " + name + "_element = " + name + ".");
        }
        if (!KINDS.containsKey(dimension)) {
            throw new LoweringException(
                    parameter.getValue().getOrigin(),
                    "'" + name + "' is in the circuit, but is " + TypedFormula.describe(dimension),
                    "An element is in Ohm (a resistor), F (a capacitor) or V (a source).");
        }
        element.setParameter(parameter);
        element.setKind(KINDS.get(dimension));
        ElementKind customary = name.startsWith("R") ? ElementKind.RESISTOR : ElementKind.CAPACITOR;
        if (CUSTOMARY_NAME.matcher(name).matches() && element.getKind() != customary) {
            report.warn(
                    parameter.getValue().getOrigin(),
                    "'" + name + "' is named like a " + word(customary) + ", but its unit makes it a "
                            + word(element.getKind()),
                    "Check the unit, or rename it.");
        }
    }

    /** R2 is near to R1, but an R1 that is in the circuit already cannot be what was meant. */
    private LoweringException unknown(Word word, Location at) {
        String name = word.getText();
        Set<String> named =
                EcoreUtil2.getAllContentsOfType(EcoreUtil2.getContainerOfType(word, CircuitLine.class), Word.class)
                        .stream()
                        .map(Word::getText)
                        .collect(Collectors.toSet());
        List<String> unused =
                cell.names().stream().filter(other -> !named.contains(other)).toList();
        return new LoweringException(
                at,
                "unknown element '" + name + "'",
                Spelling.closest(name, unused)
                        .map(meant -> "Did you mean '" + meant + "'?")
                        .orElse("Define it, as in " + name + (name.startsWith("C") ? " = 1000 F." : " = 10 mOhm.")));
    }

    private static String word(ElementKind kind) {
        return kind.getName().toLowerCase(Locale.ROOT);
    }
}
