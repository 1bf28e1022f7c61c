package org.cellwright.targets.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.InputException;
import org.cellwright.estimation.Estimators;
import org.cellwright.generation.Output;
import org.cellwright.generation.Subject;
import org.cellwright.model.EstimatorSetup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

/** Loads the binary of a unit as an importer does: by the names and numbers of its description and of the standard. */
class FmuTest {
    private static final String IMPORTER = """
            #include <dlfcn.h>
            #include <stddef.h>
            #include <string.h>
            static int complaints;
            static void logger(void *host, const char *name, int status, const char *kind, const char *text, ...) {
                complaints += host == &complaints && strcmp(name, "unit") == 0 && status == 3 && *kind && *text;
            }
            static struct { void (*logger)(void *, const char *, int, const char *, const char *, ...); void *unused[3], *host; }
                    callbacks = {logger, {0}, &complaints};
            static void *(*Instantiate)(const char *, int, const char *, const char *, const void *, int, int);
            static int (*SetupExperiment)(void *, int, double, double, int, double), (*DoStep)(void *, double, double, int);
            static int (*EnterInitializationMode)(void *), (*ExitInitializationMode)(void *), (*Terminate)(void *);
            static int (*SetReal)(void *, const unsigned *, size_t, const double *), (*GetReal)(void *, const unsigned *, size_t, double *);
            static int (*GetFMUstate)(void *, void **), (*SetFMUstate)(void *, void *), (*FreeFMUstate)(void *, void **);
            static int (*SerializedFMUstateSize)(void *, void *, size_t *), (*SerializeFMUstate)(void *, void *, char *, size_t);
            static int (*DeSerializeFMUstate)(void *, const char *, size_t, void **);
            static void (*FreeInstance)(void *), *c;
            #define FIND(f) *(void **) &f = dlsym(dlopen("./binaries/linux64/bms.so", RTLD_NOW), "fmi2" #f);
            #define OK(call) if ((call) != 0) exit(__LINE__ % 100 + 10);
            static int set(unsigned reference, double value) { return SetReal(c, &reference, 1, &value); }
            static double value(unsigned reference) { double x = -1; GetReal(c, &reference, 1, &x); return x; }
            """;

    private static final String START = """
            FIND(Instantiate) FIND(SetupExperiment) FIND(DoStep) FIND(EnterInitializationMode) FIND(ExitInitializationMode)
            FIND(Terminate) FIND(SetReal) FIND(GetReal) FIND(GetFMUstate) FIND(SetFMUstate) FIND(FreeFMUstate) FIND(FreeInstance)
            FIND(SerializedFMUstateSize) FIND(SerializeFMUstate) FIND(DeSerializeFMUstate)
            c = Instantiate("unit", 1, "$guid", "", &callbacks, 0, 0);
            OK(SetupExperiment(c, 0, 0, 0, 0, 0)) OK(set($initial_soc, 0.6)) OK(EnterInitializationMode(c))
            """;

    @TempDir
    Path folder;

    private Document description;

