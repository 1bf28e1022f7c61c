package org.cellwright.language.internal.lowering.formulas;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.core.Dimension;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.text.EncodedText;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.text.Tokens;
import org.cellwright.language.internal.xtext.syntax.Text;

/** A table in a CSV file: a header with units, then a row for each point of a full grid, in any order. */
final class CsvTable {
    private static final Pattern HEADING = Pattern.compile("#?\\s*(.*?)\\s*(?:\\[(.*)]|\\((.*)\\)| / (.*))?");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private record Column(int index, String name, Unit unit) {}

    private final Path path;
    private final Location at;
    private final List<TreeSet<Double>> knots = new ArrayList<>();
    private final Map<List<Double>, Double> entries = new HashMap<>();
    private char separator;
    private Dimension dimension;

    private CsvTable(Path path, Location at) {
        this.path = path;
        this.at = at;
    }

    /** @param names of the axes; empty for one that is a longer formula */
    static CsvTable read(Source source, Text file, List<String> names, List<Dimension> dimensions) {
        Location at = source.locate(file);
        if (source.name().startsWith("library:")) {
            throw new LoweringException(at, "an installed model cannot read a file", "Write the table's entries here.");
        }
        try {
            CsvTable table = new CsvTable(
                    Path.of(source.name())
                            .resolveSibling(Tokens.unquote(file.getQuoted()).replace('\\', '/')),
                    at);
            table.parse(names, dimensions);
            return table;
        } catch (InvalidPathException e) {
            throw new LoweringException(at, "this cannot be the name of a file", "");
        }
    }

    List<Double> knots(int axis) {
        return List.copyOf(knots.get(axis));
    }

    Dimension dimension() {
        return dimension;
    }

    /** With the last axis changing fastest. */
    List<Double> values() {
        Comparator<List<Double>> order = (a, b) -> Arrays.compare(a.toArray(Double[]::new), b.toArray(Double[]::new));
        return entries.keySet().stream().sorted(order).map(entries::get).toList();
    }

    private void parse(List<String> names, List<Dimension> dimensions) {
        List<CsvRecord> rows = rows();
        List<Column> columns = columns(rows.getFirst(), names, dimensions);
        dimension = columns.getLast().unit().dimension();
        names.forEach(name -> knots.add(new TreeSet<>()));
        for (CsvRecord row : rows.subList(1, rows.size())) {
            if (filled(row) > columns.size()) {
                throw fault(
                        row,
                        "this row has more values than the header has columns",
                        "If the decimal mark is a comma, separate the columns with semicolons.");
            }
            List<Double> place = columns.subList(0, names.size()).stream()
                    .map(column -> number(row, column))
                    .toList();
            IntStream.range(0, names.size()).forEach(axis -> knots.get(axis).add(place.get(axis)));
            if (entries.put(place, number(row, columns.getLast())) != null) {
                throw fault(row, "the table already has an entry for this place", "Remove one of the two.");
            }
        }
        double points = knots.stream().mapToDouble(TreeSet::size).reduce(1, (a, b) -> a * b);
        if (knots.stream().anyMatch(axis -> axis.size() < 2) || points != entries.size()) {
            throw new LoweringException(
                    at,
                    path + " has " + entries.size() + " entries on "
                            + knots.stream()
                                    .map(axis -> Integer.toString(axis.size()))
                                    .collect(Collectors.joining(" by "))
                            + " knots",
                    "A table needs two knots or more on each axis, and a row for every combination of them.");
        }
        if (names.contains("soc") && knots.get(names.indexOf("soc")).last() >= 2) {
            throw fault(
                    rows.getFirst(),
                    "soc runs from 0 to 1, but its column goes beyond 2",
                    "If it is in percent, head it soc [%].");
        }
    }

