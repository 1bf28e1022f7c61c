package org.cellwright.data.formats.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.cellwright.core.Progress;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.ImportedSpectra;
import org.cellwright.data.LogFiles;
import org.cellwright.data.Measurement;
import org.cellwright.data.Spectrum;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

/** The spectra are those of an inductor, a resistor, an RC pair and a Warburg element in series, in closed form. */
class SpectrumTest extends ImportFixture {
    /** From 10 kHz down to 10 mHz. */
    private static final int POINTS = 37;

    private static double frequency(int point) {
        return Math.pow(10, 4 - point / 6.0);
    }

    private static double[] impedance(double frequency, double transferResistance) {
        double omega = 2 * Math.PI * frequency;
        double x = omega * transferResistance * 2;
        double warburg = 0.002 / Math.sqrt(omega);
        return new double[] {
            0.02 + transferResistance / (1 + x * x) + warburg,
            omega * 2e-7 - transferResistance * x / (1 + x * x) - warburg
        };
    }

    /** A row with the columns that a layout such as "f re -im" names. */
    private static String row(String layout, int point) {
        double f = frequency(point);
        double[] z = impedance(f, 0.01);
        return Arrays.stream(layout.split(" "))
                .map(column -> {
                    double value =
                            switch (column.replaceAll("^-|\\*.*", "")) {
                                case "f" -> f;
                                case "w" -> 2 * Math.PI * f;
                                case "re" -> z[0];
                                case "im" -> z[1];
                                case "abs" -> Math.hypot(z[0], z[1]);
                                case "rad" -> Math.atan2(z[1], z[0]);
                                case "deg" -> Math.toDegrees(Math.atan2(z[1], z[0]));
                                default -> point;
                            };
                    return ""
                            + value
                                    * (column.startsWith("-") ? -1 : 1)
                                    * (column.contains("*") ? Double.parseDouble(column.split("\\*")[1]) : 1);
                })
                .collect(Collectors.joining(";"));
    }

    private static String sweep(String header, String layout) {
        return table(header, POINTS, point -> row(layout, point));
    }

    private Measurement any(String text, String... overrides) throws IOException {
        return LogFiles.readAny(Files.writeString(folder.resolve("z.dat"), text), settings(overrides), Progress.NONE);
    }

    private ImportedSpectra spectra(String text, String... overrides) throws IOException {
        return assertInstanceOf(ImportedSpectra.class, any(text, overrides));
    }

