package org.cellwright.identify.internal.exchange;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellwright.core.Dimension;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.data.internal.parameters.ParameterTable;

/** Makes a cell that reads tables of OCV, R0 and RC pairs where they lie: those of PyBaMM's Thevenin model, or anyone's. */
public final class TableImport {
    private static final Pattern PARAMETER = Pattern.compile("ocv|R0|(R|C|tau)[1-9]\\d?");
    private static final Pattern TABLE_FILE = Pattern.compile("(?i)[^.~].*\\.(csv|tsv|txt|xlsx?)");
    private static final Map<Character, String> USUAL_UNITS = Map.of('o', "V", 'R', "Ohm", 'C', "F", 't', "s");

    private final Path source;
    private final Path target;
    private final Map<String, ParameterTable> tables = new HashMap<>();
    private final List<String> notices = new ArrayList<>();

    private TableImport(Path source, Path target) {
        this.source = source;
        this.target = target;
    }

    /**
     * @param source a folder of tables, or one file with a column or a sheet for each parameter
     * @param capacity in coulombs; if empty, it is taken from a column of the tables or from the folder's parameters.json
     * @param target where the text will be written
     */
    public static ConvertedModel read(Path source, OptionalDouble capacity, String name, Path target) {
        TableImport model = new TableImport(source, target);
        model.findTables();
        return model.convert(capacity, name);
    }

    private void findTables() {
        if (!Files.isDirectory(source)) {
            ParameterTable.read(source).forEach(this::add);
            return;
        }
        try (Stream<Path> files = Files.list(source)) {
            for (Path file : files.filter(path -> Files.isRegularFile(path)
                            && TABLE_FILE.matcher(path.getFileName().toString()).matches())
                    .sorted()
                    .toList()) {
                readOrSkip(file).forEach(this::add);
            }
        } catch (IOException e) {
            throw InputException.cannotRead(source, e);
        }
    }

    /** A folder may hold notes and logs too. */
    private List<ParameterTable> readOrSkip(Path file) {
        try {
            return ParameterTable.read(file);
        } catch (InputException e) {
            notices.add("left out " + file.getFileName() + ": "
                    + e.problems().getFirst().message());
            return List.of();
        }
    }

    private void add(ParameterTable table) {
        if (table.column("dUdT").isPresent() && table.column("soc").isEmpty()) {
            // The OCV is an axis of this table.
            notices.add("the entropic change is not used: in PyBaMM it adds heat, and leaves the voltage alone");
            return;
        }
        for (ParameterTable.Column column : table.columns()) {
            String parameter = column.name().meaning();
            ParameterTable earlier = PARAMETER.matcher(parameter).matches() ? tables.put(parameter, table) : null;
            if (earlier != null) {
                throw table.error(
                        table.headerLine(),
                        "this is a second table of " + parameter + ", after that in "
                                + (earlier.file().getFileName() + " " + earlier.sheet()).strip(),
                        "Keep one model in a folder or file.");
            }
            if (parameter.equals("capacity")) {
                tables.putIfAbsent(parameter, table);
            }
        }
    }

    private ConvertedModel convert(OptionalDouble capacity, String name) {
        int pairs = tables.keySet().stream()
                .filter(key -> key.matches(".*\\d"))
                .mapToInt(key -> Integer.parseInt(key.replaceAll("\\D", "")))
                .max()
                .orElse(0);
        StringBuilder circuit = new StringBuilder("    circuit ocv + R0");
        StringBuilder values = new StringBuilder(line("ocv") + line("R0"));
        for (int k = 1; k <= pairs; k++) {
            circuit.append(" + (R" + k + " || C" + k + ")");
            values.append(line("R" + k))
                    .append(
                            tables.containsKey("C" + k) || !tables.containsKey("tau" + k)
                                    ? line("C" + k)
                                    : line("tau" + k) + "    C" + k + " = tau" + k + " / R" + k + "\n");
        }
        return new ConvertedModel(
                "// An equivalent circuit whose values are read from tables.\ncell " + name + " {\n    capacity = "
                        + Unit.of("Ah").format(capacity.orElseGet(this::statedCapacity), 12) + "\n" + circuit + "\n"
                        + values + "}\n",
                List.copyOf(notices));
    }

    private String line(String parameter) {
        ParameterTable table = tables.get(parameter);
        if (table == null) {
            throw new InputException(
                    Location.of(source),
                    "found no table of " + parameter.replace("ocv", "OCV"),
                    "It needs columns such as SOC [%], OCV [V] and R0 [Ohm], and R1 [Ohm] with C1 [F] or tau1 [s] for each RC pair.");
        }
        List<String> axes = new ArrayList<>();
        for (ParameterTable.Column column : table.columns()) {
            if (column.varies() && column.name().isAxis()) {
                axes.add(column.name().meaning());
            } else if (column.name().meaning().isEmpty() && column.varies()) {
                // An unnamed axis of a matrix: its rows are the SOC and its columns the temperature, unless the other
                // is named so.
                axes.add(axes.contains("soc") || table.column("soc").isPresent() ? "temperature" : "soc");
                notices.add("took the unnamed axis of " + parameter + " for the " + axes.getLast());
            }
        }
        if (axes.isEmpty()) {
            throw table.error(
                    table.headerLine(),
                    "the table of " + parameter + " has no column of SOC, temperature or current",
                    "Head that column SOC [%], Temperature [degC] or Current [A].");
        }
        String factor = "";
        if (table.values(table.column(parameter).orElseThrow()).unit().isEmpty()) {
            factor = " * 1 " + USUAL_UNITS.get(parameter.charAt(0));
            notices.add(parameter + " has no unit, and is read in " + USUAL_UNITS.get(parameter.charAt(0))
                    + ". If that is wrong, change the unit at the end of its line");
        }
        return "    " + parameter + " = table(" + String.join(", ", axes) + ") from \""
                + pathFrom(target, table.file()).replace("\"", "\"\"") + "\"" + factor + "\n";
    }

    private double statedCapacity() {
        return Optional.ofNullable(tables.get("capacity"))
                .map(table -> table.values(table.column("capacity").orElseThrow()))
                .filter(values -> values.unit()
                        .filter(unit -> unit.dimension().equals(Dimension.CHARGE))
                        .isPresent())
                .map(values -> Arrays.stream(values.si())
                        .filter(Double::isFinite)
                        .distinct()
                        .toArray())
                .filter(values -> values.length == 1)
                .map(values -> values[0])
                .orElseGet(() -> storedCapacity(source));
    }

    private static String pathFrom(Path target, Path file) {
        Path base = target.toAbsolutePath().normalize().getParent();
        Path absolute = file.toAbsolutePath().normalize();
        return (base.getRoot().equals(absolute.getRoot()) ? base.relativize(absolute) : absolute)
                .toString()
                .replace('\\', '/');
    }

    private static double storedCapacity(Path folder) {
        Path file = folder.resolve(PybammExport.PARAMETERS);
        InputException missing = new InputException(
                Location.of(folder),
                "the tables do not hold the capacity, and no " + PybammExport.PARAMETERS + " beside them gives it",
                "Give it, as in --capacity 100Ah.");
        try {
            if (JsonParser.parseString(Files.readString(file)) instanceof JsonObject values
                    && values.get(PybammExport.CAPACITY) instanceof com.google.gson.JsonPrimitive number
                    && number.isNumber()) {
                return Unit.of("Ah").toSi(number.getAsDouble());
            }
            throw missing;
        } catch (IOException | JsonParseException e) {
            throw missing;
        }
    }
}
