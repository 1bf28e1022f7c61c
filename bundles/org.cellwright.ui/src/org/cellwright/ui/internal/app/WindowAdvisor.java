package org.cellwright.ui.internal.app;

import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.parts.FileChoice;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;

/** The window: a menu bar, a toolbar and a status line around the views. */
final class WindowAdvisor extends WorkbenchWindowAdvisor {
    WindowAdvisor(IWorkbenchWindowConfigurer configurer) {
        super(configurer);
    }

    @Override
    public ActionBarAdvisor createActionBarAdvisor(IActionBarConfigurer configurer) {
        return new MenuBar(configurer);
    }

    @Override
    public void preWindowOpen() {
        IWorkbenchWindowConfigurer window = getWindowConfigurer();
        Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
        window.setInitialSize(new Point(Math.min(screen.width, 1680), Math.min(screen.height, 1000)));
        window.setTitle("Cellwright");
        window.setShowCoolBar(true);
        window.setShowPerspectiveBar(false);
        window.setShowProgressIndicator(true);
        window.addEditorAreaTransfer(FileTransfer.getInstance());
        window.configureEditorAreaDropListener(FileChoice.dropListener(Opener::openAll));
    }

    /** Leaves the welcome page as soon as an editor or a view is opened. */
    @Override
    public void postWindowOpen() {
        getWindowConfigurer().getWindow().getPartService().addPartListener(new IPartListener2() {
            @Override
            public void partActivated(IWorkbenchPartReference part) {
                if (!part.getId().equals(WelcomeView.ID) && isOnWelcomePage()) {
                    Display.getCurrent().asyncExec(() -> leaveWelcome(part));
                }
            }
        });
    }

    private static boolean isOnWelcomePage() {
        return !PlatformUI.getWorkbench().isClosing()
                && Opener.page().getPerspective().getId().equals(WelcomePerspective.ID);
    }

    private static void leaveWelcome(IWorkbenchPartReference part) {
        if (isOnWelcomePage() && Opener.page().getActivePartReference() == part) {
            IWorkbenchPart opened = part.getPart(false);
            Opener.page().resetPerspective();
            Opener.enterModelling();
            if (opened instanceof IEditorPart) {
                Opener.page().activate(opened);
            } else {
                Opener.show(part.getId(), IViewPart.class);
            }
        }
    }
}
