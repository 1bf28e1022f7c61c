package org.cellwright.targets.internal;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A C compiler of this computer that takes GCC's flags, for the binary of an FMU. */
record HostCompiler(List<String> command) {
    private static final int TIMEOUT_MINUTES = 5;
    private static final String SYSTEM = System.getProperty("os.name");
    private static final boolean WINDOWS = SYSTEM.startsWith("Windows");
    private static final boolean MAC = SYSTEM.startsWith("Mac");

    /** @param given a program's path, or a command with flags; without it, the first of the usual names on the PATH */
    static Optional<HostCompiler> find(Optional<String> given) {
        return given.map(text -> new File(text).isFile()
                        ? List.of(new File(text).getAbsolutePath())
                        : List.of(text.strip().split("\\s+")))
                .or(() -> Stream.of("cc", "gcc", "clang")
                        .filter(HostCompiler::isOnPath)
                        .findFirst()
                        .map(List::of))
                .map(HostCompiler::new);
    }

    private static boolean isOnPath(String program) {
        return Stream.of(Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
                .anyMatch(folder -> new File(folder, program + (WINDOWS ? ".exe" : "")).canExecute());
    }

    /** Where an FMU holds the binary for this computer. */
    static String pathInFmu(String identifier) {
        return "binaries/" + (WINDOWS ? "win64/" : MAC ? "darwin64/" : "linux64/") + identifier
                + (WINDOWS ? ".dll" : MAC ? ".dylib" : ".so");
    }

    /**
     * @param sources texts by their file names
     * @throws IOException with a message for the user
     */
    byte[] sharedLibrary(Map<String, String> sources, String... flags) throws IOException {
        Path folder = Files.createTempDirectory("cellwright");
        try {
            for (Map.Entry<String, String> source : sources.entrySet()) {
                Files.writeString(folder.resolve(source.getKey()), source.getValue());
            }
            List<String> arguments = new ArrayList<>(command);
            // Fused multiply-add would round differently from Java.
            arguments.addAll(
                    List.of("-std=c99 -O2 -ffp-contract=off -shared -fPIC -fvisibility=hidden -o unit.bin".split(" ")));
            arguments.addAll(List.of(flags));
            sources.keySet().stream().filter(name -> name.endsWith(".c")).forEach(arguments::add);
            arguments.add("-lm");
            run(arguments, folder);
            return Files.readAllBytes(folder.resolve("unit.bin"));
        } finally {
            try (Stream<Path> made = Files.walk(folder)) {
                made.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }

    private static void run(List<String> arguments, Path folder) throws IOException {
        Path messages = folder.resolve("messages.txt");
        Process process;
        try {
            process = new ProcessBuilder(arguments)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(messages.toFile())
                    .start();
        } catch (IOException e) {
            throw new IOException("there is no such program, or it may not be run", e);
        }
        try {
            process.getOutputStream().close();
            if (!process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES)) {
                throw new IOException("it did not end within " + TIMEOUT_MINUTES + " minutes");
            }
            if (process.exitValue() != 0 || !Files.exists(folder.resolve("unit.bin"))) {
                List<String> lines = new String(Files.readAllBytes(messages), StandardCharsets.UTF_8)
                        .lines()
                        .toList();
                throw new IOException(
                        Stream.concat(lines.stream().filter(line -> line.contains("error")), lines.stream())
                                .findFirst()
                                .orElse("it wrote no library"));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            process.destroyForcibly();
        }
    }
}
