package org.cellwright.ui.internal.app;

import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** The text on the left, its model below it, and results at full height on the right. */
public final class ModellingPerspective implements IPerspectiveFactory {
    static final String ID = "org.cellwright.ui.modelling";

    @Override
    public void createInitialLayout(IPageLayout layout) {
        String editors = layout.getEditorArea();
        layout.createFolder("model", IPageLayout.BOTTOM, 0.6f, editors).addView(IPageLayout.ID_PROBLEM_VIEW);
        layout.createFolder("files", IPageLayout.LEFT, 0.25f, editors).addView(IPageLayout.ID_OUTLINE);
    }
}
