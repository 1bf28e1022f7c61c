package org.cellwright.api.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.cellwright.api.LogInput;

/** A folder with a cell, a cell that imports it and reads a table, and a simulated log of both. */
record Examples(Path folder) {
    static final int SAMPLES = 361;

    /** 1 A for an hour takes half of the 2 Ah, so the true SOC falls from 90 to 40 %. */
    static Examples in(Path folder) throws IOException {
        Examples examples = new Examples(folder);
        examples.write("m.cell", """
                cell M {
                    capacity = 2 Ah
                    circuit ocv + R0
                    ocv = (3.2 + soc) V
                    R0 = 50 mOhm
                }
                estimator Filter = ekf(M)
                estimator Count = coulomb(M)
                data Drive = "log.csv"
                study S { data Drive  estimators Filter, Count }
                """);
        examples.write("r0.csv", "soc [%],R0 [mOhm]\n0,50\n100,50\n");
        examples.write("tab.cell", "import \"m.cell\"\ncell T extends M { R0 = table(soc) from \"r0.csv\" }\n");
        StringBuilder log = new StringBuilder("time_s,current_A,voltage_V\n");
        for (int k = 0; k < SAMPLES; k++) {
            log.append(10 * k).append(",1,").append(3.2 + trueSoc(k) - 0.05).append('\n');
        }
        examples.write("log.csv", log.toString());
        return examples;
    }

    static double trueSoc(int sample) {
        return 0.9 - 10.0 * sample / 7200;
    }

    Path path(String name) {
        return folder.resolve(name);
    }

    LogInput log() {
        return LogInput.of(path("log.csv"));
    }

    Path write(String name, String text) throws IOException {
        return Files.writeString(path(name), text);
    }

    void append(String name, String text) throws IOException {
        Files.writeString(path(name), text, StandardOpenOption.APPEND);
    }
}
