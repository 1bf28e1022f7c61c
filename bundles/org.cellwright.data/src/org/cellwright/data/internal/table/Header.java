package org.cellwright.data.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.data.internal.samples.Notices;
import org.cellwright.data.internal.time.TimeParser;
import org.cellwright.extensions.Settings;

/**
 * The names of a table's columns, with its first data rows.
 *
 * @param line where the names are; {@link #UNNAMED} if the table has none
 * @param body the rows after the names and units
 * @param sample those of them that look like data
 */
public record Header(int line, List<Heading> headings, List<BufferedRow> body, List<BufferedRow> sample) {
    static final int UNNAMED = -1;

    private static final Pattern WITH_UNIT = Pattern.compile("-?[\\d.,]{1,20} ?[\\p{L}\u00b0]{1,4}");
    private static final int MAX_CANDIDATES = 12;
    private static final int MAX_LISTED_NAMES = 40;

    /** The rows that may be the header, the likeliest first: those a little above where data starts. */
    static List<Header> candidates(List<BufferedRow> head, Settings settings) {
        OptionalDouble given = settings.findNumber("header_line");
        if (given.isPresent()) {
            return given.getAsDouble() == 0
                    ? List.of(unnamed(head))
                    : IntStream.range(0, head.size())
                            .filter(row -> head.get(row).line() == given.getAsDouble())
                            .mapToObj(row -> at(head, row))
                            .toList();
        }
        // Rank headers by the number of data rows below them, since preambles hold numbers too.
        int[] below = new int[head.size() + 1];
        int run = 0;
        int since = 0;
        for (int row = head.size() - 1; row >= 0; row--) {
            if (head.get(row).looksLikeData()) {
                run = since > 3 ? 1 : run + 1;
                since = 0;
            } else if (++since <= 4 && head.get(row).width() > 1) {
                below[row] = run;
            }
        }
        List<Header> candidates = new ArrayList<>(IntStream.range(0, head.size())
                .filter(row -> below[row] > 0)
                .boxed()
                .sorted(Comparator.comparing((Integer row) -> -below[row])
                        .thenComparing(row -> -head.get(row).width()))
                .limit(MAX_CANDIDATES)
                .map(row -> at(head, row))
                .toList());
        if (!head.isEmpty()
                && !head.getFirst().looksLikeData()
                && below[0] == 0
                && head.getFirst().width() > 1) {
            candidates.add(at(head, 0));
        }
        if (head.stream().anyMatch(BufferedRow::looksLikeData)) {
            candidates.add(unnamed(head));
        }
        return candidates;
    }

    private static Header at(List<BufferedRow> head, int row) {
        BufferedRow names = head.get(row);
        BufferedRow units = row + 1 < head.size() && isUnits(head.get(row + 1)) ? head.get(row + 1) : null;
        List<Heading> headings = new ArrayList<>();
        for (int column = 0, width = names.width(); column < width; column++) {
            String unit = units == null ? "" : units.text(column).replaceAll("^[(\\[]|[)\\]]$", "");
            Heading heading = Heading.of(names.text(column));
            boolean unchanged = unit.isEmpty()
                    || unit.equals("-")
                    || heading.bracketed().equals(Heading.of(unit).key())
                            && !heading.bracketed().isEmpty();
            headings.add(unchanged ? heading : Heading.of(names.text(column) + " [" + unit + "]"));
        }
        return of(names.line(), headings, head.subList(row + (units == null ? 1 : 2), head.size()));
    }

    private static boolean isUnits(BufferedRow row) {
        return !row.looksLikeData()
                && IntStream.range(0, row.width())
                        .anyMatch(column -> Heading.of(row.text(column)).isUnit())
                && IntStream.range(0, row.width()).noneMatch(column -> Quantity.TIME
                        .match(Heading.of(row.text(column)))
                        .filter(match -> match.rank() < 3)
                        .isPresent());
    }

    private static Header unnamed(List<BufferedRow> head) {
        List<BufferedRow> body =
                head.stream().dropWhile(row -> !row.looksLikeData()).toList();
        int width = body.stream().mapToInt(BufferedRow::width).max().orElse(0);
        return of(
                UNNAMED,
                IntStream.rangeClosed(1, width)
                        .mapToObj(column -> Heading.of("column " + column))
                        .toList(),
                body);
    }

    private static Header of(int line, List<Heading> headings, List<BufferedRow> body) {
        List<BufferedRow> sample =
                body.stream().filter(BufferedRow::looksLikeData).toList();
        int indent = indent(headings);
        return new Header(
                line,
                headings,
                body,
                sample.stream()
                        .filter(row -> indent == 0 || IntStream.range(0, indent).allMatch(row::isEmpty))
                        .toList());
    }

    /** How far the records of a nested export, whose other rows sum up cycles and steps, are indented; or 0. */
    int indent() {
        return indent(headings);
    }

    private static int indent(List<Heading> headings) {
        int indent = (int)
                headings.stream().takeWhile(heading -> heading.text().isEmpty()).count();
        return indent < 2 ? 0 : indent;
    }

    public List<String> names() {
        return headings.stream().map(Heading::text).toList();
    }

    /** The names, for a message. */
    String listing() {
        List<String> names = names().stream()
                .filter(name -> !name.isEmpty())
                .map(Notices::quoted)
                .toList();
        return String.join(", ", names.subList(0, Math.min(names.size(), MAX_LISTED_NAMES)))
                + (names.size() > MAX_LISTED_NAMES ? " and " + (names.size() - MAX_LISTED_NAMES) + " more" : "");
    }

    /** The cells of a column in the first data rows that are text and not empty. */
    Stream<String> texts(int column) {
        return sample.stream()
                .filter(row -> !row.isEmpty(column) && row.cells().get(column) instanceof String)
                .map(row -> row.text(column));
    }

    /** A column's numbers in the first rows; NaN for other cells. */
    double[] values(int column) {
        NumberParser numbers =
                new NumberParser(NumberParser.likelyMark(texts(column).toList()));
        return sample().stream()
                .mapToDouble(row -> row.isEmpty(column)
                        ? Double.NaN
                        : row.cells().get(column) instanceof Double number ? number : numbers.parse(row.text(column)))
                .toArray();
    }

    /** What most of a column's first cells hold. */
    TimeParser.Kind kind(int column) {
        TimeParser times = new TimeParser();
        NumberParser point = new NumberParser('.');
        NumberParser comma = new NumberParser(',');
        int[] votes = new int[TimeParser.Kind.values().length];
        sample.stream().filter(row -> !row.isEmpty(column)).limit(50).forEach(row -> {
            boolean number = !(row.cells().get(column) instanceof String text)
                    || !Double.isNaN(point.parse(text))
                    || !Double.isNaN(comma.parse(text));
            TimeParser.Kind kind = number ? TimeParser.Kind.NUMBER : times.parse(row.text(column));
            boolean withUnit = kind == TimeParser.Kind.NONE
                    && WITH_UNIT.matcher(row.text(column)).matches();
            votes[(withUnit ? TimeParser.Kind.NUMBER : kind).ordinal()]++;
        });
        votes[TimeParser.Kind.NONE.ordinal()] = 0;
        return Arrays.stream(TimeParser.Kind.values())
                .max(Comparator.comparing(kind -> votes[kind.ordinal()]))
                .orElseThrow();
    }
}
