package org.cellwright.study.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cellwright.core.InputException;
import org.cellwright.extensions.Settings;
import org.cellwright.model.MicrogridOptions;
import org.cellwright.study.internal.microgrid.Weather;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeatherTest {
    private static final Settings NO_COLUMNS = Settings.defaults(MicrogridOptions.of("weather", true));

    @TempDir
    Path folder;

    private final List<String> notices = new ArrayList<>();

    private Weather read(String lines, Settings columns) throws IOException {
        return Weather.read(
                Files.writeString(folder.resolve("day.csv"), lines.replace('|', '\n') + "\n"), columns, notices::add);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time_s,irradiance_W/m^2,temperature_C|82800,0,10|86400,100,15|90000,200,20",
                "Time (h);GHI (kW/m²);Air temp (°F)|23;-0,002;50|24;0,1;59|25;0,2;68",
                "date,DNI,ghi,module temp,ambient [K]|2024-02-29T23:00:00+01:00,5,0,0,283.15|2024-03-01T00:00:00+01:00,5,100,0,288.15|2024-03-01T02:00:00+02:00,5,200,0,293.15",
                "Date,Clock,Global,Temp|01/02/2024,11:00 PM,0,10|02/02/2024,12:00 AM,100,15|02/02/2024,1:00 AM,200,20",
                "Date,Clock,Global,Temp|02/01/2024,23:00,0,10|02/02/2024,00:00,100,15|02/02/2024,01:00,200,20",
                "Station 12|Year,DOY,MST,Global,Temp|2023,365,2300,0,10|2024,1,0,-7999,|2024,1,100,200,20",
                "Year,Month,Day,Hour,Minute,GHI,Temperature|2024,1,31,23,0,0,10|2024,2,1,0,0,100,15|2024,2,1,1,0,200,20",
                "Time,GHI,Temp|h,kW/m2,K|23,0,283.15|24,0.1,288.15|25,0.2,293.15",
                "Roof,Rabat,2024|Date,GHI,Temp|45444.95833333,0,10|45445,100,15|45445.04166667,200,20",
                "timestamp,GHI,Temp|1717282800,0,10|timestamp,GHI,Temp|1717286400,100,15|1717290000,200,20",
                "clock,poa,ghi,temp|23:00,0,7,10|00:00,100,7,15|01:00,200,7,20|Source: the roof"
            })
    void manySpellingsGiveTheSameNight(String lines) throws IOException {
        Weather weather = read(lines, NO_COLUMNS);
        assertArrayEquals(new double[] {82_800, 86_400, 90_000}, weather.time(), 1e-6);
        assertArrayEquals(new double[] {0, 100, 200}, weather.irradiance(), 1e-9);
        assertArrayEquals(new double[] {283.15, 288.15, 293.15}, weather.temperature(), 1e-9);
    }

    @Test
    void columnsCanBeNamedAndANoticeSaysWhichWereUsed() throws IOException {
        Weather weather = read(
                "time_s,ghi,roof|0,1,10|60,2,20",
                NO_COLUMNS.withText("irradiance_column", "3").withText("temperature_column", "none"));
        assertArrayEquals(new double[] {10, 20}, weather.irradiance());
        assertEquals(List.of("day.csv: irradiance from 'roof', air temperature from 20 degC"), notices);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            time_s,ghi,temp|0,1,2|60,x1,2|120,1,2    # 3 # 'x1' in the column 'ghi' is not a number
            time_s,ghi,temp|0,1,2|60,1,2|60,1,2      # 4 # the time does not increase
            time_s,ghi,temp|0,1,2|60,1,2|90000,1,2   # 4 # has no value for 25 h
            time,ghi,temp|0,1,2|60,1,2               # 1 # does not say its unit
            time_s,wind,temp|0,1,2|60,1,2            # 1 # no column looks like the irradiance
            time_s,ghi,temp|0,1,290|60,1,291         # 1 # missing or out of range
            time_s,ghi,temp|0,1,2                    # 1 # two rows or more
            0,1,2|60,1,2                             # 0 # no table with a header
            """)
    void faultsAreNamedWithTheirLine(String lines, int line, String message) {
        InputException error = assertThrows(InputException.class, () -> read(lines, NO_COLUMNS));
        assertTrue(error.getMessage().contains(message), error.getMessage());
        assertEquals(line, error.problems().getFirst().location().line());
    }

    /** The expected values were read with Python's csv module. */
    @ParameterizedTest
    @CsvSource({"midc_2018-10-14.csv, 3090.30, -4.669", "midc_raw_2018-10-18.csv, 5522.85, 28.09"})
    void measuredDaysNeedNoSettings(String name, double wattHours, double warmest) {
        Weather weather = Weather.read(Checkout.measurement("solar/" + name), NO_COLUMNS, notices::add);
        assertEquals(1440, weather.time().length);
        assertEquals(86_340, weather.time()[1439]);
        assertEquals(wattHours, Arrays.stream(weather.irradiance()).sum() / 60, 0.01);
        assertEquals(warmest, Arrays.stream(weather.temperature()).max().orElseThrow() - 273.15, 0.001);
    }
}
