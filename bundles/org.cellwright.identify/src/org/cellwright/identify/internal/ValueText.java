package org.cellwright.identify.internal;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.core.Dimension;
import org.cellwright.core.Unit;
import org.cellwright.model.SignalKind;

/** Writes the fitted value of a blank in the language: a number in the guess's unit, or a table in even columns. */
final class ValueText {
    private static final String INDENT = "    ";
    private static final int WIDTH = 100;

    private final Blank blank;

    private ValueText(Blank blank) {
        this.blank = blank;
    }

    /** @param indent that of the line on which the value starts */
    static String of(Blank blank, String indent) {
        ValueText text = new ValueText(blank);
        if (blank.axes().isEmpty()) {
            String number = text.entry(0);
            return blank.isValueOf(blank.owner().getName()) || !number.startsWith("-") ? number : "(" + number + ")";
        }
        String signals = blank.axes().keySet().stream()
                .map(kind -> kind.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
        return "table(" + signals + ") " + text.rows(List.copyOf(blank.axes().keySet()), 0, indent);
    }

    private String entry(int index) {
        // What is small beside its whole, as a change of OCV or a degree of temperature is, needs more digits.
        Dimension dimension = blank.unit().dimension();
        boolean fine = blank.owner().getName().equals("ocv")
                || !(dimension.equals(Dimension.RESISTANCE)
                        || dimension.equals(Dimension.TIME)
                        || dimension.equals(Dimension.CAPACITANCE));
        return blank.unit().format(blank.entries().get(index).getGuess(), fine ? 6 : 4);
    }

    private String rows(List<SignalKind> axes, int first, String indent) {
        SignalKind axis = axes.getFirst();
        List<Double> knots = blank.axes().get(axis);
        Unit unit = Unit.of(
                switch (axis) {
                    case SOC -> "%";
                    case CURRENT -> "A";
                    case TEMPERATURE -> "degC";
                });
        List<String> labels = knots.stream()
                .map(knot -> unit.format(Math.abs(unit.fromSi(knot)) < 1e-9 ? unit.toSi(0) : knot, 9) + ": ")
                .toList();
        IntFunction<String> value = i -> axes.size() == 1
                ? entry(first + i)
                : rows(axes.subList(1, axes.size()), first + i * blank.stride(axis), indent + INDENT);
        List<String> values = IntStream.range(0, knots.size())
                .mapToObj(i -> value.apply(i) + (i + 1 < knots.size() ? "," : ""))
                .toList();
        int labelWidth = labels.stream().mapToInt(String::length).max().orElseThrow();
        int valueWidth = values.stream().mapToInt(String::length).max().orElseThrow();
        int columns = axes.size() > 1
                ? 1
                : Math.max(1, (WIDTH - indent.length() - INDENT.length()) / (labelWidth + valueWidth + 1));
        StringBuilder text = new StringBuilder("{");
        for (int i = 0; i < knots.size(); i++) {
            text.append(
                    i % columns == 0
                            ? "\n" + indent + INDENT
                            : " ".repeat(1 + valueWidth - values.get(i - 1).length()));
            text.append(" "
                            .repeat(
                                    axes.size() > 1
                                            ? 0
                                            : labelWidth - labels.get(i).length()))
                    .append(labels.get(i))
                    .append(values.get(i));
        }
        return text + "\n" + indent + "}";
    }
}
