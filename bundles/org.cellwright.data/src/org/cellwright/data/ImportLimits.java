package org.cellwright.data;

/** Beyond these a file is refused. Each is far above what a cycler writes. */
public final class ImportLimits {
    /** Of a file, and of what it unpacks to. */
    public static final long BYTES = 64L << 30;

    /** How many times its size a file may unpack to, once that is over 64 MiB. Measurements reach about 50. */
    public static final int EXPANSION = 500;

    /** In characters. */
    public static final int LINE_LENGTH = 4 << 20;

    public static final int COLUMNS = 16_384;
    public static final int ROWS = 500_000_000;

    private ImportLimits() {}

    /** How many bytes so many packed ones may unpack to. */
    public static long unpacked(long packed) {
        return Math.clamp(Math.min(packed, BYTES) * EXPANSION, 64L << 20, BYTES);
    }
}
