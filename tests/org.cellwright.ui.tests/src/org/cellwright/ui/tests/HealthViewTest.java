package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.ui.internal.results.HealthView;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.junit.jupiter.api.Test;

class HealthViewTest extends WorkbenchCase {
    private Path aged(String name, double ampereHours, double ohms) throws IOException {
        StringBuilder rows = new StringBuilder("time_s,current_A,voltage_V\n");
        double soc = 1;
        for (int second = 0; soc > 0.2; second++) {
            soc -= current(second) / 3600 / ampereHours;
            rows.append(second + "," + current(second) + "," + (3 + soc - ohms * current(second)) + "\n");
        }
        return Files.writeString(folder.resolve(name), rows);
    }

    @Test
    void showsTheFilesDataAndThenTheTrendOfAddedLogs() throws IOException {
        Driver.edit(cell);
        Composite view = run("Estimate Health", HealthView.ID);
        Driver.awaitText(view, "Health against Linear, fitted with 1 Ah");
        assertEquals("Drive", Driver.find(view, Table.class).getItem(0).getText(1));

        ((HealthView) Driver.page().findView(HealthView.ID))
                .runOn(List.of(aged("year2.csv", 0.8, 0.15), aged("year1.csv", 0.9, 0.12)));
        Driver.await("two logs", () -> trace(view, "soh").size() == 2);
        assertEquals(0.9, trace(view, "soh").y(0), 0.01);
        assertEquals(0.8, trace(view, "soh").y(1), 0.01);
        assertEquals(1.5, trace(view, "resistance_ratio").y(1), 0.02);

        Driver.export(HealthView.ID, folder.resolve("health.csv"));
        assertTrue(Files.readAllLines(folder.resolve("health.csv")).get(2).startsWith("year2.csv,"));
        Driver.export(HealthView.ID, folder.resolve("health.html"));
        assertTrue(Files.readString(folder.resolve("health.html")).contains("<td>year1.csv</td>"));

        chooseInput(view, "all data blocks");
        Driver.await("the file's data", () -> trace(view, "soh").size() == 1);
    }
}
