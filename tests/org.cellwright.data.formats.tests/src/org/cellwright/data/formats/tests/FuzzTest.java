package org.cellwright.data.formats.tests;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.core.InputException;
import org.cellwright.data.Log;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Any bytes give either a valid log or a message about the file. */
class FuzzTest extends ImportFixture {
    private static final int ROUNDS = Integer.getInteger("cellwright.mutations", 500);
    private static final List<String> TOKENS = List.of(
            ",",
            ";",
            "\t",
            "\n",
            "\r",
            "\"",
            ":",
            "-",
            ".",
            "e308",
            "e-320",
            "NaN",
            " ",
            "\0",
            "99999999999999999999",
            "time",
            "current",
            "Step Time",
            "Date",
            "soc",
            "Ah",
            "State",
            "(",
            "/",
            "12/31/9999 ",
            "PM",
            "<",
            "&");

    @ParameterizedTest
    @ValueSource(strings = {"dialect", "cycler", "aligned", "mat", "xls", "xlsx", "sheet", "gzip", "victron", "noise"})
    void mutatedFilesGiveDataOrAClearError(String kind) throws Exception {
        Random random = new Random(kind.hashCode());
        byte[] original = {};
        for (int round = 0; round < ROUNDS; round++) {
            original = round % 20 == 0 ? original(kind, random) : original;
            byte[] content = mutate(original, random, !List.of("mat", "xls").contains(kind));
            if (kind.equals("sheet")) {
                Map<String, String> parts = Workbooks.xlsxParts(Workbooks.channel("a", 0, 1));
                parts.put("xl/worksheets/s0.xml", new String(content, StandardCharsets.UTF_8));
                content = Workbooks.zip(parts);
            }
            String context = kind + ", round " + round;
            try {
                checkInvariants(read(content).log(), context);
            } catch (InputException e) {
                // A fault that escapes an importer is reported as the plug-in's, without the file as its place.
                assertTrue(
                        e.problems().getFirst().location().file().endsWith("log.dat"), context + ": " + e.getMessage());
                assertFalse(e.problems().getFirst().remedy().isEmpty(), context + ": " + e.getMessage());
            }
        }
    }

    private static void checkInvariants(Log log, String context) {
        for (double[] column : List.of(log.time(), log.current(), log.temperature(), log.discharged(), log.soc())) {
            assertTrue(Arrays.stream(column).allMatch(Double::isFinite), context);
        }
        assertTrue(Arrays.stream(log.voltage()).noneMatch(Double::isInfinite), context);
        assertTrue(IntStream.range(0, log.size()).allMatch(k -> log.dt(k) >= 0), context);
    }

    private static byte[] original(String kind, Random random) throws Exception {
        return switch (kind) {
            case "dialect" -> new Dialect(random, Dialect.pulses(random, 1 + random.nextInt(12))).bytes();
            case "gzip" -> gzip(original("dialect", random));
            case "mat" -> MatTest.bytes(MatTest.measurement(), random.nextInt(4) == 0 ? 1 : 0, ByteOrder.LITTLE_ENDIAN);
            case "xls", "xlsx" -> Workbooks.of(kind, Workbooks.channel("a", 0, 30));
            default -> text(kind, random).getBytes(StandardCharsets.ISO_8859_1);
        };
    }

    private static String text(String kind, Random random) {
        return switch (kind) {
            case "cycler" ->
                table(
                        "Step,Time,Date,Amps,Volts,Amp-hr,State,soc",
                        1 + random.nextInt(12),
                        k -> k / 4 + ",0:0" + k % 4 + ":00,1/2/2024 10:" + (10 + k) + ":00," + k % 3 + ",3." + k
                                + ",0.0" + k + "," + "CDR".charAt(k % 3) + ",0.5");
            case "aligned" -> table("# Timestamp  I (A)  \"U\"", 5, k -> "2024-01-05 10:00:0" + k + "  " + k + "  3.7");
            case "sheet" -> Workbooks.xlsxParts(Workbooks.channel("a", 0, 4)).get("xl/worksheets/s0.xml");
            case "victron" -> "\r\nV\t12800\r\nI\t-1500\r\nSOC\t876\r\nChecksum\t6".repeat(4);
            default ->
                random.ints(random.nextInt(60), 0, TOKENS.size())
                        .mapToObj(k -> TOKENS.get(k) + random.nextInt(3))
                        .collect(Collectors.joining());
        };
    }

    private static byte[] mutate(byte[] original, Random random, boolean mayShift) {
        StringBuilder bytes = new StringBuilder(new String(original, StandardCharsets.ISO_8859_1));
        for (int edits = 1 + random.nextInt(5); edits > 0 && !bytes.isEmpty(); edits--) {
            int at = random.nextInt(bytes.length());
            switch (random.nextInt(mayShift ? 12 : 3)) {
                case 0 -> bytes.setCharAt(at, (char) random.nextInt(256));
                case 1 -> bytes.setCharAt(at, "\0\1\u007f\u0080\u00ff".charAt(random.nextInt(5)));
                case 2 -> bytes.setCharAt(at, (char) (bytes.charAt(at) ^ 1 << random.nextInt(8)));
                case 3 -> bytes.setLength(at);
                case 4, 5 -> bytes.delete(at, at + random.nextInt(12));
                case 6 -> bytes.insert(random.nextInt(bytes.length()), bytes.substring(at));
                default -> bytes.insert(at, TOKENS.get(random.nextInt(TOKENS.size())));
            }
        }
        return bytes.toString().getBytes(StandardCharsets.ISO_8859_1);
    }
}
