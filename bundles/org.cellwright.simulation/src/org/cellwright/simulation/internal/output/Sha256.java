package org.cellwright.simulation.internal.output;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256. */
public final class Sha256 {
    private final MessageDigest digest;
    private final ByteBuffer pending = ByteBuffer.allocate(1 << 13);

    public Sha256() {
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
    public OutputStream stream() {
        return new DigestOutputStream(OutputStream.nullOutputStream(), digest);
    }

    public String hex() {
        flush();
        return HexFormat.of().formatHex(digest.digest());
    }

    private void flush() {
        digest.update(pending.flip());
        pending.clear();
    }
}
