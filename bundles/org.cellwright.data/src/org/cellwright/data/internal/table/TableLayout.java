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

/** Which column holds which quantity, by the user's word or else by names and content. */
public final class TableLayout {
    /**
     * @param unit what the header says; null if nothing
     * @param rank as in {@link Quantity.Match}; -1 if the user chose the column
     */
    public record Pick(int column, Heading heading, Scale unit, int rank, Kind kind) {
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
    private final Map<Quantity, Pick> picks = new EnumMap<>(Quantity.class);
    private final List<String> remarks = new ArrayList<>();

    private TableLayout(Header header, LogSource source) {
        this.header = header;
        this.source = source;
        this.settings = source.settings();
    }

    /** @throws InputException if no row is a header with a time and a current */
    static TableLayout find(List<HeadRow> head, LogSource source) {
        InputException failure = null;
        TableLayout best = null;
        for (Header header : Header.candidates(head, source.settings())) {
            try {
                TableLayout layout = new TableLayout(header, source).pickAll();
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

    public Map<Quantity, Pick> picks() {
        return picks;
    }

    List<String> remarks() {
        return remarks;
    }

    /** Higher for a table that is more surely a log. */
    int quality() {
        return Stream.of(Quantity.CURRENT, Quantity.VOLTAGE)
                .map(picks::get)
                .mapToInt(pick -> pick == null ? 0 : pick.rank() < Quantity.Match.LOOSE ? 3 : 2)
                .sum();
    }

    private TableLayout pickAll() {
        if (header.sample().isEmpty()) {
            throw source.error(
                    header.line(),
                    "there are no rows of numbers below this line",
                    "A log has a row of column names, and then a row for each sample.");
        }
        for (Quantity quantity : List.of(
                Quantity.TIME,
                Quantity.CLOCK,
                Quantity.CURRENT,
                Quantity.VOLTAGE,
                Quantity.TEMPERATURE,
                Quantity.COUNTER,
                Quantity.SOC,
                Quantity.MODE,
                Quantity.STEP,
                Quantity.CYCLE)) {
            settings.findWord(quantity.columnOption())
                    .filter(name -> !name.equalsIgnoreCase("none"))
                    .ifPresent(name -> picks.put(quantity, named(quantity, name)));
        }
        pickTimes();
        pick(Quantity.CURRENT, this::isNumber);
        pick(Quantity.VOLTAGE, this::isNumber);
        if (!picks.containsKey(Quantity.CURRENT)) {
            throw missing(Quantity.CURRENT);
        }
        if (!picks.containsKey(Quantity.TIME) && !picks.containsKey(Quantity.STEP_TIME)) {
            throw missing(Quantity.TIME);
        }

        pick(Quantity.TEMPERATURE, this::isNumber);
        pick(Quantity.SOC, this::isNumber);
        pick(
                Quantity.MODE,
                pick -> pick.kind() == Kind.NONE
                        && header.texts(pick.column()).findAny().isPresent());

        pickCounters();
        pickForRange(Quantity.STEP);
        pickForRange(Quantity.CYCLE);
        if (isOpen(Quantity.VOLTAGE)
                && IntStream.range(0, header.headings().size())
                        .anyMatch(column -> isFree(column) && header.kind(column) == Kind.NUMBER)) {
            remarks.add("found no voltage, so this is read as a load profile. If there is one, name it with "
                    + ImportOptions.mention("voltage_column"));
        }
        return this;
    }

    private void pickTimes() {
        Predicate<Pick> elapsed = pick -> pick.kind() != Kind.NONE && !pick.isDate();
        // A lone "T" beside another time is a temperature, and a keyword is weaker than a clock.
        Predicate<Pick> sure = pick ->
                pick.rank() < Quantity.Match.LOOSE && !pick.heading().text().equals("T");
        candidates(Quantity.TIME).stream()
                .filter(elapsed.and(sure))
                .findFirst()
                .filter(pick -> isOpen(Quantity.TIME))
                .ifPresent(pick -> picks.put(Quantity.TIME, pick));
        if (isOpen(Quantity.CLOCK)) {
            Stream.concat(
                            Stream.concat(
                                    candidates(Quantity.CLOCK).stream(),
                                    candidates(Quantity.TIME).stream().filter(Pick::isDate)),
                            IntStream.range(0, header.headings().size())
                                    .filter(column -> !picks.containsKey(Quantity.TIME) && isFree(column))
                                    .mapToObj(column -> at(column, null, Quantity.Match.LOOSE))
                                    .filter(Pick::isDate))
                    .filter(pick -> pick.kind() != Kind.NONE && pick.kind() != Kind.DATE)
                    .findFirst()
                    .ifPresent(pick -> picks.put(Quantity.CLOCK, pick));
        }
        if (isOpen(Quantity.TIME)) {
            Optional<Pick> stepTime =
                    candidates(Quantity.STEP_TIME).stream().filter(elapsed).findFirst();
            Pick clock = picks.get(Quantity.CLOCK);
            if (clock != null && (stepTime.isEmpty() || isFine(clock))) {
                picks.put(Quantity.TIME, picks.remove(Quantity.CLOCK));
            } else if (stepTime.isPresent()) {
                picks.put(Quantity.STEP_TIME, stepTime.get());
            } else {
                pick(Quantity.TIME, pick -> pick.kind() != Kind.NONE);
            }
        }
        Pick time = picks.get(Quantity.TIME);
        if (time != null && Quantity.STEP_TIME.match(time.heading()).isPresent()) {
            picks.put(Quantity.STEP_TIME, picks.remove(Quantity.TIME));
        } else if (time != null
                && (time.kind() == Kind.DURATION || time.kind() == Kind.TWO_PARTS)
                && mayCountWithinSteps()) {
            candidates(Quantity.CLOCK).stream()
                    .filter(pick -> pick.kind() == Kind.DATE)
                    .findFirst()
                    .ifPresent(pick -> picks.put(Quantity.DATE, pick));
        }
    }

    /** Whether a clock tells most samples apart. */
    private boolean isFine(Pick clock) {
        return header.sample().stream()
                        .map(row -> row.text(clock.column()))
                        .distinct()
                        .count()
                > 0.8 * header.sample().size();
    }

    private void pickCounters() {
        if (!isOpen(Quantity.COUNTER)) {
            return;
        }
        Optional<Pick> net =
                candidates(Quantity.COUNTER).stream().filter(this::isNumber).findFirst();
        Optional<Pick> in =
                candidates(Quantity.CHARGED).stream().filter(this::isNumber).findFirst();
        Optional<Pick> out =
                candidates(Quantity.DISCHARGED).stream().filter(this::isNumber).findFirst();
        if (in.isPresent()
                && out.isPresent()
                && net.filter(pick -> pick.rank() == 0).isEmpty()) {
            picks.put(Quantity.CHARGED, in.get());
            picks.put(Quantity.DISCHARGED, out.get());
        } else {
            net.ifPresent(pick -> picks.put(Quantity.COUNTER, pick));
        }
    }

    /** Whether the time is a step time, or has a name so general that it may be one. */
    public boolean mayCountWithinSteps() {
        Pick time = picks.get(Quantity.TIME);
        return time == null
                || !time.isDate()
                        && Quantity.TIME
                                .match(time.heading())
                                .filter(match -> match.rank() <= 1)
                                .isEmpty();
    }

    /** Steps and cycles are read only when needed, as each column costs memory. */
    private void pickForRange(Quantity quantity) {
        boolean asked = settings.findNumber("first_" + quantity.label()).isPresent()
                || settings.findNumber("last_" + quantity.label()).isPresent();
        if (asked || quantity == Quantity.STEP && mayCountWithinSteps()) {
            pick(quantity, this::isNumber);
        }
        if (asked && !picks.containsKey(quantity)) {
            throw missing(quantity);
        }
    }

    /** Takes the best name with the right content, or else the best name, as a column may start with empty cells. */
    private void pick(Quantity quantity, Predicate<Pick> fits) {
        if (!isOpen(quantity)) {
            return;
        }
        List<Pick> named = candidates(quantity);
        List<Pick> fitting = named.stream().filter(fits).toList();
        Stream.concat(
                        fitting.stream(),
                        named.stream().filter(pick -> pick.rank() < Quantity.Match.LOOSE && quantity != Quantity.MODE))
                .findFirst()
                .ifPresent(pick -> picks.put(quantity, pick));
        boolean vital = quantity == Quantity.CURRENT || quantity == Quantity.VOLTAGE || quantity == Quantity.TIME;
        if (vital
                && fitting.size() > 1
                && fitting.get(1).rank() == fitting.get(0).rank()) {
            remarks.add(
                    "took the " + quantity.label() + " from " + fitting.get(0).quoted() + " (column "
                            + (fitting.get(0).column() + 1) + "), though "
                            + fitting.get(1).quoted() + " (column "
                            + (fitting.get(1).column() + 1) + ") fits as well. Choose with "
                            + ImportOptions.mention(quantity.columnOption()));
        }
    }

    private boolean isOpen(Quantity quantity) {
        return !picks.containsKey(quantity)
                && settings.findWord(quantity.columnOption()).isEmpty();
    }

    private boolean isFree(int column) {
        return picks.values().stream().noneMatch(pick -> pick.column() == column);
    }

    private boolean isNumber(Pick pick) {
        return pick.kind() == Kind.NUMBER;
    }

    private List<Pick> candidates(Quantity quantity) {
        List<Pick> found = new ArrayList<>();
        for (int column = 0; column < header.headings().size(); column++) {
            Optional<Quantity.Match> match = quantity.match(header.headings().get(column));
            if (match.isPresent() && isFree(column)) {
                found.add(at(column, match.get().unit(), match.get().rank()));
            }
        }
        found.sort(Comparator.comparing(Pick::rank));
        return found;
    }

    private Pick at(int column, Scale unit, int rank) {
        return new Pick(column, header.headings().get(column), unit, rank, header.kind(column));
    }

    private Pick named(Quantity quantity, String name) {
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
        Scale unit = quantity.match(heading)
                .map(Quantity.Match::unit)
                .or(() -> heading.unit(quantity.scales()))
                .orElse(null);
        if (unit == null
                && heading.hasForeignUnit(quantity.scales())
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
