package org.cellwright.ui.internal.results;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cellwright.core.Unit;
import org.cellwright.identify.internal.health.HealthResult;
import org.cellwright.identify.internal.health.HealthResult.Entry;
import org.cellwright.identify.internal.health.HealthResult.Interval;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.Trace;
import org.cellwright.ui.internal.results.Grid.Column;
import org.eclipse.swt.SWT;

/** The table and the charts of the Health view. */
final class HealthFigures {
    private HealthFigures() {}

    /** A row is the index of an entry, whose number is its place in the charts. */
    static List<Column<Integer>> columns(List<Entry> entries) {
        return List.of(
                new Column<Integer>(
                        "no.",
                        "The position of this log in the charts",
                        SWT.RIGHT,
                        row -> "" + (row + 1),
                        row -> "",
                        Comparator.naturalOrder()),
                text(entries, 0, "The log, and the cycle in a log of several"),
                number(
                        entries,
                        4,
                        "State of health: the capacity divided by that of the fitted cell",
                        entry -> entry.soh().value()),
                number(entries, 2, "The charge from full to empty", entry -> entry.capacity()
                        .value()),
                number(
                        entries,
                        3,
                        "The 95 % confidence interval of the capacity",
                        entry -> entry.soh().high() - entry.soh().low()),
                number(
                        entries,
                        5,
                        "The resistance divided by that of the fitted cell under the same load",
                        entry -> entry.resistanceRatio().value()),
                number(
                        entries,
                        1,
                        "The charge between the highest and the lowest SOC; negative when charging",
                        Entry::discharged),
                text(entries, 6, "Why the capacity is not known"));
    }

    private static Column<Integer> text(List<Entry> entries, int index, String help) {
        return Column.ofText(HealthResult.HEADINGS.get(index), help, row -> entries.get(row)
                .row()
                .get(index));
    }

    private static Column<Integer> number(List<Entry> entries, int index, String help, ToDoubleFunction<Entry> order) {
        return new Column<>(
                HealthResult.HEADINGS.get(index),
                help,
                SWT.RIGHT,
                row -> entries.get(row).row().get(index),
                row -> entries.get(row).note(),
                Comparator.comparingDouble(row -> order.applyAsDouble(entries.get(row))));
    }

    static Figure trend(HealthResult health) {
        List<Entry> entries = health.entries();
        return new Figure(
                "Health of " + health.cell(),
                "No. in the table",
                Unit.of(""),
                "number",
                List.of(
                        panel("SOH", "soh", Unit.of("%"), 0, entries, Entry::soh),
                        panel(
                                "Resistance ratio",
                                "resistance_ratio",
                                Unit.of(""),
                                1,
                                entries,
                                Entry::resistanceRatio)));
    }

    private static Figure.Panel panel(
            String name, String column, Unit unit, int colour, List<Entry> entries, Function<Entry, Interval> of) {
        double[] numbers =
                IntStream.rangeClosed(1, entries.size()).asDoubleStream().toArray();
        Function<ToDoubleFunction<Interval>, Trace> trace =
                part -> new Trace(numbers, i -> part.applyAsDouble(of.apply(entries.get(i))));
        return new Figure.Panel(
                name,
                unit,
                1,
                List.of(
                        new Figure.Curve("Estimate", column, colour, trace.apply(Interval::value)),
                        new Figure.Curve(
                                "Lower 95 % limit", column + "_low", Figure.Curve.NEUTRAL, trace.apply(Interval::low)),
                        new Figure.Curve(
                                "Upper 95 % limit",
                                column + "_high", Figure.Curve.NEUTRAL, trace.apply(Interval::high))));
    }
}
