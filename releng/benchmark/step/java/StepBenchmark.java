package org.cellwright.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One step of the same filter, generated, unrolled and on two libraries. Runs in the folder that holds drive.csv. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 2, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 200, time = 10, timeUnit = TimeUnit.MILLISECONDS)
public class StepBenchmark {
    private static final int SAMPLES = 8192;
    private static final double INITIAL_SOC = 0.72;
    private static final String GENERATED = "generated";
    private static final String UNROLLED = "unrolled by hand";
    private static final String EJML_PLAIN = "EJML, plain model";
    private static final String EJML_TUNED = "EJML, tuned model";
    private static final String HIPPARCHUS = "Hipparchus, tuned model";

    private interface Filter {
        double step(double dt, double current, double voltage);
    }

    @Param({GENERATED, UNROLLED, EJML_PLAIN, EJML_TUNED, HIPPARCHUS})
    public String implementation;

    private final double[] dt = new double[SAMPLES];
    private final double[] current = new double[SAMPLES];
    private final double[] voltage = new double[SAMPLES];
    private final double[] soc = new double[SAMPLES];

    @Setup
    public void readDrive() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("drive.csv"));
        double last = 0;
        for (int k = 0; k < SAMPLES; k++) {
            String[] row = lines.get(k + 1).split(",");
            dt[k] = Double.parseDouble(row[0]) - last;
            last += dt[k];
            current[k] = Double.parseDouble(row[1]);
            voltage[k] = Double.parseDouble(row[2]);
        }
    }

    @Benchmark
    @OperationsPerInvocation(SAMPLES)
    public double[] drive() {
        Filter filter =
                switch (implementation) {
                    case GENERATED -> generated();
                    case UNROLLED -> new UnrolledFilter(INITIAL_SOC)::step;
                    case HIPPARCHUS -> new HipparchusFilter(INITIAL_SOC)::step;
                    default -> new EjmlFilter(INITIAL_SOC, implementation.equals(EJML_TUNED))::step;
                };
        for (int k = 0; k < SAMPLES; k++) {
            soc[k] = filter.step(dt[k], current[k], voltage[k]);
        }
        return soc;
    }

    private static Filter generated() {
        Bms filter = new Bms();
        filter.init(INITIAL_SOC);
        return (dt, current, voltage) -> {
            filter.step(dt, current, voltage, 25);
            return filter.soc();
        };
    }

    public static void main(String[] arguments) throws IOException, RunnerException {
        Map<String, Double> best = new HashMap<>();
        new Runner(new OptionsBuilder()
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run()
                .forEach(result -> best.put(
                        result.getParams().getParam("implementation"),
                        result.getPrimaryResult().getStatistics().getMin()));
        StepBenchmark check = new StepBenchmark();
        check.readDrive();
        check.implementation = GENERATED;
        double[] expected = check.drive().clone();
        for (String name : List.of(GENERATED, UNROLLED, EJML_PLAIN, EJML_TUNED, HIPPARCHUS)) {
            check.implementation = name;
            double[] socs = check.drive();
            double apart = IntStream.range(0, SAMPLES)
                    .mapToDouble(k -> Math.abs(socs[k] - expected[k]))
                    .max()
                    .orElseThrow();
            System.out.printf(
                    Locale.ROOT,
                    "  %-28s %8.1f ns %7.2f x   SOC within %.0e%n",
                    name,
                    best.get(name),
                    best.get(name) / best.get(GENERATED),
                    apart);
            if (!(apart <= 1e-9)) {
                throw new IllegalStateException(name + " is not the same filter");
            }
        }
    }
}
