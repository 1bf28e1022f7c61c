package org.cellwright.data.internal.parameters;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Progress;
import org.cellwright.core.Spelling;
import org.cellwright.core.Unit;
import org.cellwright.data.internal.files.ImporterRun;
import org.cellwright.data.internal.parameters.SheetCollector.Row;
import org.cellwright.data.internal.samples.Notices;
import org.cellwright.data.internal.table.NumberParser;
import org.cellwright.extensions.Settings;

/**
 * One sheet of a file of parameters, with a column for each axis and each parameter. A matrix, whose headings are the knots of an
 * axis, is given in this form too.
 *
 * @param sheet its name; empty in a text file
 * @param lines the line or row of each entry
 */
public record ParameterTable(Path file, String sheet, int headerLine, List<Column> columns, List<Integer> lines) {
    private static final Pattern QUANTITY = Pattern.compile(
            "([-+\u2212]?[.,]?\\d(?:[\\d.,']| (?=\\d{3})){0,40}(?:[eE][-+]?\\d+)?) ?(\\D[^\\d]{0,11})?");
    private static final Pattern NO_VALUE = Pattern.compile("(?i)|-+|\\?|#[a-z/0]+[!?]?|n/?a|nan|null|none");

    /** A temperature within a heading, as in "R0 at -10 degC [mOhm]". */
    private static final Pattern KNOT_IN_HEADING = Pattern.compile(
            "(?:^|[ _@=(])(?:at |T ?= ?)?([-+\u2212]?\\d+(?:[.,]\\d+)?) ?_?(\u00b0 ?C|deg ?C|C|K)\\)?(?![A-Za-z])");

    /** The values of a column, in SI. The unit is that of its heading or of its cells, and is empty if neither has one. */
    public record Values(double[] si, Optional<Unit> unit) {}

    /** @param decimalMark of the numbers in its cells */
    public record Column(ParameterName name, List<String> cells, char decimalMark) {
        /** False for a column of remarks. */
        public boolean isNumeric() {
            return cells.stream().filter(ParameterTable::isNumber).count()
                    >= Math.max(
                            1,
                            cells.stream()
                                    .filter(cell -> !isNumber(cell)
                                            && !NO_VALUE.matcher(cell).matches())
                                    .count());
        }

        public boolean varies() {
            return cells.stream().filter(ParameterTable::isNumber).distinct().count() > 1;
        }
    }

    /** The sheets of a file that hold a table of numbers. */
    public static List<ParameterTable> read(Path file) {
        return ImporterRun.read(
                        file,
                        Settings.defaults(List.of()),
                        Progress.NONE,
                        (source, format) -> new SheetCollector(source),
                        SheetCollector::sheets)
                .entrySet()
                .stream()
                .flatMap(sheet -> of(file, sheet.getKey(), sheet.getValue()).stream())
                .toList();
    }

    private static boolean isNumber(String cell) {
        return QUANTITY.matcher(cell).matches();
    }

    private static boolean isEntry(Row row) {
        long numbers = row.cells().stream().filter(ParameterTable::isNumber).count();
        return numbers >= 2 || numbers == 1 && isNumber(row.cell(0));
    }

    private static Optional<ParameterTable> of(Path file, String sheet, List<Row> rows) {
        // The table is the longest run of rows with numbers, since a preamble may hold numbers too.
        int start = 0;
        int longest = 0;
        for (int k = 0, run = 0; k < rows.size(); k++) {
            run = isEntry(rows.get(k)) ? run + 1 : 0;
            if (run > longest
                    || run == longest
                            && run > 0
                            && k + 1 - run != start
                            && rows.get(k).cells().size()
                                    > rows.get(start).cells().size()) {
                longest = run;
                start = k + 1 - run;
            }
        }
        if (longest == 0) {
            return Optional.empty();
        }
        int key = keyColumn(rows.get(start + longest - 1));
        int header = isNumber(rows.get(start).cell(key)) ? start - 1 : start;
        List<Row> body = rows.subList(header + 1, rows.size()).stream()
                .filter(ParameterTable::isEntry)
                .toList();
        // Blocks of one table may be parted by a comment or a repeated header.
        for (int above = 0; above < header; above++) {
            if (rows.get(above).cells().equals(rows.get(header).cells())) {
                return of(
                        file,
                        sheet,
                        Stream.concat(rows.stream().limit(header), rows.stream().skip(header + 1L))
                                .toList());
            }
        }
        if (header < 0 || body.isEmpty()) {
            throw new InputException(
                    Location.of(file, rows.get(start).line()),
                    "expected a header above the numbers",
                    "Write it as in soc [%],R0 [mOhm].");
        }
        boolean hasUnitRow = header > 0 && isUnitRow(rows.get(header));
        Row names = hasUnitRow ? withUnits(rows.get(header - 1), rows.get(header)) : rows.get(header);
        List<String> titles = Stream.concat(
                        rows.subList(0, header).reversed().stream().flatMap(row -> row.cells().stream()),
                        Stream.of(sheet, file.getFileName().toString().replaceFirst("\\.[^.]*$", "")))
                .toList();
        return Optional.of(new ParameterTable(
                        file,
                        sheet,
                        names.line(),
                        columns(file, names, body),
                        body.stream().map(Row::line).toList())
                .unpivoted(titles));
    }

