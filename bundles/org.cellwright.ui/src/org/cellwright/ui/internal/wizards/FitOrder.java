package org.cellwright.ui.internal.wizards;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellwright.core.Decimals;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import org.cellwright.identify.CellFitting;
import org.cellwright.identify.FittedCell;
import org.cellwright.ui.internal.data.Logs;

/**
 * What the user has entered in the fit wizard.
 *
 * @param model the id of a library model, or a file's name; empty to leave the choice to the fit
 * @param capacity as typed; empty to take it from the logs
 * @param destination empty until one has been chosen
 */
record FitOrder(List<Path> logs, Optional<String> model, String capacity, Optional<Path> destination) {
    static final Option CAPACITY = Option.of(
                    "capacity",
                    Option.Type.QUANTITY,
                    "Ah",
                    "",
                    "Such as 2.9 Ah. Give it if no log goes from full to empty.")
            .within(Unit.of("mAh").toSi(0.001), Double.POSITIVE_INFINITY);

    /** @throws IllegalArgumentException with a message for the user */
    OptionalDouble coulombs() {
        return capacity.isBlank()
                ? OptionalDouble.empty()
                : Settings.defaults(List.of(CAPACITY))
                        .withText(CAPACITY.name(), capacity)
                        .findNumber(CAPACITY.name());
    }

    /** What the user is told of a fit. */
    record Report(String summary, List<String> notices) {}

    /** Fits the cell and writes its file. */
    Report carryOut(Progress progress) {
        List<String> notices = new ArrayList<>();
        List<Log> read = new ArrayList<>();
        for (Path log : logs) {
            read.add(Logs.readCorrected(log, notices::add, progress.part(0, 0.1).share(read.size(), logs.size())));
        }
        Path file = destination.orElseThrow();
        FittedCell cell = CellFitting.fit(
                new CellFitting.Request(read, model, Optional.empty(), coulombs(), file), progress.part(0.1, 1));
        progress.report("Writing " + file.getFileName(), 1);
        Wizards.create(Map.of(file, cell.text().getBytes(StandardCharsets.UTF_8)));
        notices.addAll(0, cell.notices());
        return new Report(
                "Fitted " + cell.model() + ", with a capacity of "
                        + Unit.of("Ah").format(cell.capacity(), 4) + ".\n"
                        + "The voltage RMSE on the fitted logs is " + Decimals.fixed(1000 * cell.voltageRmse(), 1)
                        + " mV. "
                        + "To judge the cell, simulate a log that the fit has not seen.",
                notices);
    }
}
