package org.cellwright.identify.internal.template;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.Dimension;

/** Writes a fitted value in the language: a number in the unit of its guess, or a formatted table. */
final class ValueText {
    private static final String INDENT = "    ";
    private static final int ENTRIES_IN_A_LINE = 4;

    private final FreeParameter free;

    private ValueText(FreeParameter free) {
        this.free = free;
    }

    /** @param indent that of the line on which the value starts */
    static String of(FreeParameter free, String indent) {
        ValueText text = new ValueText(free);
        if (free.axes().isEmpty()) {
            String number = text.entry(0);
            return free.isWhole() || !number.startsWith("-") ? number : "(" + number + ")";
        }
        return free.axes().stream().map(FreeParameter.Grid::name).collect(Collectors.joining(", ", "table(", ") "))
                + text.rows(free.axes(), 0, indent);
    }

    private String entry(int index) {
        // The terms of an OCV may nearly cancel, and a small change of it is a large one of SOC.
        double value = free.entries().get(index).getGuess();
        boolean coarse = Stream.of(Dimension.RESISTANCE, Dimension.TIME, Dimension.CAPACITANCE)
                        .anyMatch(free::measures)
                || !free.axes().isEmpty() && free.ocvAxis().isEmpty();
        boolean largeTerm = free.axes().isEmpty() && free.measures(Dimension.VOLTAGE) && Math.abs(value) >= 10;
        return free.unit().format(value, coarse ? 4 : largeTerm ? 9 : 6);
    }

    private String rows(List<FreeParameter.Grid> axes, int first, String indent) {
        FreeParameter.Grid axis = axes.getFirst();
        List<Double> knots = axis.knots();
        IntFunction<String> value = i -> axes.size() == 1
                ? entry(first + i)
                : rows(axes.subList(1, axes.size()), first + i * free.stride(axis), indent + INDENT);
        StringBuilder text = new StringBuilder("{");
        for (int i = 0; i < knots.size(); i++) {
            text.append(i == 0 ? "" : ",")
                    .append(axes.size() > 1 || i % ENTRIES_IN_A_LINE == 0 ? "\n" + indent + INDENT : " ")
                    .append(axis.label(i))
                    .append(": ")
                    .append(value.apply(i));
        }
        return text + "\n" + indent + "}";
    }
}
