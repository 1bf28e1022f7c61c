package org.cellwright.language.internal.lowering.formulas;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.core.Dimension;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.core.Unit;
import org.cellwright.data.internal.parameters.ParameterTable;
import org.cellwright.data.internal.parameters.ParameterTable.Column;
import org.cellwright.data.internal.parameters.ParameterTable.Values;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.text.Tokens;
import org.cellwright.language.internal.xtext.syntax.Text;

/** The grid of a table that is read from a file. What is assumed or filled in on the way gives a warning. */
final class TableFile {
    /** An axis as the cell declares it. The name is empty for an axis that is a longer formula. */
    record DeclaredAxis(String name, Dimension dimension) {}

    private static final int MAX_ENTRIES = 500_000;
    /** Without a unit, a SOC from this value on is in percent, and a temperature is in kelvin. */
    private static final double MIN_PERCENT = 2;

    private static final double MIN_KELVIN = 150;

    private final ParameterTable table;
    private final List<DeclaredAxis> axes;
    private final BiConsumer<String, String> warnings;
    private final List<double[]> knots = new ArrayList<>();
    private Dimension dimension;
    private double[] values;

    private TableFile(ParameterTable table, List<DeclaredAxis> axes, BiConsumer<String, String> warnings) {
        this.table = table;
        this.axes = axes;
        this.warnings = warnings;
    }

    /** @param parameter the name that the table is assigned to, which selects among the file's columns and sheets */
    static TableFile read(Source source, Text file, String parameter, List<DeclaredAxis> axes, LoweringReport report) {
        Location at = source.locate(file);
        if (source.name().startsWith("library:")) {
            throw new LoweringException(at, "an installed model cannot read a file", "Write the table's entries here.");
        }
        try {
            Path path = Path.of(source.name())
                    .resolveSibling(Tokens.unquote(file.getQuoted()).replace('\\', '/'));
            if (!Files.isRegularFile(path)) {
                throw new LoweringException(
                        at,
                        path + ": cannot read this file: "
                                + (Files.exists(path) ? "it is not a plain file" : "there is no such file"),
                        "A relative path starts from the folder of this file.");
            }
            TableFile grid = new TableFile(
                    sheet(path, parameter),
                    axes,
                    (message, remedy) -> report.warn(at, path.getFileName() + ": " + message, remedy));
            grid.fill(parameter);
            return grid;
        } catch (InvalidPathException e) {
            throw new LoweringException(at, "this cannot be the name of a file", "");
        } catch (InputException e) {
            Problem problem = e.problems().getFirst();
            Location place = problem.location();
            throw new LoweringException(
                    at,
                    place.file() + (place.line() > 0 ? ":" + place.line() : "") + ": " + problem.message(),
                    problem.remedy());
        }
    }

    private static ParameterTable sheet(Path path, String parameter) {
        List<ParameterTable> all = ParameterTable.read(path);
        List<ParameterTable> named = all.size() == 1
                ? all
                : all.stream()
                        .filter(sheet -> sheet.column(parameter).isPresent())
                        .toList();
        if (named.size() != 1) {
            throw all.isEmpty()
                    ? new InputException(
                            Location.of(path),
                            "found no table of numbers",
                            "Give it a header such as soc [%],R0 [mOhm], and rows.")
                    : new InputException(
                            Location.of(path),
                            (named.isEmpty() ? "none" : "more than one") + " of its sheets has a column '" + parameter
                                    + "'",
                            "Give exactly one column that name, or keep one table in the file.");
        }
        return named.getFirst();
    }

    List<Double> knots(int axis) {
        return Arrays.stream(knots.get(axis)).boxed().toList();
    }

    Dimension dimension() {
        return dimension;
    }

    /** With the last axis changing fastest. */
    List<Double> values() {
        return Arrays.stream(values).boxed().toList();
    }

    private void fill(String parameter) {
        List<Column> left = new ArrayList<>(table.columns());
        List<Optional<Column>> named =
                axes.stream().map(axis -> table.column(axis.name())).toList();
        named.forEach(column -> column.ifPresent(left::remove));
        Optional<Column> own = table.column(parameter).filter(left::remove);
        List<double[]> places = new ArrayList<>();
        for (int axis = 0; axis < axes.size(); axis++) {
            if (named.get(axis).isEmpty() && left.size() < (own.isPresent() ? 1 : 2)) {
                throw table.error(
                        table.headerLine(),
                        "found no column for the axis '" + axes.get(axis).name() + "' beside that of the values",
                        "Add one, or take the axis out of table(...).");
            }
            places.add(coordinates(named.get(axis).orElseGet(left::removeFirst), axes.get(axis)));
            knots.add(Arrays.stream(places.getLast())
                    .filter(Double::isFinite)
                    .sorted()
                    .distinct()
                    .toArray());
        }
        Values entries = table.values(own.orElseGet(() -> onlyValues(left, parameter)));
        dimension = entries.unit().orElse(Unit.ONE).dimension();
        double size = knots.stream().mapToDouble(axis -> axis.length).reduce(1, (a, b) -> a * b);
        if (knots.stream().anyMatch(axis -> axis.length < 2) || size > MAX_ENTRIES) {
            throw table.error(
                    0,
                    "the table has "
                            + knots.stream()
                                    .map(axis -> Integer.toString(axis.length))
                                    .collect(Collectors.joining(" by "))
                            + " knots",
                    "A table needs two knots or more on each axis, and at most " + MAX_ENTRIES + " entries.");
        }
        values = new double[(int) size];
        Arrays.fill(values, Double.NaN);
        for (int row = 0; row < entries.si().length; row++) {
            put(row, places, entries.si()[row], left);
        }
        fillGaps();
    }

