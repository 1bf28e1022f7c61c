package org.cellwright.ui.internal.generate;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellwright.api.GenerateRequest;
import org.cellwright.api.InvalidRequestException;
import org.cellwright.api.JobMonitor;
import org.cellwright.api.JobResult;
import org.cellwright.api.Request;
import org.cellwright.core.InputException;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.model.Declaration;
import org.cellwright.model.Project;
import org.cellwright.ui.internal.parts.Task;

/**
 * What the view shows of a file.
 *
 * @param subjects all that code could be generated from, as the user is offered it
 * @param subject the one that was used
 * @param problem why there is no result, if there is none
 */
record CodeListing(
        List<String> subjects, String subject, Optional<JobResult> result, Optional<InputException> problem) {
    /** The values of the request's options that select a subject. */
    private record Selection(String estimator, String cell) {}

    /** @param wanted a subject; if the file has no such, its first */
    static CodeListing of(
            Path file, String text, String wanted, String target, Map<String, String> options, JobMonitor monitor) {
        Map<String, Selection> offered = offer(CellFiles.parse(text, file).project());
        List<String> subjects = List.copyOf(offered.keySet());
        if (subjects.isEmpty()) {
            return new CodeListing(subjects, "", Optional.empty(), Optional.empty());
        }
        String chosen = offered.containsKey(wanted) ? wanted : subjects.getFirst();
        try {
            JobResult result = new GenerateRequest(file, target)
                    .set(Request.FILE_TEXT, text)
                    .set(Request.CELL, offered.get(chosen).cell)
                    .set(GenerateRequest.ESTIMATOR, offered.get(chosen).estimator)
                    .setAll(
                            GenerateRequest.SET,
                            options.entrySet().stream()
                                    .map(option -> option.getKey() + "=" + option.getValue())
                                    .toList())
                    .run(monitor);
            return new CodeListing(subjects, chosen, Optional.of(result), Optional.empty());
        } catch (InputException | InvalidRequestException e) {
            // The list stays, so that the user can choose something else.
            return new CodeListing(subjects, chosen, Optional.empty(), Optional.of(Task.explain(e)));
        }
    }

    /** The file's estimators, then its cells alone, then every kind with its defaults on the first cell. */
    private static Map<String, Selection> offer(Project project) {
        Map<String, Selection> offered = new LinkedHashMap<>();
        ownFirst(project.getEstimators())
                .forEach(setup -> offered.put(
                        setup.getName(),
                        new Selection(setup.getName(), setup.getCell().getName())));
        List<String> cells =
                ownFirst(project.getCells()).stream().map(Cell::getName).toList();
        cells.forEach(cell -> offered.put(cell + " (the cell alone)", new Selection("none", cell)));
        for (String kind : cells.isEmpty() ? List.<String>of() : Catalog.ids(ExtensionPoint.ESTIMATORS)) {
            offered.put(kind + "(" + cells.getFirst() + ")", new Selection(kind, cells.getFirst()));
        }
        return offered;
    }

    private static <T extends Declaration> List<T> ownFirst(List<T> all) {
        return all.stream()
                .sorted(Comparator.comparing(Declaration::isImported))
                .toList();
    }
}
