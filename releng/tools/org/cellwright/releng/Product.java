package org.cellwright.releng;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The built product, started as a user starts it, in a folder and with some variables set. */
public record Product(Path folder, Map<String, String> variables) {
    public static final Path CHECKOUT = Path.of(System.getProperty("cellwright.root"));
    public static final Path HOME = CHECKOUT.resolve(".build/product");

    private static final int TIMEOUT_SECONDS = 180;

    public static Product in(Path folder) {
        return new Product(folder, Map.of());
    }

    public Product with(String variable, String value) {
        Map<String, String> more = new HashMap<>(variables);
        more.put(variable, value);
        return new Product(folder, more);
    }

    public Outcome run(String... arguments) throws IOException, InterruptedException {
        return finish("cellwright " + String.join(" ", arguments), launcher(arguments));
    }

    /** Runs a line of bash, with the launcher on the PATH. */
    public Outcome shell(String line) throws IOException, InterruptedException {
        return finish(
                line,
                with("PATH", HOME + ":" + System.getenv("PATH"))
                        .process(List.of("bash", "-eo", "pipefail", "-c", line)));
    }

    public ProcessBuilder launcher(String... arguments) {
        return process(Stream.concat(Stream.of(HOME.resolve("cellwright").toString()), Stream.of(arguments))
                .toList());
    }

    private ProcessBuilder process(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().putAll(variables);
        return builder;
    }

    private static Outcome finish(String command, ProcessBuilder builder) throws IOException, InterruptedException {
        Path out = Files.createTempFile("cellwright", ".out");
        Path err = Files.createTempFile("cellwright", ".err");
        try {
            Process process = builder.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            process.getOutputStream().close();
            boolean ended = process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS);
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            return new Outcome(
                            command, process.destroyForcibly().waitFor(), Files.readString(out), Files.readString(err))
                    .require(ended, "end within " + TIMEOUT_SECONDS + " s");
        } finally {
            Files.delete(out);
            Files.delete(err);
        }
    }
}
