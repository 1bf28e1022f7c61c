package org.cellwright.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Location;
import org.cellwright.language.CellFiles;
import org.cellwright.language.LoadedFile;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Project;
import org.cellwright.simulation.internal.cell.EstimatorSelection;
import org.eclipse.emf.ecore.util.EcoreUtil;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The .cell file that a command works on, and which of its cells. */
final class ModelFile {
    @Parameters(index = "0", paramLabel = "FILE", description = "A .cell file.")
    private Path file;

    @Option(names = "--cell", paramLabel = "NAME", description = "The cell to use, where the file has several.")
    private String cell;

    private LoadedFile loaded;

    /** Reads a file and prints its warnings. */
    static Project load(Path file, Terminal terminal) {
        return read(file, terminal).project();
    }

    private static LoadedFile read(Path file, Terminal terminal) {
        LoadedFile loaded = CellFiles.load(file);
        Project project = loaded.project();
        terminal.report(loaded.problems());
        noteGuesses(project, terminal);
        return loaded;
    }

    private static void noteGuesses(Project project, Terminal terminal) {
        for (Cell cell : project.getCells()) {
            boolean used = !cell.isImported()
                    || !EcoreUtil.UsageCrossReferencer.find(cell, project).isEmpty();
            if (used && StateSpace.restsOnGuesses(cell)) {
                terminal.notice(cell.getName()
                        + " has values left to fit(...), which stand at their guesses; 'cellwright fit' finds them");
            }
        }
    }

    Path path() {
        return file;
    }

    /** The file as it was when a cell or an estimator was first asked for. */
    LoadedFile loaded() {
        return loaded;
    }

    Cell cell(Terminal terminal) {
        return lineup(terminal).cell(Optional.ofNullable(cell));
    }

    List<EstimatorSetup> estimators(List<String> names, Terminal terminal) {
        return lineup(terminal).estimators(names, Optional.ofNullable(cell));
    }

    private EstimatorSelection lineup(Terminal terminal) {
        if (loaded == null) {
            loaded = read(file, terminal);
        }
        return new EstimatorSelection(loaded.project(), Location.of(file));
    }
}
