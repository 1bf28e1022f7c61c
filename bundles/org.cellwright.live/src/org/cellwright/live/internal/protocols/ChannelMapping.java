package org.cellwright.live.internal.protocols;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.data.internal.table.ColumnName;
import org.cellwright.extensions.Settings;

/** Maps named values to the quantities of a sample, and converts them to SI. */
final class ChannelMapping {
    private static final double ZERO_CELSIUS = 273.15;
    /** A SOC above this, without a unit, is in percent. */
    private static final double MAX_SOC_FRACTION = 1.5;

    /** @param scale the SI value of one count; NaN to convert by the unit */
    private record Column(int index, String unit, double scale, double offset) {}

    private final List<String> names;
    private final Map<Channel, Column> columns = new EnumMap<>(Channel.class);
    private final double sign;
    private boolean socInPercent;

    ChannelMapping(List<String> names, Settings options) {
        this.names = names;
        this.sign = options.findWord("sign").orElseThrow().equals("charge") ? -1 : 1;
        List<Optional<ColumnName>> meanings =
                names.stream().map(ChannelMapping::meaning).toList();
        Map<Channel, Integer> chosen = new EnumMap<>(Channel.class);
        for (Channel channel : Channel.values()) {
            choice(options, channel).ifPresent(choice -> chosen.put(channel, find(choice)));
        }
        for (Channel channel : Channel.values()) {
            IntFunction<Optional<ColumnName>> fitting =
                    i -> meanings.get(i).filter(meaning -> meaning.quantity().equals(channel.label()));
            int index = chosen.containsKey(channel)
                    ? chosen.get(channel)
                    : IntStream.range(0, names.size())
                            .filter(i -> fitting.apply(i).isPresent() && !chosen.containsValue(i))
                            .boxed()
                            .min(Comparator.comparing(
                                    i -> fitting.apply(i).orElseThrow().rank()))
                            .orElse(-1);
            if (index >= 0) {
                String unit = fitting.apply(index).map(ColumnName::unit).orElse("");
                columns.put(channel, column(channel, index, unit, options));
            }
        }
        // If another column is the time, "t" is the temperature.
        int spare = names.indexOf("t");
        if (spare >= 0
                && !chosen.containsKey(Channel.TEMPERATURE)
                && !chosen.containsValue(spare)
                && columns.containsKey(Channel.TIME)
                && columns.get(Channel.TIME).index() != spare) {
            columns.putIfAbsent(Channel.TEMPERATURE, column(Channel.TEMPERATURE, spare, "", options));
        }
    }

    /** The name or number of the column that the user chose. */
    static Optional<String> choice(Settings options, Channel channel) {
        return options.findWord(channel.label() + "_column");
    }

    /** A nested JSON member is also recognised by the last part of its path. */
    private static Optional<ColumnName> meaning(String name) {
        return ColumnName.of(name).or(() -> ColumnName.of(name.substring(name.lastIndexOf('.') + 1)));
    }

    private int find(String choice) {
        if (choice.matches("[1-9]\\d{0,3}")) {
            return Integer.parseInt(choice) <= names.size() ? Integer.parseInt(choice) - 1 : -1;
        }
        return names.contains(choice)
                ? names.indexOf(choice)
                : IntStream.range(0, names.size())
                        .filter(i -> names.get(i).equalsIgnoreCase(choice))
                        .findFirst()
                        .orElse(-1);
    }

    private static Column column(Channel channel, int index, String unit, Settings options) {
        return switch (channel) {
            case TIME -> new Column(index, options.findWord("time_unit").orElse(unit), Double.NaN, 0);
            case SOC -> new Column(index, unit, Double.NaN, 0);
            default -> {
                double scale = options.findNumber(channel.label() + "_scale").orElse(Double.NaN);
                double zero = channel == Channel.TEMPERATURE ? ZERO_CELSIUS : 0;
                double offset = options.findNumber(channel.label() + "_offset").orElse(zero);
                yield new Column(index, unit, scale, Double.isNaN(scale) ? offset - zero : offset);
            }
        };
    }

    List<String> names() {
        return names;
    }

    Set<Channel> channels() {
        return columns.keySet();
    }

    /** Whether a quantity is named twice, which happens when a line break is lost. */
    boolean hasDuplicateName() {
        return columns.values().stream().anyMatch(column -> Collections.frequency(names, names.get(column.index)) > 1);
    }

    /** Stores the mapped values, in SI units, at the ordinals of their channels. */
    void read(List<String> values, double[] into) throws BadLineException {
        for (Map.Entry<Channel, Column> entry : columns.entrySet()) {
            Channel channel = entry.getKey();
            int index = entry.getValue().index();
            double value = ValueWithUnit.of(values.get(index))
                    .map(written -> toSi(channel, entry.getValue(), written))
                    .orElse(Double.NaN);
            boolean leftOut = channel == Channel.VOLTAGE && values.get(index).isEmpty() && index < values.size() - 1;
            if (Double.isNaN(value) && channel != Channel.TEMPERATURE && channel != Channel.SOC && !leftOut) {
                throw new BadLineException("whose " + channel.label() + " is no number");
            }
            into[channel.ordinal()] = value;
        }
    }

    private double toSi(Channel channel, Column column, ValueWithUnit value) {
        Optional<String> unit =
                value.unit().isEmpty() ? Optional.of(column.unit()) : ColumnName.unit(channel.label(), value.unit());
        if (unit.isEmpty()) {
            return Double.NaN;
        }
        if (channel == Channel.SOC && unit.get().isEmpty()) {
            socInPercent |= value.number() > MAX_SOC_FRACTION;
            return socInPercent ? value.number() / 100 : value.number();
        }
        double scaled = Double.isNaN(column.scale())
                ? ColumnName.toSi(channel.label(), unit.get(), value.number())
                : value.number() * column.scale();
        // Adding zero turns -0.0 into 0.0.
        return (scaled + column.offset()) * (channel == Channel.CURRENT ? sign : 1) + 0.0;
    }

    /** Such as {@code time from 't' (ms), current from 'i'}. */
    String description() {
        return columns.entrySet().stream()
                .map(entry -> {
                    Column column = entry.getValue();
                    String unit = Double.isNaN(column.scale()) ? column.unit() : "scaled";
                    return entry.getKey().label() + " from '" + names.get(column.index()) + "'"
                            + (unit.isEmpty() ? "" : " (" + unit + ")");
                })
                .collect(Collectors.joining(", "));
    }
}