    private static void assertIsTheCircuit(Spectrum spectrum) {
        assertEquals(POINTS, spectrum.size());
        for (int k = 0; k < POINTS; k++) {
            double f = frequency(POINTS - 1 - k);
            assertEquals(f, spectrum.frequency()[k], 1e-12 * f);
            assertArrayEquals(impedance(f, 0.01), new double[] {spectrum.real()[k], spectrum.imaginary()[k]}, 1e-12);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '~', textBlock = """
            frequency_Hz;real_Ohm;imag_Ohm @ f re im @
            Frequency (Hz);Z' (\u03a9);-Z'' (\u03a9);Z (\u03a9);-Phase (\u00b0) @ f re -im abs -deg @
            Freq/Hz;Z'/ohm;Z"/ohm;Z/ohm;Phase/deg @ f re im abs deg @
            Pt;Z\u2032 [m\u2126];\u2212Z\u2033 [m\u2126];f [kHz] @ n re*1e3 -im*1e3 f*1e-3 @
            Re(Z)/MOhm;Im(Z)/MOhm;freq/MHz @ re*1e-6 im*1e-6 f*1e-6 @
            f/mHz;Zre_uOhm;neg_Zim_uOhm @ f*1e3 re*1e6 -im*1e6 @
            Frequenz [Hz];Realteil [mOhm];Imagin\u00e4rteil @ f re*1e3 im*1e3 @
            \u03c9 (rad/s);|Z| (Ohm);\u03c6 (rad) @ w abs rad @
            omega;R [Ohm];X [Ohm] @ w re im @
            Number;Frequency/Hz;Impedance/Ohm;Phase/deg @ n f abs deg @
            freq;Zmod (Ohm);Zphz @ f abs deg @
            freq;Zmod (Ohm);Zphz @ f abs rad @ read it in rad
            freq;Zmod (Ohm);Zphz (deg) @ f abs -deg @ reversed the sign of 'Zphz (deg)'
            freq;Zreal (Ohm);Zimag (Ohm) @ f re -im @ reversed the sign
            freq;Zreal (Ohm);-Zimag (Ohm) @ f re im @ reversed the sign
            freq;Z Real;Z Imag @ f re im @ has no unit
            ~~ @ f re im @ real and imaginary part
            ~~ @ re -im f @ reversed the sign
            ~~ @ f abs deg @ modulus and phase in degrees
            """)
    void everyLayoutGivesTheSameSpectrum(String header, String layout, String notice) throws IOException {
        for (String text : List.of(sweep(header, layout), sweep(header, layout).replace('.', ','))) {
            ImportedSpectra imported = spectra(text);
            assertEquals(1, imported.sweeps().size());
            assertIsTheCircuit(imported.sweeps().getFirst());
            if (notice == null) {
                assertEquals(List.of(), imported.notices());
            } else {
                assertSays(imported.notices().toString(), notice);
            }
        }
    }

    @Test
    void aSignThatIsSetIsKeptButQuestioned() throws IOException {
        ImportedSpectra imported = spectra(sweep("f;re;im", "f re -im"), "imaginary_sign", "standard");
        assertTrue(imported.sweeps().getFirst().imaginary()[0] > 0);
        assertSays(imported.notices().toString(), "may be wrong", "to negated");
    }

    @Test
    void sweepsAreSplitWhateverTheirOrder() throws IOException {
        IntFunction<String> twice = k -> row("f re im", k % POINTS);
        IntFunction<String> downAndUp = k -> row("f re im", k < POINTS ? k : 2 * POINTS - 1 - k);
        for (String text : List.of(
                table("f;re;im", 2 * POINTS, twice),
                table("f;re;im;time", 2 * POINTS, k -> downAndUp.apply(k) + ";" + k),
                table("f;re;im;SOC [%]", 2 * POINTS, k -> row("f re im", k / 2) + ";" + (k % 2 == 0 ? 80 : 20)))) {
            ImportedSpectra imported = spectra(text);
            assertEquals(2, imported.sweeps().size());
            assertIsTheCircuit(imported.sweeps().getFirst());
            assertSays(imported.notices().toString(), "2 frequency sweeps");
            assertEquals(
                    "z.dat, sweep 2",
                    spectra(text, "sweep", "2").sweeps().getFirst().name());
        }
        assertIsTheCircuit(spectra(table("f;re;im", POINTS, k -> row("f re im", k * 16 % POINTS)))
                .sweeps()
                .getFirst());
        assertIsTheCircuit(spectra(table("f;re;im", POINTS, k -> row("f re im", (k + 20) % POINTS)))
                .sweeps()
                .getFirst());
    }

    @Test
    void whatIsWrittenReadsBackWithItsConditions() throws IOException {
        List<Spectrum> sweeps = spectra(table(
                        "f;re;im;Vdc (mV);Chamber temp (K);discharged_Ah",
                        2 * POINTS,
                        k -> row("f re im", k % POINTS) + (k < POINTS ? ";3900;283.15;0.5" : ";3600;283.15;1.5")))
                .sweeps();
        LogFiles.write(sweeps, folder.resolve("out.csv"));
        Spectrum second =
                spectra(Files.readString(folder.resolve("out.csv"))).sweeps().get(1);
        assertIsTheCircuit(second);
        assertEquals(
                new Spectrum.Conditions(
                        OptionalDouble.of(3.6),
                        OptionalDouble.of(283.15),
                        OptionalDouble.of(5400),
                        OptionalDouble.empty()),
                second.conditions());
    }

    @Test
    void aComplexVectorOfAMatFileIsAnImpedance() throws IOException {
        Matrix f = Mat5.newMatrix(POINTS, 1);
        Matrix z = Mat5.newComplex(POINTS, 1);
        for (int k = 0; k < POINTS; k++) {
            f.setDouble(k, frequency(k));
            z.setDouble(k, impedance(frequency(k), 0.01)[0]);
            z.setImaginaryDouble(k, impedance(frequency(k), 0.01)[1]);
        }
        Path file = folder.resolve("z.mat");
        Mat5.writeToFile(Mat5.newMatFile().addArray("freq", f).addArray("Z", z), file.toFile());
        assertIsTheCircuit(
                LogFiles.readSpectra(file, settings(), Progress.NONE).sweeps().getFirst());
    }

    @Test
    void aSpectrumIsFoundAfterALongRest() throws IOException {
        assertIsTheCircuit(
                spectra(table("Pt;T;Vf", 2500, k -> k + ";" + k + ";3.7") + sweep("Freq;Zreal;Zimag", "f re im"))
                        .sweeps()
                        .getFirst());
    }

    @Test
    void logsAndSpectraAreToldApart() throws IOException {
        assertSays(refusal(sweep("time_s;current_A;f;re;im", "n n f re im")), "is an impedance spectrum");
        assertInstanceOf(
                ImportedLog.class,
                any(table("time_s;current_A;Frequency (Hz);R (Ohm);X (Ohm)", 50, k -> k + ";1;1000;0.02;0.001")));
        assertSays(refusal(table("", 50, k -> k + 1 + ";1.5;3.7")), "no row with the names");
        assertSays(refusal(sweep("freq;Z' (Ohm.cm2);Z'' (Ohm.cm2)", "f re im")), "--real-column");
        String mixed = table(
                "time/s;I/mA;freq/Hz;Re(Z)/Ohm;Im(Z)/Ohm",
                200,
                k -> k + ";0;" + (k < POINTS ? row("f re im", k) : "0;0;0"));
        assertNotice(read(mixed), "impedance columns too");
        assertIsTheCircuit(
                spectra(mixed, "frequency_column", "freq/Hz").sweeps().getFirst());
    }

    private static Spectrum measured(Random random, double noise, double drift) {
        double[][] columns = new double[3][POINTS];
        double resistance = 0.005 + 0.05 * random.nextDouble();
        for (int k = 0; k < POINTS; k++) {
            columns[0][k] = frequency(POINTS - 1 - k);
            // The low frequencies take nearly all the time of a sweep.
            double[] z = impedance(columns[0][k], resistance);
            double scale = 1 + drift * Math.sqrt(columns[0][0] / columns[0][k]);
            columns[1][k] = scale * z[0] + noise * Math.hypot(z[0], z[1]) * random.nextGaussian();
            columns[2][k] = scale * z[1] + noise * Math.hypot(z[0], z[1]) * random.nextGaussian();
        }
        return new Spectrum("z", columns[0], columns[1], columns[2], Spectrum.Conditions.UNKNOWN);
    }

    @Test
    void theKramersKronigTestPassesNoiseAndFindsDrift() {
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            assertEquals(0, measured(random, 0, 0).kramersKronigResidual(), 1e-3);
            assertEquals(List.of(), measured(random, 0.01, 0).diagnostics());
            assertEquals(
                    "kramers_kronig",
                    measured(random, 0.002, 0.4).diagnostics().getFirst().code());
        }
    }

