package org.cellwright.protocols.internal;

/** A line is no sample. The message completes "a line ...". */
final class BadLine extends Exception {
    private static final long serialVersionUID = 1L;

    BadLine(String fault) {
        super(fault, null, false, false);
    }
}
