package org.cellwright.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.core.AtomicFile;
import org.cellwright.identify.internal.exchange.PybammExport;
import org.cellwright.model.Cell;

/** Writes a cell in another program's form. */
public final class ExportRequest extends Request<ConversionResult> {
    public static final JobOption<String> FORMAT =
            JobOption.choice("format", "FORMAT", List.of("pybamm"), "The form to write: pybamm, which is the default.");
    public static final JobOption<Path> OUTPUT =
            JobOption.outputFolder("The folder to write the tables into.").with(Trait.REQUIRED);

    ExportRequest() {
        super("export", "Write a cell as the tables of PyBaMM's Thevenin model.", FILE, CELL, FORMAT, OUTPUT);
    }

    public ExportRequest(Path file, Path folder) {
        this();
        set(FILE, file).set(OUTPUT, folder);
    }

    @Override
    ConversionResult perform(JobContext context) {
        Cell cell = context.cell();
        Map<String, String> files = PybammExport.files(cell);
        context.output(OUTPUT, (folder, progress) -> {
            context.guard().checkFolder(folder, files.keySet());
            files.forEach((name, text) -> AtomicFile.writeText(folder.resolve(name), text));
        });
        PybammExport.notices(cell).forEach(context::notice);
        return new ConversionResult(
                context,
                cell.getName(),
                "Wrote the tables of " + cell.getName() + " into " + get(OUTPUT).orElseThrow() + ".");
    }
}