    /** The values are those of the lowest frequency, as the files show them. */
    @ParameterizedTest
    @CsvSource({
        "panasonic_25C_03.csv, 54, 0.00142, 0.06032101, -0.0247306",
        "biologic.mpt, 43, 0.01689554, 110.97003, -2.3458567",
        "gamry.DTA, 72, 0.0158898, 17007.49, -6635.557",
        "maccor.041, 60, 1.25892, 22.095573, -0.307756",
        "plain.csv, 66, 0.0031623, 0.04949989776, -0.02043869854"
    })
    void instrumentsFilesAreRead(String name, int points, double frequency, double real, double imaginary) {
        ImportedSpectra imported =
                LogFiles.readSpectra(Checkout.measurement("impedance/" + name), settings(), Progress.NONE);
        Spectrum first = imported.sweeps().getFirst();
        assertEquals(points, first.size());
        assertValues(
                new double[] {first.minFrequency(), first.real()[0], first.imaginary()[0]}, frequency, real, imaginary);
    }

    @Test
    void digatronsCounterAndTemperatureAreRead() {
        Spectrum.Conditions conditions = LogFiles.readSpectra(
                        Checkout.measurement("impedance/panasonic_25C_03.csv"), settings(), Progress.NONE)
                .sweeps()
                .getFirst()
                .conditions();
        assertEquals(0.29001 * 3600, conditions.discharged().orElseThrow(), 1e-6);
        assertEquals(273.15 + 26.6, conditions.temperature().orElseThrow(), 0.3);
    }
}
