package org.cellwright.targets.tests;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cellwright.estimation.Estimators;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Settings;
import org.cellwright.generation.Output;
import org.cellwright.generation.Subject;
import org.cellwright.generation.Targets;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.testing.Checkout;

/** Cells and estimators to generate code from. */
final class Subjects {
    private Subjects() {}

    /** Uneven knots, an exponential of a state, and a start that depends on the temperature. */
    static final String WARMING = """
            cell Warming {
                capacity = 2.9 Ah
                circuit ocv + R0 + (R1 || C1)
                ocv = table(soc) { 0: 3 V, 0.03: 3.3 V, 0.25: 3.52 V, 0.6: 3.75 V, 0.72: 3.9 V, 1: 4.2 V }
                state core = temperature
                core' = (temperature - core) / 300 s + losses / (40 J/K)
                R0 = 25 mOhm * exp(2000 K * (1 / core - 1 / 298.15 K))
                R1 = table(soc) { 0: 30 mOhm, 0.15: 14 mOhm, 0.65: 10 mOhm, 1: 12 mOhm }
                C1 = 900 F
            }
            """;

    static EstimatorSetup setup(String text) {
        return CellFiles.parse(text, Path.of("test.cell"))
                .project()
                .getEstimators()
                .getLast();
    }

    /** @param estimator such as {@code ukf(TwoRc)}, for the cell of the benchmark */
    static EstimatorSetup onTwoRc(String estimator) {
        return setup(benchmarkFile() + "estimator E = " + estimator);
    }

    static EstimatorSetup benchmarkFilter() {
        return setup(benchmarkFile());
    }

    private static String benchmarkFile() {
        try {
            return Files.readString(Checkout.file("releng/benchmark/step/two-rc.cell"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Every built-in recipe with its defaults, by its kind. */
    static Map<String, EstimatorSetup> recipes() {
        Cell cell = benchmarkFilter().getCell();
        Map<String, EstimatorSetup> recipes = new LinkedHashMap<>();
        Catalog.all(ExtensionPoint.ESTIMATORS).stream()
                .filter(kind -> kind.plugin().equals("org.cellwright.estimators"))
                .forEach(kind -> recipes.put(kind.id(), Estimators.withDefaults(kind.id(), cell)));
        recipes.values().removeIf(setup -> !Estimators.hasProgram(setup));
        return recipes;
    }

    /** @param options such as {@code precision=float} */
    static Output generate(String target, Subject subject, String... options) {
        Settings settings = Targets.defaults(target);
        for (String option : options) {
            settings = settings.withText(option.split("=")[0], option.split("=")[1]);
        }
        return Targets.generate(target, subject, settings);
    }
}
