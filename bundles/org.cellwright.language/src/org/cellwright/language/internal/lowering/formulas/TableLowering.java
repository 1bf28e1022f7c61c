package org.cellwright.language.internal.lowering.formulas;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Dimension;
import org.cellwright.core.Spelling;
import org.cellwright.core.Unit;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.lowering.scope.Names;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.xtext.syntax.Definition;
import org.cellwright.language.internal.xtext.syntax.Expression;
import org.cellwright.language.internal.xtext.syntax.Name;
import org.cellwright.language.internal.xtext.syntax.Row;
import org.cellwright.language.internal.xtext.syntax.Rows;
import org.cellwright.language.internal.xtext.syntax.TableLiteral;
import org.cellwright.language.internal.xtext.syntax.Word;
import org.cellwright.model.Axis;
import org.cellwright.model.Fit;
import org.cellwright.model.Interpolation;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Signal;
import org.cellwright.model.SignalKind;
import org.cellwright.model.Table;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** Lowers one table: sorts its entries, and makes sure that they fill a grid. */
final class TableLowering {
    private static final List<String> INTERPOLATIONS = List.of("linear", "cubic");
    /** Far enough above full to be a percentage that lacks its sign. */
    private static final double IMPLAUSIBLE_SOC = 2;

    private record Knot(Row row, TypedFormula written) {}

    private final FormulaLowering formulas;
    private final Source source;
    private final LoweringReport report;
    private final Table table = ModelFactory.eINSTANCE.createTable();
    private final List<TypedFormula> arguments = new ArrayList<>();
    private final List<TypedFormula> values = new ArrayList<>();

    TableLowering(FormulaLowering formulas, Source source, LoweringReport report) {
        this.formulas = formulas;
        this.source = source;
        this.report = report;
    }

    TypedFormula lower(TableLiteral literal) {
        for (Expression expression : literal.getAxes()) {
            TypedFormula argument = formulas.lower(expression);
            Axis axis = ModelFactory.eINSTANCE.createAxis();
            axis.setArgument(argument.formula());
            table.getAxes().add(axis);
            arguments.add(argument);
        }
        if (literal.getInterpolation() != null) {
            table.setInterpolation(interpolation(literal.getInterpolation()));
        }
        if (literal.getFile() != null) {
            Definition definition = EcoreUtil2.getContainerOfType(literal, Definition.class);
            TableFile file = TableFile.read(
                    source,
                    literal.getFile(),
                    definition == null
                            ? ""
                            : NodeModelUtils.getTokenText(NodeModelUtils.getNode(definition.getTarget())),
                    IntStream.range(0, arguments.size())
                            .mapToObj(axis -> new TableFile.DeclaredAxis(
                                    literal.getAxes().get(axis) instanceof Name name
                                            ? Names.dotted(name).orElse("")
                                            : "",
                                    arguments.get(axis).dimension()))
                            .toList(),
                    report);
            IntStream.range(0, arguments.size())
                    .forEach(axis -> table.getAxes().get(axis).getKnots().addAll(file.knots(axis)));
            file.values()
                    .forEach(value -> values.add(TypedFormula.number(value, file.dimension(), source.locate(literal))));
        } else {
            addRows(literal.getRows(), 0);
        }
        Dimension dimension = commonestDimension();
        values.forEach(value -> value.require(dimension, "like the others, this value"));
        table.getValues().addAll(values.stream().map(TypedFormula::formula).toList());
        int depth = 1 + arguments.stream().mapToInt(TypedFormula::depth).max().orElse(0);
        return TypedFormula.varying(table, dimension, depth, source.locate(literal));
    }

    /** The error is reported at the value whose unit differs from most, even if it comes first. */
    private Dimension commonestDimension() {
        Map<Dimension, Integer> counts = new LinkedHashMap<>();
        values.stream()
                .map(TypedFormula::dimension)
                .filter(dimension -> !dimension.equals(Dimension.NONE))
                .forEach(dimension -> counts.merge(dimension, 1, Integer::sum));
        return counts.isEmpty()
                ? Dimension.NONE
                : Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
    }

