package org.cellwright.core;

/**
 * A reason not to trust a result, such as a frozen sensor or a log of another cell.
 *
 * @param code the kind of fault, for programs: lower-case words joined by underscores, kept from release to release
 * @param message what was found, its likely cause and the remedy, for people
 */
public record Diagnostic(String code, String message) {

    /** As a warning is printed. */
    @Override
    public String toString() {
        return "warning: " + message + " [" + code + "]";
    }
}
