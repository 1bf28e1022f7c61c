package org.cellwright.ui.editor.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import org.cellwright.language.internal.text.EncodedText;
import org.cellwright.language.internal.text.Limits;
import org.eclipse.core.runtime.QualifiedName;
import org.eclipse.core.runtime.content.IContentDescription;
import org.eclipse.core.runtime.content.ITextContentDescriber;

/** Tells Eclipse the encoding that the language finds. A Latin-1 file that is saved as UTF-8 would lose its signs for micro. */
public final class CellEncoding implements ITextContentDescriber {
    @Override
    public int describe(InputStream contents, IContentDescription description) throws IOException {
        if (description != null) {
            EncodedText text = EncodedText.decode(contents.readNBytes(4 * Limits.CHARACTERS));
            byte[] mark = text.charset().equals(StandardCharsets.UTF_8)
                    ? IContentDescription.BOM_UTF_8
                    : text.charset().equals(StandardCharsets.UTF_16LE)
                            ? IContentDescription.BOM_UTF_16LE
                            : text.charset().equals(StandardCharsets.UTF_16BE)
                                    ? IContentDescription.BOM_UTF_16BE
                                    : null;
            if (text.hasByteOrderMark() && mark != null) {
                description.setProperty(IContentDescription.BYTE_ORDER_MARK, mark);
            } else if (!text.charset().equals(StandardCharsets.UTF_8)) {
                description.setProperty(
                        IContentDescription.CHARSET, text.charset().name());
            }
        }
        return VALID;
    }

    @Override
    public int describe(Reader contents, IContentDescription description) {
        return VALID;
    }

    @Override
    public QualifiedName[] getSupportedOptions() {
        return new QualifiedName[] {IContentDescription.CHARSET, IContentDescription.BYTE_ORDER_MARK};
    }
}
