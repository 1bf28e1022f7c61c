package org.cellwright.ui.internal.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.cellwright.core.Progress;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.DataSource;
import org.cellwright.model.Declaration;
import org.cellwright.model.Microgrid;
import org.cellwright.model.Project;
import org.cellwright.model.Study;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.ui.internal.data.Corrections;
import org.cellwright.ui.internal.data.Logs;

/** What a file's cell or estimators can be run on. */
sealed interface RunInput {
    String label();

    record OfStudy(String name) implements RunInput {
        @Override
        public String label() {
            return "study " + name;
        }

        Study in(Project project) {
            return named(project.getStudies(), name);
        }
    }

    record OfMicrogrid(String name) implements RunInput {
        @Override
        public String label() {
            return "microgrid " + name;
        }

        Microgrid in(Project project) {
            return named(project.getMicrogrids(), name);
        }
    }

    /** A log, be it named in the .cell file or not. */
    sealed interface OfLog extends RunInput {
        Dataset read(Project project, Consumer<String> notices, Progress progress);
    }

    record OfBlock(String name) implements OfLog {
        @Override
        public String label() {
            return "data " + name;
        }

        @Override
        public Dataset read(Project project, Consumer<String> notices, Progress progress) {
            DataSource block = named(project.getData(), name);
            Corrections.applyTo(block, notices);
            if (block.getCell() != null) {
                return Dataset.of(block, notices, progress);
            }
            ImportedLog imported = Logs.read(
                    Path.of(block.getPath()), BlockOptions.settings(LogFiles.options(), block.getSettings()), progress);
            imported.notices().forEach(notice -> notices.accept(name + ": " + notice));
            return Dataset.of(name, imported.log(), BlockOptions.settings(BlockOptions.DATA, block.getSettings()));
        }
    }

    record OfFile(Path file) implements OfLog {
        @Override
        public String label() {
            return file.getFileName() + "  (" + file.getParent() + ")";
        }

        @Override
        public Dataset read(Project project, Consumer<String> notices, Progress progress) {
            Log log = Logs.readCorrected(file, notices, progress);
            return new Dataset(log.name(), log, OptionalDouble.empty());
        }
    }

    /** The file's studies and micro-grids if they are wanted, its data blocks, then the opened logs, the latest first. */
    static List<RunInput> all(Project project, boolean withStudies) {
        List<RunInput> inputs = new ArrayList<>();
        if (withStudies) {
            project.getStudies().forEach(study -> inputs.add(new OfStudy(study.getName())));
            project.getMicrogrids().forEach(grid -> inputs.add(new OfMicrogrid(grid.getName())));
        }
        project.getData().forEach(block -> inputs.add(new OfBlock(block.getName())));
        Logs.recent().forEach(file -> inputs.add(new OfFile(file)));
        return inputs;
    }

    private static <T extends Declaration> T named(List<T> declarations, String name) {
        return declarations.stream()
                .filter(declared -> declared.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
