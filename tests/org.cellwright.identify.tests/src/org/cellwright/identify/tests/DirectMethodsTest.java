package org.cellwright.identify.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.identify.internal.fitting.CellFitting;
import org.cellwright.identify.internal.fitting.FitMethod;
import org.cellwright.identify.internal.fitting.FittedValue;
import org.cellwright.simulation.internal.cell.Dataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The direct methods put their readings where they belong in the circuit, whatever the elements are called. */
class DirectMethodsTest {
    @TempDir
    Path folder;

    /** 50 mOhm, 15 mOhm with 30 s, and a second pair with 150 s, by the closed form. */
    private static Log pulses(double slowResistance) {
        double[] time = new double[6000];
        double[] current = new double[time.length];
        double[] voltage = new double[time.length];
        double soc = 0.9;
        double fast = 0;
        double slow = 0;
        for (int k = 0; k < time.length; k++) {
            time[k] = k;
            current[k] = k % 1500 > 60 && k % 1500 <= 180 ? 3 : 0;
            soc -= current[k] / 10800;
            fast += (0.015 * current[k] - fast) * -Math.expm1(-1 / 30.0);
            slow += (slowResistance * current[k] - slow) * -Math.expm1(-1 / 150.0);
            voltage[k] = 3.4 + 0.75 * soc - 0.05 * current[k] - fast - slow;
        }
        return Log.of("pulses", time, current, voltage);
    }

    private Map<String, Double> fit(FitMethod method, String body, Log log) throws IOException {
        Path model = Files.writeString(
                folder.resolve("model.cell"), "cell M { capacity = 3 Ah ocv = (3.4 + 0.75 * soc) V " + body + " }");
        return CellFitting.fit(
                        new CellFitting.Request(
                                List.of(new Dataset(log.name(), log, OptionalDouble.empty())),
                                Optional.of(model.toString()),
                                List.of(),
                                Optional.empty(),
                                OptionalDouble.empty(),
                                method,
                                1500,
                                folder.resolve("fitted.cell")),
                        Progress.NONE)
                .values()
                .stream()
                .collect(Collectors.toMap(
                        FittedValue::name, value -> value.entries().getFirst().value()));
    }

    private static void assertFound(Map<String, Double> expected, Map<String, Double> found) {
        expected.forEach((name, value) -> assertEquals(value, found.get(name), 0.01 * value, name));
    }

    @ParameterizedTest
    @EnumSource(names = {"PULSE", "RELAXATION", "RLS"})
    void misleadingNamesDoNotMatter(FitMethod method) throws IOException {
        assertFound(
                Map.of("R1", 0.05, "R0", 0.015, "C2", 2000.0),
                fit(
                        method,
                        "circuit ocv + (C2 || R0) + R1 R1 = fit(10 mOhm) R0 = fit(10 mOhm) C2 = fit(1000 F)",
                        pulses(0)));
    }

    @Test
    void pairsAreTakenInTheOrderOfTheirGuessedTimeConstants() throws IOException {
        assertFound(
                Map.of("ohmic", 0.05, "Rf", 0.015, "Cf", 30.0, "Rd", 0.02, "tau1", 150.0),
                fit(FitMethod.RELAXATION, """
                        circuit ocv + Rs + (Rd || Cd) + (Rf || Cf)
                        ohmic = fit(10 mOhm)  Rs = ohmic
                        Rd = fit(10 mOhm)  tau1 = fit(500 s)  Cd = tau1 / Rd
                        Rf = fit(10 mOhm)  Cf = fit(5 s) / Rf""", pulses(0.02)));
    }

    @Test
    void aTimeConstantIsFoundByItsFormula() throws IOException {
        assertFound(
                Map.of("lag", 30.0),
                fit(
                        FitMethod.PULSE,
                        "circuit ocv + Ra + (Rb || Cb) Ra = 1 mOhm Rb = 1 mOhm lag = fit(5 s) Cb = lag / Rb",
                        pulses(0)));
    }

    @Test
    void aResistorThatHasOnlyAShareOfTheJumpIsLeftToLeastSquares() throws IOException {
        String circuit = "circuit ocv + wire + R0 + (R1 || C1) wire = 20 mOhm R0 = fit(10 mOhm) C1 = 2000 F ";
        assertFound(Map.of("R0", 0.03), fit(FitMethod.PULSE, circuit + "R1 = fit(10 mOhm)", pulses(0)));
        InputException refusal =
                assertThrows(InputException.class, () -> fit(FitMethod.PULSE, circuit + "R1 = 15 mOhm", pulses(0)));
        assertTrue(refusal.getMessage().contains("leaves no value"), refusal::getMessage);
    }
}
