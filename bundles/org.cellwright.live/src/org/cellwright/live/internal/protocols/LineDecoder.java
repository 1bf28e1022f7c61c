package org.cellwright.live.internal.protocols;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellwright.extensions.Settings;
import org.cellwright.live.Protocol;
import org.cellwright.live.Sample;

/** Cuts a stream into lines, and makes a sample of each that has all which the device usually sends. */
final class LineDecoder implements Protocol.Decoder {
    private static final int LONGEST_LINE = 4096;
    private static final int LONGEST_EXCERPT = 60;
    private static final int MOST_LAYOUTS = 64;
    /** After so many lines without a quantity, the device has stopped sending it. */
    private static final int LONGEST_ABSENCE = 10;

    private static final Pattern DECORATION = Pattern.compile("\\e\\[[\\d;]*+m|\ufeff");

    private final Settings options;
    private final Protocol.Receiver receiver;
    private final BareValueRows table;
    private final Map<List<String>, ChannelMapping> layouts = new HashMap<>();
    private final Set<Channel> usual = EnumSet.noneOf(Channel.class);
    private final byte[] line = new byte[LONGEST_LINE];
    private int length;
    private boolean overlong;
    private int absences;
    private ChannelMapping described;
    private boolean wholeLines;
    private double[] gathered = nothing();

    LineDecoder(Settings options, Protocol.Receiver receiver) {
        this.options = options;
        this.receiver = receiver;
        this.table = new BareValueRows(options, receiver, this::take);
        // A column that the user named must be there.
        Stream.of(Channel.TIME, Channel.VOLTAGE).filter(this::isChosen).forEach(usual::add);
    }

    private boolean isChosen(Channel channel) {
        return ChannelMapping.choice(options, channel)
                .filter(choice -> !choice.equals("none"))
                .isPresent();
    }

    @Override
    public void accept(byte[] bytes) {
        for (byte octet : bytes) {
            if (octet == '\n' || octet == '\r') {
                endLine();
            } else if (length < LONGEST_LINE) {
                line[length++] = octet;
            } else if (!overlong) {
                overlong = true;
                receiver.skipped("a line of over " + LONGEST_LINE + " bytes");
            }
        }
    }

    @Override
    public void reset() {
        if (length > 0 && !overlong) {
            receiver.skipped("a line that was cut off");
        }
        length = 0;
        overlong = false;
        gathered = nothing();
        table.reset();
    }

    private void endLine() {
        String text = overlong ? "" : new String(line, 0, length, StandardCharsets.UTF_8);
        length = 0;
        overlong = false;
        text = DECORATION.matcher(text).replaceAll("").trim();
        if (text.isEmpty()) {
            return;
        }
        try {
            if (text.startsWith("Checksum\t")) {
                throw new BadLineException("of VE.Direct; give --protocol vedirect");
            }
            Fields fields = Fields.of(text);
            if (fields.names().isEmpty()) {
                table.accept(fields);
            } else if (!isComment(text)) {
                takeNamed(fields);
            }
        } catch (BadLineException fault) {
            if (!isComment(text)) {
                String excerpt = text.length() > LONGEST_EXCERPT ? text.substring(0, LONGEST_EXCERPT) + "..." : text;
                receiver.skipped("a line " + fault.getMessage() + ": '" + excerpt + "'");
            }
        }
    }

    /** A header may stand in a comment. */
    private static boolean isComment(String text) {
        return text.startsWith("# ");
    }

    private void takeNamed(Fields fields) throws BadLineException {
        if (layouts.size() == MOST_LAYOUTS) {
            layouts.clear();
        }
        ChannelMapping layout = layouts.computeIfAbsent(fields.names(), names -> new ChannelMapping(names, options));
        if (layout.repeats()) {
            throw new BadLineException("with a name twice");
        }
        if (fields.names().size() == 1 && layout.channels().size() == 1 && !wholeLines) {
            gather(layout, fields.values());
        } else {
            take(layout, fields.values());
        }
    }

    /** Some sketches print each value on a line of its own. */
    private void gather(ChannelMapping layout, List<String> value) throws BadLineException {
        layout.read(value, gathered);
        if (!Double.isNaN(gathered[Channel.CURRENT.ordinal()])
                && (!Double.isNaN(gathered[Channel.VOLTAGE.ordinal()]) || isUnwanted(Channel.VOLTAGE))) {
            send(gathered);
            gathered = nothing();
        }
    }

    private boolean isUnwanted(Channel channel) {
        return ChannelMapping.choice(options, channel).equals(Optional.of("none"));
    }

    private void take(ChannelMapping layout, List<String> values) throws BadLineException {
        if (!layout.channels().contains(Channel.CURRENT)) {
            throw new BadLineException("without a current" + (wholeLines ? "" : "; name it with --current-column"));
        }
        for (Channel channel : usual) {
            if (!layout.channels().contains(channel) && (isChosen(channel) || ++absences <= LONGEST_ABSENCE)) {
                throw new BadLineException("without a " + channel.label());
            }
        }
        double[] read = nothing();
        layout.read(values, read);
        absences = 0;
        wholeLines = true;
        if (layout != described) {
            if (described == null || !described.description().equals(layout.description())) {
                receiver.notice("reading " + layout.description());
            }
            described = layout;
            usual.clear();
            Stream.of(Channel.TIME, Channel.VOLTAGE)
                    .filter(layout.channels()::contains)
                    .forEach(usual::add);
        }
        send(read);
    }

    private void send(double[] values) {
        receiver.sample(new Sample(
                values[Channel.TIME.ordinal()],
                values[Channel.CURRENT.ordinal()],
                values[Channel.VOLTAGE.ordinal()],
                values[Channel.TEMPERATURE.ordinal()],
                values[Channel.SOC.ordinal()]));
    }

    private static double[] nothing() {
        double[] values = new double[Channel.values().length];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