    private static int keyColumn(Row row) {
        return IntStream.range(0, row.cells().size())
                .filter(column -> isNumber(row.cell(column)))
                .findFirst()
                .orElseThrow();
    }

    private static String bare(String unit) {
        return unit.replaceAll("^[(\\[]|[)\\]]$", "");
    }

    private static boolean isUnitRow(Row row) {
        return row.cells().stream()
                .allMatch(cell -> ParameterName.parseUnit(bare(cell)).isPresent());
    }

    private static Row withUnits(Row names, Row units) {
        return new Row(
                names.line(),
                IntStream.range(0, names.cells().size())
                        .mapToObj(column -> names.cell(column)
                                + (units.cell(column).isEmpty()
                                                || !ParameterName.of(names.cell(column))
                                                        .unit()
                                                        .isEmpty()
                                        ? ""
                                        : " [" + bare(units.cell(column)) + "]"))
                        .toList());
    }

    private static List<Column> columns(Path file, Row names, List<Row> body) {
        for (Row row : body) {
            if (row.cells().stream().skip(names.cells().size()).anyMatch(ParameterTable::isNumber)) {
                throw new InputException(
                        Location.of(file, row.line()),
                        "this row has more values than the header has columns",
                        "If the decimal mark is a comma, separate the columns with semicolons.");
            }
        }
        char mark = NumberParser.likelyMark(body.stream()
                .flatMap(row -> row.cells().stream())
                .map(QUANTITY::matcher)
                .filter(Matcher::matches)
                .map(parts -> parts.group(1))
                .toList());
        return IntStream.range(0, names.cells().size())
                .mapToObj(column -> new Column(
                        ParameterName.of(names.cell(column)),
                        body.stream().map(row -> row.cell(column)).toList(),
                        mark))
                .filter(Column::isNumeric)
                .toList();
    }

    /**
     * Turns columns for several knots into one column of knots and one for each parameter.
     *
     * @param titles where the name and unit of a matrix's values may stand, the likeliest first
     */
    private ParameterTable unpivoted(List<String> titles) {
        Map<ParameterName, Map<String, Column>> byKnot = new LinkedHashMap<>();
        List<Column> others = new ArrayList<>();
        ParameterName corner =
                columns.isEmpty() ? ParameterName.of("") : columns.getFirst().name();
        ParameterName title = Stream.concat(Stream.of(corner), titles.stream().map(ParameterName::of))
                .filter(name -> !name.isAxis()
                        && (name.meaning().matches("ocv|(R|C|tau)\\d+")
                                || !name.unit().isEmpty()
                                        && !name.written().matches("(?i).*(soc|temp).*")
                                        && ParameterName.parseUnit(name.unit()).isPresent()))
                .findFirst()
                .orElse(ParameterName.of("value"));
        for (Column column : columns) {
            String heading = column.name().written()
                    + (column.name().unit().isEmpty()
                            ? ""
                            : " (" + column.name().unit() + ")");
            String plain = (column.name().written() + " " + column.name().unit()).strip();
            Matcher knot = KNOT_IN_HEADING.matcher(heading);
            if (isNumber(plain)) {
                byKnot.computeIfAbsent(title, any -> new LinkedHashMap<>())
                        .put(plain.replaceFirst("(?<=\\d) ?C$", " degC"), column);
            } else if (knot.find() || knot.reset(plain).find()) {
                String temperature = knot.group(1) + (knot.group(2).equals("K") ? " K" : " degC");
                ParameterName rest = ParameterName.of(knot.replaceFirst(" ").strip());
                byKnot.computeIfAbsent(rest.written().isEmpty() ? title : rest, any -> new LinkedHashMap<>())
                        .put(temperature, column);
            } else {
                others.add(column);
            }
        }
        List<String> knots = byKnot.values().stream()
                .flatMap(found -> found.keySet().stream())
                .distinct()
                .toList();
        if (knots.size() < 2) {
            return this;
        }
        List<Column> result = new ArrayList<>();
        for (Column column : others) {
            // A corner such as "SOC \ T" names the rows first. One that names the values leaves the rows unnamed.
            String written = column.name().written();
            ParameterName name = column.name() == title
                    ? ParameterName.of("")
                    : written.matches(".+[\\\\/].+") ? ParameterName.of(written.split("[\\\\/]")[0]) : column.name();
            result.add(new Column(name, repeated(knots, knot -> column.cells()), column.decimalMark()));
        }
        String axis = knots.getFirst().endsWith("%")
                ? "soc"
                : knots.getFirst().matches(".*(C|K)")
                        ? "temperature"
                        : knots.getFirst().endsWith("A") ? "current" : "";
        result.add(new Column(
                ParameterName.of(axis),
                repeated(knots, knot -> Collections.nCopies(lines.size(), knot)),
                NumberParser.likelyMark(knots.stream()
                        .map(knot -> knot.replaceFirst("[^\\d]+$", ""))
                        .toList())));
        byKnot.forEach((name, found) -> result.add(new Column(
                name,
                repeated(
                        knots,
                        knot -> found.containsKey(knot)
                                ? found.get(knot).cells()
                                : Collections.nCopies(lines.size(), "")),
                columns.getFirst().decimalMark())));
        return new ParameterTable(file, sheet, headerLine, result, repeated(knots, knot -> lines));
    }

