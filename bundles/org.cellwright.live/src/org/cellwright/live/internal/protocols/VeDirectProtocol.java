package org.cellwright.live.internal.protocols;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.cellwright.data.internal.files.VeDirectParser;
import org.cellwright.extensions.Settings;
import org.cellwright.live.Protocol;
import org.cellwright.live.Sample;

/** Victron's VE.Direct text protocol, in which a positive current charges. It has no clock. */
public final class VeDirectProtocol implements Protocol {
    private static final double ZERO_CELSIUS = 273.15;

    @Override
    public Decoder decoder(Settings options, Receiver receiver) {
        return new BlockDecoder(receiver);
    }

    @Override
    public Optional<Encoder> encoder() {
        return Optional.of(VeDirectProtocol::encode);
    }

    private static byte[] encode(Sample sample) {
        String block = field("V", sample.voltage() * 1000)
                + field("I", sample.current() * -1000)
                + field("T", sample.temperature() - ZERO_CELSIUS)
                + field("SOC", Math.clamp(sample.soc(), 0, 1) * 1000)
                + VeDirectParser.LAST_LABEL;
        return (block + (char) (-block.chars().sum() & 0xff)).getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String field(String label, double value) {
        return "\r\n" + label + "\t" + (Double.isFinite(value) ? Long.toString(Math.round(value)) : "---");
    }

    private static final class BlockDecoder implements Decoder {
        private final Receiver receiver;
        private final VeDirectParser parser = new VeDirectParser(this::take);
        private boolean chargerReported;

        BlockDecoder(Receiver receiver) {
            this.receiver = receiver;
        }

        @Override
        public void accept(byte[] bytes) {
            for (byte octet : bytes) {
                parser.accept(octet & 0xff);
            }
        }

        @Override
        public void reset() {
            parser.cut();
        }

        private void take(VeDirectParser.Block block) {
            if (!block.fault().isEmpty()) {
                receiver.skipped("a block " + block.fault());
            } else if (block.isMeasurement() && Double.isNaN(block.number("I"))) {
                receiver.skipped("a block without a battery current");
            } else if (block.isMeasurement()) {
                if (!chargerReported && block.fields().containsKey("VPV")) {
                    chargerReported = true;
                    receiver.notice("this is a solar charger, whose current leaves out loads wired to the battery");
                }
                receiver.sample(new Sample(
                        Double.NaN,
                        (0 - block.number("I")) / 1000,
                        block.number("V") / 1000,
                        block.number("T") + ZERO_CELSIUS,
                        block.number("SOC") / 1000));
            }
        }
    }
}