    private List<CsvRecord> rows() {
        String text;
        try {
            text = EncodedText.read(path).text();
        } catch (InputException e) {
            throw new LoweringException(
                    at,
                    path + ": " + e.problems().getFirst().message().replace("a .cell file", "a table's file"),
                    "A relative path starts from the folder of this file.");
        }
        String header = text.strip().lines().findFirst().orElse("");
        separator = header.contains("\t") ? '\t' : header.contains(";") ? ';' : ',';
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .ofCsvRecord(text)) {
            List<CsvRecord> rows =
                    reader.stream().filter(row -> filled(row) > 0).toList();
            if (rows.isEmpty()) {
                throw new LoweringException(
                        at, path + " is empty", "Give it a header such as soc [%],R0 [mOhm], and rows.");
            }
            return rows;
        } catch (IOException | CsvParseException e) {
            throw new LoweringException(at, path + " is no sound CSV file", "Check its quotes.");
        }
    }

    /** The number of fields up to the last that is not blank. */
    private static int filled(CsvRecord row) {
        return IntStream.range(0, row.getFieldCount())
                .filter(i -> !row.getField(i).isBlank())
                .map(i -> i + 1)
                .max()
                .orElse(0);
    }

    /** The axes' columns, then the values'. An axis takes the column of its name, or else the first that is left. */
    private List<Column> columns(CsvRecord header, List<String> names, List<Dimension> dimensions) {
        if (filled(header) != names.size() + 1
                || NUMBER.matcher(header.getField(0).strip().replace(',', '.')).matches()) {
            throw fault(
                    header,
                    "expected a header of " + (names.size() + 1) + " columns: one for each axis, and the values",
                    "Write it as in soc [%],R0 [mOhm].");
        }
        List<Column> left = new ArrayList<>(IntStream.rangeClosed(0, names.size())
                .mapToObj(i -> column(header, i))
                .toList());
        List<Optional<Column>> named = names.stream()
                .map(name -> left.stream()
                        .filter(column -> column.name().equalsIgnoreCase(name))
                        .findFirst())
                .toList();
        named.forEach(column -> column.ifPresent(left::remove));
        List<Column> columns = new ArrayList<>();
        for (int axis = 0; axis < names.size(); axis++) {
            Column column = named.get(axis).orElseGet(left::removeFirst);
            if (!column.unit().dimension().equals(dimensions.get(axis))) {
                throw fault(
                        header,
                        "like its axis, the column '" + column.name() + "' must be "
                                + TypedFormula.describe(dimensions.get(axis)) + ", but is "
                                + TypedFormula.describe(column.unit().dimension()),
                        "Give its unit in brackets, as in temperature [degC].");
            }
            columns.add(column);
        }
        columns.add(left.getFirst());
        return columns;
    }

    private Column column(CsvRecord header, int index) {
        Matcher heading = HEADING.matcher(
                header.getField(index).replaceAll("[\\s\\u00a0]+", " ").strip());
        String symbol = heading.matches()
                ? IntStream.of(2, 3, 4)
                        .mapToObj(heading::group)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse("")
                        .strip()
                : "";
        return new Column(
                index,
                heading.group(1),
                Unit.parse(symbol.equals("-") ? "" : symbol)
                        .orElseThrow(
                                () -> fault(header, "unknown unit '" + symbol + "'", UnitSpelling.advice(symbol))));
    }

    private double number(CsvRecord row, Column column) {
        String written = column.index() < row.getFieldCount()
                ? row.getField(column.index()).replace('\u00a0', ' ').strip()
                : "";
        String plain = (separator == ',' ? written : written.replace(',', '.')).replace('\u2212', '-');
        if (!NUMBER.matcher(plain).matches() || !Double.isFinite(Double.parseDouble(plain))) {
            throw fault(
                    row, "'" + written + "' under '" + column.name() + "' is not a number", "Put units in the header.");
        }
        return column.unit().toSi(Double.parseDouble(plain)) + 0.0;
    }

    private LoweringException fault(CsvRecord row, String cause, String remedy) {
        return new LoweringException(at, path + ":" + row.getStartingLineNumber() + ": " + cause, remedy);
    }
}
