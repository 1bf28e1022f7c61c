package org.cellwright.data.internal.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Spelling;
import org.cellwright.data.ImportOptions;
import org.cellwright.data.LogSource;
import org.cellwright.data.internal.samples.Notices;
import org.cellwright.data.internal.time.TimeParser.Kind;
import org.cellwright.extensions.Settings;

/** Assigns columns to quantities, by the user's options or else by their names and content. */
public final class TableLayout {
    /**
     * @param unit what the header says; null if nothing
     * @param rank as in {@link Quantity.Match}; -1 if the user chose the column
     */
    public record Selection(int column, Heading heading, ColumnUnit unit, int rank, Kind kind) {
        public String quoted() {
            return Notices.quoted(heading.text());
        }

        public boolean isDate() {
            return kind == Kind.DATE || kind == Kind.DATE_AND_TIME;
        }
    }

    private final Header header;
    private final LogSource source;
    private final Settings settings;
    private final Map<Quantity, Selection> selections = new EnumMap<>(Quantity.class);
    private final List<String> notices = new ArrayList<>();

    TableLayout(Header header, LogSource source) {
        this.header = header;
        this.source = source;
        this.settings = source.settings();
    }

    /** @throws InputException if the rows are neither a log nor a spectrum */
    static TableLayout find(List<BufferedRow> head, LogSource source) {
        List<Header> headers = Header.candidates(head, source.settings());
        TableLayout log;
        try {
            log = findLog(headers, source);
        } catch (InputException e) {
            return SpectrumLayout.find(headers, source, false).orElseThrow(() -> e);
        }
        if (SpectrumLayout.hasImpedance(log.header)
                && source.settings().findWord("frequency_column").isEmpty()) {
            log.notices.add(
                    "read this as a log, though it has impedance columns too. To read those, name the frequency with "
                            + ImportOptions.mention("frequency_column"));
        }
        return SpectrumLayout.find(headers, source, true).orElse(log);
    }

    private static TableLayout findLog(List<Header> headers, LogSource source) {
        InputException failure = null;
        TableLayout best = null;
        for (Header header : headers) {
            try {
                TableLayout layout = new TableLayout(header, source).selectAll();
                best = best == null || layout.quality() > best.quality() ? layout : best;
            } catch (InputException e) {
                failure = failure == null ? e : failure;
            }
        }
        if (best != null) {
            return best;
        }
        throw failure != null
                ? failure
                : source.error(
                        0,
                        source.settings().findNumber("header_line").isPresent()
                                ? "the line given as the header is blank, or is not near the top of the file"
                                : "found no table of numbers in this file",
                        "A log has a row of column names, such as time_s,current_A,voltage_V, and then a row for each sample.");
    }

    public Header header() {
        return header;
    }

    public Map<Quantity, Selection> selections() {
        return selections;
    }

    boolean isSpectrum() {
        return selections.containsKey(Quantity.FREQUENCY);
    }

    /** Whether a spectrum's columns were taken by their position, for lack of names. */
    public boolean isPositional() {
        return isSpectrum()
                && selections.get(Quantity.FREQUENCY).rank() == Quantity.Match.LOOSE
                && header.line() == Header.UNNAMED;
    }

    /** Whether the column that serves as the temperature is an ambient one, by its name or by the user's option. */
    public boolean hasOnlyAmbient() {
        Selection temperature = selections.get(Quantity.TEMPERATURE);
        return temperature != null
                && !selections.containsKey(Quantity.AMBIENT)
                && settings.findWord("ambient_column")
                        .map(name -> !name.equalsIgnoreCase("none"))
                        .orElseGet(() ->
                                Quantity.AMBIENT.match(temperature.heading()).isPresent());
    }

    List<String> notices() {
        return notices;
    }

    /** A score for choosing between tables: higher if the names of the columns match better. */
    int quality() {
        return Stream.of(Quantity.CURRENT, Quantity.VOLTAGE)
                .map(selections::get)
                .mapToInt(selection -> selection == null ? 0 : selection.rank() < Quantity.Match.LOOSE ? 3 : 2)
                .sum();
    }

    private TableLayout selectAll() {
        if (header.sample().isEmpty()) {
            throw source.error(
                    header.line(),
                    "there are no rows of numbers below this line",
                    "A log has a row of column names, and then a row for each sample.");
        }
        selectNamed(List.of(
                Quantity.TIME,
                Quantity.CLOCK,
                Quantity.CURRENT,
                Quantity.VOLTAGE,
                Quantity.TEMPERATURE,
                Quantity.AMBIENT,
                Quantity.COUNTER,
                Quantity.SOC,
                Quantity.MODE,
                Quantity.STEP,
                Quantity.CYCLE));
        selectTimes();
        select(Quantity.CURRENT, this::isNumber);
        select(Quantity.VOLTAGE, this::isNumber);
        if (!selections.containsKey(Quantity.CURRENT)) {
            throw missing(Quantity.CURRENT);
        }
        if (!selections.containsKey(Quantity.TIME) && !selections.containsKey(Quantity.STEP_TIME)) {
            throw missing(Quantity.TIME);
        }

        new TemperatureColumns(this, settings).select();
        select(Quantity.SOC, this::isNumber);
        select(
                Quantity.MODE,
                selection -> selection.kind() == Kind.NONE
                        && header.texts(selection.column()).findAny().isPresent());

        selectCounters();
        selectForRange(Quantity.STEP);
        selectForRange(Quantity.CYCLE);
        if (isUnassigned(Quantity.VOLTAGE)
                && IntStream.range(0, header.headings().size())
                        .anyMatch(column -> isUnused(column) && header.kind(column) == Kind.NUMBER)) {
            notices.add("found no voltage, so this is read as a load profile. If there is one, name it with "
                    + ImportOptions.mention("voltage_column"));
        }
        return this;
    }

