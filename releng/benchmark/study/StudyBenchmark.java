import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Times whole commands, from the start of Java to the finished report. See the script beside it. */
public final class StudyBenchmark {
    private static final int SAMPLES = 48_000;
    private static final int PEER_RUNS = 100;
    private static final String SIMULATED = PeerFilter.CELL + "data D = \"simulated.csv\"\n";
    private static final String EKF = "ekf(Two) { voltage_noise = 10 mV  current_noise = 20 mA  soc_drift = 0 % }";
    private static final String NOISE = "initial_soc = 85 %  voltage_noise = 5 mV  repeats = ";

    private final double[] current = new double[SAMPLES];
    private final double[] voltage = new double[SAMPLES];
    private final double[] soc = new double[SAMPLES];
    private final String launcher;
    private String javaOptions = "";

    private StudyBenchmark(String launcher) throws IOException {
        this.launcher = launcher;
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder csv = new StringBuilder("time_s,current_A,voltage_V,soc\n");
        double[] state = {0.95, 0, 0};
        for (int k = 0; k < SAMPLES; k++) {
            current[k] = k == 0 ? 0 : k % 50 == 1 ? random.nextDouble(-2, 5) : current[k - 1];
            state = PeerFilter.next(state, current[k]);
            voltage[k] = PeerFilter.voltage(state, current[k]);
            soc[k] = state[0];
            csv.append(k / 10.0 + "," + current[k] + "," + voltage[k] + "," + soc[k] + "\n");
        }
        Files.writeString(Path.of("simulated.csv"), csv);
    }

    public static void main(String[] arguments) throws Exception {
        Locale.setDefault(Locale.ROOT);
        StudyBenchmark benchmark = new StudyBenchmark(arguments[0]);
        int runs = Integer.parseInt(arguments[1]);
        int side = (int) Math.sqrt(runs);
        System.out.println("| study | runs | time | CPU time | peak memory | SOC RMSE |\n|---|---|---|---|---|---|");
        benchmark.time("two RC pairs, repeats", runs / 10, SIMULATED, EKF, NOISE + runs / 10);
        benchmark.time("two RC pairs, repeats", runs, SIMULATED, EKF, NOISE + runs);
        benchmark.javaOptions = "-Xmx64m";
        benchmark.time("the same in a heap of 64 MB", runs, SIMULATED, EKF, NOISE + runs);
        benchmark.javaOptions = "";
        benchmark.time(
                "two RC pairs, a scenario for each run",
                side * side,
                SIMULATED,
                EKF,
                "initial_soc = " + list(side, "%") + "  current_offset = " + list(side, "mA"));
        if (arguments.length > 2) {
            String inputs =
                    "import \"" + arguments[2] + "\"\ndata D = \"" + arguments[4] + "\" { reference_soc = 100 % }\n";
            benchmark.time(arguments[3] + ", repeats", runs, inputs, "ekf(" + arguments[3] + ")", NOISE + runs);
        }
        benchmark.timePeer(runs);
    }

    private static String list(int count, String unit) {
        return IntStream.range(0, count)
                .mapToObj(i -> 100.0 * i / count + " " + unit)
                .collect(Collectors.joining(", "));
    }

    private void time(String name, int runs, String inputs, String estimator, String scenario) throws Exception {
        Files.writeString(
                Path.of("study.cell"),
                inputs + "study S { data D estimators " + estimator + " scenario X { " + scenario + " } }");
        long start = System.nanoTime();
        ProcessBuilder builder = new ProcessBuilder(launcher, "run", "study.cell", "-o", "results")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(new File("errors"));
        builder.environment().put("CELLWRIGHT_JAVA_OPTS", javaOptions);
        Process process = builder.start();
        double cpu = 0;
        double kilobytes = 0;
        while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
            cpu = Math.max(cpu, cpuSeconds(process.toHandle()));
            kilobytes = Math.max(kilobytes, number(Path.of("/proc/" + process.pid() + "/status"), "VmHWM:"));
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        if (process.exitValue() != 0) {
            throw new IllegalStateException(Files.readString(Path.of("errors")));
        }
        System.out.printf(
                "| %s | %,d | %.1f s | %.0f s | %.0f MB | %.4f %% |%n",
                name,
                runs,
                seconds,
                cpu,
                kilobytes / 1024,
                100 * number(Path.of("results/results.json"), "\"soc_rmse\":"));
    }

    private static double cpuSeconds(ProcessHandle process) {
        return process.info()
                .totalCpuDuration()
                .map(time -> time.toNanos() / 1e9)
                .orElse(0.0);
    }

    /** The first after a label; 0 if the file has gone with its process. */
    private static double number(Path file, String label) {
        try {
            Matcher found = Pattern.compile(label + "\\s*([-\\d.E]+)").matcher(Files.readString(file));
            return found.find() ? Double.parseDouble(found.group(1)) : 0;
        } catch (IOException e) {
            return 0;
        }
    }

    private void timePeer(int runs) {
        runPeer(PEER_RUNS / 5);
        long start = System.nanoTime();
        double cpuBefore = cpuSeconds(ProcessHandle.current());
        double rmse = runPeer(PEER_RUNS);
        double seconds = (System.nanoTime() - start) / 1e9;
        double cpu = cpuSeconds(ProcessHandle.current()) - cpuBefore;
        System.out.printf(
                "| two RC pairs in Hipparchus, warmed up, scaled from %d runs | %,d | %.0f s | %.0f s | | %.4f %% |%n",
                PEER_RUNS, runs, seconds * runs / PEER_RUNS, cpu * runs / PEER_RUNS, 100 * rmse);
    }

    private double runPeer(int runs) {
        return Math.sqrt(IntStream.range(0, runs)
                .parallel()
                .mapToDouble(seed -> PeerFilter.run(current, voltage, soc, seed))
                .average()
                .orElseThrow());
    }
}
