package org.cellwright.live.internal.protocols;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.cellwright.extensions.Settings;
import org.cellwright.live.Protocol;
import org.cellwright.live.Sample;

/** Text lines as a microcontroller prints them. An emulated device prints the plain data file. */
public final class LinesProtocol implements Protocol {
    /** The columns of an emulated device, and of one that sends no header. */
    static final List<String> PLAIN = List.of("time_s", "current_A", "voltage_V", "temperature_C", "soc");

    @Override
    public Decoder decoder(Settings options, Receiver receiver) {
        return new LineDecoder(options, receiver);
    }

    @Override
    public Optional<Encoder> encoder() {
        return Optional.of(new Encoder() {
            private int columns;

            @Override
            public byte[] encode(Sample sample) {
                String header = "";
                if (columns == 0) {
                    columns = Double.isNaN(sample.soc()) ? 4 : 5;
                    header = String.join(",", PLAIN.subList(0, columns)) + "\r\n";
                }
                // Rounded, to hide the rounding error of the conversion from kelvin.
                double celsius = Math.rint((sample.temperature() - 273.15) * 1e9) / 1e9;
                String line = DoubleStream.of(sample.time(), sample.current(), sample.voltage(), celsius, sample.soc())
                        .limit(columns)
                        .mapToObj(value -> Double.isFinite(value) ? Double.toString(value) : "")
                        .collect(Collectors.joining(",", header, "\r\n"));
                return line.getBytes(StandardCharsets.US_ASCII);
            }
        });
    }
}
