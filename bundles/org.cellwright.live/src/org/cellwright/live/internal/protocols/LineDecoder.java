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

/**
 * Splits a stream into lines, and makes a sample of each line that has all the quantities that the device usually
 * sends.
 */
final class LineDecoder implements Protocol.Decoder {
    private static final int MAX_LINE_BYTES = 4096;
    private static final int MAX_EXCERPT_LENGTH = 60;
    private static final int MAX_MAPPINGS = 64;
    /** After this many lines without a quantity, it is no longer expected. */
    private static final int MAX_ABSENT_LINES = 10;

    private static final Pattern DECORATION = Pattern.compile("\\e\\[[\\d;]*+m|\ufeff");

    private final Settings options;
    private final Protocol.Receiver receiver;
    private final BareValueRows table;
    private final Map<List<String>, ChannelMapping> mappings = new HashMap<>();
    private final Set<Channel> expectedChannels = EnumSet.noneOf(Channel.class);
    private final byte[] line = new byte[MAX_LINE_BYTES];
    private int length;
    private boolean overlong;
    private int absences;
    private ChannelMapping described;
    private boolean wholeLines;
    private double[] gathered = allMissing();

    LineDecoder(Settings options, Protocol.Receiver receiver) {
        this.options = options;
        this.receiver = receiver;
        this.table = new BareValueRows(options, receiver, this::take);
        // A column that the user named must be there.
        Stream.of(Channel.TIME, Channel.VOLTAGE).filter(this::isChosen).forEach(expectedChannels::add);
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
            } else if (length < MAX_LINE_BYTES) {
                line[length++] = octet;
            } else if (!overlong) {
                overlong = true;
                receiver.skipped("a line of over " + MAX_LINE_BYTES + " bytes");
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
        gathered = allMissing();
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
                String excerpt =
                        text.length() > MAX_EXCERPT_LENGTH ? text.substring(0, MAX_EXCERPT_LENGTH) + "..." : text;
                receiver.skipped("a line " + fault.getMessage() + ": '" + excerpt + "'");
            }
        }
    }

    /** Comments are skipped silently, but one may hold the header. */
    private static boolean isComment(String text) {
        return text.startsWith("# ");
    }

    private void takeNamed(Fields fields) throws BadLineException {
        if (mappings.size() == MAX_MAPPINGS) {
            mappings.clear();
        }
        ChannelMapping mapping = mappings.computeIfAbsent(fields.names(), names -> new ChannelMapping(names, options));
        if (mapping.hasDuplicateName()) {
            throw new BadLineException("with a name twice");
        }
        if (fields.names().size() == 1 && mapping.channels().size() == 1 && !wholeLines) {
            gather(mapping, fields.values());
        } else {
            take(mapping, fields.values());
        }
    }

    /** Some sketches print each value on a line of its own. */
    private void gather(ChannelMapping mapping, List<String> value) throws BadLineException {
        mapping.read(value, gathered);
        if (!Double.isNaN(gathered[Channel.CURRENT.ordinal()])
                && (!Double.isNaN(gathered[Channel.VOLTAGE.ordinal()]) || isDisabled(Channel.VOLTAGE))) {
            send(gathered);
            gathered = allMissing();
        }
    }

    private boolean isDisabled(Channel channel) {
        return ChannelMapping.choice(options, channel).equals(Optional.of("none"));
    }

    private void take(ChannelMapping mapping, List<String> values) throws BadLineException {
        if (!mapping.channels().contains(Channel.CURRENT)) {
            throw new BadLineException("without a current" + (wholeLines ? "" : "; name it with --current-column"));
        }
        for (Channel channel : expectedChannels) {
            if (!mapping.channels().contains(channel) && (isChosen(channel) || ++absences <= MAX_ABSENT_LINES)) {
                throw new BadLineException("without a " + channel.label());
            }
        }
        double[] read = allMissing();
        mapping.read(values, read);
        absences = 0;
        wholeLines = true;
        if (mapping != described) {
            if (described == null || !described.description().equals(mapping.description())) {
                receiver.notice("reading " + mapping.description());
            }
            described = mapping;
            expectedChannels.clear();
            Stream.of(Channel.TIME, Channel.VOLTAGE)
                    .filter(mapping.channels()::contains)
                    .forEach(expectedChannels::add);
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

    private static double[] allMissing() {
        double[] values = new double[Channel.values().length];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
