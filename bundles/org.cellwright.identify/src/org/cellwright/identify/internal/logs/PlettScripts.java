package org.cellwright.identify.internal.logs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cellwright.core.Progress;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.extensions.Settings;
import org.cellwright.simulation.internal.cell.Dataset;

/** Reads all the logs of a file for a fit. Plett's MAT files hold the scripts of one test as script1, script2 and so on. */
public final class PlettScripts {
    private static final String SHEET = "sheet";
    private static final int IN_A_SLOW_TEST = 4;

    private PlettScripts() {}

    /**
     * The file's log, followed by the further scripts of its test unless a sheet was chosen.
     *
     * @param whole what the file gave when it was read with these overrides
     * @param soc at the start of the first script
     * @param temperature that of the test, in kelvin. The scripts that only empty or fill the cell are run at 25 degC.
     */
    public static List<Dataset> read(
            Path file,
            ImportedLog whole,
            Settings overrides,
            OptionalDouble soc,
            OptionalDouble temperature,
            Consumer<String> notices,
            Progress progress) {

        List<String> tables = whole.tables();
        boolean isScripted = tables.size() > 1
                && IntStream.range(0, tables.size()).allMatch(i -> tables.get(i).endsWith("script" + (i + 1)));
        List<ImportedLog> scripts = isScripted
                ? tables.stream()
                        .map(table -> LogFiles.read(file, overrides.withText(SHEET, table), progress))
                        .toList()
                : List.of(whole);
        List<Dataset> datasets = new ArrayList<>();
        for (int i = 0; i < scripts.size(); i++) {
            Log read = scripts.get(i).log();
            String name = read.name() + (isScripted ? " script" + (i + 1) : "");
            scripts.get(i).notices().forEach(notice -> notices.accept(name + ": " + notice));
            Log log = read.withName(name);
            boolean atTestTemperature = i == 0 || i == 2 && scripts.size() == IN_A_SLOW_TEST;
            datasets.add(new Dataset(name, log, i == 0 ? soc : OptionalDouble.empty())
                    .at(atTestTemperature ? temperature : OptionalDouble.empty()));
        }
        return datasets;
    }
}
