package org.cellwright.live.tests;

import org.cellwright.extensions.Settings;
import org.cellwright.live.Protocol;
import org.cellwright.live.Sample;

/** A third party's protocol, with faults. */
public final class FaultyProtocol implements Protocol {
    @Override
    public Decoder decoder(Settings options, Receiver receiver) {
        return new Decoder() {
            @Override
            public void accept(byte[] bytes) {
                for (byte current : bytes) {
                    FaultyEstimator.misbehave(current);
                    receiver.sample(new Sample(Double.NaN, current, 3.5, Double.NaN, Double.NaN));
                }
            }

            @Override
            public void reset() {
                // No sample spans two bytes.
            }
        };
    }
}