    private Column onlyValues(List<Column> left, String parameter) {
        List<Column> candidates = left.size() == 1
                ? left
                : left.stream().filter(column -> !column.name().isAxis()).toList();
        if (candidates.size() != 1) {
            throw table.error(
                    table.headerLine(),
                    "found no column '" + parameter + "' among "
                            + table.columns().stream()
                                    .limit(20)
                                    .map(column -> "'" + column.name().written() + "'")
                                    .collect(Collectors.joining(", ")),
                    "Give the column of the values the name of the parameter, with its unit in brackets.");
        }
        return candidates.getFirst();
    }

    private double[] coordinates(Column column, DeclaredAxis axis) {
        Values read = table.values(column);
        double largest = Arrays.stream(read.si()).filter(Double::isFinite).max().orElse(0);
        String assumed = "";
        if (axis.name().equals("soc") && read.unit().orElse(Unit.ONE).equals(Unit.ONE) && largest >= MIN_PERCENT) {
            assumed = "%";
        } else if (read.unit().isEmpty() && !axis.dimension().equals(Dimension.NONE)) {
            assumed = axis.dimension().equals(Dimension.TEMPERATURE) && largest < MIN_KELVIN
                    ? "degC"
                    : axis.dimension().toString();
        }
        String name =
                column.name().written().isEmpty() ? axis.name() : column.name().written();
        if (!assumed.isEmpty()) {
            warnings.accept(
                    "'" + name + "' has no unit, and is read in " + assumed,
                    "Give its unit in brackets, as in " + name + " [" + assumed + "].");
            return Arrays.stream(read.si()).map(Unit.of(assumed)::toSi).toArray();
        }
        if (axis.name().equals("soc") && read.unit().equals(Optional.of(Unit.of("%"))) && largest < MIN_PERCENT / 100) {
            warnings.accept(
                    "'" + name + "' stays below 2 %, and is read as a fraction, as spreadsheets store percentages",
                    "Take the % out of its heading.");
            return Arrays.stream(read.si()).map(Unit.of("%")::fromSi).toArray();
        }
        Dimension found = read.unit().orElse(Unit.ONE).dimension();
        if (!found.equals(axis.dimension())) {
            throw table.error(
                    table.headerLine(),
                    "like its axis, the column '" + name + "' must be " + TypedFormula.describe(axis.dimension())
                            + ", but is " + TypedFormula.describe(found),
                    "Give its unit in brackets, as in temperature [degC].");
        }
        return read.si();
    }

    private void put(int row, List<double[]> places, double value, List<Column> unused) {
        if (Double.isNaN(value)) {
            return;
        }
        int index = 0;
        for (int axis = 0; axis < axes.size(); axis++) {
            if (Double.isNaN(places.get(axis)[row])) {
                throw table.error(
                        table.lines().get(row),
                        "this row has a value but no " + axes.get(axis).name(),
                        "Fill in the cell, also below a merged one.");
            }
            index = index * knots.get(axis).length + Arrays.binarySearch(knots.get(axis), places.get(axis)[row]);
        }
        if (!Double.isNaN(values[index]) && values[index] != value) {
            throw table.error(
                    table.lines().get(row),
                    "the table already has an entry for this place",
                    unused.stream()
                            .filter(column -> column.name().isAxis() && column.varies())
                            .findFirst()
                            .map(column -> "The file also varies over "
                                    + column.name().meaning() + ": add that axis to table(...).")
                            .orElse("Remove one of the two."));
        }
        values[index] = value;
    }

    /** Interpolates along the SOC first, since a test seldom reaches the same SOC at every temperature. */
    private void fillGaps() {
        long gaps = Arrays.stream(values).filter(Double::isNaN).count();
        if (gaps == values.length) {
            throw table.error(table.headerLine(), "the column of the values is empty", "Fill it in.");
        }
        if (gaps > 0) {
            IntStream.range(0, axes.size())
                    .boxed()
                    .sorted(Comparator.comparing(axis -> !axes.get(axis).name().equals("soc")))
                    .forEach(this::interpolateAlong);
            warnings.accept(
                    gaps + " of the " + values.length + " entries of the grid "
                            + (gaps == 1 ? "is missing, and is" : "are missing, and are")
                            + " interpolated, or held from the nearest entry",
                    "If you know them, fill them in.");
        }
    }

    private void interpolateAlong(int axis) {
        double[] x = knots.get(axis);
        int stride = knots.subList(axis + 1, knots.size()).stream()
                .mapToInt(later -> later.length)
                .reduce(1, Math::multiplyExact);
        IntStream.range(0, values.length)
                .filter(first -> first / stride % x.length == 0)
                .forEach(first -> {
                    int[] known = IntStream.range(0, x.length)
                            .filter(k -> !Double.isNaN(values[first + k * stride]))
                            .toArray();
                    for (int k = 0; k < x.length && known.length > 0; k++) {
                        int after = -Arrays.binarySearch(known, k) - 1;
                        if (after >= 0) {
                            int low = known[Math.max(after - 1, 0)];
                            int high = known[Math.min(after, known.length - 1)];
                            double share = high == low ? 0 : (x[k] - x[low]) / (x[high] - x[low]);
                            values[first + k * stride] =
                                    (1 - share) * values[first + low * stride] + share * values[first + high * stride];
                        }
                    }
                });
    }
}
