package org.cellwright.language.ide.internal.formatting;

import java.nio.file.Path;
import java.util.List;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.InputException;
import org.cellwright.language.ide.internal.services.Edit;
import org.cellwright.language.internal.text.EncodedText;
import org.cellwright.language.internal.text.Source;

/** Lays out .cell text in the one usual way. Only white space changes. */
public final class Formatter {
    private Formatter() {}

    /**
     * @param file the name in messages
     * @throws InputException if the text has syntax errors
     */
    public static String format(String text, Path file) {
        return Edit.apply(text, edits(text, file));
    }

    /** As {@link #format}, as small edits, so that an editor keeps its cursor and markers in place. */
    public static List<Edit> edits(String text, Path file) {
        Source source = new Source(file.toString(), text);
        if (!source.syntaxErrors().isEmpty()) {
            throw new InputException(
                    source.syntaxErrors().stream().map(source::withLine).toList());
        }
        return new TokenLayout(source).edits();
    }

    /**
     * Formats a file in place, in the encoding and with the line ends that it has.
     *
     * @param write false to find out only
     * @return whether the file was not in the usual layout
     */
    public static boolean formatFile(Path file, boolean write) {
        EncodedText saved = EncodedText.read(file);
        String formatted = format(saved.text(), file);
        boolean changed = !formatted.equals(saved.text());
        if (changed && write) {
            AtomicFile.writeBytes(file, out -> out.write(saved.encode(formatted)));
        }
        return changed;
    }
}
