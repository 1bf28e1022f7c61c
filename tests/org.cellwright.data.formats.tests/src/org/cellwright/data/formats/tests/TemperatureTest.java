package org.cellwright.data.formats.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.data.LogFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The cell warms from 30 degC in surroundings of 20 degC. */
class TemperatureTest extends ImportFixture {
    private static String log(String headers, IntFunction<String> temperatures) {
        return table("time_s,current_A,voltage_V," + headers, 5, k -> k + ",1,3.7," + temperatures.apply(k));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Chamber_Temp_degC,Battery_Temp_degC",
                "Tf,Ts",
                "Ta [degC],Tc [degC]",
                "T_amb,T1",
                "Ambient Temperature / degC,Surface Temperature / degC",
                "Environment_Temperature (C),Cell_Temperature (C)",
                "chamber air temp,thermocouple temp",
                "ambient_C,temperature_C"
            })
    void theCellAndItsSurroundingsAreToldApart(String headers) throws IOException {
        Log log = read(log(headers, k -> "20," + (30 + k))).log();
        LogFiles.write(log, folder.resolve("out.csv"), LogFormat.CSV);
        for (Log same : List.of(log, read(folder.resolve("out.csv")).log())) {
            assertValues(new double[] {same.ambient()[4], same.temperature()[4], same.time()[4]}, 293.15, 307.15, 4);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Tf, 20, false",
        "Tf, 68, false",
        "Ambient (K), 293.15, false",
        "T (F), 68, true",
        "TF, 68, true",
        "Tk, 293.15, true",
        "Ts, 20, true"
    })
    void aSingleTemperatureIsReadByItsNameAndSize(String header, double first, boolean ofCell) {
        Log log = read(log(header, k -> "" + (first + 0.1 * k))).log();
        assertEquals(293.15, log.temperature()[0], 1e-9);
        assertEquals(ofCell, log.hasCellTemperature());
    }

    @Test
    void aSampleTimeIsNoTemperature() {
        assertFalse(read(log("Ts", k -> "0.1")).log().hasTemperature());
        assertEquals(4, read(table("Ts,I,U", 5, k -> k + ",1,3.7")).log().duration());
    }

    @Test
    void optionsSetTheAmbientTemperature() {
        String text = log("Probe", k -> "" + (30 + k));
        assertFalse(read(text, "ambient_column", "Probe").log().hasCellTemperature());
        Log log = read(text, "temperature_column", "Probe", "ambient_temperature", "20 degC")
                .log();
        assertValues(new double[] {log.ambient()[4], log.temperature()[4]}, 293.15, 307.15);
    }
}
