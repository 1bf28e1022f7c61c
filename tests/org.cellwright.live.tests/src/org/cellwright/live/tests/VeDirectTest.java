package org.cellwright.live.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.live.Protocol;
import org.cellwright.live.Sample;
import org.cellwright.live.internal.port.Protocols;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VeDirectTest {
    private static final String BLOCK = "\r\nV\t12800\r\nI\t-1500\r\nSOC\t876\r\nChecksum\t6";
    private static final Sample SAMPLE = new Sample(Double.NaN, 1.5, 12.8, Double.NaN, 0.876);

    private static String block(String fields) {
        String text = ("\n" + fields + "\nChecksum\t").replace("\n", "\r\n").replace('=', '\t');
        return text + (char) ((256 - text.chars().sum() % 256) % 256);
    }

    @Test
    void takesEveryChecksumByte() {
        Set<Character> checksums = new HashSet<>();
        StringBuilder stream = new StringBuilder();
        for (int sum = 0; sum < 256; sum++) {
            String block = block("V=12800\nI=-1500\nSOC=876\nSER#=" + "A".repeat(9 - sum / 32) + "a".repeat(sum / 32)
                    + (char) ('A' + sum % 32));
            checksums.add(block.charAt(block.length() - 1));
            stream.append(block);
        }
        assertEquals(256, checksums.size());
        DecoderProbe probe = new DecoderProbe("vedirect").of(stream.toString());
        assertEquals(Collections.nCopies(256, SAMPLE), probe.samples);
        assertEquals(List.of(), probe.skipped);
    }

    @ParameterizedTest
    @ValueSource(strings = {":A0002000148\n", ":A0002000148\u00fe", ":A0002000148\n:70010003E\n"})
    void skipsHexFramesAnywhere(String frame) {
        for (int at = 0; at <= BLOCK.length(); at++) {
            DecoderProbe probe =
                    new DecoderProbe("vedirect").of(BLOCK.substring(0, at) + frame + BLOCK.substring(at) + BLOCK);
            assertEquals(List.of(SAMPLE, SAMPLE), probe.samples, "at " + at);
        }
    }

    @Test
    void skipsHistoryAndReadsDashesAsMissing() {
        DecoderProbe probe = new DecoderProbe("vedirect")
                .of(block("H1=-5\nH2=7")
                        + block("V=12000\nI=250\nT=---\nSOC=---")
                        + block("V=12000\nI=0\nT=-5")
                        + block("V=12000\nI=---"));
        assertEquals(
                List.of(
                        new Sample(Double.NaN, -0.25, 12, Double.NaN, Double.NaN),
                        new Sample(Double.NaN, 0, 12, 268.15, Double.NaN)),
                probe.samples);
        assertEquals(List.of("a block without a battery current"), probe.skipped);
    }

    @Test
    void refusesABlockWithAnyByteChanged() {
        Random random = new Random(3);
        for (int at = 0; at < BLOCK.length(); at++) {
            for (int other : new int[] {':', BLOCK.charAt(at) ^ 1 << random.nextInt(8)}) {
                DecoderProbe probe = new DecoderProbe("vedirect")
                        .of(BLOCK.substring(0, at) + (char) other + BLOCK.substring(at + 1) + BLOCK.repeat(3));
                assertTrue(probe.samples.size() == 2 || probe.samples.size() == 3, "at " + at);
                assertEquals(Set.of(SAMPLE), Set.copyOf(probe.samples));
                assertEquals(1, probe.skipped.size());
            }
        }
    }

    /** The figures are those of the data's expected.tsv. */
    @ParameterizedTest
    @CsvSource({"bmv702.dump,453,12.061,12.169,7.632", "bluesolar_fw1.23.dump,247,12.45,12.54,0.66"})
    void readsCapturesHoweverTheyAreCut(String name, int blocks, double least, double most, double largestCurrent)
            throws IOException {
        Path file = Checkout.measurement("vedirect/" + name);
        byte[] capture = Files.readAllBytes(file);
        Random random = new Random(5);
        Log imported = LogFiles.read(file).log();
        for (int longest : new int[] {1, 7, 300, 100_000}) {
            DecoderProbe probe = new DecoderProbe("vedirect").inPieces(capture, random, longest);
            DoubleSummaryStatistics voltage =
                    Arrays.stream(probe.all(Sample::voltage)).summaryStatistics();
            assertArrayEquals(
                    new double[] {blocks, least, most},
                    new double[] {voltage.getCount(), voltage.getMin(), voltage.getMax()});
            assertEquals(
                    largestCurrent,
                    Arrays.stream(probe.all(Sample::current))
                            .map(Math::abs)
                            .max()
                            .orElseThrow());
            assertArrayEquals(imported.current(), probe.all(Sample::current), 1e-12);
        }
        List<Sample> all = new DecoderProbe("vedirect").inPieces(capture, random, 999).samples;
        for (int from = 200; from < 500; from += 7) {
            List<Sample> rest = new DecoderProbe("vedirect")
                    .inPieces(Arrays.copyOfRange(capture, from, capture.length), random, 999)
                    .samples;
            assertTrue(rest.size() >= blocks - 4);
            assertEquals(all.subList(blocks - rest.size(), blocks), rest);
        }
    }

    @Test
    void anEmulatedDeviceSendsValidBlocks() {
        byte[] sent = Protocols.named("vedirect")
                .create(Protocol.class)
                .encoder()
                .orElseThrow()
                .encode(SAMPLE);
        assertEquals(block("V=12800\nI=-1500\nT=---\nSOC=876"), new String(sent, StandardCharsets.ISO_8859_1));
    }
}
