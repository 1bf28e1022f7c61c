package org.cellwright.live.internal.protocols;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellwright.core.InputException;
import org.cellwright.extensions.Settings;
import org.cellwright.live.Protocol;

/** Reads rows of bare values: by the user's columns, or the device's header, or else as the plain data file. */
final class BareValueRows {
    /** So many rows of one width settle a guess, so that half a line at the start cannot. */
    private static final int ROWS_TO_GUESS = 2;

    private static final int ROWS_TO_GUESS_AGAIN = 10;
    private static final int FEWEST_PLAIN_COLUMNS = 3;

    /** Where rows go once their layout is known. */
    interface Sink {
        void take(ChannelMapping layout, List<String> values) throws BadLineException;
    }

    private final Settings options;
    private final Protocol.Receiver receiver;
    private final Sink sink;
    private final boolean fixed;
    private final List<List<String>> undecided = new ArrayList<>();
    private ChannelMapping layout;
    private boolean guessed;
    private ChannelMapping offered;
    private char offeredDelimiter;
    private boolean lastEndedFull;

    BareValueRows(Settings options, Protocol.Receiver receiver, Sink sink) {
        this.options = options;
        this.receiver = receiver;
        this.sink = sink;
        List<String> columns = options.words("columns");
        fixed = !columns.isEmpty();
        if (fixed) {
            layout = new ChannelMapping(columns, options);
            if (!layout.channels().contains(Channel.CURRENT)) {
                throw new InputException(
                        "none of the columns " + String.join(", ", columns) + " is the current",
                        "Name one current, current_A or current_mA.");
            }
        }
    }

    void accept(Fields row) throws BadLineException {
        List<String> cells = row.values();
        if (cells.stream().noneMatch(cell -> NamedValue.of(cell).isPresent())) {
            offer(row);
            return;
        }
        // A greeting may look like a header, so one counts only once a row fits it.
        if (offered != null && offeredDelimiter == row.delimiter() && fits(offered, cells)) {
            layout = offered;
            guessed = false;
            offered = null;
        }
        if (layout != null && fits(layout, cells)) {
            reset();
            if (offered != null) {
                offered = null;
                receiver.skipped("a line without numbers");
            }
            read(cells);
        } else if (layout == null || guessed) {
            guess(cells);
        } else {
            throw wrongWidth(cells);
        }
    }

    /** Gives up the rows that wait for a guess. */
    void reset() {
        undecided.forEach(cells -> receiver.skipped("a line with " + cells.size() + " values, unlike the next"));
        undecided.clear();
    }

    private void offer(Fields row) throws BadLineException {
        ChannelMapping named = new ChannelMapping(withoutEmptyEnd(row.values()), options);
        Set<Channel> found = named.channels();
        ChannelMapping known = offered != null && layout == null ? offered : guessed ? null : layout;
        if (!found.contains(Channel.CURRENT) || found.size() < 2 || known != null && isLesser(named, known)) {
            throw new BadLineException("without numbers");
        }
        if (!fixed && (layout == null || guessed || !named.names().equals(layout.names()))) {
            offered = named;
            offeredDelimiter = row.delimiter();
        }
    }

    /** Whether a header is more likely a piece of the known one than a new one. */
    private static boolean isLesser(ChannelMapping part, ChannelMapping whole) {
        return whole.channels().contains(Channel.VOLTAGE) && !part.channels().contains(Channel.VOLTAGE)
                || !part.names().equals(whole.names())
                        && String.join(",", whole.names()).contains(String.join(",", part.names()));
    }

    /** Sketches often print a delimiter after the last value too. */
    private static boolean fits(ChannelMapping layout, List<String> cells) {
        return cells.size() == layout.names().size()
                || withoutEmptyEnd(cells).size() == layout.names().size();
    }

    private static List<String> withoutEmptyEnd(List<String> cells) {
        return cells.getLast().isEmpty() ? cells.subList(0, cells.size() - 1) : cells;
    }

    private void read(List<String> cells) throws BadLineException {
        boolean full = !cells.get(layout.names().size() - 1).isEmpty();
        boolean cut = lastEndedFull && !full;
        lastEndedFull = full;
        if (cut) {
            throw new BadLineException("that ends early");
        }
        sink.take(layout, cells);
    }

    private void guess(List<String> cells) throws BadLineException {
        int width = withoutEmptyEnd(cells).size();
        ChannelMapping plain = plain(width);
        if (plain == null) {
            throw layout == null
                    ? new BadLineException("with " + width + " values and no header; name them with --columns")
                    : wrongWidth(cells);
        }
        if (!undecided.isEmpty() && !fits(plain, undecided.getFirst())) {
            reset();
        }
        undecided.add(cells);
        if (undecided.size() >= (layout == null ? ROWS_TO_GUESS : ROWS_TO_GUESS_AGAIN)) {
            layout = plain;
            guessed = true;
            receiver.notice("the device sent no header line; if its columns are not as follows, give --columns");
            for (List<String> row : undecided) {
                try {
                    read(row);
                } catch (BadLineException fault) {
                    receiver.skipped("a line " + fault.getMessage());
                }
            }
            undecided.clear();
        }
    }

    /** Null if nothing says what so many values are. Columns that the user chose by number leave nothing to guess. */
    private ChannelMapping plain(int width) {
        if (ChannelMapping.choice(options, Channel.CURRENT)
                .filter(choice -> choice.matches("\\d+"))
                .isPresent()) {
            ChannelMapping numbered = new ChannelMapping(
                    IntStream.rangeClosed(1, width)
                            .mapToObj(number -> "column " + number)
                            .toList(),
                    options);
            return numbered.channels().contains(Channel.CURRENT) ? numbered : null;
        }
        return width >= FEWEST_PLAIN_COLUMNS && width <= LinesProtocol.PLAIN.size()
                ? new ChannelMapping(LinesProtocol.PLAIN.subList(0, width), options)
                : null;
    }

    private BadLineException wrongWidth(List<String> cells) {
        return new BadLineException("with " + cells.size() + (cells.size() == 1 ? " value" : " values") + " for "
                + layout.names().size() + " columns");
    }
}
