package org.cellwright.data.internal.files;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Victron's VE.Direct text protocol, a byte at a time: blocks of labelled fields whose bytes add up to zero. Frames of the
 * HEX protocol share the line, and are no part of a block.
 */
public final class VeDirectParser {
    /** The label that ends a block; one raw byte follows it. */
    public static final String LAST_LABEL = "\r\nChecksum\t";

    public static final int MAX_BLOCK_LENGTH = 2048;

    private static final int MAX_HEX_FRAME_LENGTH = 200;
    /** Some firmware ends a HEX frame with this in place of a line feed. */
    private static final int OTHER_FRAME_END = 0xfe;

    /** @param fault why the fields cannot be trusted, completing "a block ..."; empty if they can */
    public record Block(Map<String, String> fields, String fault) {
        /** Whether it holds present values, as a block of history does not. */
        public boolean isMeasurement() {
            return fields.containsKey("V");
        }

        /** NaN if the field is absent, or is {@code ---}. */
        public double number(String label) {
            try {
                return Long.parseLong(fields.getOrDefault(label, "").strip());
            } catch (NumberFormatException e) {
                return Double.NaN;
            }
        }
    }

    private final Consumer<Block> receiver;
    private final StringBuilder text = new StringBuilder();
    private int frameLength;
    private boolean pendingColon;

    public VeDirectParser(Consumer<Block> receiver) {
        this.receiver = receiver;
    }

    /** @param octet from 0 to 255 */
    public void accept(int octet) {
        if (pendingColon) {
            pendingColon = false;
            if (Character.digit(octet, 16) >= 0) {
                frameLength = 1;
            } else {
                end("with a wrong checksum");
            }
        }
        if (frameLength > 0) {
            boolean ends = octet == '\n' || octet == OTHER_FRAME_END || frameLength == MAX_HEX_FRAME_LENGTH;
            frameLength = ends ? 0 : frameLength + 1;
        } else if (awaitsChecksum()) {
            check(octet);
        } else if (octet == ':') {
            frameLength = 1;
        } else {
            if (text.length() == MAX_BLOCK_LENGTH) {
                end("without a checksum");
            }
            text.append((char) octet);
        }
    }

    /** Ends the stream, and reports an incomplete block as faulty. */
    public void cut() {
        if (!text.toString().isBlank()) {
            end("cut off at the end");
        }
        text.setLength(0);
        frameLength = 0;
        pendingColon = false;
    }

    private boolean awaitsChecksum() {
        int from = text.length() - LAST_LABEL.length();
        return from >= 0 && text.indexOf(LAST_LABEL, from) >= 0;
    }

    private void check(int checksum) {
        if ((text.chars().sum() + checksum) % 256 == 0) {
            end("");
        } else if (checksum == ':') {
            // Either a wrong checksum or a frame just before the right one: the next byte tells.
            pendingColon = true;
        } else {
            end("with a wrong checksum");
        }
    }

    private void end(String fault) {
        Map<String, String> fields = new HashMap<>();
        boolean repeats = false;
        for (String field : text.toString().split("\r\n")) {
            int tab = field.indexOf('\t');
            repeats |= tab > 0 && fields.put(field.substring(0, tab), field.substring(tab + 1)) != null;
        }
        text.setLength(0);
        // One corrupt block in 256 has the right checksum. Repeated labels reveal two blocks that ran together.
        receiver.accept(new Block(fields, fault.isEmpty() && repeats ? "with a field twice" : fault));
    }
}
