package org.cellwright.language.tests;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.core.Problem;
import org.cellwright.language.CellFiles;
import org.cellwright.language.LoadedFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever the text, the answer is a graph or problems, and never an exception or a stack overflow. */
class LimitsTest {
    @TempDir
    Path folder;

    private static String firstMessage(String text) {
        return Graphs.parse(text).problems().stream()
                .map(Problem::message)
                .findFirst()
                .orElse("");
    }

    private static String chain(int length, IntFunction<String> link) {
        return IntStream.range(0, length).mapToObj(link).collect(Collectors.joining("\n"));
    }

    @Test
    void whatIsJustWithinTheLimitsLoads() {
        for (String formula : List.of(
                "(".repeat(49) + "soc" + ")".repeat(49),
                "soc" + " + soc".repeat(400),
                "-".repeat(400) + "soc",
                "1" + "^soc".repeat(400),
                "if soc > 0 then 1 else ".repeat(400) + "soc",
                "table(soc) {" + chain(3000, i -> "-" + i + ": -1,") + "}")) {
            assertEquals("'x' is never used", firstMessage(Graphs.cellWith("x = " + formula)));
        }
    }

    @Test
    void whatIsBeyondThemIsRefused() {
        assertEquals(
                "brackets may be nested at most 70 deep", firstMessage(Graphs.cellWith("x = " + "(".repeat(100_000))));
        for (String operation : List.of("-", "not ", "1 ^ ", "1 + ", "if ", "if soc > 0 then 1 else ")) {
            assertEquals(
                    "a formula may have at most 400 operations",
                    firstMessage(Graphs.cellWith("x = " + operation.repeat(20_000) + "1")));
        }
        assertEquals("a .cell file may have at most 1000000 characters", firstMessage(" ".repeat(1_000_001)));
    }

    @Test
    void longChainsAreRefusedInEitherOrder() {
        String tooDeep = "formulas may depend on each other at most 400 operations deep";
        assertEquals(
                tooDeep, firstMessage(Graphs.cellWith(chain(3000, i -> "x" + i + " = x" + (i + 1)) + " x3000 = 1")));
        assertEquals(tooDeep, firstMessage(Graphs.cellWith("x0 = 1 " + chain(3000, i -> "x" + (i + 1) + " = x" + i))));
        assertEquals(tooDeep, firstMessage(Graphs.cellWith("x = max(" + "soc, ".repeat(3000) + "1)")));
        String tooMany = "cells may extend each other at most 50 deep";
        assertEquals(
                tooMany,
                firstMessage(chain(3000, i -> "cell C" + i + " extends C" + (i + 1)) + " cell C3000 extends specimen"));
        assertEquals(
                tooMany,
                firstMessage("cell C0 extends specimen " + chain(3000, i -> "cell C" + (i + 1) + " extends C" + i)));
    }

    @Test
    void aLongChainOfImportsIsRefused() throws IOException {
        for (int i = 0; i < 60; i++) {
            Files.writeString(folder.resolve(i + ".cell"), "import \"" + (i + 1) + ".cell\"");
        }
        assertTrue(CellFiles.load(folder.resolve("0.cell")).problems().stream()
                .anyMatch(problem -> problem.message().equals("imports may be nested at most 50 deep")));
    }

    @Test
    void anyMutationOfAProgramGivesAGraphOrErrorsInPlainWords() throws IOException {
        Random random = new Random(11);
        List<String> programs = new ArrayList<>();
        for (String name : List.of("small.cell", "lfp.cell", "study.cell", "parts.cell")) {
            programs.add(Files.readString(Graphs.FOLDER.resolve("programs").resolve(name)));
        }
        String[] pieces = (String.join(" ", programs) + " /* */ // \" \u0001 \ud83d\udd0b not cubic")
                .split("\\s+|(?<=[(){},'])|(?=[(){},'])");
        int valid = 0;
        for (int trial = 0; trial < 1500; trial++) {
            StringBuilder text = new StringBuilder(programs.get(trial % programs.size()));
            for (int change = random.nextInt(3); change >= 0; change--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        at + random.nextInt(random.nextInt(20) == 0 ? text.length() - at + 1 : 6),
                        random.nextBoolean() ? "" : " " + pieces[random.nextInt(pieces.length)] + " ");
                text.append(' ');
            }
            LoadedFile file = assertDoesNotThrow(
                    () -> CellFiles.parse(text.toString(), Graphs.FOLDER.resolve("programs/mutant.cell")),
                    text::toString);
            for (Problem problem : file.problems()) {
                assertTrue(
                        problem.location().line() > 0 && !problem.toString().matches("(?s).*(null|RULE_|mismatched).*"),
                        problem + "\n" + text);
            }
            valid += file.hasErrors() ? 0 : 1;
        }
        assertTrue(valid > 20 && valid < 750, valid + " mutants are valid");
    }
}
