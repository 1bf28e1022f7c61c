package org.cellwright.live.internal.recording;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.cellwright.data.internal.files.RecordingFormat;
import org.cellwright.live.internal.session.LiveStep;

/**
 * A line of a recording. Numbers keep all their digits.
 *
 * @param states in the first row of a run, the estimators' states before this step; otherwise empty
 */
public record RecordedRow(LiveStep step, double soc, List<EstimatorState> states) {
    static final String HEADER = String.join(",", RecordingFormat.COLUMNS) + "\n";

    private static final String START = "start";

    void appendTo(StringBuilder text, boolean simulated) {
        append(text, step.time(), step.current(), step.voltage(), step.celsius());
        text.append(step.gap() ? "1," : "0,");
        append(text, soc, step.deviceSoc());
        text.append(
                        Double.isFinite(step.unixTime())
                                ? BigDecimal.valueOf(Math.round(step.unixTime() * 1e3), 3)
                                        .toPlainString()
                                : "")
                .append(',');
        if (!states.isEmpty()) {
            text.append(START).append(' ').append(step.dt());
            states.forEach(savedState -> text.append(' ').append(savedState.text()));
            // The final dot shows that a power cut has not truncated the line.
            text.append(" .");
        } else if (simulated) {
            text.append(RecordingFormat.SIMULATED);
        }
        text.append('\n');
    }

    private static void append(StringBuilder text, double... values) {
        for (double value : values) {
            if (Double.isFinite(value)) {
                text.append(value);
            }
            text.append(',');
        }
    }

    /** Empty for the header, and for a damaged line. */
    static Optional<RecordedRow> parse(String line, double previousTime) {
        String[] cells = line.trim().split(",", -1);
        if (cells.length != RecordingFormat.COLUMNS.size()) {
            return Optional.empty();
        }
        try {
            double time = Double.parseDouble(cells[0]);
            double dt = Double.isNaN(previousTime) ? 0 : Math.max(0, time - previousTime);
            List<EstimatorState> states = List.of();
            List<String> start = List.of(cells[8].split(" "));
            if (start.size() > 3
                    && start.getFirst().equals(START)
                    && start.getLast().equals(".")) {
                dt = Double.parseDouble(start.get(1));
                states = start.subList(2, start.size() - 1).stream()
                        .map(EstimatorState::parse)
                        .toList();
            }
            LiveStep step = new LiveStep(
                    time,
                    dt,
                    Double.parseDouble(cells[1]),
                    number(cells[2]),
                    Double.parseDouble(cells[3]),
                    cells[4].equals("1"),
                    number(cells[6]),
                    number(cells[7]));
            return Optional.of(new RecordedRow(step, number(cells[5]), states));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static double number(String cell) {
        return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
    }
}
