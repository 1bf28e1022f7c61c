package org.cellwright.targets.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.generation.Subject;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cross-compiles the filter of the benchmark in float, and runs it on an emulated Cortex-M4F. */
class CortexM4Test {
    private static final String COMPILE =
            "arm-none-eabi-gcc -O2 -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16 "
                    + String.join(" ", CProject.STRICT);

    private static int flash(CProject project, String name) {
        project.execute(COMPILE + " -c " + name + ".c");
        Map<String, Integer> sections = new HashMap<>();
        project.execute("arm-none-eabi-size -A " + name + ".o")
                .lines()
                .filter(line -> line.startsWith("."))
                .forEach(line -> sections.put(line.split(" +")[0], Integer.valueOf(line.split(" +")[1])));
        assertEquals(0, sections.get(".data") + sections.get(".bss"));
        return sections.get(".text") + sections.get(".rodata");
    }

    @Test
    void itIsSmallNeedsNoDoublesAndPassesItsSelfTest(@TempDir Path folder) throws IOException {
        CProject project = new CProject(folder);
        Subject filter = Subject.of(Subjects.benchmarkFilter());
        long stated = project.add("bms", filter, "precision=float").figures().get("state_bytes");
        project.add("many", filter, "precision=float", "cells=4");
        long bare = project.add("bare", filter, "precision=float", "status_flags=off")
                .figures()
                .get("state_bytes");
        int bareFlash = flash(project, "bare");
        assertTrue(bareFlash <= 4096 && bare <= 128, bareFlash + " of flash, state " + bare);
        int flash = flash(project, "bms");
        assertTrue(flash - bareFlash <= 2560 && stated - bare <= 80, flash + " of flash, state " + stated);
        assertEquals(
                List.of(),
                project.execute("arm-none-eabi-nm -u -j bms.o")
                        .lines()
                        .filter(name -> !name.matches("(expm1|sqrt)f|mem(cpy|move|set)"))
                        .toList());

        for (String file : List.of("start.c", "link.ld")) {
            Files.copy(Checkout.file("releng/benchmark/step/cortex-m4f/" + file), folder.resolve(file));
        }
        project.write("main.c", """
                #include "bms.h"
                int bms_selftest(void), many_selftest(void);
                int main(void) { return sizeof(bms_t) != %d || bms_selftest() || many_selftest(); }
                """.formatted(stated));
        // As firmware is often built: with fused products.
        project.execute(COMPILE + " -ffp-contract=fast -nostartfiles --specs=nano.specs -T link.ld start.c main.c bms.c"
                + " bms_selftest.c many.c many_selftest.c -lm -o selftest.elf");
        project.execute(
                "qemu-system-arm -M mps2-an386 -nodefaults -nic none -display none -semihosting -kernel selftest.elf");
    }
}
