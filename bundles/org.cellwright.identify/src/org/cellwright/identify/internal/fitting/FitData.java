package org.cellwright.identify.internal.fitting;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.InputException;
import org.cellwright.core.Unit;
import org.cellwright.identify.internal.logs.FitLog;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.identify.internal.logs.PlettDynamicTest;
import org.cellwright.identify.internal.logs.PlettOcvTest;
import org.cellwright.identify.internal.logs.SameCellCheck;
import org.cellwright.identify.internal.logs.SensorFaults;
import org.cellwright.simulation.internal.output.NumberText;

/** The data of a fit, cleaned and analysed once for all the models that are tried. */
final class FitData {
    private final Set<String> notices = new LinkedHashSet<>();
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private final List<PlettOcvTest> slowTests;
    private final LogAnalysis analysis;

    FitData(CellFitting.Request request) {
        List<FitLog> logs = new ArrayList<>(request.logs().stream()
                .map(dataset -> FitLog.of(
                        SensorFaults.removedFrom(dataset.log(), notices::add, diagnostics::add),
                        dataset.referenceSoc(),
                        notices::add))
                .toList());
        slowTests = PlettOcvTest.among(logs);
        for (PlettOcvTest test : slowTests) {
            notices.add("the four-script test at " + Unit.of("degC").format(test.temperature(), 3) + " gives "
                    + Unit.of("Ah").format(test.capacity(slowTests), 5) + " and an efficiency of "
                    + NumberText.percent(test.efficiency(slowTests), 2));
            // The finishing scripts only complete the count of charge.
            logs.removeIf(fitLog -> fitLog == test.emptying() || fitLog == test.filling());
            logs.replaceAll(fitLog -> fitLog == test.discharge()
                    ? fitLog.startingAt(1)
                    : fitLog == test.charge() ? fitLog.startingAt(0) : fitLog);
        }
        if (request.method() == FitMethod.OCV) {
            logs.stream()
                    .filter(fitLog -> !fitLog.isSlow())
                    .forEach(fitLog -> notices.add(fitLog.log().name() + " is left out, since it is no slow test"));
            if (logs.removeIf(fitLog -> !fitLog.isSlow()) && logs.isEmpty()) {
                throw new InputException(
                        "none of these logs is a slow test",
                        "Give a discharge that takes 8 hours or more, or use another method.");
            }
        }
        for (PlettDynamicTest test : PlettDynamicTest.among(logs)) {
            notices.add(test.profile().log().name()
                    + " and the two logs after it are a cycle from full to full, whose count shows an offset of "
                    + Unit.of("mA").format(test.offset(), 2) + " in the current; it is taken off");
            test.correct(logs);
        }
        analysis = new LogAnalysis(
                logs,
                slowTests.isEmpty()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(PlettOcvTest.nearestRoom(slowTests).capacity(slowTests)));
        SameCellCheck.among(analysis).ifPresent(diagnostics::add);
    }

    LogAnalysis analysis() {
        return analysis;
    }

    /** The four-script tests among the logs. */
    List<PlettOcvTest> slowTests() {
        return slowTests;
    }

    void notice(String notice) {
        notices.add(notice);
    }

    List<String> notices() {
        return List.copyOf(notices);
    }

    List<Diagnostic> diagnostics() {
        return List.copyOf(diagnostics);
    }
}
