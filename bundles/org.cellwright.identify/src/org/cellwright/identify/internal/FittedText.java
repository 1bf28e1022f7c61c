package org.cellwright.identify.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.identify.FittedValue;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.model.Declaration;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Formula;
import org.cellwright.model.State;
import org.cellwright.study.Lineup;
import org.cellwright.study.Simulation;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** The text of a template with its blanks filled in. All else that the user wrote stays as it is. */
public final class FittedText {
    private static final Pattern COMMENT_OR_PATH = Pattern.compile("//[^\\n]*|(?s:/\\*.*?\\*/)|\"[^\"\\n]*\"");
    private static final Pattern PATH_FOLLOWS = Pattern.compile("(?:\\bimport|\\bfrom|\\bdata\\s+\\w+\\s*=)\\s*$");
    private static final double LEAST_VOLTAGE_NOISE = 1e-3;

    private record Edit(int offset, int length, String text) {}

    private final Template template;
    private final Path target;
    private final String name;
    private final String text;

    public FittedText(Template template, List<Blank> blanks, Path target) {
        this.template = template;
        this.target = target;
        name = template.cell().getName();
        String source = template.file().text();
        List<Edit> edits = new ArrayList<>();
        blanks.stream()
                .filter(blank -> template.declares(blank.origin()))
                .forEach(blank -> edits.add(fill(blank, source)));
        inherited(blanks).ifPresent(edits::add);
        text = apply(edits, source, 0, source.length());
    }

    /** The fitted cell, read back from the text. */
    public Cell check() {
        return new Lineup(CellFiles.parse(text, template.path().orElse(target)).project(), Location.of(target))
                .cell(Optional.of(name));
    }

    /** The whole file: where its numbers come from, the cell, estimators if it has none, and how sure the numbers are. */
    public String complete(List<Simulation> runs, double rmse, List<FittedValue> values) {
        Unit millivolt = Unit.of("mV");
        StringBuilder file =
                new StringBuilder("// Fitted by Cellwright. Voltage RMSE on the logs that it was fitted to:\n");
        runs.forEach(run -> file.append("//   ")
                .append(run.log().name().replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?"))
                .append(": ")
                .append(millivolt.format(run.voltageRmse(), 3))
                .append('\n'));
        String moved =
                apply(template.path().map(path -> movedPaths(text, path)).orElse(List.of()), text, 0, text.length());
        file.append('\n').append(moved.stripTrailing()).append('\n');
        if (template.file().project().getEstimators().stream().allMatch(EstimatorSetup::isImported)) {
            file.append("\n// Recommended. Its voltage noise is the error of the fit, and more under load.\n")
                    .append("estimator ")
                    .append(unused("EKF"))
                    .append(" = ekf(")
                    .append(name)
                    .append(") {\n")
                    .append("    voltage_noise = ")
                    .append(millivolt.format(Math.max(LEAST_VOLTAGE_NOISE, rmse), 2))
                    .append("\n    overpotential_noise = 50 %\n}\n")
                    .append("\n// A baseline to compare with.\nestimator ")
                    .append(unused("Coulomb"))
                    .append(" = coulomb(")
                    .append(name)
                    .append(")\n");
        }
        file.append("\n// 95 % confidence, if the form of the model is right:\n");
        values.forEach(value -> file.append("//   ")
                .append(value.name())
                .append(": ")
                .append(value.confidenceText())
                .append('\n'));
        return text.contains("\r\n") ? file.toString().replaceAll("\r?\n", "\r\n") : file.toString();
    }

    private String unused(String wish) {
        boolean taken = wish.equals(name)
                || template.file().project().eContents().stream()
                        .anyMatch(part -> part instanceof Declaration other
                                && other.getName().equals(wish));
        return taken ? unused(wish + "2") : wish;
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

    private static Edit fill(Blank blank, String source) {
        String line = source.substring(
                source.lastIndexOf('\n', blank.origin().offset()) + 1,
                blank.origin().offset());
        return new Edit(
                blank.origin().offset(),
                blank.origin().length(),
                ValueText.of(
                        blank,
                        line.substring(0, line.length() - line.stripLeading().length())));
    }

    /** Blanks that the cell inherits are filled in copies of their lines, added to the cell. */
    private Optional<Edit> inherited(List<Blank> blanks) {
        Map<Location, List<Blank>> byFormula = new LinkedHashMap<>();
        Map<Location, String> labels = new HashMap<>();
        for (Blank blank : blanks.stream()
                .filter(candidate -> !template.declares(candidate.origin()))
                .toList()) {
            Formula whole = (Formula) blank.owner().eContents().stream()
                    .filter(part -> EcoreUtil.isAncestor(part, blank.entries().getFirst()))
                    .findFirst()
                    .orElseThrow();
            byFormula
                    .computeIfAbsent(whole.getOrigin(), place -> new ArrayList<>())
                    .add(blank);
            String owner = blank.owner().getName();
            labels.put(
                    whole.getOrigin(),
                    blank.owner() instanceof State state
                            ? (whole == state.getRate() ? owner + "'" : "state " + owner)
                            : owner);
        }
        if (byFormula.isEmpty()) {
            return Optional.empty();
        }
        StringBuilder lines = new StringBuilder();
        byFormula.forEach((place, inside) -> {
            String source = template.source(place);
            lines.append("\n    ")
                    .append(labels.get(place))
                    .append(" = ")
                    .append(apply(
                            inside.stream().map(blank -> fill(blank, source)).toList(),
                            source,
                            place.offset(),
                            place.offset() + place.length()));
        });
        String source = template.file().text();
        int end = template.cell().getOrigin().offset()
                + template.cell().getOrigin().length();
        if (source.charAt(end - 1) != '}') {
            return Optional.of(new Edit(end, 0, " {" + lines + "\n}"));
        }
        int lastWord = source.substring(0, end - 1).stripTrailing().length();
        return Optional.of(new Edit(lastWord, end - 1 - lastWord, lines + "\n"));
    }

    /** Keeps the relative paths of imports and data right when the text moves to another folder. */
    private List<Edit> movedPaths(String source, Path original) {
        Path from = original.toAbsolutePath().normalize().getParent();
        Path to = target.toAbsolutePath().normalize().getParent();
        if (from.equals(to)) {
            return List.of();
        }
        String way = (from.getRoot().equals(to.getRoot()) ? to.relativize(from) : from)
                        .toString()
                        .replace('\\', '/') + "/";
        return COMMENT_OR_PATH
                .matcher(source)
                .results()
                .filter(found -> found.group().matches("\"(?![/\\\\]|\\w:).*")
                        && PATH_FOLLOWS
                                .matcher(source.substring(Math.max(0, found.start() - 200), found.start()))
                                .find())
                .map(found -> new Edit(found.start() + 1, 0, way))
                .toList();
    }

    private static String apply(List<Edit> edits, String source, int from, int to) {
        StringBuilder text = new StringBuilder(source.substring(from, to));
        edits.stream()
                .sorted(Comparator.comparingInt(Edit::offset).reversed())
                .forEach(edit -> text.replace(edit.offset() - from, edit.offset() - from + edit.length(), edit.text()));
        return text.toString();
    }
}
