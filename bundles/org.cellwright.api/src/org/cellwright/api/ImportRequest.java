package org.cellwright.api;

import java.io.File;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.run.OutputGuard;
import org.cellwright.core.AtomicFile;
import org.cellwright.identify.internal.exchange.ConvertedModel;
import org.cellwright.identify.internal.exchange.PlettModel;
import org.cellwright.identify.internal.exchange.TableImport;
import org.cellwright.identify.internal.fitting.CellFitting;
import org.cellwright.language.internal.text.SourceText;

/** Makes a .cell file of another program's model. */
public final class ImportRequest extends Request<ConversionResult> {
    public static final JobOption<Path> SOURCE = JobOption.input(
                    "source",
                    "MODEL.mat|TABLES",
                    "Plett's model file, or tables of OCV, R0 and RC pairs: a CSV file, a workbook, or a folder such as PyBaMM's.")
            .with(Trait.POSITIONAL, Trait.REQUIRED);
    public static final JobOption<Path> OUTPUT = JobOption.outputFile(
                    "output", "OUT.cell", "The .cell file to write. The cell is named after it.")
            .with(Trait.REQUIRED);
    public static final JobOption<Double> CAPACITY =
            JobOption.positive("capacity", "Ah", "The cell's capacity, such as 100Ah, for tables that do not hold it.");

    ImportRequest() {
        super(
                "import",
                "Make a .cell file of a model of Plett's ESC toolbox, or of ECM tables such as PyBaMM's.",
                SOURCE,
                OUTPUT,
                CAPACITY);
    }

    public ImportRequest(Path source, Path output) {
        this();
        set(SOURCE, source).set(OUTPUT, output);
    }

    @Override
    void validate() {
        if (isSet(CAPACITY) && PlettModel.isMatFile(get(SOURCE).orElseThrow())) {
            throw new InvalidRequestException("--capacity is for tables; Plett's model has its own");
        }
    }

    @Override
    void configure(OutputGuard guard) {
        File[] tables = get(SOURCE).orElseThrow().toFile().listFiles();
        Stream.ofNullable(tables)
                .flatMap(Stream::of)
                .map(File::toPath)
                .filter(file -> !OutputGuard.isCellFile(file))
                .forEach(guard::addInput);
    }

    @Override
    ConversionResult perform(JobContext context) {
        Path source = get(SOURCE).orElseThrow();
        Path output = get(OUTPUT).orElseThrow();
        String name = CellFitting.cellName(output);
        ConvertedModel model = !PlettModel.isMatFile(source)
                ? TableImport.read(source, number(CAPACITY), name, output)
                : PlettModel.read(source, name);
        // Written before it is checked, since its tables are found from its folder.
        context.output(
                OUTPUT, (file, progress) -> AtomicFile.writeText(file, SourceText.moved(model.text(), output, file)));
        model.notices().forEach(context::notice);
        context.load(output);
        return new ConversionResult(context, name, "Wrote " + output + ": the cell " + name + ".");
    }
}
