package org.cellwright.data.formats.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TimeZone;
import java.util.stream.IntStream;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.Log;
import org.junit.jupiter.api.Test;

class DialectTest extends ImportFixture {
    private static final int DIALECTS = Integer.getInteger("cellwright.dialects", 400);

    @Test
    void aLogReadsBackEqualFromAnyDialectUnderAnyLocaleAndZone() throws IOException {
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        List<String> locales = List.of("en-US", "de-DE", "tr-TR", "ar-EG", "th-TH-u-nu-thai");
        List<String> zones = List.of("UTC", "Europe/Berlin", "America/Los_Angeles", "Australia/Lord_Howe");
        try {
            for (int seed = 0; seed < DIALECTS; seed++) {
                Locale.setDefault(Locale.forLanguageTag(locales.get(seed % locales.size())));
                TimeZone.setDefault(TimeZone.getTimeZone(zones.get(seed % zones.size())));
                check(seed);
            }
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
    }

    private void check(int seed) throws IOException {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Log written = Dialect.pulses(random, seed % 20 == 0 ? 2500 : 30 + random.nextInt(250));
        byte[] bytes = new Dialect(random, written).bytes();
        String context = "seed " + seed + ":\n"
                + new String(bytes, 0, 500, StandardCharsets.ISO_8859_1)
                        .replace("\0", "")
                        .replace('\r', '\n') + "\n";
        byte[] content = seed % 7 == 0 ? gzip(bytes) : bytes;
        ImportedLog imported = org.junit.jupiter.api.Assertions.assertDoesNotThrow(() -> read(content), context);
        Log log = imported.log();
        context += imported.notices();
        assertEquals(0, imported.droppedRows(), context);
        assertArrayEquals(written.time(), log.time(), 1e-4, context);
        assertArrayEquals(written.current(), log.current(), 1e-9, context);
        assertArrayEquals(written.voltage(), log.voltage(), 1e-9, context);
        assertArrayEquals(written.temperature(), log.temperature(), 1e-9, context);
    }

    @Test
    void numbersAreRoundedAsTheJdkRoundsThem() {
        Random random = new Random(1);
        String[] texts = IntStream.range(0, 5000)
                .mapToObj(k -> new BigDecimal(random.nextGaussian() * Math.pow(10, random.nextInt(12) - 8))
                        .round(new MathContext(1 + k % 20)))
                .map(value -> random.nextBoolean() ? value.toPlainString() : value.toString())
                .toArray(String[]::new);
        Log log = read(table("time_s,current_A", texts.length, k -> k + "," + texts[k]))
                .log();
        assertArrayEquals(Arrays.stream(texts).mapToDouble(Double::parseDouble).toArray(), log.current());
    }
}
