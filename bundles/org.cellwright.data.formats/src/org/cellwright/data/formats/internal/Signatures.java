package org.cellwright.data.formats.internal;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The first bytes by which kinds of file are known. */
final class Signatures {
    private Signatures() {}

    static boolean startsWith(byte[] start, byte[] signature) {
        return start.length >= signature.length
                && Arrays.equals(start, 0, signature.length, signature, 0, signature.length);
    }

    /** Each character of the signature stands for one byte. */
    static boolean startsWith(byte[] start, String signature) {
        return startsWith(start, signature.getBytes(StandardCharsets.ISO_8859_1));
    }
}
