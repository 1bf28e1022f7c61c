package org.cellwright.api;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.FitInputs;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.run.OutputGuard;
import org.cellwright.api.internal.text.FitOutput;
import org.cellwright.core.AtomicFile;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.identify.internal.fitting.CellFitting;
import org.cellwright.identify.internal.fitting.FitMethod;
import org.cellwright.identify.internal.fitting.FittedCell;
import org.cellwright.language.internal.text.SourceText;
import org.cellwright.report.internal.cells.FitReport;

/** Finds a cell's capacity, OCV and circuit from logs and impedance spectra. */
public final class FitRequest extends Request<FitRequest.Result> {
    public static final JobOption<LogInput> DATA = JobOption.log(
                    "data",
                    "DATA",
                    "Logs and impedance spectra of one cell, or a .cell file whose data blocks name them. Each log must start at rest."
                            + LogInput.HELP)
            .repeatable()
            .with(Trait.POSITIONAL, Trait.REQUIRED);
    public static final JobOption<Path> OUTPUT = JobOption.outputFile(
                    "output", "OUT.cell", "The .cell file to write. The cell is named after it.")
            .with(Trait.REQUIRED_ON_COMMAND_LINE);
    public static final JobOption<String> MODEL = JobOption.text(
                    "model",
                    "NAME|FILE",
                    "An installed model, or a .cell file with fit(...) values. Several, joined by commas, are ranked on data that they were not fitted to, and the best is written. By default a model is chosen to suit the data.")
            .repeatable();
    public static final JobOption<LogInput> VALIDATE = JobOption.log(
                    "validate",
                    "DATA",
                    "A log or spectrum that is not fitted, and on which the models are scored; may be repeated. By default models are ranked by cross-validation.")
            .repeatable();
    public static final JobOption<String> WITH = JobOption.text(
                    "with",
                    "NAME",
                    "An installed model to add to the model, such as thermal or ocv_cubic; may be repeated.")
            .repeatable()
            .with(Trait.COMMA_SEPARATED);
    public static final JobOption<String> METHOD = JobOption.choice(
                    "method",
                    "METHOD",
                    Stream.of(FitMethod.values()).map(FitMethod::label).toList(),
                    "How to fit: lm (least squares, the default), pattern (pattern search), ocv (slow tests; ranks the forms of OCV), pulse (closed form), relaxation, or rls (recursive least squares).")
            .withDefault(FitMethod.LM.label());
    public static final JobOption<Double> MEMORY = JobOption.positive(
                    "memory",
                    "s",
                    "For the method rls: the time after which a sample's weight is 1/e. By default 300s.")
            .withDefault(CellFitting.DEFAULT_MEMORY + "s");
    public static final JobOption<Double> SOC = JobOption.soc(
            "soc",
            "The SOC at which every log starts, and of every spectrum. By default each is found from its voltage.");
    public static final JobOption<Double> CAPACITY = JobOption.positive(
            "capacity",
            "Ah",
            "The cell's capacity, such as 2.9Ah. By default the charge between the fullest and the emptiest moment logged.");
    public static final JobOption<Path> REPORT =
            JobOption.outputFile("report", "OUT.html", "Also write plots of the fit and its residual.");

    private static final Path UNSAVED = Path.of("fitted.cell");

    public FitRequest(LogInput... data) {
        super(
                "fit",
                "Find a cell's capacity, OCV and circuit from slow, pulse and drive-cycle logs, and from impedance spectra.",
                DATA,
                OUTPUT,
                MODEL,
                VALIDATE,
                CELL,
                WITH,
                METHOD,
                MEMORY,
                SOC,
                CAPACITY,
                REPORT);
        setAll(DATA, List.of(data));
    }

    @Override
    void configure(OutputGuard guard) {
        models().stream()
                .filter(model -> Catalog.find(ExtensionPoint.MODELS, model).isEmpty())
                .forEach(model -> guard.addCellFile(Path.of(model)));
    }

    @Override
    Result perform(JobContext context) {
        Path target = get(OUTPUT).orElse(UNSAVED);
        FitInputs data = FitInputs.read(getAll(DATA), number(SOC), context);
        FitInputs validation = FitInputs.read(getAll(VALIDATE), number(SOC), context);
        FittedCell fitted = context.detail(CellFitting.fit(
                new CellFitting.Request(
                        data.logs(),
                        data.spectra(),
                        validation.logs(),
                        validation.spectra(),
                        models(),
                        getAll(WITH),
                        get(CELL),
                        number(CAPACITY),
                        FitMethod.valueOf(get(METHOD).orElseThrow().toUpperCase(Locale.ROOT)),
                        get(MEMORY).orElseThrow(),
                        target),
                context.progress()));
        context.output(
                OUTPUT, (file, progress) -> AtomicFile.writeText(file, SourceText.moved(fitted.text(), target, file)));
        context.output(REPORT, (file, progress) -> AtomicFile.writeText(file, FitReport.html(fitted)));
        fitted.notices().forEach(context::notice);
        context.diagnose(fitted.diagnostics());
        return new Result(context, fitted, get(OUTPUT));
    }

    /** A comma separates models, unless it is part of the name of a file. */
    private List<String> models() {
        return getAll(MODEL).stream()
                .flatMap(text -> Files.isRegularFile(Path.of(text))
                        ? Stream.of(text)
                        : Stream.of(text.split(",")).map(String::strip))
                .toList();
    }

    /** The fitted cell. */
    public static final class Result extends JobResult {
        private final FittedCell fitted;
        private final Optional<Path> output;

        private Result(JobContext context, FittedCell fitted, Optional<Path> output) {
            super(context);
            this.fitted = fitted;
            this.output = output;
        }

        /** The content of the .cell file. */
        public String cellText() {
            return fitted.text();
        }

        /** The model that was fitted or chosen. */
        public String model() {
            return fitted.model();
        }

        /** In coulombs; NaN after a fit to spectra alone, which do not give it. */
        public double capacity() {
            return fitted.capacity();
        }

        /** In volts, on the logs that were fitted. Other logs will give more. NaN if only spectra were fitted. */
        public double voltageRmse() {
            return fitted.voltageRmse();
        }

        /** In volts, on the logs of {@link FitRequest#VALIDATE}; NaN if there are none. */
        public double validationRmse() {
            return fitted.validation().voltageRmse();
        }

        /** The RMS of |dZ|/|Z| on the spectra that were fitted; NaN if there are none. */
        public double impedanceError() {
            return fitted.impedanceError();
        }

        @Override
        void print(PrintWriter out) {
            new FitOutput(fitted).print(output, out);
        }

        @Override
        JsonElement toJson() {
            JsonObject json = withDiagnostics(new FitOutput(fitted).toJson());
            if (output.isEmpty()) {
                json.addProperty("cell_text", cellText());
            }
            return json;
        }
    }
}
