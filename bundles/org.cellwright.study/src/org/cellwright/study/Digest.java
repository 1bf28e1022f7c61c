package org.cellwright.study;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256. */
final class Digest {
    private final MessageDigest digest;
    private final ByteBuffer pending = ByteBuffer.allocate(1 << 13);

    Digest() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    void add(float value) {
        if (!pending.hasRemaining()) {
            flush();
        }
        pending.putInt(Float.floatToIntBits(value));
    }

    /** Adds all that is written to it. */
    OutputStream stream() {
        return new DigestOutputStream(OutputStream.nullOutputStream(), digest);
    }

    String hex() {
        flush();
        return HexFormat.of().formatHex(digest.digest());
    }

    private void flush() {
        digest.update(pending.flip());
        pending.clear();
    }
}
