package org.cellwright.ui.internal.app;

import org.cellwright.ui.internal.data.DataView;
import org.cellwright.ui.internal.files.FilesView;
import org.cellwright.ui.internal.generate.GeneratedCodeView;
import org.cellwright.ui.internal.jobs.JobView;
import org.cellwright.ui.internal.live.LiveView;
import org.cellwright.ui.internal.model.ModelView;
import org.cellwright.ui.internal.results.ComparisonView;
import org.cellwright.ui.internal.results.HealthView;
import org.cellwright.ui.internal.results.SimulationView;
import org.cellwright.ui.internal.signals.SignalsView;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** The text on the left, its model below it, and results at full height on the right. */
public final class ModellingPerspective implements IPerspectiveFactory {
    @Override
    public void createInitialLayout(IPageLayout layout) {
        String editors = layout.getEditorArea();
        IFolderLayout results = layout.createFolder("results", IPageLayout.RIGHT, 0.54f, editors);
        results.addView(ComparisonView.ID);
        results.addView(SimulationView.ID);
        results.addView(SignalsView.ID);
        results.addPlaceholder(HealthView.ID);
        results.addView(DataView.ID);
        results.addView(LiveView.ID);
        results.addView(GeneratedCodeView.ID);
        results.addPlaceholder(JobView.ID + ":*");

        IFolderLayout model = layout.createFolder("model", IPageLayout.BOTTOM, 0.6f, editors);
        model.addView(ModelView.ID);
        model.addView(IPageLayout.ID_PROBLEM_VIEW);
        model.addPlaceholder(IPageLayout.ID_PROGRESS_VIEW);

        layout.createFolder("files", IPageLayout.LEFT, 0.27f, editors).addView(FilesView.ID);
        layout.createFolder("outline", IPageLayout.BOTTOM, 0.45f, "files").addView(IPageLayout.ID_OUTLINE);
    }
}
