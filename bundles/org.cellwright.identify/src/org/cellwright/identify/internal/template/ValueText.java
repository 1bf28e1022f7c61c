package org.cellwright.identify.internal.template;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.Dimension;

/** Writes the fitted value of a blank in the language: a number in the guess's unit, or a table as the formatter lays it out. */
final class ValueText {
    private static final String INDENT = "    ";
    private static final int ENTRIES_IN_A_LINE = 4;

    private final FreeParameter blank;

    private ValueText(FreeParameter blank) {
        this.blank = blank;
    }

    /** @param indent that of the line on which the value starts */
    static String of(FreeParameter blank, String indent) {
        ValueText text = new ValueText(blank);
        if (blank.axes().isEmpty()) {
            String number = text.entry(0);
            return blank.isWhole() || !number.startsWith("-") ? number : "(" + number + ")";
        }
        return blank.axes().stream().map(FreeParameter.Grid::name).collect(Collectors.joining(", ", "table(", ") "))
                + text.rows(blank.axes(), 0, indent);
    }

    private String entry(int index) {
        // The terms of an OCV may nearly cancel, and a small change of it is a large one of SOC.
        double value = blank.entries().get(index).getGuess();
        boolean coarse = Stream.of(Dimension.RESISTANCE, Dimension.TIME, Dimension.CAPACITANCE)
                        .anyMatch(blank::measures)
                || !blank.axes().isEmpty() && blank.ocvAxis().isEmpty();
        boolean largeTerm = blank.axes().isEmpty() && blank.measures(Dimension.VOLTAGE) && Math.abs(value) >= 10;
        return blank.unit().format(value, coarse ? 4 : largeTerm ? 9 : 6);
    }

    private String rows(List<FreeParameter.Grid> axes, int first, String indent) {
        FreeParameter.Grid axis = axes.getFirst();
        List<Double> knots = axis.knots();
        IntFunction<String> value = i -> axes.size() == 1
                ? entry(first + i)
                : rows(axes.subList(1, axes.size()), first + i * blank.stride(axis), indent + INDENT);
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
