package org.cellwright.study.internal.tuning;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.Location;
import org.cellwright.data.Log;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import org.cellwright.language.CellFiles;
import org.cellwright.language.LoadedFile;
import org.cellwright.language.internal.text.SourceText;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Setting;
import org.cellwright.simulation.internal.output.Provenance;

/**
 * A .cell file in which an estimator has been given other values.
 *
 * @param estimator its name there
 */
public record EstimatorUpdate(String text, String estimator) {
    private static final int WIDTH = 110;

    /**
     * An estimator that the file does not declare itself is added to it.
     *
     * @param newName the name for an estimator that is added
     * @param sources the logs that the values come from, which are recorded so that a later score on them gets a
     *     warning
     */
    public static EstimatorUpdate of(
            LoadedFile file,
            Path original,
            Path target,
            EstimatorSetup setup,
            String newName,
            OptionValues chosen,
            List<Log> sources) {
        String source = file.text();
        String notes = sources.stream()
                .map(Provenance::comment)
                .distinct()
                .filter(note -> !source.contains(note))
                .map(note -> note + "\n")
                .collect(Collectors.joining());
        boolean declared = setup.eContainer() == file.project() && !setup.isImported();
        String name = declared ? setup.getName() : SourceText.unusedName(newName, file.project());
        String text = declared
                ? changed(source, setup, chosen, notes)
                : source.stripTrailing() + "\n\n" + notes + declaration(name, setup, chosen);
        text = SourceText.withLineBreaksOf(source, SourceText.moved(text, original, target));
        // Checks that the new text is valid before anyone writes it.
        CellFiles.parse(text, target).project();
        return new EstimatorUpdate(text, name);
    }

    private static String changed(String source, EstimatorSetup setup, OptionValues chosen, String notes) {
        List<SourceText.Edit> edits = new ArrayList<>();
        Map<String, String> missing = new LinkedHashMap<>(chosen.values());
        for (Setting setting : setup.getSettings()) {
            String value = missing.remove(setting.getName());
            if (value != null) {
                Location place = setting.getOrigin();
                edits.add(new SourceText.Edit(place.offset(), place.length(), assignment(setting.getName(), value)));
            }
        }
        if (!missing.isEmpty()) {
            edits.add(SourceText.atEndOf(setup, source, lines(missing)));
        }
        edits.add(new SourceText.Edit(setup.getOrigin().offset(), 0, notes));
        return SourceText.apply(edits, source);
    }

    private static String declaration(String name, EstimatorSetup setup, OptionValues chosen) {
        Settings own = OptionValues.NONE.settingsOf(setup);
        Map<String, String> values = new LinkedHashMap<>();
        own.declared().stream()
                .filter(option -> setup.getSettings().stream()
                        .anyMatch(setting -> setting.getName().equals(option.name())))
                .forEach(option -> values.put(option.name(), textOf(option, own)));
        values.putAll(chosen.values());
        return "estimator " + name + " = " + setup.getKind() + "("
                + setup.getCell().getName() + ") {" + lines(values) + "\n}\n";
    }

    private static String textOf(Option option, Settings settings) {
        return Stream.concat(
                        settings.numbers(option.name()).stream()
                                .map(value -> option.unit().format(value, 15)),
                        settings.words(option.name()).stream()
                                .map(word -> option.type() == Option.Type.TEXT ? '"' + word + '"' : word))
                .collect(Collectors.joining(", "));
    }

    private static String lines(Map<String, String> values) {
        return values.entrySet().stream()
                .map(value -> "\n    " + assignment(value.getKey(), value.getValue()))
                .collect(Collectors.joining());
    }

    /** A long list is broken after its commas. */
    private static String assignment(String name, String value) {
        return (name + " = " + value).replaceAll("(?=.{" + WIDTH + "})(.{1," + WIDTH + "},) ", "$1\n        ");
    }
}
