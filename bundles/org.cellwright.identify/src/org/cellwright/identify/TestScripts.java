package org.cellwright.identify;

import java.util.ArrayList;
import java.util.function.Consumer;
import org.cellwright.data.ImportedLog;
import java.util.stream.IntStream;
import java.util.List;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import java.util.regex.Matcher;
import java.util.OptionalDouble;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.cellwright.core.Progress;
import org.cellwright.extensions.Settings;
import org.cellwright.study.Trial;

/** Reads all the logs of a file for a fit. Plett's MAT files hold the scripts of one test as script1, script2 and so on. */
public final class TestScripts {
    private static final String SHEET = "sheet";
    private static final Pattern FIRST = Pattern.compile(".*'((?:\\w+\\.)*script)1'\\)?");

    private TestScripts() {}

    /**
     * The file's log, followed by the further scripts of its test unless a sheet was chosen.
     *
     * @param soc at the start of the first script
     * @param temperature that of the test, in kelvin. The scripts that only empty or fill the cell are run at 25 degC.
     */
    public static List<Trial> read(
            Path file, Settings overrides, OptionalDouble soc, OptionalDouble temperature, Consumer<String> notices, Progress progress) {
        ImportedLog first = LogFiles.read(file, overrides, progress);
        Matcher table = FIRST.matcher(first.format());
        List<ImportedLog> scripts = new ArrayList<>(List.of(first));
        if (table.matches() && overrides.findWord(SHEET).isEmpty()) {
            scripts = IntStream.rangeClosed(1, 4)
                    .mapToObj(number -> table.group(1) + number)
                    .filter(name -> name.endsWith("1") || first.notices().stream().anyMatch(notice -> notice.contains("'" + name + "'")))
                    .map(name -> LogFiles.read(file, overrides.withText(SHEET, name), progress))
                    .toList();
        }
        List<Trial> trials = new ArrayList<>();
        for (int i = 0; i < scripts.size(); i++) {
            Log read = scripts.get(i).log();
            String name = read.name() + (scripts.size() > 1 ? " script" + (i + 1) : "");
            scripts.get(i).notices().forEach(notice -> notices.accept(name + ": " + notice));
            Log log = new Log(name, read.time(), read.current(), read.voltage(), read.temperature(), read.discharged(), read.soc());
            boolean atTestTemperature = i == 0 || i == 2 && scripts.size() == 4;
            trials.add(new Trial(name, log, i == 0 ? soc : OptionalDouble.empty())
                    .at(atTestTemperature ? temperature : OptionalDouble.empty()));
        }
        return trials;
    }
}
