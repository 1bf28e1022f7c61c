package org.cellwright.core;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a user probably meant. */
public final class Spelling {
    private static final int MAX_LISTED_CHOICES = 12;

    private Spelling() {}

    /** The known name nearest to the written one, if a typing error explains the difference. */
    public static Optional<String> closest(String written, Collection<String> known) {
        int allowed = Math.clamp(written.length() / 3, 1, 3);
        String folded = written.toLowerCase(Locale.ROOT);
        return known.stream()
                .filter(name -> Math.abs(name.length() - written.length()) <= allowed)
                .filter(name -> distance(folded, name.toLowerCase(Locale.ROOT)) <= allowed)
                .min(Comparator.<String>comparingInt(name -> distance(folded, name.toLowerCase(Locale.ROOT)))
                        .thenComparingInt(name -> distance(written, name)));
    }

    /** A remedy for an unknown name: the likely one, or else the choices if they are few. */
    public static String advice(String written, Collection<String> known) {
        return closest(written, known)
                .map(name -> "Did you mean '" + name + "'?")
                .orElse(
                        known.isEmpty() || known.size() > MAX_LISTED_CHOICES
                                ? ""
                                : "Choose from: " + String.join(", ", known) + ".");
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replaced, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
