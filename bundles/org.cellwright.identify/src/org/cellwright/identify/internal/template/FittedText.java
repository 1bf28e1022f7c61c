package org.cellwright.identify.internal.template;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.Location;
import org.cellwright.identify.internal.fitting.FittedValue;
import org.cellwright.language.CellFiles;
import org.cellwright.language.internal.lowering.scope.Analysis;
import org.cellwright.language.internal.text.SourceText;
import org.cellwright.language.internal.text.SourceText.Edit;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Formula;
import org.cellwright.model.State;
import org.cellwright.model.Variable;
import org.cellwright.simulation.internal.cell.EstimatorSelection;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** The text of a template with the fitted values filled in. Everything else that the user wrote is kept. */
public final class FittedText {
    private final CellTemplate template;
    private final Path target;
    private final String name;
    private final String text;

    public FittedText(CellTemplate template, List<FreeParameter> freeParameters, Path target) {
        this.template = template;
        this.target = target;
        name = template.cell().getName();
        String source = template.file().text();
        List<Edit> edits = new ArrayList<>();
        // A fit(...) in a for block is one text for several values.
        Map<Location, Long> uses =
                freeParameters.stream().collect(Collectors.groupingBy(FreeParameter::origin, Collectors.counting()));
        Map<Boolean, List<FreeParameter>> inPlace = freeParameters.stream()
                .collect(Collectors.partitioningBy(
                        free -> template.declares(free.origin()) && uses.get(free.origin()) == 1));
        inPlace.get(true).forEach(free -> edits.add(fill(free, source)));
        addedLines(inPlace.get(false)).ifPresent(edits::add);
        text = SourceText.apply(edits, source);
    }

    /** The fitted cell, read back from the text. */
    public Cell check() {
        return new EstimatorSelection(
                        CellFiles.parse(text, template.path().orElse(target)).project(), Location.of(target))
                .cell(Optional.of(name));
    }

    /**
     * The whole file: the heading, the cell, estimators if it has none, and the confidence intervals.
     *
     * @param heading lines of comment
     */
    public String complete(List<String> heading, String validity, boolean withEstimators, List<FittedValue> values) {
        StringBuilder file = new StringBuilder();
        // A line break in the name of a log must not end its comment.
        heading.forEach(line ->
                file.append(line.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?")).append('\n'));
        String stated = validity.isEmpty()
                ? text
                : SourceText.apply(List.of(SourceText.atEndOf(check(), text, validity)), text);
        String moved = template.path()
                .map(path -> SourceText.moved(stated, path, target))
                .orElse(stated);
        file.append('\n').append(moved.stripTrailing()).append('\n');
        if (withEstimators && template.file().project().getEstimators().stream().allMatch(EstimatorSetup::isImported)) {
            file.append(estimator(
                            "Recommended: it allows for the model's error, a sensor's offset and a start under load."
                                    + "\n// For a cell that ages, or another of its type, add { track = health }.",
                            "Robust",
                            "robust"))
                    .append(estimator("Smaller, and good where none of these matters.", "EKF", "ekf"))
                    .append(estimator("A baseline to compare with.", "Coulomb", "coulomb"));
        }
        file.append("\n// 95 % confidence, if the form of the model is right:\n");
        values.forEach(value -> file.append("//   ")
                .append(value.name())
                .append(": ")
                .append(value.confidenceText())
                .append('\n'));
        return SourceText.withLineBreaksOf(text, file.toString());
    }

    private String estimator(String comment, String preferredName, String kind) {
        return "\n// " + comment + "\nestimator "
                + SourceText.unusedName(
                        preferredName.equals(name) ? preferredName + "2" : preferredName,
                        template.file().project())
                + " = " + kind + "(" + name
                + ")\n";
    }

    /** The name of a cell that is written to a file. */
    public static String nameFrom(Path file) {
        String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        String name = Arrays.stream(stem.split("[^A-Za-z0-9]+"))
                .filter(word -> !word.isEmpty())
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
        return name.isEmpty() || Character.isDigit(name.charAt(0)) ? "Cell" + name : name;
    }

    private static Edit fill(FreeParameter free, String source) {
        String line = source.substring(
                source.lastIndexOf('\n', free.origin().offset()) + 1,
                free.origin().offset());
        return new Edit(
                free.origin().offset(),
                free.origin().length(),
                ValueText.of(
                        free,
                        line.substring(0, line.length() - line.stripLeading().length())));
    }

    /** A {@code fit(...)} that is inherited, repeated or inside a part is filled in on a line that is added to the cell. */
    private Optional<Edit> addedLines(List<FreeParameter> freeParameters) {
        Map<Formula, List<FreeParameter>> byFormula = new LinkedHashMap<>();
        for (FreeParameter free : freeParameters) {
            Formula whole = (Formula) free.owner().eContents().stream()
                    .filter(part -> EcoreUtil.isAncestor(part, free.entries().getFirst()))
                    .findFirst()
                    .orElseThrow();
            byFormula.computeIfAbsent(whole, any -> new ArrayList<>()).add(free);
        }
        StringBuilder lines = new StringBuilder();
        byFormula.forEach((whole, inside) -> {
            Variable owner = inside.getFirst().owner();
            String label = owner instanceof State state
                    ? (whole == state.getRate() ? owner.getName() + "'" : "state " + owner.getName())
                    : owner.getName();
            lines.append("\n    ")
                    .append(label)
                    .append(" = ")
                    .append(
                            inside.getFirst().isWhole()
                                    ? ValueText.of(inside.getFirst(), "    ")
                                    : filledCopy(whole, inside));
        });
        return byFormula.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        SourceText.atEndOf(template.cell(), template.file().text(), lines.toString()));
    }

    private String filledCopy(Formula whole, List<FreeParameter> inside) {
        Location place = whole.getOrigin();
        String source = template.source(place);
        // In the copy, base.R0 would mean the line that is copied.
        Stream<Edit> bases = source.substring(place.offset(), place.offset() + place.length())
                        .contains("base")
                ? Analysis.of(
                        template.file().text(),
                        Path.of(template.cell().getOrigin().file()),
                        Analysis::read)
                        .explicitBases(name, place)
                        .stream()
                : Stream.empty();
        String filled = SourceText.apply(
                Stream.concat(inside.stream().map(free -> fill(free, source)), bases)
                        .toList(),
                source);
        return filled.substring(place.offset(), place.offset() + place.length() + filled.length() - source.length());
    }
}
