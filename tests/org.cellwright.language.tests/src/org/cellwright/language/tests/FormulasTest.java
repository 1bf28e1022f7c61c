package org.cellwright.language.tests;

import static org.cellwright.language.tests.Graphs.show;
import static org.cellwright.language.tests.Graphs.x;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.cellwright.model.Interpolation;
import org.cellwright.model.Parameter;
import org.cellwright.model.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulasTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x = 2 mV/K                     ; 0.002                         ; V/K
            x = 2 mV / K                   ; DIVIDE(0.002 1)               ; V/K
            x = 2 V / R0                   ; DIVIDE(2 R0)                  ; A
            x = 2 V/R0                     ; DIVIDE(2 R0)                  ; A
            x = 2 V / K  K = 4 Ohm         ; DIVIDE(2 K)                   ; A
            x = 20 mV * h  h = 3           ; MULTIPLY(0.02 h)              ; V
            x = 0.5 1/s                    ; 0.5                           ; 1/s
            x = 30/min                     ; DIVIDE(30 60)                 ; 1/s
            x = 2 s^-1                     ; 2                             ; 1/s
            x = 1e-14 m^2/s                ; 1e-14                         ; m^2/s
            x = 1 J / 8 J/mol/K            ; DIVIDE(1 8)                   ; K*mol
            x = 8.314 J/(mol*K)            ; 8.314                         ; J/K/mol
            x = 2 V*min(1, 2)              ; MULTIPLY(2 MIN(1 2))          ; V
            x = 36 %/h                     ; 0.0001                        ; 1/s
            x = 25 degC                    ; 298.15                        ; K
            x = -10 °C                     ; 263.15                        ; K
            x = (20 + soc) degC            ; ADD(MULTIPLY(ADD(20 SOC) 1) 273.15) ; K
            x = 2 mV/degC                  ; 0.002                         ; V/K
            x = 470µF * 1 mΩ               ; MULTIPLY(0.00047 0.001)       ; s
            x = exp(soc) mV                ; MULTIPLY(EXP(SOC) 0.001)      ; V
            x = 2 V = 3                    ; 2                             ; ''
            x = 2 s /* unit? */ = 3        ; 2                             ; ''
            x = .5 + 5. + 5E+1             ; ADD(ADD(0.5 5) 50)            ; ''
            x = -2^2                       ; NEGATE(POWER(2 2))            ; ''
            x = 2^3^2                      ; POWER(2 POWER(3 2))           ; ''
            x = 8 / 4 / 2 - 1 - 1          ; SUBTRACT(SUBTRACT(DIVIDE(DIVIDE(8 4) 2) 1) 1) ; ''
            x = sqrt(R0^n) n = 2           ; SQRT(POWER(R0 n))             ; Ohm
            x = max(0, current, 1 A)       ; MAX(MAX(0 CURRENT) 1)         ; A
            x = not soc < 1 or soc == 0 and soc != 1 ; OR(NOT(LESS(SOC 1)) AND(EQUAL(SOC 0) NOT_EQUAL(SOC 1))) ; ''
            x = fit(2, 1..3)               ; fit[2]                        ; ''
            x = fit(2 * n, 0 ..) n = 3 s   ; fit[6]                        ; s
            """)
    void valueAndUnit(String lines, String formula, String unit) {
        Parameter x = x(lines);
        assertEquals(formula, show(x.getValue()));
        assertEquals(unit, x.getUnit());
    }

    @Test
    void aUnitMayStandOnTheNextLine() {
        assertEquals("0.002", show(x("x = 2\n mV\n y = 1").getValue()));
    }

    @Test
    void aGridInAnyOrderComesOutSorted() {
        Random random = new Random(7);
        for (int trial = 0; trial < 20; trial++) {
            List<String> rows = new ArrayList<>();
            for (int row = 0; row < 3; row++) {
                List<String> entries = new ArrayList<>();
                for (int column = 0; column < 2; column++) {
                    int value = 10 * row + column + 1;
                    entries.add((2 * column - 1) + " A: " + (value == 12 ? "fit(12 s)" : value + " s"));
                }
                Collections.shuffle(entries, random);
                rows.add(50 * row + " %: { " + String.join(", ", entries) + " }");
            }
            Collections.shuffle(rows, random);
            Table table = (Table) x("x = table(soc, current) cubic { " + String.join(", ", rows) + ", }")
                    .getValue();
            assertEquals("table(SOC[0.0, 0.5, 1.0] CURRENT[-1.0, 1.0])(1 2 11 fit[12] 21 22)", show(table));
            assertEquals(Interpolation.CUBIC, table.getInterpolation());
        }
    }
}
