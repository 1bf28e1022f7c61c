package org.cellwright.targets.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cellwright.core.AtomicFile;
import org.cellwright.generation.Subject;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shows a change of the generator as a change of files. With UPDATE_GOLDEN=1 in the environment, it writes them anew. */
class GoldenTest {
    @ParameterizedTest
    @CsvSource({
        "double, c, bms.c, precision=double",
        "double, c, bms.h, precision=double",
        "float-pack, c, bms.c, precision=float cells=96",
        "float-pack, c, bms.h, precision=float cells=96",
        "double, java, Bms.java, precision=double",
        "double, fmu, modelDescription.xml, compiler=none"
    })
    void theFilterOfTheBenchmarkIsAsReviewed(String folder, String target, String file, String options)
            throws IOException {
        String text = Subjects.generate(target, Subject.of(Subjects.benchmarkFilter()), options.split(" "))
                .texts()
                .get(file);
        Path golden = Checkout.file("tests/org.cellwright.targets.tests/golden/" + folder + "/" + file);
        if (System.getenv("UPDATE_GOLDEN") != null) {
            AtomicFile.writeText(golden, text);
        }
        assertEquals(
                Files.readString(golden).replace("\r", ""),
                text,
                "if this is meant, run with UPDATE_GOLDEN=1 and review the difference");
    }
}
