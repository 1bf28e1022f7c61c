package org.cellwright.targets.internal;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.extensions.Settings;
import org.cellwright.generation.Subject;
import org.cellwright.generation.internal.StatusFlag;
import org.cellwright.symbolic.Program;

/** The option {@code status_flags}, and the flags' names in each language. */
final class StatusOption {

    private StatusOption() {}

    static boolean isEnabled(Subject subject, Settings options) {
        return subject.isEstimator()
                && options.findWord("status_flags").orElseThrow().equals("on");
    }

    /** The program to print. */
    static Program program(Subject subject, Settings options) {
        return isEnabled(subject, options) ? subject.withStatusFlags() : subject.embedded();
    }

    static String inC(CommonOptions common) {
        return Stream.of(StatusFlag.values())
                .map(flag -> "/* " + flag.meaning() + " */\n" + common.expand("#define BMS_STATUS_") + flag + " "
                        + flag.mask() + "\n")
                .collect(Collectors.joining("", common.expand("/* The bits of bms_status_flags. */\n"), ""));
    }

    static String inJava() {
        return Stream.of(StatusFlag.values())
                .map(flag -> "/** " + flag.meaning() + " */\npublic static final int STATUS_" + flag + " = "
                        + flag.mask() + ";\n")
                .collect(Collectors.joining("\n"));
    }

    /** The flags as text, for an FMU, which has no named constants. */
    static String inWords() {
        return Stream.of(StatusFlag.values())
                .map(flag ->
                        flag.mask() + " " + flag.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .collect(Collectors.joining(
                        ", ", "0 if the last step found nothing wrong, and otherwise a sum of: ", "."));
    }
}
