package org.cellwright.data.formats.internal;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.cellwright.data.LogSource;

/** The first bytes by which kinds of file are known. */
final class Signatures {
    private record Unread(String signature, String kind, String remedy) {}

    private static final String EXPORT = "Export it as text, CSV or an Excel workbook.";
    private static final String UNPACK = "Unpack it first; gzip is read as it is.";
    private static final List<Unread> UNREAD = List.of(
            new Unread("NEWARE", "Neware's binary format", EXPORT),
            new Unread("BIO-LOGIC MODULAR FILE", "BioLogic's binary format", EXPORT),
            new Unread("\0\1\0\0Standard ", "an Access database, such as Arbin's .res", EXPORT),
            new Unread("SQLite format 3\0", "an SQLite database", EXPORT),
            new Unread("\u0089HDF", "HDF5", EXPORT),
            new Unread("PAR1\u0015", "Parquet", EXPORT),
            new Unread("%PDF-", "a PDF document", EXPORT),
            new Unread("7z\u00bc\u00af", "a 7-Zip archive", UNPACK),
            new Unread("Rar!", "a RAR archive", UNPACK),
            new Unread("\u00fd7zXZ", "packed with xz", UNPACK),
            new Unread(
                    "version https://git-lfs", "a Git LFS pointer, not the data", "Fetch the data with git lfs pull."));

    private Signatures() {}

    static boolean isKnownBinary(byte[] start) {
        return UNREAD.stream().anyMatch(kind -> startsWith(start, kind.signature()));
    }

    static void refuseKnownBinary(LogSource source) {
        byte[] start = source.start();
        for (Unread kind : UNREAD) {
            // A text export may open with its maker's name too.
            if (startsWith(start, kind.signature())
                    && (!kind.signature().equals("NEWARE")
                            || new String(start, StandardCharsets.ISO_8859_1).contains("\0\0"))) {
                throw source.error(0, "cannot read this file: it is " + kind.kind(), kind.remedy());
            }
        }
    }

    static boolean startsWith(byte[] start, byte[] signature) {
        return start.length >= signature.length
                && Arrays.equals(start, 0, signature.length, signature, 0, signature.length);
    }

    /** Each character of the signature stands for one byte. */
    static boolean startsWith(byte[] start, String signature) {
        return startsWith(start, signature.getBytes(StandardCharsets.ISO_8859_1));
    }
}
