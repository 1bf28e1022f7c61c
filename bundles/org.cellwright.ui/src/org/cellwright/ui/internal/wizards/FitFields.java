package org.cellwright.ui.internal.wizards;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import org.cellwright.identify.internal.fitting.CellFitting;
import org.cellwright.identify.internal.fitting.FitMethod;
import org.cellwright.identify.internal.fitting.FittedCell;
import org.cellwright.identify.internal.logs.PlettScripts;
import org.cellwright.model.BlockOptions;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.ui.internal.data.Logs;
import org.cellwright.ui.internal.parts.OptionForm;
import org.cellwright.ui.internal.results.SimulationView;

/**
 * What the user has entered in the fit wizard.
 *
 * @param facts for some logs, the options of a data block as they were typed
 * @param model the id of a library model, or a file's name; empty to leave the choice to the fit
 * @param choices this record's options as they were typed, by name
 * @param destination empty until one has been chosen
 */
record FitFields(
        List<Path> logs,
        Map<Path, Map<String, String>> facts,
        Optional<String> model,
        Map<String, String> choices,
        Optional<Path> destination) {
    static final Option WITH = Option.of(
                    "with",
                    Option.Type.WORD,
                    "",
                    "",
                    "Library models to lay over the model, such as thermal or ocv_cubic, separated by commas.")
            .asList();
    static final Option METHOD = Option.of(
                    "method",
                    Option.Type.WORD,
                    "",
                    FitMethod.LM.label(),
                    Stream.of(FitMethod.values())
                            .map(method -> method.label() + ": " + method.help())
                            .collect(Collectors.joining("\n")))
            .oneOf(Stream.of(FitMethod.values()).map(FitMethod::label).toArray(String[]::new));
    static final Option MEMORY = Option.of(
                    "memory",
                    Option.Type.QUANTITY,
                    "s",
                    Unit.of("s").format(CellFitting.DEFAULT_MEMORY, 6),
                    "The time after which a sample counts 1/e in recursive least squares.")
            .within(1, Double.POSITIVE_INFINITY);
    static final Option CAPACITY = Option.of(
                    "capacity",
                    Option.Type.QUANTITY,
                    "Ah",
                    "",
                    "Such as 2.9 Ah. Give it if no log goes from full to empty.")
            .within(Unit.of("mAh").toSi(0.001), Double.POSITIVE_INFINITY);

    /** What the user is told of a fit, with a figure for each log. */
    record Report(FittedCell cell, List<Figure> figures, List<String> notices) {}

    /** @throws InputException if something that was typed does not suit its option */
    void check() {
        settings();
        logs.forEach(this::factsOf);
    }

    private Settings settings() {
        return OptionForm.settings(List.of(WITH, METHOD, MEMORY, CAPACITY), choices);
    }

    private Settings factsOf(Path log) {
        return OptionForm.settings(BlockOptions.DATA, facts.getOrDefault(log, Map.of()));
    }

    /** Fits the cell and writes its file. */
    Report carryOut(Progress progress) {
        List<String> notices = new ArrayList<>();
        List<Dataset> read = new ArrayList<>();
        for (Path path : logs) {
            Settings stated = factsOf(path);
            read.addAll(PlettScripts.read(
                    path,
                    Logs.corrections(path, notices::add),
                    stated.findNumber(BlockOptions.REFERENCE_SOC.name()),
                    stated.findNumber("temperature"),
                    notices::add,
                    progress.part(0, 0.1).share(logs.indexOf(path), logs.size())));
        }
        Path file = destination.orElseThrow();
        Settings chosen = settings();
        FitMethod method =
                FitMethod.valueOf(chosen.findWord(METHOD.name()).orElseThrow().toUpperCase(Locale.ROOT));
        FittedCell cell = CellFitting.fit(
                new CellFitting.Request(
                        read,
                        model,
                        chosen.words(WITH.name()),
                        Optional.empty(),
                        chosen.findNumber(CAPACITY.name()),
                        method,
                        chosen.number(MEMORY.name()),
                        file),
                progress.part(0.1, 1));
        progress.report("Writing " + file.getFileName(), 1);
        Wizards.create(Map.of(file, cell.text().getBytes(StandardCharsets.UTF_8)));
        notices.addAll(0, cell.notices());
        notices.addAll(0, cell.diagnostics().stream().map(Diagnostic::toString).toList());
        return new Report(
                cell,
                cell.runs().stream()
                        .map(run -> SimulationView.figure(run.caption(), run))
                        .toList(),
                notices);
    }
}
