package org.cellwright.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.run.LogReader;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.report.internal.manifest.InputFiles;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.comparison.Conditions;
import org.eclipse.emf.ecore.EObject;

/** Ranks estimators by their error in SOC on logs. */
public final class CompareRequest extends ComparisonRequest {
    public static final JobOption<LogInput> DATA = JobOption.log(
                    "data", "DATA", "A log, or the name of a data block of FILE." + LogInput.HELP)
            .repeatable()
            .with(Trait.POSITIONAL, Trait.REQUIRED);
    public static final JobOption<String> ESTIMATOR = JobOption.text(
                    "estimator",
                    "NAME|KIND",
                    "An estimator of the file, or a kind such as ekf with its defaults; may be repeated. By default all of the file's.")
            .repeatable()
            .with(Trait.COMMA_SEPARATED);
    public static final JobOption<Double> INITIAL_SOC = JobOption.soc(
                    "initial_soc",
                    "The SOC that the estimators start from, such as 50%; several values are tried in turn. By default from the first voltage.")
            .repeatable()
            .with(Trait.COMMA_SEPARATED);
    public static final JobOption<Double> REFERENCE_SOC = JobOption.soc(
            "reference_soc", "The true SOC at the start. By default from the log's soc column, or from its voltages.");
    public static final JobOption<Boolean> ROBUSTNESS = JobOption.flag(
            "robustness",
            "Also start from, and join at, 90, 60 and 30 % SOC, and offset the current by up to 0.065 C.");

    CompareRequest() {
        super(
                "compare",
                "Rank estimators by their error in SOC on logs.",
                FILE,
                DATA,
                CELL,
                ESTIMATOR,
                INITIAL_SOC,
                REFERENCE_SOC,
                ROBUSTNESS,
                OUTPUT,
                THREADS,
                SPARK);
    }

    public CompareRequest(Path file, LogInput... data) {
        this();
        set(FILE, file).setAll(DATA, List.of(data));
    }

    @Override
    void validate() {
        if (isOn(ROBUSTNESS) && getAll(INITIAL_SOC).size() > 1) {
            throw new InvalidRequestException(
                    "the robustness set has its own wrong starts; give one initial SOC, or none");
        }
    }

    @Override
    Plan plan(JobContext context) {
        List<EstimatorSetup> setups = context.estimators(getAll(ESTIMATOR));
        setups.forEach(context::detail);
        LogReader reader = new LogReader(context);
        List<LogInput> logs = named(getAll(DATA).stream()
                .map(log -> reader.block(log)
                        .map(block -> log.withSource(block.getName()))
                        .orElse(log))
                .toList());
        List<EObject> used = new ArrayList<>(setups);
        logs.forEach(log -> reader.block(log).ifPresent(used::add));
        CompareRequest resolved = copyInto(new CompareRequest());
        resolved.setAll(DATA, logs);
        return new Plan(
                resolved,
                InputFiles.of(
                        context.path(),
                        used,
                        logs.stream().flatMap(log -> log.file().stream()).toList()),
                execution -> List.of(Comparison.run(
                        setups, reader.read(logs, number(REFERENCE_SOC)), scenarios(), execution, context.progress())));
    }

    /** Files are called by their names, or by their paths if two names are the same. */
    private static List<LogInput> named(List<LogInput> logs) {
        List<Path> files = logs.stream().flatMap(log -> log.file().stream()).toList();
        boolean namesDiffer = files.stream().map(Path::getFileName).distinct().count() == files.size();
        return logs.stream()
                .map(log -> log.withName(log.name()
                        .or(log::block)
                        .or(() -> log.samples().map(Log::name))
                        .orElseGet(() -> String.valueOf(
                                namesDiffer
                                        ? log.file().get().getFileName()
                                        : log.file().get()))))
                .toList();
    }

    private List<Conditions> scenarios() {
        if (isOn(ROBUSTNESS)) {
            return Conditions.robustness("", number(INITIAL_SOC));
        }
        if (getAll(INITIAL_SOC).size() <= 1) {
            return List.of(Conditions.startingAt(number(INITIAL_SOC)));
        }
        return getAll(INITIAL_SOC).stream()
                .distinct()
                .map(soc -> new Conditions(
                        "",
                        "initial_soc=" + Unit.of("%").format(soc, 6).replace(" ", ""),
                        Conditions.startingAt(OptionalDouble.of(soc)).settings()))
                .toList();
    }
}
