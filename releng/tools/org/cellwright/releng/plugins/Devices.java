package org.cellwright.releng.plugins;

import java.util.Optional;
import org.cellwright.extensions.Settings;
import org.cellwright.generation.Output;
import org.cellwright.generation.Subject;
import org.cellwright.generation.Target;
import org.cellwright.live.Protocol;
import org.cellwright.live.Sample;

/** A third party's target and protocol. */
public final class Devices {
    private Devices() {}

    public static final class Label implements Target {
        @Override
        public Output generate(Subject subject, Settings options) {
            return new Output().addText("label.txt", subject.name() + " " + options.number("width"));
        }
    }

    /** A sample is one byte, of amperes. The device always sends 3. */
    public static final class Amperes implements Protocol {
        @Override
        public Decoder decoder(Settings options, Receiver receiver) {
            return new Decoder() {
                @Override
                public void accept(byte[] bytes) {
                    for (byte current : bytes) {
                        receiver.sample(new Sample(Double.NaN, current, Double.NaN, Double.NaN, Double.NaN));
                    }
                }

                @Override
                public void reset() {}
            };
        }

        @Override
        public Optional<Encoder> encoder() {
            return Optional.of(sample -> new byte[] {3});
        }
    }
}
