package org.cellwright.releng.studies;

import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import org.cellwright.releng.Cases;
import org.cellwright.releng.Outcome;
import org.cellwright.releng.Product;
import org.cellwright.releng.plugins.FaultyEstimators;

/** Runs studies on Spark. Everything listens on loopback alone, and nothing serves a web page. */
public final class SparkCheck {
    private static final Path MODULE = Product.CHECKOUT.resolve(".build/cellwright-spark");
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final List<String> SPARK =
            List.of(JAVA, "@" + MODULE.resolve("jvm.options"), "-cp", MODULE.resolve("jars") + "/*");
    private static final Product PRODUCT = Product.in(Path.of("."))
            .with("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
            .with("SPARK_LOCAL_IP", "127.0.0.1")
            .with("SPARK_LOCAL_HOSTNAME", "localhost")
            .with("SPARK_CONF_DIR", Path.of("conf").toAbsolutePath().toString())
            .with("CELLWRIGHT_HOME", Product.HOME.toString());

    private SparkCheck() {}

    public static void main(String[] arguments) throws Exception {
        Files.writeString(Files.createDirectory(Path.of("conf")).resolve("spark-defaults.conf"), """
                spark.ui.enabled false
                spark.driver.host 127.0.0.1
                spark.driver.bindAddress 127.0.0.1
                spark.jars %s
                """.formatted(
                        Path.of("bare.jar").toAbsolutePath().toUri()));
        ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                        System.out,
                        System.err,
                        "cf",
                        "bare.jar",
                        "-C",
                        Product.CHECKOUT.resolve("spark/target/test-classes").toString(),
                        ".");
        FaultyEstimators.write(Path.of("shaky.jar"));
        new Cases(2)
                .add("an executor is killed midway", SparkCheck::anExecutorIsKilled)
                .add("spark-submit", SparkCheck::submitted)
                .add("mistakes", SparkCheck::mistakes)
                .exit("spark");
    }

    private static void anExecutorIsKilled() throws Exception {
        String study = Studies.write("faults.cell", """
                estimators EKF, ukf(Small), steady(Small), throwing(Small)
                robustness
                scenario Model { capacity_error = 10 % }
                scenario Noise { voltage_noise = 5 mV  dropouts = 2 %  repeats = 300 }""");
        List<JsonObject> local = Studies.results(PRODUCT.run("run", study, "--json", "--plugins", "shaky.jar")
                .exits(0)
                .json());
        List<Process> started = new ArrayList<>();
        try {
            Process run = PRODUCT.launcher(
                            "run", study, "--json", "--plugins", "shaky.jar", "-o", "cluster", "--spark", "spark-bare")
                    .redirectOutput(new File("run.out"))
                    .redirectError(new File("run.err"))
                    .start();
            started.add(run);
            Studies.await("the driver listened", run, () -> Files.exists(Path.of("driver-port")));
            started.add(executor(1));
            started.add(executor(2));
            Studies.await("both executors had finished tasks", run, () -> hasFinishedATask(1) && hasFinishedATask(2));
            // The one that has done more is sure to leave work behind.
            int victim = Files.size(log(1)) > Files.size(log(2)) ? 1 : 2;
            started.get(victim).destroyForcibly();
            Cases.require(run.waitFor(180, TimeUnit.SECONDS), "the study did not end");
            Outcome outcome = new Outcome(
                            "cellwright run --spark",
                            run.exitValue(),
                            Files.readString(Path.of("run.out")),
                            Files.readString(Path.of("run.err")))
                    .exits(0)
                    .printsError("Spark lost executor " + victim)
                    .printsError("'throwing' of the plug-in shaky", "on purpose");
            outcome.require(Studies.results(outcome.json()).equals(local), "give the local results, bit for bit");
        } catch (AssertionError e) {
            throw new AssertionError(e.getMessage() + "\n" + Files.readString(Path.of("run.err")), e);
        } finally {
            for (Process process : started) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly().waitFor();
            }
        }
    }

    private static Path log(int executor) {
        return Path.of("executor" + executor + ".log");
    }

    private static boolean hasFinishedATask(int executor) throws IOException {
        return Files.readString(log(executor)).contains("Finished task");
    }

    private static Process executor(int id) throws IOException {
        List<String> command = new ArrayList<>(SPARK);
        command.add(1, "-Djava.io.tmpdir=.");
        command.addAll(List.of(
                "org.apache.spark.executor.CoarseGrainedExecutorBackend",
                "--driver-url",
                "spark://CoarseGrainedScheduler@127.0.0.1:" + Files.readString(Path.of("driver-port")),
                "--executor-id",
                Integer.toString(id),
                "--hostname",
                "127.0.0.1",
                "--bind-address",
                "127.0.0.1",
                "--cores",
                "1",
                "--app-id",
                "check"));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(Files.createDirectory(Path.of("executor" + id)).toFile())
                .redirectErrorStream(true)
                .redirectOutput(log(id).toFile());
        builder.environment().putAll(PRODUCT.variables());
        return builder.start();
    }

    /** The class is what Spark's script of that name starts. */
    private static void submitted() throws Exception {
        PRODUCT.run("run", Product.CHECKOUT.resolve("examples/quickstart.cell").toString(), "-o", "local")
                .exits(0);
        PRODUCT.shell("'" + String.join("' '", SPARK) + "' org.apache.spark.deploy.SparkSubmit --master 'local[2]' '"
                        + MODULE.resolve("cellwright-spark.jar") + "' verify local --json 2>submit.log")
                .exits(0)
                .prints("\"verified\": true", "\"rounded\": 0")
                .require(
                        Files.readString(Path.of("submit.log")).contains("Finished task"),
                        "do its runs as tasks of Spark");
    }

    private static void mistakes() throws Exception {
        String study = Studies.write("small.cell", "estimators Coulomb");
        PRODUCT.with("CELLWRIGHT_SPARK", "nowhere")
                .run("run", study, "--spark", "local")
                .exits(1)
                .printsError("needs the Spark module");
        PRODUCT.with("CELLWRIGHT_JAVA_OPTS", "-Djava.io.tmpdir=" + Path.of("").toAbsolutePath())
                .run("run", study, "--spark", "nonsense")
                .exits(1)
                .printsError("Master must");
    }
}
