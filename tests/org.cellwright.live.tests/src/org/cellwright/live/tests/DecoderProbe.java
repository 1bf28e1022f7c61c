package org.cellwright.live.tests;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.Settings;
import org.cellwright.live.Protocol;
import org.cellwright.live.Sample;
import org.cellwright.live.internal.port.Protocols;

/** Collects what an installed protocol decodes from some bytes. */
final class DecoderProbe implements Protocol.Receiver {
    final List<Sample> samples = new ArrayList<>();
    final List<String> skipped = new ArrayList<>();
    final List<String> notices = new ArrayList<>();
    final Protocol.Decoder decoder;

    /** @param options each as name=value */
    DecoderProbe(String protocol, String... options) {
        Contribution contribution = Protocols.named(protocol);
        Settings settings = Settings.defaults(contribution.options());
        for (String option : options) {
            settings = settings.withText(option.split("=")[0], option.split("=")[1]);
        }
        decoder = contribution.create(Protocol.class).decoder(settings, this);
    }

    /** Each character is a byte. */
    DecoderProbe of(String stream) {
        decoder.accept(stream.getBytes(StandardCharsets.ISO_8859_1));
        return this;
    }

    DecoderProbe inPieces(byte[] stream, Random random, int longest) {
        for (int from = 0, to; from < stream.length; from = to) {
            to = Math.min(stream.length, from + 1 + random.nextInt(longest));
            decoder.accept(Arrays.copyOfRange(stream, from, to));
        }
        return this;
    }

    double[] all(ToDoubleFunction<Sample> quantity) {
        return samples.stream().mapToDouble(quantity).toArray();
    }

    @Override
    public void sample(Sample sample) {
        samples.add(sample);
    }

    @Override
    public void skipped(String what) {
        skipped.add(what);
    }

    @Override
    public void notice(String text) {
        notices.add(text);
    }
}
