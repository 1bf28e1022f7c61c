package org.cellwright.ui.editor.internal;

import java.util.stream.Collectors;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;

/** Shows a word's value, unit and help. */
public final class WordHover implements ITextHover, ITextHoverExtension {
    @Override
    public IRegion getHoverRegion(ITextViewer viewer, int offset) {
        return new Region(offset, 0);
    }

    @Override
    public String getHoverInfo(ITextViewer viewer, IRegion region) {
        return OpenFile.of(viewer)
                .flatMap(OpenFile::latest)
                .flatMap(file -> file.explanation(region.getOffset()))
                .map(shown -> "<b>" + escape(shown.heading()) + "</b>"
                        + shown.help().stream()
                                .map(paragraph -> "<br>" + escape(paragraph))
                                .collect(Collectors.joining()))
                .orElse(null);
    }

    @Override
    public IInformationControlCreator getHoverControlCreator() {
        return parent -> new DefaultInformationControl(parent, false);
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
