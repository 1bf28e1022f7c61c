package org.cellwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.api.EquationsRequest;
import org.cellwright.api.ImpedanceRequest;
import org.cellwright.api.InvalidRequestException;
import org.cellwright.core.InputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImpedanceCommandTest {
    @TempDir
    Path folder;

    private Path cell;

    @BeforeEach
    void writeCell() throws IOException {
        cell = Files.writeString(folder.resolve("rc.cell"), """
                cell My_cell {
                    capacity = 1 Ah
                    circuit ocv + L + R0 + (R1 || C1)
                    ocv = (3 + soc) V
                    L = 1 uH
                    R0 = (1 + soc) * 10 mOhm
                    R1 = 20 mOhm * temperature / 300 K
                    tau_1 = 2 s
                    C1 = tau_1 / R1
                }
                """);
    }

    @Test
    void theTableIsTheClosedFormFromOneMillihertzToTenKilohertz() throws IOException {
        Path csv = folder.resolve("z.csv");
        Run.json("impedance", cell, "--soc", "80%", "--temperature", "330K", "-o", csv);
        List<String> rows = Files.readAllLines(csv);
        assertEquals("frequency_Hz,real_Ohm,imag_Ohm", rows.getFirst());
        assertEquals(72, rows.size());
        for (int k = 1; k < rows.size(); k++) {
            String[] row = rows.get(k).split(",");
            double omega = 2 * Math.PI * Math.pow(10, (k - 31) / 10.0);
            double lag = 0.022 / (1 + 4 * omega * omega);
            assertEquals(omega, 2 * Math.PI * Double.parseDouble(row[0]), 1e-12 * omega);
            assertEquals(0.018 + lag, Double.parseDouble(row[1]), 1e-12);
            assertEquals(1e-6 * omega - 2 * omega * lag - 1 / (3600 * omega), Double.parseDouble(row[2]), 1e-12);
        }
    }

    @Test
    void aSpectrumIsComparedAtItsOwnConditions() throws IOException {
        Path csv = folder.resolve("a&b.csv");
        Path page = folder.resolve("z.html");
        Run.json("impedance", cell, "--soc", "20%", "-o", csv);
        List<JsonElement> spectra = Run.json("impedance", cell, csv + "@20%", csv + "@90%", "--report", page)
                .getAsJsonObject()
                .getAsJsonArray("spectra")
                .asList();
        assertEquals(0, Run.number(spectra.getFirst(), "impedance_error"), 1e-12);
        assertTrue(Run.number(spectra.getLast(), "impedance_error") > 0.2);
        String html = Files.readString(page);
        assertTrue(html.contains("Nyquist plot") && html.contains("Bode plot: phase") && html.contains("a&amp;b.csv"));
    }

    @Test
    void aReversedBandAndAMeasuredSpectrumAsOutputAreRefused() throws IOException {
        assertThrows(InvalidRequestException.class, new ImpedanceRequest(cell).setText("min_frequency", "20kHz")::run);
        Path measured = folder.resolve("measured.csv");
        new ImpedanceRequest(cell).set(ImpedanceRequest.OUTPUT, measured).run();
        Files.writeString(
                measured, Files.readString(measured).replaceFirst(".*", "Frequency (Hz),Zreal (Ohm),Zimag (Ohm)"));
        assertThrows(InputException.class, new ImpedanceRequest(cell).set(ImpedanceRequest.OUTPUT, measured)::run);
    }

    @Test
    void theEquationsAreTextOrLatex() {
        String text = new EquationsRequest(cell).run().equations();
        assertTrue(text.contains("v_C1' = (current - v_C1 / R1) / C1") && text.contains("L is a short circuit"), text);
        String latex = new EquationsRequest(cell)
                .set(EquationsRequest.FORMAT, "latex")
                .run()
                .equations();
        assertTrue(latex.contains("C_{\\mathrm{1}} &= \\frac{\\tau_{\\mathrm{1}}}{R_{\\mathrm{1}}}"), latex);
        assertTrue(latex.contains("Equations of My\\_cell"), latex);
        assertFalse(latex.contains("tau_1"), latex);
    }
}