    private static <T> List<T> repeated(List<String> knots, Function<String, List<T>> block) {
        return knots.stream().map(block).flatMap(List::stream).toList();
    }

    /** The first column with the meaning of a name. */
    public Optional<Column> column(String name) {
        String meaning = ParameterName.of(name).meaning();
        return columns.stream()
                .filter(column -> !meaning.isEmpty() && column.name().meaning().equals(meaning))
                .findFirst();
    }

    /** An empty cell is NaN. A cell without a unit has that of the heading, or else that of the other cells. */
    public Values values(Column column) {
        Optional<Unit> unit = Stream.concat(
                        Stream.of(column.name().unit()),
                        column.cells().stream()
                                .map(QUANTITY::matcher)
                                .filter(Matcher::matches)
                                .map(parts -> parts.group(2)))
                .filter(symbol -> symbol != null && !symbol.isEmpty())
                .findFirst()
                .map(symbol -> unit(symbol, column, headerLine));
        NumberParser numbers = new NumberParser(column.decimalMark());
        double[] si = new double[lines.size()];
        for (int k = 0; k < si.length; k++) {
            String cell = column.cells().get(k);
            Matcher parts = QUANTITY.matcher(cell);
            double number = parts.matches() ? numbers.parse(parts.group(1)) : Double.NaN;
            if (!Double.isFinite(number) && !NO_VALUE.matcher(cell).matches()) {
                throw error(
                        lines.get(k),
                        Notices.quoted(cell) + " under "
                                + Notices.quoted(column.name().written()) + " is not a number",
                        "Correct it, or leave the cell empty.");
            }
            Unit own = Double.isNaN(number) || parts.group(2) == null
                    ? unit.orElse(Unit.ONE)
                    : unit(parts.group(2), column, lines.get(k));
            if (!own.dimension().equals(unit.orElse(Unit.ONE).dimension())) {
                throw error(
                        lines.get(k),
                        Notices.quoted(cell) + " does not have the kind of unit of its column",
                        "Correct the unit.");
            }
            si[k] = own.toSi(number) + 0.0;
        }
        return new Values(si, unit);
    }

    private Unit unit(String symbol, Column column, int line) {
        return ParameterName.parseUnit(
                        column.name().meaning().equals("temperature") && symbol.equals("C") ? "degC" : symbol)
                .orElseThrow(() -> error(
                        line,
                        "unknown unit " + Notices.quoted(symbol),
                        Spelling.closest(symbol, Unit.symbols())
                                .map(near -> "Did you mean '" + near + "'?")
                                .orElse("Use a unit such as mOhm, F, s, V, degC or %.")));
    }

    public InputException error(int line, String cause, String remedy) {
        return new InputException(
                Location.of(file, line), (sheet.isEmpty() ? "" : "in " + Notices.quoted(sheet) + ", ") + cause, remedy);
    }
}
