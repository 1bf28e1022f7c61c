package org.cellwright.ui.internal.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Project;
import org.cellwright.model.Study;
import org.cellwright.report.internal.comparison.ResultsFolder;
import org.cellwright.report.internal.manifest.InputFiles;
import org.cellwright.report.internal.manifest.Manifest;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.EstimatorSelection;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.comparison.Conditions;
import org.cellwright.ui.internal.data.Corrections;
import org.cellwright.ui.internal.parts.OptionForm;

/**
 * A comparison that the workbench has run.
 *
 * @param estimators their names, in the file's order
 * @param manifest of the files as they were then; empty if no command would give these results
 */
record ComparisonRun(Comparison comparison, List<String> estimators, Optional<Manifest> manifest) {
    static final Option SCENARIOS = Option.of(
                    "scenarios",
                    Option.Type.WORD,
                    "",
                    "",
                    "With robustness: wrong starts, joining mid-cycle, and offsets of the current.")
            .oneOf("robustness");

    static ComparisonRun ofStudy(Path file, Study study, Progress progress) {
        List<String> notices = new ArrayList<>();
        study.getData().forEach(block -> Corrections.applyTo(block, notices::add));
        Manifest.Command command =
                new Manifest.Command("run", file.toString(), List.of(), List.of("--study=" + study.getName()));
        Optional<Manifest> manifest = notices.isEmpty()
                ? Optional.of(Manifest.of(command, InputFiles.of(file, List.of(study), List.of()), file.getParent()))
                : Optional.empty();
        return of(Comparison.run(study, progress), study.getEstimators(), notices, manifest);
    }

    /** @param values of the view's fields */
    static ComparisonRun onLog(
            Path file, Project project, RunInput.OfLog log, Map<String, String> values, Progress progress) {
        List<String> notices = new ArrayList<>();
        Settings settings =
                OptionForm.settings(List.of(BlockOptions.INITIAL_SOC, BlockOptions.REFERENCE_SOC, SCENARIOS), values);
        List<EstimatorSetup> setups =
                new EstimatorSelection(project, Location.of(file)).estimators(List.of(), Optional.empty());
        Dataset read = log.read(project, notices::add, progress.part(0, 0.3));
        OptionalDouble reference = settings.findNumber(BlockOptions.REFERENCE_SOC.name());
        Dataset dataset = reference.isPresent() ? new Dataset(read.name(), read.log(), reference) : read;
        return of(
                Comparison.run(setups, List.of(dataset), scenarios(settings), progress.part(0.3, 1)),
                setups,
                notices,
                Optional.empty());
    }

    private static ComparisonRun of(
            Comparison comparison, List<EstimatorSetup> setups, List<String> notices, Optional<Manifest> manifest) {
        if (comparison.hasOnlyFailures()) {
            throw new InputException(comparison.failures());
        }
        notices.addAll(comparison.notices());
        return new ComparisonRun(
                new Comparison(comparison.rankings(), notices, comparison.diagnostics()),
                setups.stream().map(EstimatorSetup::getName).toList(),
                manifest);
    }

    private static List<Conditions> scenarios(Settings settings) {
        List<Double> starts = settings.numbers(BlockOptions.INITIAL_SOC.name());
        if (!settings.words(SCENARIOS.name()).isEmpty()) {
            if (starts.size() > 1) {
                throw new InputException(
                        "the robustness set has its own wrong starts", "Give one initial SOC, or none.");
            }
            return Conditions.robustness(
                    "", starts.stream().mapToDouble(soc -> soc).findFirst());
        }
        return starts.isEmpty()
                ? List.of(Conditions.startingAt(OptionalDouble.empty()))
                : starts.stream()
                        .map(soc -> new Conditions(
                                "",
                                "initial_soc=" + Unit.of("%").format(soc, 6).replace(" ", ""),
                                Conditions.startingAt(OptionalDouble.of(soc)).settings()))
                        .toList();
    }

    /** With the failures last, where the view shows them first. */
    List<String> notices() {
        List<String> all = new ArrayList<>(comparison.notices());
        comparison.failures().stream().map(Problem::message).forEach(all::add);
        return all;
    }

    /** Writes what {@code run -o} would, and returns the page. */
    Path writeTo(Path folder, Progress progress) {
        Manifest recorded = manifest.orElseThrow().forResultsIn(folder);
        ResultsFolder.requireFree(folder, recorded);
        ResultsFolder.write(folder, List.of(comparison), recorded, progress);
        return folder.resolve(ResultsFolder.PAGE);
    }
}
