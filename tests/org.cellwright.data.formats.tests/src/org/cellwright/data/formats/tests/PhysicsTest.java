package org.cellwright.data.formats.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.cellwright.data.ImportedLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PhysicsTest extends ImportFixture {
    private static final double[] LOAD = IntStream.range(0, 120)
            .mapToDouble(k -> new double[] {0, 2, 0, -1}[k / 10 % 4])
            .toArray();

    /** The load through 50 mOhm, every 9 s. */
    private static String cell(String header, DoubleUnaryOperator written, IntFunction<String> more) {
        return table(
                header,
                LOAD.length,
                k -> 9 * k + "," + written.applyAsDouble(LOAD[k]) + "," + (3.7 - 0.05 * LOAD[k]) + more.apply(k));
    }

    /** The charge taken out from one sample to another, in Ah. */
    private static double charge(int from, int to, DoubleUnaryOperator part) {
        return Arrays.stream(LOAD, from + 1, to + 1).map(part).sum() * 9 / 3600;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void theSignComesFromTheVoltageResponse(int sign) {
        ImportedLog imported = read(cell("time,current,voltage", current -> sign * current, k -> ""));
        assertValues(imported.log().current(), LOAD);
        assertSays(imported.sign(), sign > 0 ? "positive is discharge" : "positive is charge", "11 current steps");
    }

    @Test
    void aVoltageThatRespondsARowLateGivesTheSameSign() {
        assertValues(
                read(table(
                                "time,current,voltage",
                                LOAD.length,
                                k -> k + "," + -LOAD[k] + "," + (3.7 - 0.05 * LOAD[Math.max(k - 1, 0)])))
                        .log()
                        .current(),
                LOAD);
    }

    @Test
    void aConstantCurrentTakesItsSignFromTheVoltagesDrift() {
        assertEquals(
                -2,
                read(table("time,current,voltage", 50, k -> k + ",2," + (3 + 0.01 * k)))
                        .log()
                        .current()[0]);
        assertEquals(
                2,
                read(table("time,current,voltage", 50, k -> k + ",-2," + (4 - 0.01 * k)))
                        .log()
                        .current()[0]);
    }

    @Test
    void aSignThatCannotBeKnownIsSaidToBeAssumed() {
        String file = "time,current,voltage\n0,2,3.7\n1,2,3.7\n";
        assertNotice(read(file), "took a positive current for discharge", "--sign");
        assertValues(read(file, "sign", "charge").log().current(), -2, -2);
    }

    @Test
    void aFormatsSignHoldsButAContradictionIsReported() {
        ImportedLog imported = read(cell("time_s,current_A,voltage_V", current -> -current, k -> ""));
        assertEquals(-2, imported.log().current()[10]);
        assertNotice(imported, "as if it were charge", "--sign");
    }

    @ParameterizedTest
    @CsvSource({
        "D,C,R",
        "CC_DChg,CCCV_Chg,Rest",
        "Discharge,Charge,Pause",
        "DCH,CHA,PAU",
        "DCHG,CHRG,REST",
        "Entladen,Laden,Pause"
    })
    void anUnsignedCurrentTakesItsDirectionFromTheMode(String discharge, String charge, String rest) {
        ImportedLog imported = read(cell(
                "time,current,voltage,State",
                Math::abs,
                k -> "," + (LOAD[k] > 0 ? discharge : LOAD[k] < 0 ? charge : rest)));
        assertValues(imported.log().current(), LOAD);
        assertSays(imported.sign(), "no sign");
    }

    @Test
    void anUnsignedCurrentWithoutAModeTakesItFromTheCountersOrIsMentioned() {
        assertValues(
                read(cell(
                                "time,current,voltage,Charge_Capacity,Discharge_Capacity",
                                Math::abs,
                                k -> "," + charge(0, k, i -> Math.max(-i, 0)) + ","
                                        + charge(0, k, i -> Math.max(i, 0))))
                        .log()
                        .current(),
                LOAD);
        assertNotice(read(cell("time,current,voltage", Math::abs, k -> "")), "never negative", "--mode-column");
    }

    @Test
    void everyKindOfCounterGivesTheSameCharge() {
        IntUnaryOperator stepStart = k -> Math.max(k / 10 * 10 - 1, 0);
        Map<String, IntFunction<String>> counters = Map.of(
                "Ah", k -> "," + (1.7 - charge(0, k, i -> i)),
                "Net capacity (mAh)", k -> "," + 1000 * charge(0, k, i -> i),
                "Capacity (Ah)", k -> "," + -charge(stepStart.applyAsInt(k), k, i -> i),
                "Amp-hr", k -> "," + charge(stepStart.applyAsInt(k), k, Math::abs),
                "Cap. [Ah]", k -> "," + charge(0, k, Math::abs),
                "Chg. Cap.(Ah),DChg. Cap.(Ah)",
                        k -> "," + charge(k / 40 * 40, k, i -> Math.max(-i, 0)) + ","
                                + charge(k / 40 * 40, k, i -> Math.max(i, 0)));
        double[] expected = IntStream.range(0, LOAD.length)
                .mapToDouble(k -> 3600 * charge(0, k, i -> i))
                .toArray();
        counters.forEach((header, cells) -> assertArrayEquals(
                expected,
                read(cell("time,current,voltage," + header, i -> -i, cells))
                        .log()
                        .discharged(),
                1e-6,
                header));
    }

    @Test
    void aCounterSeesWhatFlowedInAGap() {
        ImportedLog imported = read(table(
                "time_s,current_A,Ah",
                LOAD.length,
                k -> (9 * k + (k > 84 ? 3600 : 0)) + "," + LOAD[k] + ","
                        + (-charge(0, k, i -> i) - (k > 84 ? 0.5 : 0))));
        assertEquals(0.5 + charge(0, 119, i -> i), imported.log().discharged()[119] / 3600, 1e-9);
        assertNotice(imported, "0.5 Ah more discharge");
    }

    @Test
    void aCounterThatDisagreesWithTheCurrentIsLeftOut() {
        for (IntFunction<String> counter :
                List.<IntFunction<String>>of(k -> ",2.9", k -> "," + 60 * charge(0, k, i -> i))) {
            ImportedLog imported = read(cell("time,current,voltage,Capacity (Ah)", i -> i, counter));
            assertFalse(imported.log().hasCounter());
            assertNotice(imported, "left out the charge counter 'Capacity (Ah)'");
        }
    }

    @Test
    void valuesTooLargeForTheirUnitAreNoticed() {
        ImportedLog imported =
                read("time,current,Voltage (V),temperature,soc\n0,0,3700,298.15,100\n1,1500,3600,298.15,99\n");
        assertValues(imported.log().voltage(), 3.7, 3.6);
        assertValues(imported.log().current(), 0, 1.5);
        assertValues(imported.log().temperature(), 298.15, 298.15);
        assertValues(imported.log().soc(), 1, 0.99);
        assertNotice(
                imported, "read 'Voltage (V)' in mV", "--voltage-unit", "read 'current' in mA", "in K", "in percent");
        assertNotice(read("time,current,Voltage (mV)\n0,0,3.7\n1,1,3.6\n"), "--voltage-unit");
    }

    @Test
    void aPacksVoltageIsLeftAlone() {
        ImportedLog imported = read("Time (s),Current (A),Voltage (V),SOC (%)\n0,0,820,1\n1,600,790,0.5\n");
        assertValues(imported.log().voltage(), 820, 790);
        assertValues(imported.log().soc(), 0.01, 0.005);
        assertEquals(List.of(), imported.notices());
    }
}
