package org.cellwright.live.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.live.Sample;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinesTest {
    private static final String HEADER = "time_s,current_A,voltage_V,temperature_C\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time_s,current_A,voltage_V,temperature_C\n2,1.5,3.7,21\n",
                "\ufefftime_s, current_A, voltage_V, temperature_C\r\n\r\n2, 1.5, 3.7, 21\r\n",
                "# Time (ms);Voltage (mV);Current (mA);Temp (\u00b0C)\r2000;3700;1500,0;21,0\r",
                "millis\tvolts\tamps\ttempF\t\n2000\t3.7\t1.5\t69.8\t\n",
                "t I V T\n2   1.5 3.7 21\n",
                "\"time\",\"state\",\"current\",\"voltage\",\"temp\"\n2,RUN,+1.5A,3700 mV,21\n",
                "Reading current and voltage\ntime_s,current_A,voltage_V,temperature_C\nready\n2,15e-1,3.7,21\n",
                "time_s=2 current_A=1.5 voltage_V=3.7 temperature_C=21\n",
                "t=2,i=1.5,v=3.7,T=21\n",
                "time=2,i=1.5,v=3.7,t=21\n",
                "t = 2 s; I = 1500 mA; V = 3.7 V; temp = 21 \u00b0C\n",
                "ms=2000 I=1.5 V=3.7 T=21\n",
                "us=2000000&i_mA=1500&v_mV=3700&temp_K=294.15\n",
                "Time:2,Voltage:3.7,Current:1.5,Temperature:21\n",
                "Time: 2 s  Battery Voltage: 3.7 V  Current: 1.5 A  Temp: 21 *C\n",
                "Time (s): 2\nTemperature: 21 C\nVoltage: 3.70 V\nCurrent: 1500.00 mA\n",
                "\u001b[32mt=2 i=1.5 v=3.7 T=21\u001b[0m\n",
                "time_ms=2000 current_A=1.5000 voltage_V=3.7000 current_counts=568.33 temp=21\r\n",
                "{\"time_s\":2,\"current_A\":1.5,\"voltage_V\":3.7,\"temperature_C\":21}\n",
                "{\"id\":\"a=b\",\"t\":2,\"cells\":[1,2],\"pack\":{\"i\":\"1.5\",\"v\":3.7},\"temp\":21,\"soc\":null}\n"
            })
    void readsEachWayOfPrintingOneSample(String stream) {
        DecoderProbe probe =
                new DecoderProbe("lines").inPieces(stream.getBytes(StandardCharsets.UTF_8), new Random(1), 5);
        assertEquals(1, probe.samples.size(), probe.skipped::toString);
        Sample sample = probe.samples.getFirst();
        assertArrayEquals(
                new double[] {2, 1.5, 3.7, 294.15, Double.NaN},
                new double[] {sample.time(), sample.current(), sample.voltage(), sample.temperature(), sample.soc()},
                1e-9);
    }

    @Test
    void scalesRawCounts() {
        // An ACS712 of 5 A gives 2.5 V + 0.185 V/A, here wired backwards; a TMP36 gives 0.5 V + 10 mV/K.
        DecoderProbe probe = new DecoderProbe(
                        "lines",
                        "columns=voltage,spare,current,temperature",
                        "voltage_scale=24.4140625mV",
                        "current_scale=26.39358mA",
                        "current_offset=-13.513514A",
                        "sign=charge",
                        "temperature_scale=0.48828125K",
                        "temperature_offset=-50degC")
                .of("512,7,400,154\n");
        Sample sample = probe.samples.getFirst();
        assertEquals(12.5, sample.voltage(), 1e-9);
        assertEquals(-(400 * 5.0 / 1024 - 2.5) / 0.185, sample.current(), 1e-5);
        assertEquals(273.15 + (154 * 5.0 / 1024 - 0.5) * 100, sample.temperature(), 1e-9);
        assertEquals(Double.NaN, sample.time());
    }

    @Test
    void picksColumnsByNameOrNumber() {
        DecoderProbe named = new DecoderProbe(
                        "lines", "current_column=A1", "voltage_column=a0", "time_column=tick", "time_unit=ms")
                .of("A0=4 A1=2 tick=500 i=9\n");
        assertEquals(List.of(new Sample(0.5, 2, 4, Double.NaN, Double.NaN)), named.samples);
        DecoderProbe numbered = new DecoderProbe("lines", "current_column=2", "voltage_column=1").of("4,2\n4,3\n");
        assertArrayEquals(new double[] {2, 3}, numbered.all(Sample::current));
        assertArrayEquals(
                new double[] {Double.NaN},
                new DecoderProbe("lines", "time_column=none")
                        .of(HEADER + "1,2,3,4\n")
                        .all(Sample::time));
        assertThrows(InputException.class, () -> new DecoderProbe("lines", "columns=time,voltage"));
    }

    @Test
    void rowsWithoutAHeaderAreReadAsThePlainFormatAndAPartialFirstRowIsSkipped() {
        DecoderProbe probe =
                new DecoderProbe("lines").of("1.5,3.7,25\n8,1,3.6,25\n9,2,3.5,25\n10,2,3.\n11,2,3.\n12,3,3.4,25\n");
        assertArrayEquals(new double[] {8, 9, 12}, probe.all(Sample::time));
        assertEquals(3, probe.skipped.size());
        assertTrue(probe.notices.getFirst().contains("--columns"));
        assertTrue(new DecoderProbe("lines")
                .of("1,3.7\n1,3.7\n")
                .skipped
                .getFirst()
                .contains("--columns"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "7,1.5",
                "7,1.5,3.",
                "7,1.5,3.7,",
                "7,1.5,3.8,1.5,3.7,25",
                "7,nan,3.7,25",
                "7,1.5,inf,25",
                "7,1e999,3.7,25",
                "7,0x10,3.7,25",
                "7,1.5d,3.7,25",
                "7,1.5,3.7mA,25",
                ",,,",
                "a,b,c,d",
                "time_s,current_A,voltage_V",
                "\u00ff\u00fe\u0001x",
                "{\"t\":7,\"i\":1.5,\"v\":3",
                "{}",
                "=",
                "error: sensor",
                "v=3.7",
                "i=1.5 v=3.7",
                "t=7 i=1.5 v=3.t=8 i=1 v=3",
                "t=7 i=1 t=8 i=1 v=3",
                "Low voltage and high current"
            })
    void countsAndSkipsInvalidLines(String garbage) {
        DecoderProbe probe = new DecoderProbe("lines").of(HEADER + "1,1,3.6,25\n" + garbage + "\n2,2,3.5,25\n");
        assertArrayEquals(new double[] {1, 2}, probe.all(Sample::current));
        assertEquals(1, probe.skipped.size(), probe.skipped::toString);
    }

    @Test
    void keepsASampleWhoseThermometerFailed() {
        DecoderProbe probe = new DecoderProbe("lines").of(HEADER + "1,1,3.6,nan\n");
        assertEquals(List.of(new Sample(1, 1, 3.6, Double.NaN, Double.NaN)), probe.samples);
    }

    @Test
    void keepsTheHeaderButNotHalfALineAcrossALostLink() {
        DecoderProbe probe = new DecoderProbe("lines").of("voltage,current\n3.7,1\n3.");
        probe.decoder.reset();
        probe.of("3.6,2\ncurrent,voltage\n3,3.5\n");
        assertArrayEquals(new double[] {3.7, 3.6, 3.5}, probe.all(Sample::voltage));
        assertEquals(1, probe.skipped.size());
    }

    @Test
    void findsEveryLineAmongRandomBytes() {
        Random random = new Random(8);
        String alphabet = "=:,;{}\" \t.-e1iVt\u0000\u00ff[]#";
        StringBuilder stream = new StringBuilder(HEADER + "0,0,3.7,25\n" + "x".repeat(1_000_000) + "\n");
        for (int k = 1; k < 3000; k++) {
            random.ints(random.nextInt(40), 0, k % 2 == 0 ? 256 : alphabet.length())
                    .forEach(c -> stream.append(c < alphabet.length() ? alphabet.charAt(c) : (char) c));
            stream.append('\n').append(k + "," + k + ",3.7,25\n");
        }
        DecoderProbe probe =
                new DecoderProbe("lines").inPieces(stream.toString().getBytes(StandardCharsets.ISO_8859_1), random, 90);
        assertArrayEquals(IntStream.range(0, 3000).asDoubleStream().toArray(), probe.all(Sample::current));
    }

    @Test
    void pointsAVictronUserToTheirProtocol() {
        DecoderProbe probe = new DecoderProbe("lines").of("\r\nV\t12800\r\nI\t-1500\r\nChecksum\t6\r\n");
        assertEquals(List.of(), probe.samples);
        assertTrue(probe.skipped.getLast().contains("--protocol vedirect"));
    }

    @Test
    void theSketchCompilesAndLinksForAnUno(@TempDir Path folder) throws Exception {
        Path avr = Path.of("/usr/share/arduino/hardware/arduino/avr");
        org.junit.jupiter.api.Assumptions.assumeTrue(Files.isDirectory(avr), "arduino-core-avr is not installed");
        Path core = avr.resolve("cores/arduino");
        Path sketch = Checkout.file("examples/arduino/battery_monitor/battery_monitor.ino");
        List<String> compiler = List.of(
                "avr-gcc",
                "-std=gnu++11",
                "-Os",
                "-mmcu=atmega328p",
                "-DF_CPU=16000000L",
                "-DARDUINO=10819",
                "-ffunction-sections",
                "-I" + core,
                "-I" + avr.resolve("variants/standard"));
        run(
                folder,
                compiler,
                Stream.of(
                        "-Wall",
                        "-Wextra",
                        "-Werror",
                        "-include",
                        "Arduino.h",
                        "-c",
                        "-x",
                        "c++",
                        sketch.toString(),
                        "-o",
                        "sketch.o"));
        Stream<String> sources = Stream.of(
                        "main.cpp HardwareSerial.cpp HardwareSerial0.cpp Print.cpp abi.cpp wiring.c wiring_analog.c hooks.c"
                                .split(" "))
                .map(name -> core.resolve(name).toString());
        run(
                folder,
                compiler,
                Stream.concat(sources, Stream.of("sketch.o", "-Wl,--gc-sections", "-lm", "-o", "sketch.elf")));
    }

    private static void run(Path folder, List<String> compiler, Stream<String> arguments) throws Exception {
        Process process = new ProcessBuilder(
                        Stream.concat(compiler.stream(), arguments).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
    }
}
