package org.cellwright.data.internal.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.core.Spelling;
import org.cellwright.data.Importer;
import org.cellwright.data.LogFiles;
import org.cellwright.data.LogSource;
import org.cellwright.data.Rows;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;

/** Opens a file, chooses its importer and runs it. */
public final class ImporterRun {
    private ImporterRun() {}

    /**
     * @param receiver makes what takes the rows, from the open file and the importer's id
     * @param finish gives the result, while the file is still open
     */
    public static <R extends Rows, T> T read(
            Path file,
            Settings overrides,
            Progress progress,
            BiFunction<LogSource, String, R> receiver,
            Function<R, T> finish) {
        Settings settings = Settings.defaults(LogFiles.options());
        for (Option option : overrides.declared()) {
            List<Double> numbers = overrides.numbers(option.name());
            List<String> words = overrides.words(option.name());
            if (settings.declared().contains(option) && numbers.size() + words.size() > 0) {
                settings = settings.with(option.name(), numbers, words);
            }
        }
        try (FileSource source = new FileSource(file, settings, progress)) {
            Contribution importer = importerFor(source);
            R rows = receiver.apply(source, importer.id());
            try {
                importer.create(Importer.class).read(source, rows);
            } catch (InputException | CancellationException e) {
                throw e;
            } catch (RuntimeException | LinkageError e) {
                throw importer.broken("failed on " + file + ": " + e);
            }
            return finish.apply(rows);
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        } catch (UncheckedIOException e) {
            throw InputException.cannotRead(file, e.getCause());
        }
    }

    private static Contribution importerFor(LogSource source) {
        Optional<String> named = source.settings().findWord("importer");
        if (named.isPresent()) {
            return Catalog.find(ExtensionPoint.IMPORTERS, named.get())
                    .orElseThrow(() -> source.error(
                            0,
                            "there is no importer '" + named.get() + "'",
                            Spelling.advice(named.get(), Catalog.ids(ExtensionPoint.IMPORTERS))));
        }
        return Catalog.all(ExtensionPoint.IMPORTERS).stream()
                .sorted(Comparator.comparing(importer -> Boolean.parseBoolean(importer.attribute("fallback"))))
                .filter(importer -> recognizes(importer, source))
                .findFirst()
                .orElseThrow(() -> source.error(
                        0,
                        "no installed importer reads this kind of file",
                        "Export it from the tester's software as text, CSV or an Excel workbook."));
    }

    private static boolean recognizes(Contribution contribution, LogSource source) {
        Importer importer = contribution.create(Importer.class);
        try {
            return importer.recognizes(source.start());
        } catch (RuntimeException | LinkageError e) {
            throw contribution.broken("failed to look at a file: " + e);
        }
    }
}
