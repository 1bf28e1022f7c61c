import java.nio.file.Path;
import java.util.List;
import org.cellwright.api.CompareRequest;
import org.cellwright.api.FitRequest;
import org.cellwright.api.GenerateRequest;
import org.cellwright.api.LogInput;
import org.cellwright.core.InputException;

/**
 * Fits a cell to two simulated tests, compares three estimators on a simulated drive, and writes the best one as C. Its
 * arguments are the folder of the examples and a folder for the results.
 */
public final class FitCompareGenerate {
    private FitCompareGenerate() {}

    public static void main(String[] arguments) {
        try {
            run(
                    Path.of(arguments.length > 0 ? arguments[0] : "examples"),
                    Path.of(arguments.length > 1 ? arguments[1] : "results"));
        } catch (InputException e) {
            // Each problem has a file, a line, a cause and a remedy.
            e.problems().forEach(System.err::println);
            System.exit(1);
        }
    }

    private static void run(Path examples, Path results) {
        Path cell = results.resolve("my.cell");
        var fit = new FitRequest(
                        LogInput.of(examples.resolve("tutorial/simulated-slow.csv")),
                        LogInput.of(examples.resolve("tutorial/simulated-pulses.csv")))
                .set(FitRequest.MODEL, "thevenin2")
                .set(FitRequest.OUTPUT, cell)
                .run();
        System.out.printf("Fitted %.2f Ah, to %.1f mV.%n", fit.capacity() / 3600, fit.voltageRmse() * 1000);

        var comparison = new CompareRequest(cell, LogInput.of(examples.resolve("simulated-drive.csv")))
                .setAll(CompareRequest.ESTIMATOR, List.of("robust", "ekf", "coulomb"))
                .set(CompareRequest.INITIAL_SOC, 0.5)
                .run();
        for (var score : comparison.scores()) {
            System.out.printf("%-8s SOC RMSE %.2f %%%n", score.estimator(), score.socRmse() * 100);
        }
        comparison.diagnostics().forEach(warning -> System.err.println(warning.message()));

        var code = new GenerateRequest(cell, "c")
                .set(GenerateRequest.ESTIMATOR, comparison.ranking().getFirst())
                .set(GenerateRequest.OUTPUT, results.resolve("firmware"))
                .run();
        System.out.print(code.text());
    }
}
