package org.cellwright.live.internal.protocols;

/** A line is not a valid sample. The message completes "a line ...". */
final class BadLineException extends Exception {
    private static final long serialVersionUID = 1L;

    BadLineException(String fault) {
        super(fault, null, false, false);
    }
}
