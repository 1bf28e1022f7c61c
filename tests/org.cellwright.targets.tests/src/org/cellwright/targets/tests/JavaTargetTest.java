package org.cellwright.targets.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.cellwright.core.InputException;
import org.cellwright.estimation.Estimators;
import org.cellwright.generation.Subject;
import org.cellwright.model.EstimatorSetup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JavaTargetTest {
    private final EstimatorSetup setup = Subjects.setup(Subjects.WARMING + "estimator E = ekf(Warming)");

    /** The user's side, compiled with nothing on the class path. It goes on in a new object halfway. */
    private static final String USER = """
            public class User {
                public static long run(double[] in, double[] out) {
                    var memory = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
                    var filter = new com.example.Gauge();
                    var later = new com.example.Gauge();
                    double[] saved = new double[com.example.Gauge.STATE_SIZE];
                    filter.init(0.6);
                    filter.step(in[0], in[1], in[2], in[3]);
                    out[0] = filter.soc();
                    long before = memory.getCurrentThreadAllocatedBytes();
                    for (int k = 1; k < out.length; k++) {
                        if (k == out.length / 2) {
                            filter.save(saved);
                            filter = later.restore(saved) ? later : null;
                        }
                        filter.step(in[4 * k], in[4 * k + 1], in[4 * k + 2], in[4 * k + 3]);
                        out[k] = filter.soc();
                    }
                    return memory.getCurrentThreadAllocatedBytes() - before;
                }
            }
            """;

    @Test
    void theClassStandsAloneEqualsTheRunAndAllocatesNothing(@TempDir Path folder)
            throws IOException, ReflectiveOperationException {
        Path source = Subjects.generate("java", Subject.of(setup), "name=gauge", "package=com.example")
                .writeTo(folder)
                .getFirst();
        Path single = Subjects.generate("java", Subject.of(setup), "precision=float")
                .writeTo(folder)
                .getFirst();
        Path user = Files.writeString(folder.resolve("User.java"), USER);
        String[] arguments = Stream.of("-Xlint:all", "-Werror", "-proc:none", "-cp", folder, source, single, user)
                .map(String::valueOf)
                .toArray(String[]::new);
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments));
        Drive drive = Drive.of(setup, 0.9, -5, 2000);
        double[] socs = new double[2000];
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
            Object allocated = loader.loadClass("User")
                    .getMethod("run", double[].class, double[].class)
                    .invoke(null, drive.flat(), socs);
            assertTrue((Long) allocated < socs.length, allocated + " bytes");
        }
        assertArrayEquals(drive.estimatedBy(Estimators.compile(setup).get(), 0.6), socs, 1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"name=math", "name=../x", "package=a.class", "package=a..b"})
    void aNameThatJavaForbidsIsRefused(String option) {
        InputException refusal =
                assertThrows(InputException.class, () -> Subjects.generate("java", Subject.of(setup), option));
        assertTrue(refusal.getMessage().contains("cannot be called"), refusal::getMessage);
    }
}
