package org.cellwright.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellwright.core.InputException;
import org.cellwright.language.ide.internal.services.Edit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenameTest {
    @TempDir
    Path folder;

    @Test
    void aParameterIsRenamedInDerivedCellsAndOptionsInEveryFileButNowhereElse() throws IOException {
        String base =
                "cell Base extends sample { circuit ocv + Rs  Rs = 1 Ohm } // Rs\ncell Other extends sample { Rs = 2 s }";
        String user = "import \"../base.cell\" estimator E = gauge(Base) { track = Rs }";
        Path basePath = Files.writeString(folder.resolve("base.cell"), base);
        Path userPath = Files.writeString(
                Files.createDirectory(folder.resolve("studies")).resolve("user.cell"), user);
        Files.writeString(folder.resolve("unrelated.cell"), "cell Base { Rs = ");
        Path own = folder.resolve("derived.cell");
        Marked derived = Marked.of("import \"base.cell\" cell Derived extends Base { Rs = 2 Ohm  x = R$s }", own);
        Map<Path, List<Edit>> edits = derived.file().rename(derived.offset(), "Rtab", folder);
        assertEquals(Set.of(own, basePath, userPath), edits.keySet());
        assertEquals(
                "import \"base.cell\" cell Derived extends Base { Rtab = 2 Ohm  x = Rtab }",
                Edit.apply(derived.file().text(), edits.get(own)));
        assertEquals(
                "cell Base extends sample { circuit ocv + Rtab  Rtab = 1 Ohm } // Rs\ncell Other extends sample { Rs = 2 s }",
                Edit.apply(base, edits.get(basePath)));
        assertEquals(user.replace("Rs", "Rtab"), Edit.apply(user, edits.get(userPath)));
    }

    @Test
    void aStateIsRenamedWithItsRateButNotTheUnitOfThatName() {
        assertEquals(
                "cell A extends sample { state g = 0  g' = -g / 2 h }",
                renamed("cell A extends sample { state h$ = 0  h' = -h / 2 h }", "g"));
    }

    @Test
    void aCellIsRenamedButNotTheEstimatorOfThatName() {
        assertEquals(
                "cell B extends sample estimator A = gauge(B)",
                renamed("cell A extends sample estimator A = gauge($A)", "B"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            cell A extends sample { x$ = 1 }              ; R0     ; 'R0' is already a name in a.cell
            cell A extends sample { x$ = 1 }              ; soc    ; 'soc' already means something else in a.cell
            cell A extends sample { x$ = 1  y = 2 / s }   ; s      ; 's' already means something else in a.cell
            cell A extends sample { x$ = 1 }              ; table  ; 'table' is a keyword, and cannot be a name
            cell A$ extends sample                        ; sample ; 'sample' is already a name in a.cell
            cell A extends sample { R$0 = 1 Ohm }         ; Rs     ; this name belongs to a library model, and cannot be renamed
            cell A extends sample { oc$v = soc * 1 V }    ; u      ; 'ocv' cannot be renamed, since every cell has it
            cell A extends sample { x$ = 1  y = no + x }  ; z      ; a.cell has errors, which may hide uses of 'x'
            cell A extends sample { x = so$c }            ; z      ; there is no name to rename here
            """)
    void whatWouldChangeTheMeaningIsRefused(String text, String name, String message) {
        assertEquals(
                message,
                assertThrows(InputException.class, () -> renamed(text, name))
                        .problems()
                        .getFirst()
                        .message());
    }

    private String renamed(String text, String name) {
        Path path = folder.resolve("a.cell");
        Marked marked = Marked.of(text, path);
        return Edit.apply(
                marked.file().text(),
                marked.file().rename(marked.offset(), name, folder).get(path));
    }
}
