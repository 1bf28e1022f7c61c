package org.cellwright.targets.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.AtomicFile;
import org.cellwright.generation.Output;
import org.cellwright.generation.Subject;

/** A folder in which generated C is compiled and run. A test is skipped where a tool that it needs is absent. */
final class CProject {
    static final List<String> STRICT =
            List.of("-std=c99 -Wall -Wextra -Wconversion -Wdouble-promotion -Wshadow -pedantic -Werror".split(" "));
    static final String SANITIZED = "-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all";

    private static final String PRELUDE = """
            #include <stdio.h>
            #include <stdlib.h>
            static inline double get(void) { double x; if (fread(&x, sizeof x, 1, stdin) != 1) exit(3); return x; }
            static inline void put(double x) { fwrite(&x, sizeof x, 1, stdout); }
            """;

    private final Path folder;
    private final List<String> sources = new ArrayList<>();

    CProject(Path folder) {
        this.folder = folder;
    }

    /** @param options such as {@code precision=float} */
    Output add(String name, Subject subject, String... options) {
        Output output = Subjects.generate(
                "c",
                subject,
                Stream.concat(Stream.of("name=" + name), Stream.of(options)).toArray(String[]::new));
        output.writeTo(folder);
        sources.addAll(List.of(name + ".c", name + "_selftest.c"));
        return output;
    }

    void addSource(String file, String text) {
        write(file, text);
        sources.add(file);
    }

    void write(String file, String text) {
        AtomicFile.writeText(folder.resolve(file), text);
    }

    /**
     * Compiles all that was added as one unit, which is quick, with the body of a main function. That reads the input with
     * {@code get()} and writes the result with {@code put(x)}.
     */
    double[] run(String flags, String main, double... input) {
        write(
                "main.c",
                sources.stream().map(file -> "#include \"" + file + "\"\n").collect(Collectors.joining()) + PRELUDE
                        + "int main(void) {\n" + main + "\nreturn 0;\n}\n");
        execute("gcc " + String.join(" ", STRICT) + " " + flags + " main.c -lm -o main");
        return runAgain(input);
    }

    double[] runAgain(double... input) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * input.length).order(ByteOrder.nativeOrder());
        bytes.asDoubleBuffer().put(input);
        AtomicFile.writeBytes(folder.resolve("input"), out -> out.write(bytes.array()));
        finish(new ProcessBuilder(folder.resolve("main").toString())
                .redirectInput(folder.resolve("input").toFile()));
        ByteBuffer written = ByteBuffer.wrap(read("output")).order(ByteOrder.nativeOrder());
        double[] result = new double[written.remaining() / Double.BYTES];
        written.asDoubleBuffer().get(result);
        return result;
    }

    /** Runs a tool, which must succeed, and returns what it printed. */
    String execute(String command) {
        List<String> words = List.of(command.strip().split(" +"));
        require(words.getFirst());
        finish(new ProcessBuilder(words));
        return new String(read("output"), StandardCharsets.UTF_8) + new String(read("errors"), StandardCharsets.UTF_8);
    }

    static void require(String tool) {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(place -> Files.isExecutable(Path.of(place).resolve(tool))),
                tool + " is not installed");
    }

    private void finish(ProcessBuilder command) {
        // The leak checker needs to trace the process, which containers often forbid; there is no heap to check.
        command.environment().put("ASAN_OPTIONS", "detect_leaks=0");
        try {
            Process process = command.directory(folder.toFile())
                    .redirectOutput(folder.resolve("output").toFile())
                    .redirectError(folder.resolve("errors").toFile())
                    .start();
            boolean ended = process.waitFor(10, TimeUnit.MINUTES);
            process.destroyForcibly();
            assertTrue(ended, command.command() + " does not end");
            assertEquals(
                    0,
                    process.exitValue(),
                    () -> command.command() + "\n" + new String(read("errors"), StandardCharsets.UTF_8));
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private byte[] read(String file) {
        try {
            return Files.readAllBytes(folder.resolve(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
