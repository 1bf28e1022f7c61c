package org.cellwright.study;

/** What came of one run of a {@link Plan}. */
sealed interface Outcome {
    long run();

    record Finished(long run, double initialSoc, Scores scores) implements Outcome {}

    record Failed(long run, String message, String remedy, boolean hung) implements Outcome {}
}
