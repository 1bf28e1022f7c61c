package org.cellwright.study.internal.execution;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;

/** The process of the optional Spark module, which waits for work at a socket file. */
final class SparkDriver {
    private static final String JAR = "cellwright-spark.jar";
    private static final int SECONDS_TO_STOP = 20;

    private final Path socket;
    private final Path log;
    private final Process process;

    SparkDriver(Path module, String master) throws IOException {
        socket = Files.createTempDirectory("cellwright-").resolve("driver");
        log = Files.createTempFile("cellwright-spark-", ".log");
        List<String> command = new ArrayList<>(submit(module));
        command.addAll(List.of(
                "--master",
                master,
                "--name",
                "Cellwright",
                module.resolve(JAR).toString(),
                "--serve",
                socket.toString()));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        if (master.startsWith("local")) {
            // A local driver must not listen on the network.
            builder.environment().putIfAbsent("SPARK_LOCAL_IP", "127.0.0.1");
        }
        process = builder.start();
    }

    /** @throws InputException if the module is not installed */
    static Path module() {
        Path folder = variable("CELLWRIGHT_SPARK")
                .orElseGet(() -> Path.of(System.getProperty("cellwright.install", "."))
                        .toAbsolutePath()
                        .resolveSibling("cellwright-spark"));
        if (!Files.isRegularFile(folder.resolve(JAR))) {
            throw new InputException(
                    Location.of(folder),
                    "--spark needs the Spark module, and it is not here",
                    "Build it with spark/build in Cellwright's sources. If it is elsewhere, set CELLWRIGHT_SPARK to its folder.");
        }
        return folder;
    }

    static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isEmpty())
                .map(Path::of);
    }

    /**
     * A driver must have the same Spark version as its cluster, so SPARK_HOME takes precedence over the module's Spark.
     */
    private static List<String> submit(Path module) {
        String script = File.separatorChar == '/' ? "spark-submit" : "spark-submit.cmd";
        return variable("SPARK_HOME")
                .map(home -> List.of(home.resolve("bin").resolve(script).toString()))
                .orElseGet(() -> List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@" + module.resolve("jvm.options"),
                        "-cp",
                        module.resolve("jars") + File.separator + "*",
                        "org.apache.spark.deploy.SparkSubmit"));
    }

    Path socket() {
        return socket;
    }

    Path log() {
        return log;
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** The first error in its log, or nothing. */
    String exitReason() {
        try (var lines = Files.lines(log, java.nio.charset.StandardCharsets.ISO_8859_1)) {
            return lines.filter(line -> line.matches("(Exception in thread|Error:).*"))
                    .map(line -> ": " + line.replaceFirst("^.*?(Exception|Error): ", ""))
                    .findFirst()
                    .orElse("");
        } catch (IOException e) {
            return "";
        }
    }

    void stop(boolean keepLog) {
        try {
            process.getOutputStream().close();
            if (!process.waitFor(SECONDS_TO_STOP, TimeUnit.SECONDS)) {
                process.destroyForcibly();
            }
            Files.deleteIfExists(socket);
            Files.deleteIfExists(socket.getParent());
            if (!keepLog) {
                Files.deleteIfExists(log);
            }
        } catch (IOException e) {
            process.destroyForcibly();
        } catch (InterruptedException e) {
            process.destroyForcibly();
            Thread.currentThread().interrupt();
        }
    }
}
