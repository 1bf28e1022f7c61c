package org.cellwright.simulation.internal.loads;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.LogFiles;
import org.cellwright.extensions.Settings;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.DataSource;
import org.cellwright.model.LoadOptions;

/** Currents or powers to be played, positive on discharge. Each holds from the time before up to its own. */
record LoadProfile(double[] time, double[] values, boolean isPower) {
    private static final Pattern WATTS = Pattern.compile("(?:^|[^A-Za-z])([mkK]?)[Ww][\\])\\s]*$");
    private static final Pattern OTHER_UNIT = Pattern.compile("[^A-Za-z]([mkM]?Wh|MW|[mk]?A|V)[\\])\\s]*$");

    /** Empty if the data names no column of power. The column is read as if it were the current. */
    static Optional<LoadProfile> ofPower(DataSource data, Consumer<String> notices, Progress progress) {
        Settings own = BlockOptions.settings(List.of(LoadOptions.POWER_COLUMN), data.getSettings());
        return own.findWord(LoadOptions.POWER_COLUMN.name()).map(column -> {
            Settings written = BlockOptions.settings(LogFiles.options(), data.getSettings());
            ImportedLog imported = LogFiles.read(
                    Path.of(data.getPath()),
                    written.withText("current_column", column)
                            .withText("current_unit", "A")
                            .withText("voltage_column", "none")
                            .withText("counter_column", "none")
                            .withText("sign", written.findWord("sign").orElse("discharge")),
                    progress);
            imported.notices().forEach(notice -> notices.accept(data.getName() + ": " + notice));
            Unit unit = unit(data, imported);
            return new LoadProfile(
                    imported.log().time(),
                    Arrays.stream(imported.log().current()).map(unit::toSi).toArray(),
                    true);
        });
    }

    private static Unit unit(DataSource data, ImportedLog imported) {
        String heading = imported.columns().stream()
                .filter(column -> column.quantity().equals("current"))
                .findFirst()
                .orElseThrow()
                .header();
        if (OTHER_UNIT.matcher(heading).find()) {
            throw new InputException(
                    data.getOrigin(),
                    "the column '" + heading + "' is not in W, mW or kW",
                    "Name another with power_column.");
        }
        Matcher watts = WATTS.matcher(heading);
        return Unit.of(watts.find() ? watts.group(1).toLowerCase(Locale.ROOT) + "W" : "W");
    }
}
