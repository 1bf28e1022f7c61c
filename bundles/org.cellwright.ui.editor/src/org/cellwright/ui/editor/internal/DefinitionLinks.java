package org.cellwright.ui.editor.internal;

import org.cellwright.core.Location;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.AbstractHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.ui.texteditor.ITextEditor;

/** Makes a name a link to its definition while Ctrl is held. */
public final class DefinitionLinks extends AbstractHyperlinkDetector {
    private record Link(ITextEditor editor, OpenFile live, Location word) implements IHyperlink {
        @Override
        public IRegion getHyperlinkRegion() {
            return new Region(word.offset(), word.length());
        }

        @Override
        public String getHyperlinkText() {
            return "Go to Definition";
        }

        @Override
        public String getTypeLabel() {
            return null;
        }

        @Override
        public void open() {
            new GoToDefinition().run(new EditorPosition(editor, live, word.offset()));
        }
    }

    @Override
    public IHyperlink[] detectHyperlinks(ITextViewer viewer, IRegion region, boolean canShowMultiple) {
        return OpenFile.of(viewer)
                .flatMap(live -> live.latest()
                        .flatMap(file -> file.link(region.getOffset()))
                        .map(word -> new IHyperlink[] {new Link(getAdapter(ITextEditor.class), live, word)}))
                .orElse(null);
    }
}
