package org.cellwright.data.formats.internal;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.cellwright.data.LogSource;

/** Recognises kinds of file by their first bytes. */
public final class Signatures {
    private record Unsupported(String signature, String kind, String remedy) {}

    private static final String EXPORT = "Export it as text, CSV or an Excel workbook.";
    private static final String UNPACK = "Unpack it first; gzip is read as it is.";
    private static final List<Unsupported> UNREAD = List.of(
            new Unsupported("NEWARE", "Neware's binary format", EXPORT),
            new Unsupported(
                    "BIO-LOGIC MODULAR FILE",
                    "BioLogic's binary format (.mpr)",
                    "Export it from EC-Lab as text (.mpt)."),
            new Unsupported("\0\1\0\0Standard ", "an Access database, such as Arbin's .res", EXPORT),
            new Unsupported("SQLite format 3\0", "an SQLite database", EXPORT),
            new Unsupported("\u0089HDF", "HDF5", EXPORT),
            new Unsupported("PAR1\u0015", "Parquet", EXPORT),
            new Unsupported("%PDF-", "a PDF document", EXPORT),
            new Unsupported("7z\u00bc\u00af", "a 7-Zip archive", UNPACK),
            new Unsupported("Rar!", "a RAR archive", UNPACK),
            new Unsupported("\u00fd7zXZ", "packed with xz", UNPACK),
            new Unsupported(
                    "version https://git-lfs", "a Git LFS pointer, not the data", "Fetch the data with git lfs pull."));

    private Signatures() {}

    public static boolean isKnownBinary(byte[] start) {
        return UNREAD.stream().anyMatch(kind -> startsWith(start, kind.signature()));
    }

    public static void refuseKnownBinary(LogSource source) {
        byte[] start = source.start();
        for (Unsupported kind : UNREAD) {
            // A text export may open with its maker's name too.
            if (startsWith(start, kind.signature())
                    && (!kind.signature().equals("NEWARE")
                            || new String(start, StandardCharsets.ISO_8859_1).contains("\0\0"))) {
                throw source.error(0, "cannot read this file: it is " + kind.kind(), kind.remedy());
            }
        }
    }

    public static boolean startsWith(byte[] start, byte[] signature) {
        return start.length >= signature.length
                && Arrays.equals(start, 0, signature.length, signature, 0, signature.length);
    }

    /** Each character of the signature stands for one byte. */
    public static boolean startsWith(byte[] start, String signature) {
        return startsWith(start, signature.getBytes(StandardCharsets.ISO_8859_1));
    }
}
