package org.cellwright.api;

/** An option is missing, unknown or out of range, or two options exclude each other. The message is for the user. */
public final class InvalidRequestException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public InvalidRequestException(String message) {
        super(message);
    }
}