    /** Selects the columns that the user has named. */
    void selectNamed(List<Quantity> quantities) {
        for (Quantity quantity : quantities) {
            settings.findWord(quantity.columnOption())
                    .filter(name -> !name.equalsIgnoreCase("none"))
                    .ifPresent(name -> selections.put(quantity, named(quantity, name)));
        }
    }

    private void selectTimes() {
        Predicate<Selection> elapsed = selection -> selection.kind() != Kind.NONE && !selection.isDate();
        // A lone "T" beside another time is a temperature, and a clock column is preferred to a keyword match.
        Predicate<Selection> sure = selection -> selection.rank() < Quantity.Match.LOOSE
                && !selection.heading().text().equals("T");
        candidates(Quantity.TIME).stream()
                .filter(elapsed.and(sure))
                .findFirst()
                .filter(selection -> isUnassigned(Quantity.TIME))
                .ifPresent(selection -> selections.put(Quantity.TIME, selection));
        if (isUnassigned(Quantity.CLOCK)) {
            Stream.concat(
                            Stream.concat(
                                    candidates(Quantity.CLOCK).stream(),
                                    candidates(Quantity.TIME).stream().filter(Selection::isDate)),
                            IntStream.range(0, header.headings().size())
                                    .filter(column -> !selections.containsKey(Quantity.TIME) && isUnused(column))
                                    .mapToObj(column -> at(column, null, Quantity.Match.LOOSE))
                                    .filter(Selection::isDate))
                    .filter(selection -> selection.kind() != Kind.NONE && selection.kind() != Kind.DATE)
                    .findFirst()
                    .ifPresent(selection -> selections.put(Quantity.CLOCK, selection));
        }
        if (isUnassigned(Quantity.TIME)) {
            Optional<Selection> stepTime =
                    candidates(Quantity.STEP_TIME).stream().filter(elapsed).findFirst();
            Selection clock = selections.get(Quantity.CLOCK);
            if (clock != null && (stepTime.isEmpty() || resolvesSamples(clock))) {
                selections.put(Quantity.TIME, selections.remove(Quantity.CLOCK));
            } else if (stepTime.isPresent()) {
                selections.put(Quantity.STEP_TIME, stepTime.get());
            } else {
                select(Quantity.TIME, selection -> selection.kind() != Kind.NONE);
            }
        }
        Selection time = selections.get(Quantity.TIME);
        if (time != null && Quantity.STEP_TIME.match(time.heading()).isPresent()) {
            selections.put(Quantity.STEP_TIME, selections.remove(Quantity.TIME));
        } else if (time != null
                && (time.kind() == Kind.DURATION || time.kind() == Kind.TWO_PARTS)
                && mayCountWithinSteps()) {
            candidates(Quantity.CLOCK).stream()
                    .filter(selection -> selection.kind() == Kind.DATE)
                    .findFirst()
                    .ifPresent(selection -> selections.put(Quantity.DATE, selection));
        }
    }

    /** Whether a clock has a different value in most rows. */
    private boolean resolvesSamples(Selection clock) {
        return header.sample().stream()
                        .map(row -> row.text(clock.column()))
                        .distinct()
                        .count()
                > 0.8 * header.sample().size();
    }

    private void selectCounters() {
        if (!isUnassigned(Quantity.COUNTER)) {
            return;
        }
        Optional<Selection> net =
                candidates(Quantity.COUNTER).stream().filter(this::isNumber).findFirst();
        Optional<Selection> in =
                candidates(Quantity.CHARGED).stream().filter(this::isNumber).findFirst();
        Optional<Selection> out =
                candidates(Quantity.DISCHARGED).stream().filter(this::isNumber).findFirst();
        if (in.isPresent()
                && out.isPresent()
                && net.filter(selection -> selection.rank() == 0).isEmpty()) {
            selections.put(Quantity.CHARGED, in.get());
            selections.put(Quantity.DISCHARGED, out.get());
        } else {
            net.ifPresent(selection -> selections.put(Quantity.COUNTER, selection));
        }
    }

