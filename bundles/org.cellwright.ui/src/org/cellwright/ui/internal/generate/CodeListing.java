package org.cellwright.ui.internal.generate;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.InputException;
import org.cellwright.estimation.Estimators;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Settings;
import org.cellwright.generation.Output;
import org.cellwright.generation.Subject;
import org.cellwright.generation.Targets;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.model.Declaration;
import org.cellwright.model.Project;
import org.cellwright.ui.internal.parts.OptionForm;

/**
 * What the view shows of a file.
 *
 * @param subjects all that code could be generated from, as the user is offered it
 * @param subject the one that was used
 * @param problem why there is no output, if there is none
 */
record CodeListing(
        List<String> subjects,
        String subject,
        Optional<Output> output,
        Optional<InputException> problem,
        List<Diagnostic> diagnostics) {
    /** @param wanted a subject; if the file has no such, its first */
    static CodeListing of(Path file, String text, String wanted, String target, Map<String, String> options) {
        Map<String, Supplier<Subject>> offered =
                offer(CellFiles.parse(text, file).project());
        List<String> subjects = List.copyOf(offered.keySet());
        if (subjects.isEmpty()) {
            return new CodeListing(subjects, "", Optional.empty(), Optional.empty(), List.of());
        }
        String chosen = offered.containsKey(wanted) ? wanted : subjects.getFirst();
        try {
            Settings settings = OptionForm.settings(Targets.defaults(target).declared(), options);
            Subject subject = offered.get(chosen).get();
            Output output = Targets.generate(target, subject, settings);
            if (subject.restsOnGuesses()) {
                output.addNotice(subject.cell().name() + " has values left to fit(...), which stand at their guesses");
            }
            return new CodeListing(subjects, chosen, Optional.of(output), Optional.empty(), subject.diagnostics());
        } catch (InputException e) {
            // The list stays, so that the user can choose something else.
            return new CodeListing(subjects, chosen, Optional.empty(), Optional.of(e), List.of());
        }
    }

    /** The file's estimators, then its cells alone, then every kind with its defaults on the first cell. */
    private static Map<String, Supplier<Subject>> offer(Project project) {
        Map<String, Supplier<Subject>> offered = new LinkedHashMap<>();
        ownFirst(project.getEstimators()).forEach(setup -> offered.put(setup.getName(), () -> Subject.of(setup)));
        List<Cell> cells = ownFirst(project.getCells());
        cells.forEach(cell -> offered.put(cell.getName() + " (the cell alone)", () -> Subject.of(cell)));
        for (String kind : cells.isEmpty() ? List.<String>of() : Catalog.ids(ExtensionPoint.ESTIMATORS)) {
            offered.put(
                    kind + "(" + cells.getFirst().getName() + ")",
                    () -> Subject.of(Estimators.withDefaults(kind, cells.getFirst())));
        }
        return offered;
    }

    private static <T extends Declaration> List<T> ownFirst(List<T> all) {
        return all.stream()
                .sorted(Comparator.comparing(Declaration::isImported))
                .toList();
    }
}
