package org.cellwright.api.internal.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.cellwright.api.InvalidRequestException;
import org.cellwright.api.LogInput;
import org.cellwright.api.Request;
import org.cellwright.core.InputException;
import org.cellwright.data.ImportOptions;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.DataSource;
import org.cellwright.model.Declaration;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Parts;
import org.cellwright.model.Project;
import org.cellwright.model.Setting;
import org.cellwright.simulation.internal.cell.Dataset;

/** Reads the logs of a job from files, blocks or memory, and passes on the importer's notices. */
public record LogReader(JobContext context) {
    /** A faulty plug-in is reported when a log is read, and must not stop other jobs. */
    public static List<Option> importOptions() {
        try {
            return LogFiles.options();
        } catch (InputException e) {
            return ImportOptions.DECLARED;
        }
    }

    public static String jobOptionName(Option importOption) {
        return ImportOptions.flag(importOption.name()).substring(2).replace('-', '_');
    }

    /** The request's import options, with those of one log over them. */
    public Settings settings(LogInput log) {
        Settings settings = Settings.defaults(importOptions());
        Request<?> request = context.request();
        for (Option option : settings.declared()) {
            Optional<?> text = request.get(request.option(jobOptionName(option)));
            settings = text.isPresent()
                    ? settings.withText(option.name(), text.get().toString())
                    : settings;
        }
        return withOwnOptions(settings, log);
    }

    private static Settings withOwnOptions(Settings shared, LogInput log) {
        Settings settings = shared;
        for (Map.Entry<String, String> option : log.importOptions().entrySet()) {
            try {
                settings = settings.withText(option.getKey(), option.getValue());
            } catch (IllegalArgumentException e) {
                throw new InvalidRequestException(log + ": " + e.getMessage());
            }
        }
        return settings;
    }

    /** Puts the request's corrections in place of what data blocks say about reading their files. */
    void applyCorrections(Project project) {
        for (LogInput correction : context.request().getAll(Request.CORRECTIONS)) {
            Settings corrected = withOwnOptions(Settings.defaults(importOptions()), correction);
            Optional<Path> file =
                    correction.file().map(path -> path.toAbsolutePath().normalize());
            for (DataSource block : Parts.of(project, DataSource.class)) {
                if (block.getCell() == null
                        && file.equals(Optional.of(
                                Path.of(block.getPath()).toAbsolutePath().normalize()))
                        && !corrected.equals(BlockOptions.settings(importOptions(), block.getSettings()))) {
                    replaceImportOptions(
                            block, corrected, correction.importOptions().keySet());
                    context.notice(block.getName() + ": read with corrections, not as its data block says");
                }
            }
        }
    }

    private static void replaceImportOptions(DataSource block, Settings corrected, Set<String> names) {
        block.getSettings().removeIf(setting -> corrected.declared().stream()
                .anyMatch(option -> option.name().equals(setting.getName())));
        for (String name : names) {
            Setting setting = ModelFactory.eINSTANCE.createSetting();
            setting.setName(name);
            setting.getNumbers().addAll(corrected.numbers(name));
            setting.getWords().addAll(corrected.words(name));
            block.getSettings().add(setting);
        }
    }

    /** The block that an input names, unless there is a file of that name. */
    public static <T extends Declaration> Optional<T> find(List<T> blocks, LogInput input) {
        Optional<String> name = input.block()
                .or(() ->
                        input.file().filter(file -> !Files.isRegularFile(file)).map(Path::toString));
        return blocks.stream()
                .filter(block -> name.equals(Optional.of(block.getName())))
                .findFirst();
    }

    /** Among the data blocks of the request's .cell file. */
    public Optional<DataSource> block(LogInput input) {
        return find(blocks(), input);
    }

    private List<DataSource> blocks() {
        return context.request().isSet(Request.FILE) ? context.project().getData() : List.of();
    }

    public List<Dataset> read(List<LogInput> inputs, OptionalDouble soc) {
        return inputs.stream().map(input -> read(input, soc)).toList();
    }

    /** @param soc at the start, unless the input has its own */
    public Dataset read(LogInput input, OptionalDouble soc) {
        return read(input, blocks(), soc);
    }

    public Dataset read(LogInput input, List<DataSource> blocks, OptionalDouble soc) {
        Dataset read = find(blocks, input).map(this::read).orElseGet(() -> {
            if (input.block().isPresent()) {
                throw Blocks.missing(
                        "data block",
                        input.block().get(),
                        blocks,
                        context.request().get(Request.FILE));
            }
            Log log = input.samples().orElseGet(() -> readFile(input));
            return new Dataset(log.name(), log, OptionalDouble.empty());
        });
        OptionalDouble start = Quantities.first(input.soc(), Quantities.first(soc, read.referenceSoc()));
        return new Dataset(input.name().orElse(read.name()), read.log(), start).at(input.temperature());
    }

    private Log readFile(LogInput input) {
        ImportedLog imported = LogCache.read(input.file().orElseThrow(), settings(input), context.progress());
        imported.notices().forEach(notice -> context.notice(imported.log().name() + ": " + notice));
        return imported.log();
    }

    public Dataset read(DataSource block) {
        if (block.getCell() != null) {
            return Dataset.of(block, context::notice, context.progress());
        }
        ImportedLog imported = LogCache.read(
                Path.of(block.getPath()),
                BlockOptions.settings(LogFiles.options(), block.getSettings()),
                context.progress());
        imported.notices().forEach(notice -> context.notice(block.getName() + ": " + notice));
        return Dataset.of(
                block.getName(), imported.log(), BlockOptions.settings(BlockOptions.DATA, block.getSettings()));
    }
}
