package org.cellwright.targets.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.generation.Output;
import org.cellwright.generation.Subject;
import org.cellwright.model.EstimatorSetup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EveryModelTest {
    /** The self-test of each compares it with the Java run, over a power cycle. */
    @Test
    void eachCellAndItsFilterCompileCleanlyAndPassTheirSelfTests(@TempDir Path folder) {
        CProject project = new CProject(folder);
        List<String> names = new ArrayList<>();
        for (String model : Catalog.ids(ExtensionPoint.MODELS)) {
            EstimatorSetup filter = Subjects.setup("estimator E = ekf(" + model + ")");
            boolean even = names.size() % 4 == 0;
            names.addAll(List.of("c_" + model, "f_" + model));
            project.add(
                    "c_" + model, Subject.of(filter.getCell()), "precision=" + (even ? "float" : "double"), "cells=2");
            Output output = project.add("f_" + model, Subject.of(filter), "precision=" + (even ? "double" : "float"));
            assertEquals(List.of(), output.notices(), model);
        }
        double[] wrongSamples = project.run(
                "",
                names.stream().map(name -> "put(" + name + "_selftest());\n").collect(Collectors.joining()));
        for (int i = 0; i < names.size(); i++) {
            assertEquals(0, wrongSamples[i], names.get(i));
        }
    }

    /** One noise drives most of its eleven states, so the covariance is singular to rounding. */
    @Test
    void theLargestFilterThatFitWritesHoldsInFloat(@TempDir Path folder) {
        CProject project = new CProject(folder);
        Subject filter = Subject.of(Subjects.setup("estimator E = robust(diffusion_hysteresis)"));
        assertEquals(List.of(), project.add("bms", filter, "precision=float").notices());
        assertEquals(0, project.run("", "put(bms_selftest());")[0]);
    }

    @Test
    void aUsersNamesStayNames(@TempDir Path folder) {
        Subject hostile = Subject.of(Subjects.setup("""
                cell NAN {
                    capacity = 1 Ah  circuit ocv + int + (double || cell_ || s)
                    ocv = 3 V + soc * 1 V + (NULL + M_PI + bms_t + my_x + class + t1) * 1 mV * expf
                    int = table(soc) { 0: 2 mOhm, 0.3: 1 mOhm, 1: 3 mOhm }  double = 5 mOhm * expf  cell_ = 1 Ohm  s = 900 F
                    expf = exp(soc)
                    state NULL = 0  NULL' = (soc - NULL) / 9 s
                    state M_PI = 0  M_PI' = current / 90 C
                    state bms_t = 1  bms_t' = -bms_t / 50 s
                    state my_x = 1  my_x' = -my_x / 60 s
                    state class = 1  class' = -class / 70 s
                    state t1 = 1  t1' = -t1 / 80 s
                }
                estimator E = ekf(NAN)""").getCell());
        CProject project = new CProject(folder);
        List<String> modules = List.of("bms", "my", "M", "soc");
        modules.forEach(name -> project.add(name, hostile, "cells=1"));
        String main =
                modules.stream().map(name -> "put(" + name + "_selftest());").collect(Collectors.joining());
        assertArrayEquals(new double[4], project.run("", main));
    }

    @Test
    void theSelfTestNoticesAWrongTable(@TempDir Path folder) {
        CProject project = new CProject(folder);
        String source = project.add("bms", Subject.of(Subjects.benchmarkFilter()), "precision=float")
                .texts()
                .get("bms.c");
        project.write("bms.c", source.replace("3.95f", "3.951f"));
        assertNotEquals(0, project.run("", "put(bms_selftest());")[0]);
    }
}
