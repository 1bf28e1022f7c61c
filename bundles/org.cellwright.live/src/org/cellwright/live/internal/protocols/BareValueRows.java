package org.cellwright.live.internal.protocols;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellwright.core.InputException;
import org.cellwright.extensions.Settings;
import org.cellwright.live.Protocol;

/**
 * Reads rows of values without names. The columns are the user's, or those of the device's header, or else those of the
 * plain data format.
 */
final class BareValueRows {
    /** Rows of equal width needed to guess the columns. More than one, because the first line may be partial. */
    private static final int ROWS_TO_GUESS = 2;

    private static final int ROWS_TO_GUESS_AGAIN = 10;
    private static final int MIN_PLAIN_COLUMNS = 3;

    /** Receives rows once their columns are known. */
    interface Sink {
        void take(ChannelMapping mapping, List<String> values) throws BadLineException;
    }

    private final Settings options;
    private final Protocol.Receiver receiver;
    private final Sink sink;
    private final boolean fixed;
    private final List<List<String>> awaitingGuess = new ArrayList<>();
    private ChannelMapping mapping;
    private boolean guessed;
    private ChannelMapping candidateHeader;
    private char candidateDelimiter;
    private boolean lastRowWasComplete;

    BareValueRows(Settings options, Protocol.Receiver receiver, Sink sink) {
        this.options = options;
        this.receiver = receiver;
        this.sink = sink;
        List<String> columns = options.words("columns");
        fixed = !columns.isEmpty();
        if (fixed) {
            mapping = new ChannelMapping(columns, options);
            if (!mapping.channels().contains(Channel.CURRENT)) {
                throw new InputException(
                        "none of the columns " + String.join(", ", columns) + " is the current",
                        "Name one current, current_A or current_mA.");
            }
        }
    }

    void accept(Fields row) throws BadLineException {
        List<String> cells = row.values();
        if (cells.stream().noneMatch(cell -> ValueWithUnit.of(cell).isPresent())) {
            considerHeader(row);
            return;
        }
        // A start-up message may look like a header, so a header is accepted only when a row fits it.
        if (candidateHeader != null && candidateDelimiter == row.delimiter() && fits(candidateHeader, cells)) {
            mapping = candidateHeader;
            guessed = false;
            candidateHeader = null;
        }
        if (mapping != null && fits(mapping, cells)) {
            reset();
            if (candidateHeader != null) {
                candidateHeader = null;
                receiver.skipped("a line without numbers");
            }
            read(cells);
        } else if (mapping == null || guessed) {
            guess(cells);
        } else {
            throw wrongWidth(cells);
        }
    }

    /** Skips the rows that are waiting for the columns to be guessed. */
    void reset() {
        awaitingGuess.forEach(cells -> receiver.skipped("a line with " + cells.size() + " values, unlike the next"));
        awaitingGuess.clear();
    }

    private void considerHeader(Fields row) throws BadLineException {
        ChannelMapping named = new ChannelMapping(withoutEmptyEnd(row.values()), options);
        Set<Channel> found = named.channels();
        ChannelMapping known = candidateHeader != null && mapping == null ? candidateHeader : guessed ? null : mapping;
        if (!found.contains(Channel.CURRENT) || found.size() < 2 || known != null && isFragmentOf(named, known)) {
            throw new BadLineException("without numbers");
        }
        if (!fixed && (mapping == null || guessed || !named.names().equals(mapping.names()))) {
            candidateHeader = named;
            candidateDelimiter = row.delimiter();
        }
    }

    /** Whether a header is probably a truncated copy of the known one. */
    private static boolean isFragmentOf(ChannelMapping part, ChannelMapping whole) {
        return whole.channels().contains(Channel.VOLTAGE) && !part.channels().contains(Channel.VOLTAGE)
                || !part.names().equals(whole.names())
                        && String.join(",", whole.names()).contains(String.join(",", part.names()));
    }

    /** Sketches often print a delimiter after the last value too. */
    private static boolean fits(ChannelMapping mapping, List<String> cells) {
        return cells.size() == mapping.names().size()
                || withoutEmptyEnd(cells).size() == mapping.names().size();
    }

    private static List<String> withoutEmptyEnd(List<String> cells) {
        return cells.getLast().isEmpty() ? cells.subList(0, cells.size() - 1) : cells;
    }

    private void read(List<String> cells) throws BadLineException {
        boolean full = !cells.get(mapping.names().size() - 1).isEmpty();
        boolean cut = lastRowWasComplete && !full;
        lastRowWasComplete = full;
        if (cut) {
            throw new BadLineException("that ends early");
        }
        sink.take(mapping, cells);
    }

    private void guess(List<String> cells) throws BadLineException {
        int width = withoutEmptyEnd(cells).size();
        ChannelMapping plain = defaultMapping(width);
        if (plain == null) {
            throw mapping == null
                    ? new BadLineException("with " + width + " values and no header; name them with --columns")
                    : wrongWidth(cells);
        }
        if (!awaitingGuess.isEmpty() && !fits(plain, awaitingGuess.getFirst())) {
            reset();
        }
        awaitingGuess.add(cells);
        if (awaitingGuess.size() >= (mapping == null ? ROWS_TO_GUESS : ROWS_TO_GUESS_AGAIN)) {
            mapping = plain;
            guessed = true;
            receiver.notice("the device sent no header line; if its columns are not as follows, give --columns");
            for (List<String> row : awaitingGuess) {
                try {
                    read(row);
                } catch (BadLineException fault) {
                    receiver.skipped("a line " + fault.getMessage());
                }
            }
            awaitingGuess.clear();
        }
    }

    /**
     * The columns of a row without a header; null if they cannot be known. Column numbers from the user take
     * precedence.
     */
    private ChannelMapping defaultMapping(int width) {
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
        return width >= MIN_PLAIN_COLUMNS && width <= LinesProtocol.PLAIN.size()
                ? new ChannelMapping(LinesProtocol.PLAIN.subList(0, width), options)
                : null;
    }

    private BadLineException wrongWidth(List<String> cells) {
        return new BadLineException("with " + cells.size() + (cells.size() == 1 ? " value" : " values") + " for "
                + mapping.names().size() + " columns");
    }
}
