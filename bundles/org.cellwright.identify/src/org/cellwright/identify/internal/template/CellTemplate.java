package org.cellwright.identify.internal.template;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.language.CellFiles;
import org.cellwright.language.LoadedFile;
import org.cellwright.language.internal.lowering.cells.Unrolling;
import org.cellwright.language.internal.lowering.definitions.SharedDefinitions;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.text.SourceText;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.PartInstance;
import org.cellwright.model.Parts;
import org.cellwright.model.Variable;
import org.cellwright.simulation.internal.cell.EstimatorSelection;

/**
 * A cell with {@code fit(...)} values, and the file that declares it.
 *
 * @param label its name in results
 * @param path empty for installed models
 */
public record CellTemplate(String label, LoadedFile file, Cell cell, Optional<Path> path) {
    private static final String LIBRARY = "library:";

    /**
     * @param model the id of an installed model, or the path of a file
     * @param additions the ids of installed models whose own lines are laid over it
     * @param name what to call the cell, if it is made from installed models
     */
    public static CellTemplate of(String model, List<String> additions, Optional<String> cellName, String name) {
        if (Catalog.find(ExtensionPoint.MODELS, model).isPresent()
                || model.matches("\\w*") && !Files.isRegularFile(Path.of(model))) {
            return installed(model, additions, name);
        }
        Path path = Path.of(model);
        if (!additions.isEmpty()) {
            throw new InputException(
                    Location.of(path),
                    "only an installed model can be added to from outside",
                    "Write it in the file: cell Mine extends Base with " + String.join(", ", additions));
        }
        LoadedFile file = CellFiles.load(path);
        Cell cell = new EstimatorSelection(file.project(), Location.of(path)).cell(cellName);
        if (cell.isImported()) {
            throw new InputException(
                    Location.of(path),
                    cell.getName() + " is not declared in this file",
                    "Fit the file that declares it, or add: cell Mine extends " + cell.getName());
        }
        return new CellTemplate(cell.getName(), file, cell, Optional.of(path));
    }

    /** Writes out all that the cell inherits, so that a fitted file stands alone and shows its whole model. */
    public static CellTemplate installed(String model, List<String> additions, String name) {
        List<Contribution> parts = Stream.concat(Stream.of(model), additions.stream())
                .map(id -> Catalog.find(ExtensionPoint.MODELS, id)
                        .orElseThrow(() -> new InputException(
                                "'" + id + "' is neither an installed model nor a file",
                                Spelling.closest(id, Catalog.ids(ExtensionPoint.MODELS))
                                        .map(meant -> "Did you mean '" + meant + "'?")
                                        .orElse("See 'cellwright list models'."))))
                .toList();
        String label = model + (additions.isEmpty() ? "" : " with " + String.join(", ", additions));
        Path place = Path.of(name + ".cell");
        Optional<LoadedFile> copy = additions.isEmpty() ? renamedCopy(parts.getFirst(), name, place) : Optional.empty();
        if (copy.isPresent()) {
            return new CellTemplate(
                    label, copy.get(), copy.get().project().getCells().getFirst(), Optional.empty());
        }
        LoadedFile inheriting = CellFiles.parse("cell " + name + " extends " + label, place);
        LoadedFile flat = CellFiles.parse(
                Unrolling.apply(writtenOut(inheriting.project().getCells().getFirst(), parts)), place);
        // Lines can be copied only from models that have one statement to a line.
        LoadedFile file = flat.hasErrors() ? inheriting : flat;
        return new CellTemplate(label, file, file.project().getCells().getFirst(), Optional.empty());
    }

    /** A model that extends no other only needs a new name, which saves analysing it twice. */
    private static Optional<LoadedFile> renamedCopy(Contribution model, String name, Path place) {
        Matcher head = Pattern.compile("(?://.*\\R)*cell \\w+ \\{\\R").matcher(model.text());
        if (!head.lookingAt()) {
            return Optional.empty();
        }
        return Optional.of(CellFiles.parse(
                        heading(model) + "cell " + name + " {\n" + model.text().substring(head.end()), place))
                .filter(file -> !file.hasErrors() && file.project().getCells().size() == 1);
    }

    private static String heading(Contribution model) {
        return "// " + model.id() + ": " + model.help().replaceAll("\\R", " ") + "\n";
    }