    private double[] run(Subject subject, String main, double... input) throws Exception {
        CProject.require("gcc");
        assumeTrue(System.getProperty("os.name").equals("Linux"));
        Output output = Subjects.generate("fmu", subject);
        assertEquals(List.of(), output.notices());
        unpack(output);
        description = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("modelDescription.xml").toFile());
        String code = (START + main + "OK(Terminate(c)) FreeInstance(c);").replace("$guid", read("/*/@guid"));
        for (String name : List.of("initial_soc", "current_A", "voltage_V", "temperature_C", "soc")) {
            code = code.replace("$" + name, read("//ScalarVariable[@name='" + name + "']/@valueReference"));
        }
        CProject project = new CProject(folder);
        project.execute("gcc -fsyntax-only " + String.join(" ", CProject.STRICT) + " sources/" + read("//File[1]/@name")
                + " sources/" + read("//File[2]/@name"));
        project.addSource("importer.c", IMPORTER);
        return project.run("", code, input);
    }

    private String read(String path) throws Exception {
        return XPathFactory.newInstance().newXPath().evaluate(path, description);
    }

    private void unpack(Output output) throws IOException {
        try (ZipFile zip = new ZipFile(output.writeTo(folder).getFirst().toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                AtomicFile.writeBytes(folder.resolve(entry.getName()), out -> zip.getInputStream(entry)
                        .transferTo(out));
            }
        }
    }

    @Test
    void anEstimatorEqualsItsRunThoughEveryStepIsTakenBack() throws Exception {
        EstimatorSetup setup = Subjects.setup(Subjects.WARMING + "estimator E = ekf(Warming)");
        Drive drive = Drive.of(setup, 0.9, -5, 500);
        double[] socs = run(Subject.of(setup), """
                OK(ExitInitializationMode(c))
                for (int k = 0; k < 500; k++) {
                    const double dt = get();
                    void *state = 0;
                    char bytes[1000];
                    size_t size;
                    OK(set($current_A, get())) OK(set($voltage_V, get())) OK(set($temperature_C, get()))
                    OK(GetFMUstate(c, &state)) OK(SerializedFMUstateSize(c, state, &size))
                    OK(SerializeFMUstate(c, state, bytes, size)) OK(FreeFMUstate(c, &state))
                    OK(set($current_A, 20)) OK(DoStep(c, 0, 100, 0))
                    OK(DeSerializeFMUstate(c, bytes, size, &state)) OK(SetFMUstate(c, state)) OK(FreeFMUstate(c, &state))
                    OK(DoStep(c, 0, dt, 1))
                    put(value($soc));
                }
                """, drive.flat());
        assertArrayEquals(drive.estimatedBy(Estimators.compile(setup).get(), 0.6), socs, 1e-9);
        assertEquals("soc", read("//ScalarVariable[position() = //Outputs/Unknown[1]/@index]/@name"));
        assertEquals(read("count(//ScalarVariable[@causality='output'])"), read("count(//Outputs/Unknown)"));
    }

    @Test
    void aCellFollowsItsClosedFormAndRefusesInvalidInput() throws Exception {
        Subject cell = Subject.of(Subjects.setup("""
                cell C { capacity = 1 Ah  circuit ocv + R0 + (R1 || C1)  ocv = (3 + soc) * 1 V  R0 = 0.1 Ohm  R1 = 0.05 Ohm  C1 = 720 F }
                estimator E = ekf(C)""").getCell());
        double[] result = run(cell, """
                OK(set($current_A, 2)) put(value($voltage_V));
                put(DoStep(c, 0, 1, 1));
                OK(ExitInitializationMode(c)) OK(DoStep(c, 0, 36, 1)) put(value($voltage_V));
                put(DoStep(c, 36, -1, 1) + set($soc, 1) + set($initial_soc, 1) + set(99, 1) + set($current_A, strtod("nan", 0)));
                put(Instantiate("unit", 1, "{another}", "", &callbacks, 0, 0) == 0);
                put(complaints);
                put(value($soc));
                """);
        int error = 3;
        assertArrayEquals(
                new double[] {3.6 - 0.2, error, 3.58 - 0.2 - 0.1 * (1 - Math.exp(-1)), 5 * error, 1, 7, 0.58},
                result,
                1e-12);
    }

    @Test
    void withoutACompilerThereAreSourcesOnlyAndAFaultyOneIsNamed() throws IOException {
        Subject subject = Subject.of(Subjects.benchmarkFilter());
        unpack(Subjects.generate("fmu", subject, "compiler=none"));
        assertTrue(Files.exists(folder.resolve("sources/bms_fmi.c")) && !Files.exists(folder.resolve("binaries")));
        String message = assertThrows(
                        InputException.class, () -> Subjects.generate("fmu", subject, "compiler=no-such-cc"))
                .getMessage();
        assertTrue(message.contains("'no-such-cc' failed: there is no such program"), message);
    }
}
