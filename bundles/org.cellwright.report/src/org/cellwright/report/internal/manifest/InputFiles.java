package org.cellwright.report.internal.manifest;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellwright.core.Location;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.language.internal.lowering.definitions.SharedDefinitions;
import org.cellwright.language.internal.lowering.scope.Analysis;
import org.cellwright.model.DataSource;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Sourced;
import org.cellwright.model.Table;
import org.eclipse.emf.ecore.EObject;

/**
 * The files that a comparison is made from.
 *
 * @param sources .cell files, and the files of their tables
 * @param plugins the bundles that contribute its estimators and library models, and the importers
 */
public record InputFiles(List<Path> sources, List<Path> data, List<String> plugins) {
    private static final String LIBRARY = "library:";
    private static final Pattern QUOTED = Pattern.compile("\"([^\"\\r\\n]+)\"");

    /**
     * @param used studies or estimators; all that they contain or refer to counts
     * @param logs files that no data block names
     */
    public static InputFiles of(Path file, List<? extends EObject> used, List<Path> logs) {
        Set<Path> sources = new LinkedHashSet<>(List.of(file));
        Set<Path> data = new LinkedHashSet<>(logs);
        Set<Contribution> contributions = new HashSet<>();
        Set<String> origins = new HashSet<>();
        for (EObject part : reachableFrom(used)) {
            Location origin = part instanceof Sourced sourced ? sourced.getOrigin() : null;
            if (origin != null && origin.file().startsWith(LIBRARY)) {
                if (origins.add(origin.file())) {
                    (origin.file().startsWith(SharedDefinitions.LIBRARY_PARTS)
                                    ? Catalog.findPart(
                                            origin.file().substring(SharedDefinitions.LIBRARY_PARTS.length()))
                                    : Catalog.find(
                                            ExtensionPoint.MODELS, origin.file().substring(LIBRARY.length())))
                            .ifPresent(contributions::add);
                }
            } else if (origin != null && !origin.file().isEmpty()) {
                sources.add(Path.of(origin.file()));
                if (part instanceof Table) {
                    fileOfTable(origin).ifPresent(sources::add);
                }
            }
            if (part instanceof DataSource source && source.getCell() == null) {
                data.add(Path.of(source.getPath()));
            } else if (part instanceof EstimatorSetup setup && origins.add(setup.getKind())) {
                Catalog.find(ExtensionPoint.ESTIMATORS, setup.getKind()).ifPresent(contributions::add);
            }
        }
        sources.addAll(Analysis.importedDefinitions(file));
        if (!data.isEmpty()) {
            contributions.addAll(Catalog.all(ExtensionPoint.IMPORTERS));
        }
        return new InputFiles(
                List.copyOf(sources),
                List.copyOf(data),
                contributions.stream()
                        .map(Contribution::plugin)
                        .distinct()
                        .sorted()
                        .toList());
    }

    private static Set<EObject> reachableFrom(List<? extends EObject> roots) {
        Set<EObject> found = new LinkedHashSet<>(roots);
        Deque<EObject> waiting = new ArrayDeque<>(found);
        while (!waiting.isEmpty()) {
            EObject next = waiting.removeFirst();
            Stream.concat(next.eContents().stream(), next.eCrossReferences().stream())
                    .filter(found::add)
                    .forEach(waiting::add);
        }
        return found;
    }

    /** The graph holds a table's values but not where they came from, which is what its text names in quotes. */
    private static Optional<Path> fileOfTable(Location table) {
        try {
            Path source = Path.of(table.file());
            String text = new String(Files.readAllBytes(source), StandardCharsets.UTF_8).replace("\ufeff", "");
            return QUOTED.matcher(text)
                    .region(
                            Math.min(table.offset(), text.length()),
                            Math.min(table.offset() + table.length(), text.length()))
                    .results()
                    .map(quoted -> source.resolveSibling(quoted.group(1).replace('\\', '/')))
                    .filter(Files::isRegularFile)
                    .findFirst();
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }
}
