package org.cellwright.language.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;

/** A file's text and its encoding, so that it can be written back as it was saved. */
public record EncodedText(String text, Charset charset, boolean hasByteOrderMark) {
    private static final String BYTE_ORDER_MARK = "\ufeff";
    private static final int MAX_BYTES = 4 * Limits.CHARACTERS + 4;
    private static final List<Charset> UNICODE = List.of(
            StandardCharsets.UTF_8,
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE);

    /** @throws InputException if the file cannot be read, is too long or is not text */
    public static EncodedText read(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES);
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
        EncodedText decoded = decode(bytes);
        if (decoded.text.indexOf('\0') >= 0) {
            throw new InputException(
                    Location.of(file), "this is not a text file", "Name a .cell file here, not a data file.");
        }
        if (decoded.text.length() > Limits.CHARACTERS) {
            throw new InputException(List.of(tooLong(file.toString())));
        }
        return decoded;
    }

    static Problem tooLong(String file) {
        return Problem.error(
                new Location(file, 0, 0, 0, 0),
                "a .cell file may have at most " + Limits.CHARACTERS + " characters",
                "If this is one, split it and use import.");
    }

    /** Another text in this one's encoding. */
    public byte[] encode(String changed) {
        return (hasByteOrderMark ? BYTE_ORDER_MARK + changed : changed).getBytes(charset);
    }

    public static EncodedText decode(byte[] bytes) {
        for (Charset charset : UNICODE) {
            byte[] mark = BYTE_ORDER_MARK.getBytes(charset);
            if (bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {
                return new EncodedText(
                        new String(bytes, mark.length, bytes.length - mark.length, charset), charset, true);
            }
        }
        // A file starts with an ASCII character, so a zero beside it means UTF-16.
        if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
            Charset wide = bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
            return new EncodedText(new String(bytes, wide), wide, false);
        }
        try {
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
            return new EncodedText(text, StandardCharsets.UTF_8, false);
        } catch (CharacterCodingException legacy) {
            // Latin-1 has the signs for micro and degree, and gives back every byte of any other code page.
            return new EncodedText(new String(bytes, StandardCharsets.ISO_8859_1), StandardCharsets.ISO_8859_1, false);
        }
    }
}
