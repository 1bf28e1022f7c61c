package org.cellwright.data;

/** Limits beyond which a file is refused. Each is far above what a cycler writes. */
public final class ImportLimits {
    /** The largest size of a file, packed or unpacked. */
    public static final long BYTES = 64L << 30;

    /** The largest compression ratio, for content over 64 MiB. Measurements reach about 50. */
    public static final int EXPANSION = 500;

    /** In characters. */
    public static final int LINE_LENGTH = 4 << 20;

    public static final int COLUMNS = 16_384;
    public static final int ROWS = 500_000_000;

    private ImportLimits() {}

    /** The largest allowed unpacked size for a packed size, in bytes. */
    public static long unpacked(long packed) {
        return Math.clamp(Math.min(packed, BYTES) * EXPANSION, 64L << 20, BYTES);
    }
}
