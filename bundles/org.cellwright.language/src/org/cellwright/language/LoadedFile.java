package org.cellwright.language;

import java.util.List;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.language.internal.lowering.scope.Analysis;
import org.cellwright.model.Project;

/** A .cell file that has been read and checked. */
public final class LoadedFile {
    private final String text;
    private final List<Problem> problems;
    private final Project project;

    LoadedFile(Analysis analysis) {
        this.text = analysis.file().source().text();
        this.problems = analysis.problems();
        this.project = analysis.project();
    }

    /** The text that the offsets of this file's origins and problems count in. */
    public String text() {
        return text;
    }

    /** Errors and warnings in order of place, each with its source line. Errors of imported files come first. */
    public List<Problem> problems() {
        return problems;
    }

    public boolean hasErrors() {
        return problems.stream().anyMatch(Problem::isError);
    }

    /**
     * The model graph, the same one on each call.
     *
     * @throws InputException with the errors, if there are any
     */
    public Project project() {
        if (hasErrors()) {
            throw new InputException(problems.stream().filter(Problem::isError).toList());
        }
        return project;
    }
}
