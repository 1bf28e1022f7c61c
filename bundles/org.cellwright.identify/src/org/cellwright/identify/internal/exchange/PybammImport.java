package org.cellwright.identify.internal.exchange;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Unit;

/** Makes a cell that reads the tables of PyBaMM's Thevenin model where they lie. Each is known by its last heading. */
public final class PybammImport {
    private static final Pattern LAST_HEADING =
            Pattern.compile("(?:^|,)\\s*\"?(OCV|dUdT|[RC]\\d+) ?\\[[^,\\]]*]\"?\\s*$");
    private static final int MAX_HEADER_LENGTH = 4096;

    private PybammImport() {}

    /**
     * @param capacity in coulombs; if empty, it is taken from the folder's parameters.json
     * @param target where the text will be written
     */
    public static ConvertedModel read(Path folder, OptionalDouble capacity, String name, Path target) {
        Map<String, Path> tables = tables(folder);
        int pairs = (int) tables.keySet().stream()
                .filter(key -> key.matches("[RC][1-9]\\d?"))
                .mapToInt(key -> Integer.parseInt(key.substring(1)))
                .max()
                .orElse(0);
        List<String> elements = Stream.concat(
                        Stream.of("R0"),
                        IntStream.rangeClosed(1, pairs).boxed().flatMap(k -> Stream.of("R" + k, "C" + k)))
                .toList();
        Function<String, String> source = key -> {
            Path file = Optional.ofNullable(tables.get(key))
                    .orElseThrow(
                            () -> new InputException(
                                    Location.of(folder),
                                    "this folder has no table of " + key,
                                    "It needs CSV files whose last headings are OCV [V], R0 [Ohm], and R1 [Ohm] and C1 [F] for each RC pair."));
            return " from \"" + pathFrom(target, file).replace("\"", "\"\"") + "\"\n";
        };
        StringBuilder text = new StringBuilder("// The tables of a PyBaMM Thevenin model.\ncell " + name + " {\n");
        String ocv = "    ocv = table(soc)" + source.apply("OCV");
        text.append("    capacity = ")
                .append(Unit.of("Ah").format(capacity.orElseGet(() -> storedCapacity(folder)), 12))
                .append('\n');
        text.append("    circuit ocv + R0")
                .append(IntStream.rangeClosed(1, pairs)
                        .mapToObj(k -> " + (R" + k + " || C" + k + ")")
                        .collect(Collectors.joining()))
                .append('\n')
                .append(ocv);
        elements.forEach(element -> text.append("    ")
                .append(element)
                .append(" = table(temperature, current, soc)")
                .append(source.apply(element)));
        return new ConvertedModel(
                text + "}\n",
                tables.containsKey("dUdT")
                        ? List.of(
                                "the entropic change is not used: in PyBaMM it adds heat, and leaves the voltage alone")
                        : List.of());
    }

    private static String pathFrom(Path target, Path file) {
        Path base = target.toAbsolutePath().normalize().getParent();
        Path absolute = file.toAbsolutePath().normalize();
        return (base.getRoot().equals(absolute.getRoot()) ? base.relativize(absolute) : absolute)
                .toString()
                .replace('\\', '/');
    }

    private static Map<String, Path> tables(Path folder) {
        Map<String, Path> tables = new HashMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(path -> Files.isRegularFile(path)
                            && path.toString().toLowerCase(Locale.ROOT).endsWith(".csv"))
                    .sorted()
                    .toList()) {
                Matcher heading = LAST_HEADING.matcher(firstLine(file));
                Path earlier = heading.find() ? tables.put(heading.group(1), file) : null;
                if (earlier != null) {
                    throw new InputException(
                            Location.of(file),
                            "this is a table of " + heading.group(1) + ", as " + earlier.getFileName() + " is",
                            "Keep one model in a folder.");
                }
            }
        } catch (IOException e) {
            throw InputException.cannotRead(folder, e);
        }
        return tables;
    }

    private static String firstLine(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(MAX_HEADER_LENGTH), StandardCharsets.UTF_8)
                    .lines()
                    .findFirst()
                    .orElse("");
        }
    }

    private static double storedCapacity(Path folder) {
        Path file = folder.resolve(PybammExport.PARAMETERS);
        InputException missing = new InputException(
                Location.of(folder),
                "PyBaMM's tables do not hold the capacity, and no " + PybammExport.PARAMETERS + " here gives it",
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
