package org.cellwright.releng.manual;

import java.io.IOException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellwright.releng.Outcome;

/**
 * A {@code console} block: commands after "$ ", each followed by what it printed. A command that is followed by nothing may
 * print anything, and a last line "..." cuts the output short.
 */
record Transcript(String text) {
    private static final String MORE = "...";
    private static final Pattern ENTRY = Pattern.compile("(?m)^(\\$ (?:.*\\\\\n)*.*\n)((?:(?!\\$ ).*\n)*)");

    /** Runs the commands, and gives the transcript with what they print now. */
    Transcript replay(PageFolder folder) throws IOException, InterruptedException {
        StringBuilder now = new StringBuilder();
        for (var entry : ENTRY.matcher(text).results().toList()) {
            String shown = entry.group(2);
            now.append(entry.group(1))
                    .append(folder.run(Block.command(entry.group(1)))
                            .map(outcome -> truncated(shown, outcome))
                            .orElse(shown));
        }
        return new Transcript(now.toString());
    }

    /** Figures and the spaces that align them are left out, since times differ from run to run. */
    boolean matches(Transcript other) {
        return words().equals(other.words());
    }

    private String words() {
        return text.replaceAll("[-+]?\\d[\\d.,]*(e[-+]?\\d+)?( [nuµm]s\\b)?", "0")
                .replaceAll("\\s+", " ");
    }

    private static String truncated(String shown, Outcome outcome) {
        if (shown.isBlank()) {
            return shown;
        }
        boolean cut = shown.strip().endsWith("\n" + MORE);
        return outcome.out()
                        .lines()
                        .limit(cut ? shown.strip().lines().count() - 1 : Long.MAX_VALUE)
                        .map(line -> line.stripTrailing() + "\n")
                        .collect(Collectors.joining())
                + (cut ? MORE + "\n" : "");
    }
}
