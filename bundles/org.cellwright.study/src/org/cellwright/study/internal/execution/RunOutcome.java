package org.cellwright.study.internal.execution;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.zip.CRC32;
import org.cellwright.study.internal.scoring.Scores;

/** The outcome of one run of a {@link RunPlan}. Its text form is lossless, and has a checksum. */
sealed interface RunOutcome {
    long run();

    record Finished(long run, double initialSoc, Scores scores) implements RunOutcome {}

    record Failed(long run, String message, String remedy, boolean hung) implements RunOutcome {}

    default String toLine() {
        String fields = run() + " "
                + switch (this) {
                    case Finished finished ->
                        DoubleStream.concat(
                                        DoubleStream.of(finished.initialSoc),
                                        DoubleStream.of(finished.scores.toArray()))
                                .mapToObj(Double::toString)
                                .collect(Collectors.joining(" ", "ok ", ""));
                    case Failed failed ->
                        (failed.hung ? "hung " : "failed ") + URLEncoder.encode(failed.message, StandardCharsets.UTF_8)
                                + " " + URLEncoder.encode(failed.remedy, StandardCharsets.UTF_8);
                };
        return fields + " " + checksum(fields);
    }

    /** Empty if the line is truncated or damaged. */
    static Optional<RunOutcome> ofLine(String line) {
        int end = line.lastIndexOf(' ');
        if (end <= 0 || !line.substring(end + 1).equals(checksum(line.substring(0, end)))) {
            return Optional.empty();
        }
        String[] fields = line.split(" ");
        long run = Long.parseLong(fields[0]);
        return Optional.of(
                fields[1].equals("ok")
                        ? new Finished(
                                run, Double.parseDouble(fields[2]), Scores.of(i -> Double.parseDouble(fields[3 + i])))
                        : new Failed(
                                run,
                                URLDecoder.decode(fields[2], StandardCharsets.UTF_8),
                                URLDecoder.decode(fields[3], StandardCharsets.UTF_8),
                                fields[1].equals("hung")));
    }

    private static String checksum(String text) {
        CRC32 sum = new CRC32();
        sum.update(text.getBytes(StandardCharsets.UTF_8));
        return Long.toHexString(sum.getValue());
    }
}