    /** Whether the time is a step time, or has a name so general that it may be one. */
    public boolean mayCountWithinSteps() {
        Selection time = selections.get(Quantity.TIME);
        return time == null
                || !time.isDate()
                        && Quantity.TIME
                                .match(time.heading())
                                .filter(match -> match.rank() <= 1)
                                .isEmpty();
    }

    /** Steps and cycles are read only when needed, as each column costs memory. */
    private void selectForRange(Quantity quantity) {
        boolean asked = settings.findNumber("first_" + quantity.label()).isPresent()
                || settings.findNumber("last_" + quantity.label()).isPresent();
        if (asked || quantity == Quantity.STEP && mayCountWithinSteps()) {
            select(quantity, this::isNumber);
        }
        if (asked && !selections.containsKey(quantity)) {
            throw missing(quantity);
        }
    }

    /** Takes the best name with the right content, or else the best name, as a column may start with empty cells. */
    void select(Quantity quantity, Predicate<Selection> fits) {
        if (!isUnassigned(quantity)) {
            return;
        }
        List<Selection> named = candidates(quantity);
        List<Selection> fitting = named.stream().filter(fits).toList();
        Stream.concat(
                        fitting.stream(),
                        named.stream()
                                .filter(selection ->
                                        selection.rank() < Quantity.Match.LOOSE && quantity != Quantity.MODE))
                .findFirst()
                .ifPresent(selection -> selections.put(quantity, selection));
        if (quantity.isEssential()
                && fitting.size() > 1
                && fitting.get(1).rank() == fitting.get(0).rank()) {
            notices.add(
                    "took the " + quantity.label() + " from " + fitting.get(0).quoted() + " (column "
                            + (fitting.get(0).column() + 1) + "), though "
                            + fitting.get(1).quoted() + " (column "
                            + (fitting.get(1).column() + 1) + ") fits as well. Choose with "
                            + ImportOptions.mention(quantity.columnOption()));
        }
    }

    boolean isUnassigned(Quantity quantity) {
        return !selections.containsKey(quantity)
                && settings.findWord(quantity.columnOption()).isEmpty();
    }

    private boolean isUnused(int column) {
        return selections.values().stream().noneMatch(selection -> selection.column() == column);
    }

    boolean isNumber(Selection selection) {
        return selection.kind() == Kind.NUMBER;
    }

    private List<Selection> candidates(Quantity quantity) {
        List<Selection> found = new ArrayList<>();
        for (int column = 0; column < header.headings().size(); column++) {
            Optional<Quantity.Match> match = quantity.match(header.headings().get(column));
            if (match.isPresent() && isUnused(column)) {
                found.add(at(column, match.get().unit(), match.get().rank()));
            }
        }
        found.sort(Comparator.comparing(Selection::rank));
        return found;
    }

    Selection at(int column, ColumnUnit unit, int rank) {
        return new Selection(column, header.headings().get(column), unit, rank, header.kind(column));
    }

    private Selection named(Quantity quantity, String name) {
        List<String> names = header.names();
        int column = names.indexOf(name.strip());
        if (column < 0 && name.matches("\\d{1,5}") && Integer.parseInt(name) <= names.size()) {
            column = Integer.parseInt(name) - 1;
        }
        Heading wanted = Heading.of(name);
        for (int c = 0; c < names.size() && column < 0 && !wanted.key().isEmpty(); c++) {
            Heading heading = header.headings().get(c);
            column = heading.key().equals(wanted.key()) || heading.key().equals(wanted.key() + heading.bracketed())
                    ? c
                    : -1;
        }
        if (column < 0) {
            throw source.error(
                    header.line(),
                    "there is no column " + Notices.quoted(name) + " for the " + quantity.label(),
                    Spelling.closest(name, names)
                            .map(near -> "Did you mean " + Notices.quoted(near) + "?")
                            .orElse("The columns are " + header.listing() + "."));
        }
        Heading heading = header.headings().get(column);
        ColumnUnit unit = quantity.match(heading)
                .map(Quantity.Match::unit)
                .or(() -> heading.unit(quantity.units()))
                .orElse(null);
        if (unit == null
                && heading.hasForeignUnit(quantity.units())
                && !quantity.unitOption().isEmpty()
                && settings.findWord(quantity.unitOption()).isEmpty()) {
            throw source.error(
                    header.line(),
                    Notices.quoted(heading.text()) + " does not name a unit of " + quantity.label(),
                    "Give its unit with " + ImportOptions.mention(quantity.unitOption()) + ".");
        }
        return at(column, unit, -1);
    }

    private InputException missing(Quantity quantity) {
        if (header.line() == Header.UNNAMED) {
            return source.error(
                    0,
                    "found no row with the names of the columns",
                    "Give their numbers, as in --time-column 1 --current-column 2 --voltage-column 3"
                            + " (time_column and so on in a data block).");
        }
        return source.error(
                header.line(),
                "found no " + quantity.label() + " column among " + header.listing(),
                "Name it with " + ImportOptions.mention(quantity.columnOption()) + ".");
    }
}