    private Interpolation interpolation(Word word) {
        if (!INTERPOLATIONS.contains(word.getText())) {
            throw new LoweringException(
                    source.locate(word),
                    "unknown interpolation '" + word.getText() + "'",
                    Spelling.advice(word.getText(), INTERPOLATIONS));
        }
        return Interpolation.valueOf(word.getText().toUpperCase(Locale.ROOT));
    }

    private void addRows(Rows rows, int level) {
        TreeMap<Double, Knot> sorted = sort(rows, level);
        List<Double> knots = table.getAxes().get(level).getKnots();
        if (knots.isEmpty()) {
            knots.addAll(sorted.keySet());
            warnOfPercentages(sorted.lastEntry().getValue(), level);
        } else if (!areSame(knots, List.copyOf(sorted.keySet()))) {
            Unit unit =
                    formulas.writtenUnit(rows.getRows().getFirst().getKnot()).orElse(Unit.ONE);
            throw new LoweringException(
                    source.locate(rows),
                    "every row of a table must have the same knots",
                    "The lowest row has "
                            + knots.stream()
                                    .limit(20)
                                    .map(knot -> unit.format(knot, 6))
                                    .collect(Collectors.joining(", "))
                            + (knots.size() > 20 ? " and more." : "."));
        }
        boolean innermost = level == arguments.size() - 1;
        for (Knot knot : sorted.values()) {
            Row row = knot.row();
            if (innermost && row.getInner() != null) {
                throw new LoweringException(
                        source.locate(row.getInner()),
                        "expected a value here, since the table has no further axis",
                        "Name each axis, as in table(soc, temperature).");
            } else if (innermost) {
                values.add(value(row.getValue()));
            } else if (row.getInner() == null) {
                throw new LoweringException(
                        source.locate(row.getValue()),
                        "expected a row for the next axis here",
                        "Write, for example: 50 %: { 0 degC: 30 mOhm, 25 degC: 20 mOhm }");
            } else {
                addRows(row.getInner(), level + 1);
            }
        }
    }

    private TreeMap<Double, Knot> sort(Rows rows, int level) {
        TreeMap<Double, Knot> sorted = new TreeMap<>();
        for (Row row : rows.getRows()) {
            TypedFormula written =
                    formulas.lower(row.getKnot()).require(arguments.get(level).dimension(), "like its axis, a knot");
            double knot = written.requireConstant("a knot") + 0.0;
            if (isSame(sorted.floorKey(knot), knot) || isSame(sorted.ceilingKey(knot), knot)) {
                throw new LoweringException(
                        written.at(), "the table already has an entry for this knot", "Remove one of the two.");
            }
            sorted.put(knot, new Knot(row, written));
        }
        if (sorted.size() < 2) {
            throw new LoweringException(
                    source.locate(rows),
                    "a table needs at least two knots on each axis",
                    "Add an entry, or write the value without a table.");
        }
        return sorted;
    }

    private static boolean areSame(List<Double> some, List<Double> others) {
        return some.size() == others.size()
                && IntStream.range(0, some.size()).allMatch(i -> isSame(some.get(i), others.get(i)));
    }

    /** The same knot in two units may differ in its last digit. */
    private static boolean isSame(Double one, double other) {
        return one != null && Math.abs(one - other) <= 4 * Math.ulp(other);
    }

    private void warnOfPercentages(Knot highest, int level) {
        double knot = highest.written().constant().orElseThrow();
        if (arguments.get(level).formula() instanceof Signal signal
                && signal.getKind() == SignalKind.SOC
                && knot >= IMPLAUSIBLE_SOC) {
            report.warn(
                    highest.written().at(),
                    "soc runs from 0 to 1, but this knot is " + Decimals.significant(knot, 6),
                    "Write % after each knot that is a percentage.");
        }
    }

    private TypedFormula value(Expression expression) {
        TypedFormula value = formulas.lower(expression);
        if (!(value.formula() instanceof Fit fit)) {
            return TypedFormula.number(
                    value.requireConstant("a table's value, unless it is a plain fit(...),"),
                    value.dimension(),
                    value.at());
        }
        if (!fit.getOver().isEmpty()) {
            throw new LoweringException(
                    value.at(), "a fit in a table cannot have 'over'", "Give the table another axis.");
        }
        return value;
    }
}
