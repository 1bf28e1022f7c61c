package org.cellwright.data.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cellwright.data.Direction;

/**
 * A cycler maker's export format, recognised by its headers.
 *
 * @param positive the way a positive current flows; null if that depends on a setting of the tester
 * @param headerPatterns patterns that each fit one header, reduced as in {@link Heading#key}
 */
public record Cycler(String name, Direction positive, List<String> headerPatterns) {
    private static final List<Cycler> KNOWN = List.of(
            of("Cellwright", Direction.DISCHARGE, "time_s current_a"),
            of("Battery Data Format", Direction.CHARGE, "test_time_second current_ampere"),
            of("Battery Data Format", Direction.CHARGE, "test_time_/_s current_/_a"),
            of("Battery Archive", Direction.CHARGE, "testtimes cycleindex environmenttemperaturec"),
            of("Neware", Direction.CHARGE, "(cumulative|total)time.* datapoint steptype"),
            of("Neware", Direction.CHARGE, "relativetime (realtime|absolutetime)"),
            of("Arbin", Direction.CHARGE, "testtimes? (datapoint|stepindex) (cycleindex|chargecapacity.*)"),
            of("Maccor", Direction.CHARGE, "rec (dpttime|es)"),
            of("BioLogic", Direction.CHARGE, "times (ewe|ecell)v"),
            of("BaSyTec", Direction.CHARGE, "dataset line command"),
            of("Novonix", Direction.CHARGE, "runtimeh potentialv"),
            of("Digatron", Direction.CHARGE, "(progtime|programduration.*) status"),
            of("Kollmeyer", Direction.CHARGE, "batterytempdegc ah wh"),
            of("NASA PCoE", Direction.CHARGE, "voltagemeasured currentmeasured"),
            of("Gamry", null, "zsigv? zmod.* zphz.*"),
            of("Maccor", null, "polarv zmag"),
            of("Landt", null, "(channelindex|dpttime) testtimes? stepname"),
            // The sign differs between the toolbox's OCV and dynamic tests.
            of("Plett", null, "chgah disah"));

    private static Cycler of(String name, Direction positive, String marks) {
        return new Cycler(name, positive, List.of(marks.split(" ")));
    }

    public static Optional<Cycler> recognize(List<Heading> headings) {
        return KNOWN.stream()
                .filter(cycler -> cycler.headerPatterns.stream().allMatch(mark -> fits(mark, headings)))
                .findFirst();
    }

    /** A pattern with an underscore must match a header exactly. Beside a slash, an underscore stands for a space. */
    private static boolean fits(String mark, List<Heading> headings) {
        if (mark.contains("_")) {
            String exact = mark.contains("/") ? mark.replace('_', ' ') : mark;
            return headings.stream().anyMatch(heading -> heading.text().equalsIgnoreCase(exact));
        }
        return headings.stream()
                .map(Heading::key)
                .anyMatch(Pattern.compile(mark).asMatchPredicate());
    }
}