    private static String writtenOut(Cell whole, List<Contribution> parts) {
        List<Variable> roots = new ArrayList<>(whole.getStates());
        Parts.of(whole, Element.class).forEach(element -> roots.add(element.getParameter()));
        whole.getParameters().stream()
                .filter(parameter -> StateSpace.SPECIAL_PARAMETERS.contains(parameter.getName())
                        || parameter.getName().contains("."))
                .forEach(roots::add);
        Set<Variable> used = Dependencies.closure(roots, true);
        List<Location> lines = new ArrayList<>(List.of(whole.getCircuit().getOrigin()));
        used.stream().filter(CellTemplate::hasOwnLine).forEach(variable -> lines.add(variable.getOrigin()));
        whole.getStates().stream()
                .filter(CellTemplate::hasOwnLine)
                .forEach(state -> lines.add(state.getRate().getOrigin()));
        Parts.of(whole, PartInstance.class).stream()
                .filter(part -> !part.getName().contains("."))
                .forEach(part -> lines.add(part.getOrigin()));

        List<String> files = Stream.concat(
                        lines.stream()
                                .map(Location::file)
                                .filter(file -> parts.stream().noneMatch(part -> file.equals(LIBRARY + part.id())))
                                .sorted(),
                        parts.stream().map(part -> LIBRARY + part.id()))
                .distinct()
                .toList();
        Map<String, String> sources = files.stream().collect(Collectors.toMap(file -> file, CellTemplate::libraryText));
        Map<String, Source> parsed =
                files.stream().collect(Collectors.toMap(file -> file, file -> new Source(file, sources.get(file))));
        lines.replaceAll(line -> Unrolling.withForBlock(parsed.get(line.file()), line));
        lines.sort(Comparator.<Location>comparingInt(line -> files.indexOf(line.file()))
                .thenComparingInt(Location::offset));
        StringBuilder text = new StringBuilder();
        parts.forEach(part -> text.append(heading(part)));
        text.append("cell ").append(whole.getName()).append(" {\n");
        Set<String> paragraphs = new LinkedHashSet<>();
        lines.forEach(line -> paragraphs.add((line.file()
                                .equals(lines.get(Math.max(0, lines.indexOf(line) - 1))
                                        .file())
                        ? ""
                        : "\n")
                + withComments(sources.get(line.file()), line)));
        text.append(String.join("", paragraphs).replaceAll("\n{3,}", "\n\n").replaceFirst("^\n+", ""))
                .append("}\n");
        files.stream()
                .flatMap(file -> SourceText.definitions(sources.get(file)).stream())
                .distinct()
                .forEach(definition -> text.append('\n').append(definition).append('\n'));
        return text.toString();
    }

    /** A value of a part, such as Film.R, has no line in the cell unless one replaces it. */
    private static boolean hasOwnLine(Variable variable) {
        Location origin = variable.getOrigin();
        return !variable.getName().contains(".")
                || !origin.file().startsWith(SharedDefinitions.LIBRARY_PARTS)
                        && libraryText(origin.file()).startsWith(variable.getName(), origin.offset());
    }

    /** The whole lines that a place lies on, with the comments and blank lines above them. */
    private static String withComments(String source, Location place) {
        int start = source.lastIndexOf('\n', place.offset()) + 1;
        while (start > 0
                && source.substring(source.lastIndexOf('\n', start - 2) + 1, start)
                        .matches("\\s*(//.*)?\\R")) {
            start = source.lastIndexOf('\n', start - 2) + 1;
        }
        int end = source.indexOf('\n', place.offset() + place.length());
        return source.substring(start, end < 0 ? source.length() : end) + "\n";
    }

    private static String libraryText(String file) {
        return Catalog.find(ExtensionPoint.MODELS, file.substring(LIBRARY.length()))
                .orElseThrow()
                .text();
    }

    public boolean isInstalled() {
        return path.isEmpty();
    }

    boolean declares(Location place) {
        Location whole = cell.getOrigin();
        return place.file().equals(whole.file())
                && place.offset() >= whole.offset()
                && place.offset() < whole.offset() + whole.length();
    }

    /** The text of the file that holds a place: this one, or one that the cell inherits from. */
    String source(Location place) {
        if (place.file().equals(cell.getOrigin().file())) {
            return file.text();
        }
        return place.file().startsWith(LIBRARY)
                ? libraryText(place.file())
                : CellFiles.load(Path.of(place.file())).text();
    }
}
