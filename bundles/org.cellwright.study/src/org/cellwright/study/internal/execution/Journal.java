package org.cellwright.study.internal.execution;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.cellwright.core.InputException;
import org.cellwright.simulation.internal.output.Sha256;

/**
 * The finished runs of one plan, one per line, from which it resumes after an interruption. The file's name is a hash
 * of the plan and the software, so a changed study starts from the beginning.
 */
final class Journal implements Closeable {
    private static final String PREFIX = "unfinished-";
    private static final String SUFFIX = ".journal";

    private final Path file;
    private final OutputStream out;

    private Journal(Path file) throws IOException {
        this.file = file;
        Files.createDirectories(file.getParent());
        out = Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        // Ends a line that an interruption may have truncated.
        out.write('\n');
    }

    static Journal open(Path folder, RunPlan plan) throws IOException {
        Sha256 digest = new Sha256();
        OutputStream key = digest.stream();
        RunPlanFormat.write(plan, key);
        for (InstalledBundle bundle : InstalledBundle.requiredBy(plan.estimators())) {
            // A plug-in under development changes while its version does not.
            CRC32 content = new CRC32();
            for (Path jar : bundle.file().filter(Files::isRegularFile).stream().toList()) {
                content.update(Files.readAllBytes(jar));
            }
            key.write((bundle.id() + bundle.version() + content.getValue()).getBytes(StandardCharsets.UTF_8));
        }
        return new Journal(folder.toAbsolutePath().resolve(PREFIX + digest.hex().substring(0, 16) + SUFFIX));
    }

    static void removeAll(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                if (file.getFileName().toString().matches(PREFIX + "[0-9a-f]{16}" + Pattern.quote(SUFFIX))) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }

    void replay(Consumer<RunOutcome> outcomes) throws IOException {
        try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                RunOutcome.ofLine(line).ifPresent(outcomes);
            }
        }
    }

    /** Failures are left out, to be tried again: memory that ran out or a machine that stalled may have recovered. */
    synchronized void add(RunOutcome outcome) {
        try {
            if (outcome instanceof RunOutcome.Finished) {
                out.write((outcome.toLine() + "\n").getBytes(StandardCharsets.ISO_8859_1));
            }
        } catch (IOException e) {
            throw InputException.cannotWrite(file, e);
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
