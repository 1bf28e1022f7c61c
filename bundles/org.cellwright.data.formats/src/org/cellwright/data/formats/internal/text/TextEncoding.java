package org.cellwright.data.formats.internal.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.cellwright.data.formats.internal.Signatures;

/** The character set of a text file, and the length in bytes of its byte-order mark. */
public record TextEncoding(Charset charset, int markLength) {
    public static TextEncoding detect(byte[] start) {
        for (String name : List.of("UTF-32LE", "UTF-32BE", "UTF-8", "UTF-16LE", "UTF-16BE")) {
            byte[] mark = "\ufeff".getBytes(Charset.forName(name));
            if (Signatures.startsWith(start, mark)) {
                return new TextEncoding(Charset.forName(name), mark.length);
            }
        }
        int[] zeros = new int[2];
        int length = Math.min(start.length, 4096);
        for (int at = 0; at < length; at++) {
            zeros[at % 2] += start[at] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > length / 3 && Math.min(zeros[0], zeros[1]) < length / 20 + 1) {
            return new TextEncoding(zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, 0);
        }
        if (decodes(start, StandardCharsets.UTF_8)) {
            return new TextEncoding(StandardCharsets.UTF_8, 0);
        }
        // Code pages differ only in names and in signs such as degree and micro, never in the numbers.
        for (String name : List.of("GBK", "Shift_JIS")) {
            String text = Charset.isSupported(name) ? new String(start, Charset.forName(name)) : "";
            if (text.contains("\u7535\u6d41") || text.contains("\u96fb\u6d41")) {
                return new TextEncoding(Charset.forName(name), 0);
            }
        }
        return new TextEncoding(Charset.forName(hasDosSigns(start) ? "IBM850" : "windows-1252"), 0);
    }

    private static boolean decodes(byte[] start, Charset charset) {
        return !charset.newDecoder()
                .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), false)
                .isError();
    }

    /** Whether the bytes for degree or micro in the DOS code pages stand before a unit. */
    private static boolean hasDosSigns(byte[] start) {
        String text = new String(start, StandardCharsets.ISO_8859_1);
        return Charset.isSupported("IBM850") && (text.contains("\u00f8C") || text.contains("\u00e6A"));
    }

    public String decode(byte[] start) {
        return new String(start, markLength, start.length - markLength, charset);
    }
}
