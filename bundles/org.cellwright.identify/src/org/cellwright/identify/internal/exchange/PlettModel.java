package org.cellwright.identify.internal.exchange;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.data.internal.files.FileSource;
import org.cellwright.data.internal.mat.MatParser;
import org.cellwright.data.internal.mat.MatValue;
import org.cellwright.extensions.Settings;

/** Reads the model that Plett's ESC toolbox saves: a struct with the OCV over SOC, and parameters over temperature. */
public final class PlettModel {
    /** The toolbox's search may end at zero, which no resistor can have. */
    private static final double MIN_OHMS = 1e-9;

    /** The toolbox's simCell uses the absolute values of these fields, so its search may leave them negative. */
    private static final Set<String> UNSIGNED_FIELDS = Set.of("RCParam", "GParam");

    private static final int ENTRIES_IN_A_LINE = 4;

    private final Path file;
    private final Map<String, MatValue> model;
    private final double[] temperatures;
    private final List<String> notices = new ArrayList<>();

    private PlettModel(Path file, Map<String, MatValue> model) {
        this.file = file;
        this.model = model;
        temperatures = numbers("temps", 1);
    }

    /** By its name or its content. */
    public static boolean isMatFile(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return file.toString().toLowerCase(Locale.ROOT).endsWith(".mat")
                    || MatParser.recognizes(in.readNBytes(MatParser.HEADER_LENGTH));
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    /** @param name what to call the cell */
    public static ConvertedModel read(Path file, String name) {
        try (FileSource source = new FileSource(file, Settings.defaults(List.of()), Progress.NONE)) {
            if (!MatParser.recognizes(source.start())) {
                throw notAModel(file, "it is not a MAT file");
            }
            for (MatValue variable : MatParser.read(source).values()) {
                if (variable instanceof MatValue.Structs(var elements)
                        && !elements.isEmpty()
                        && elements.getFirst().containsKey("OCV0")) {
                    return new PlettModel(file, elements.getFirst()).convert(name);
                }
            }
            throw notAModel(file, "it has no struct with a field OCV0");
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    private static InputException notAModel(Path file, String why) {
        return new InputException(
                Location.of(file),
                "this is not a model of Plett's ESC toolbox: " + why,
                "Give the file that its processDynamic saved, or tables in CSV or Excel files.");
    }

    private ConvertedModel convert(String name) {
        double[] socs = numbers("SOC", 1);
        int pairs = numbers("RCParam", temperatures.length).length / temperatures.length;
        StringBuilder text = new StringBuilder(
                "// Converted from a model of Plett's ESC toolbox. Parameters are linear between its temperatures.\ncell "
                        + name + " extends esc {\n");
        text.append("    circuit ocv + hysteresis + R0")
                .append(IntStream.rangeClosed(1, pairs)
                        .mapToObj(k -> " + (R" + k + " || C" + k + ")")
                        .collect(Collectors.joining()))
                .append('\n');
        text.append(overTemperature("capacity", "QParam", 0, "Ah", value -> value > 0))
                .append(overTemperature("charge_efficiency", "etaParam", 0, "", value -> value > 0));
        text.append(overTemperature("R0", "R0Param", 0, "Ohm", value -> value >= 0));
        for (int k = 1; k <= pairs; k++) {
            text.append(overTemperature("R" + k, "RParam", k - 1, "Ohm", value -> value >= 0))
                    .append(overTemperature("tau" + k, "RCParam", k - 1, "s", value -> value > 0));
            text.append("    C" + k + " = tau" + k + " / R" + k + "\n");
        }
        text.append(overTemperature("gamma", "GParam", 0, "", value -> value >= 0))
                .append(overTemperature("M", "MParam", 0, "V", value -> true))
                .append(overTemperature("M0", "M0Param", 0, "V", value -> true));
        for (List<String> curve : List.of(List.of("ocv0", "OCV0", "V"), List.of("ocv_rel", "OCVrel", "V/K"))) {
            double[] values = numbers(curve.get(1), socs.length);
            text.append(table(
                    curve.get(0),
                    "soc",
                    IntStream.range(0, socs.length)
                            .mapToObj(i -> Unit.of("%").format(socs[i], 9) + ": " + quantity(values[i], curve.get(2)))
                            .toList()));
        }
        return new ConvertedModel(text + "}\n", List.copyOf(notices));
    }

    /** @param column which RC pair, in a field that has a row for each temperature */
    private String overTemperature(String name, String field, int column, String unit, DoublePredicate isValid) {
        double[] all = numbers(field, temperatures.length * (column + 1));
        Map<String, String> entries = new LinkedHashMap<>();
        for (int i = 0; i < temperatures.length; i++) {
            double stored = all[column * temperatures.length + i];
            double value = UNSIGNED_FIELDS.contains(field) ? Math.abs(stored) : stored;
            if (isValid.test(value)) {
                entries.put(
                        quantity(temperatures[i], "degC"),
                        quantity(unit.equals("Ohm") ? Math.max(MIN_OHMS, value) : value, unit));
            } else {
                notices.add(field + " at " + quantity(temperatures[i], "degC") + " is " + Decimals.significant(value, 4)
                        + ", which is impossible; it is left out");
            }
        }
        if (entries.isEmpty()) {
            throw notAModel(file, field + " has no possible value");
        }
        return entries.size() == 1
                ? "    " + name + " = " + entries.values().iterator().next() + "\n"
                : table(
                        name,
                        "temperature",
                        entries.entrySet().stream()
                                .map(entry -> entry.getKey() + ": " + entry.getValue())
                                .toList());
    }

    private static String table(String name, String axis, List<String> entries) {
        return IntStream.iterate(0, from -> from < entries.size(), from -> from + ENTRIES_IN_A_LINE)
                .mapToObj(from -> "        "
                        + String.join(", ", entries.subList(from, Math.min(entries.size(), from + ENTRIES_IN_A_LINE))))
                .collect(Collectors.joining(",\n", "    " + name + " = table(" + axis + ") {\n", "\n    }\n"));
    }

    private static String quantity(double value, String unit) {
        return (Decimals.significant(value, 9) + " " + unit).strip();
    }

    /** Column by column, as MATLAB keeps them. */
    private double[] numbers(String field, int minLength) {
        if (!(model.get(field) instanceof MatValue.Matrix(int rows, double[] values, double[] imaginary)
                && values.length >= minLength)) {
            throw notAModel(file, "its field " + field + " is missing or too short");
        }
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw notAModel(file, field + " holds something that is no finite number");
        }
        return values;
    }
}
