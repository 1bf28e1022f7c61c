package org.cellwright.core.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.core.Spelling;
import org.junit.jupiter.api.Test;

class ProblemTest {
    @Test
    void pointsAtTheFault() {
        Problem problem = Problem.error(
                new Location("a.cell", 3, 7, 40, 3),
                "unknown name 'sco'",
                Spelling.advice("sco", List.of("ocv", "soc")));
        assertEquals(
                "a.cell:3:7: error: unknown name 'sco'\n    \tR0 = sco\n    \t     ^^^\n  Did you mean 'soc'?",
                problem.withSourceLine("\tR0 = sco").toString());
    }

    @Test
    void listsTheChoicesWhenNoneIsNear() {
        assertEquals("Choose from: coulomb, ekf.", Spelling.advice("particle", List.of("coulomb", "ekf")));
    }
}
