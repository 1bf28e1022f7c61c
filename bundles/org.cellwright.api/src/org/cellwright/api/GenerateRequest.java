package org.cellwright.api;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.text.JsonArrays;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Settings;
import org.cellwright.generation.Output;
import org.cellwright.generation.Subject;
import org.cellwright.generation.Targets;

/** Writes an estimator, or a cell, as stand-alone code. */
public final class GenerateRequest extends Request<GenerateRequest.Result> {
    public static final JobOption<String> TARGET = JobOption.text(
                    "target",
                    "c|java|fmu",
                    "The kind of code to write. 'cellwright list targets' shows all, with their options.")
            .with(Trait.REQUIRED);
    public static final JobOption<String> ESTIMATOR = JobOption.text(
            "estimator",
            "NAME|KIND",
            "An estimator of the file, a kind such as ekf with its defaults, or none for the cell alone. By default the file's first.");
    public static final JobOption<String> PRECISION =
            JobOption.text("precision", "double|float", "The numbers that the code computes in. By default double.");
    public static final JobOption<String> NAME =
            JobOption.text("name", "N", "The prefix of the files' and functions' names. By default bms.");
    public static final JobOption<String> CELLS =
            JobOption.text("cells", "N", "Add functions for a pack of this many cells in series.");
    public static final JobOption<String> PACK = JobOption.text(
            "pack",
            "each|big|mean",
            "How a pack is estimated: each cell (the default), as one big cell, or as a mean cell with differences.");
    public static final JobOption<String> SET = JobOption.text(
                    "set", "OPTION=VALUE", "Any other option of the target; may be repeated.")
            .repeatable();
    public static final JobOption<Path> OUTPUT =
            JobOption.outputFolder("The folder to write the code into.").with(Trait.REQUIRED_ON_COMMAND_LINE);

    private static final List<String> CELL_ALONE = List.of("none");

    GenerateRequest() {
        super(
                "generate",
                "Write an estimator, or a cell, as stand-alone C, Java or an FMU.",
                FILE,
                TARGET,
                CELL,
                ESTIMATOR,
                PRECISION,
                NAME,
                CELLS,
                PACK,
                SET,
                OUTPUT);
    }

    /** @param target such as {@code c}, {@code java} or {@code fmu} */
    public GenerateRequest(Path file, String target) {
        this();
        set(FILE, file).set(TARGET, target);
    }

    @Override
    Result perform(JobContext context) {
        String target = get(TARGET).orElseThrow();
        Settings options = targetOptions(target);
        Subject subject = getAll(ESTIMATOR).equals(CELL_ALONE)
                ? Subject.of(context.cell())
                : Subject.of(context.estimators(getAll(ESTIMATOR)).getFirst());
        Output code = context.detail(Targets.generate(target, subject, options));
        context.output(OUTPUT, (folder, progress) -> {
            context.guard().checkFolder(folder, code.fileNames());
            code.writeTo(folder);
        });
        code.notices().forEach(context::notice);
        if (subject.isEstimator() && subject.takesAmbientTemperature()) {
            context.notice(
                    "this code adds the cell's own heating, so give it the ambient temperature. For a sensor on the cell, declare sensor_temperature in the cell, such as sensor_temperature = surface");
        }
        context.diagnose(subject.diagnostics());
        return new Result(context, target, subject, code);
    }

    private Settings targetOptions(String target) {
        List<String> installed = Catalog.ids(ExtensionPoint.TARGETS);
        if (!installed.contains(target)) {
            throw new InvalidRequestException("unknown target '" + target + "'. " + Spelling.advice(target, installed));
        }
        Map<String, String> given = new LinkedHashMap<>();
        for (String assignment : getAll(SET)) {
            String[] parts = assignment.split("=", 2);
            if (parts.length < 2) {
                throw new InvalidRequestException("--set takes OPTION=VALUE, not '" + assignment + "'");
            }
            given.put(parts[0], parts[1]);
        }
        Stream.of(PRECISION, NAME, CELLS, PACK)
                .forEach(option -> get(option).ifPresent(value -> given.put(option.name(), value)));
        Settings options = Targets.defaults(target);
        for (Map.Entry<String, String> option : given.entrySet()) {
            try {
                options = options.withText(option.getKey(), option.getValue());
            } catch (IllegalArgumentException e) {
                throw new InvalidRequestException("for the target " + target + ": " + e.getMessage());
            }
        }
        return options;
    }

    /** The generated code. */
    public static final class Result extends JobResult {
        private final String target;
        private final Subject subject;
        private final Output code;

        private Result(JobContext context, String target, Subject subject, Output code) {
            super(context);
            this.target = target;
            this.subject = subject;
            this.code = code;
        }

        /** The text of each file that a person can read, by its name. */
        public Map<String, String> sources() {
            return code.texts();
        }

        /** Such as {@code operations_per_step} and {@code state_bytes}. */
        public Map<String, Long> figures() {
            return code.figures();
        }

        private List<String> files() {
            return code.fileNames().stream()
                    .map(name -> outputs().isEmpty()
                            ? name
                            : outputs().getFirst().resolve(name).toString())
                    .toList();
        }

        @Override
        void print(PrintWriter out) {
            out.println(subject.program().description() + (outputs().isEmpty() ? ": " : ": wrote ")
                    + String.join(", ", files()) + ".");
            if (!figures().isEmpty()) {
                out.println(code.summary());
            }
        }

        @Override
        JsonElement toJson() {
            JsonObject json = new JsonObject();
            json.addProperty("target", target);
            json.addProperty("estimator", subject.isEstimator() ? subject.name() : null);
            json.addProperty("cell", subject.cell().name());
            json.add("files", JsonArrays.ofTexts(files()));
            figures().forEach(json::addProperty);
            if (outputs().isEmpty()) {
                json.add("sources", new Gson().toJsonTree(sources()));
            }
            return withDiagnostics(json);
        }
    }
}
