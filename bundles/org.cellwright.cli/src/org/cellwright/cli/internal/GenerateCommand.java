package org.cellwright.cli.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Settings;
import org.cellwright.generation.Output;
import org.cellwright.generation.Subject;
import org.cellwright.generation.Targets;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "generate", description = "Write an estimator, or a cell, as stand-alone C, Java or an FMU.")
final class GenerateCommand extends Subcommand {
    private static final String NO_ESTIMATOR = "none";

    @Mixin
    private ModelFile model;

    @Option(
            names = "--target",
            paramLabel = "c|java|fmu",
            required = true,
            description = "What to write. 'cellwright list targets' shows all, with their options.")
    private String target;

    @Option(
            names = "--estimator",
            paramLabel = "NAME|KIND",
            description = "One declared in the file, a kind such as ekf with its defaults, or none for the cell alone."
                    + " By default the file's first.")
    private String estimator;

    @Option(names = "--precision", paramLabel = "double|float", description = "By default double.")
    private String precision;

    @Option(
            names = "--name",
            paramLabel = "N",
            description = "What files and functions are named after. By default bms.")
    private String name;

    @Option(names = "--cells", paramLabel = "N", description = "Adds functions for a pack of so many cells in series.")
    private String cells;

    @Option(
            names = "--pack",
            paramLabel = "each|big|mean",
            description = "An estimator for each cell (the default), one big cell, or a mean cell with differences.")
    private String pack;

    @Option(names = "--set", paramLabel = "OPTION=VALUE", description = "Any other option of the target.")
    private Map<String, String> further = new LinkedHashMap<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            required = true,
            description = "The folder to write to.")
    private Path folder;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        Settings options = options();
        Subject subject = NO_ESTIMATOR.equals(estimator)
                ? Subject.of(model.cell(terminal()))
                : Subject.of(model.estimators(Stream.ofNullable(estimator).toList(), terminal())
                        .getFirst());
        Output output = Targets.generate(target, subject, options);
        for (String file : output.fileNames()) {
            if (!Files.isDirectory(folder.resolve(file))) {
                Outputs.requireWritable(folder.resolve(file), List.of(model.path()));
            }
        }
        List<String> written =
                output.writeTo(folder).stream().map(Path::toString).toList();
        output.notices().forEach(terminal()::notice);
        terminal().warn(subject.diagnostics());
        if (json) {
            JsonObject result = new JsonObject();
            result.addProperty("target", target);
            result.addProperty("estimator", subject.isEstimator() ? subject.name() : null);
            result.addProperty("cell", subject.cell().name());
            JsonArray files = new JsonArray();
            written.forEach(files::add);
            result.add("files", files);
            output.figures().forEach(result::addProperty);
            terminal().print(result, subject.diagnostics());
        } else {
            terminal().out().println(subject.program().description() + ": wrote " + String.join(", ", written) + ".");
            if (!output.figures().isEmpty()) {
                terminal().out().println(output.summary());
            }
        }
        return ExitCode.OK;
    }

    private Settings options() {
        List<String> installed = Catalog.ids(ExtensionPoint.TARGETS);
        if (!installed.contains(target)) {
            throw badUsage("unknown target '" + target + "'. " + Spelling.advice(target, installed));
        }
        Map<String, String> given = new LinkedHashMap<>(further);
        given.compute("precision", (key, set) -> precision == null ? set : precision);
        given.compute("name", (key, set) -> name == null ? set : name);
        given.compute("cells", (key, set) -> cells == null ? set : cells);
        given.compute("pack", (key, set) -> pack == null ? set : pack);
        Settings options = Targets.defaults(target);
        for (Map.Entry<String, String> option : given.entrySet()) {
            try {
                options = options.withText(option.getKey(), option.getValue());
            } catch (IllegalArgumentException e) {
                throw badUsage("for the target " + target + ": " + e.getMessage());
            }
        }
        return options;
    }
}
