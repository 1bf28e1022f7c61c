package org.cellwright.api.internal.text;

/** Counts in messages. */
public final class Plural {
    private Plural() {}

    /** Such as "1 error" or "2 errors". */
    public static String of(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
