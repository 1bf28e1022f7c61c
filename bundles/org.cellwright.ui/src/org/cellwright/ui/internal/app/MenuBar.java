package org.cellwright.ui.internal.app;

import org.eclipse.jface.action.GroupMarker;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;

/**
 * The menus and their standard items; plugin.xml adds Cellwright's commands. Only Edit has Eclipse's usual id, so that
 * editors can add to it while the platform's many other contributions stay out.
 */
final class MenuBar extends ActionBarAdvisor {
    private IWorkbenchWindow window;

    MenuBar(IActionBarConfigurer configurer) {
        super(configurer);
    }

    @Override
    protected void makeActions(IWorkbenchWindow owner) {
        window = owner;
    }

    @Override
    protected void fillMenuBar(IMenuManager bar) {
        IMenuManager file = menu(bar, "&File", "org.cellwright.ui.file");
        group(file, "new");
        group(file, "open");
        group(file, "saving", ActionFactory.SAVE, ActionFactory.SAVE_ALL, ActionFactory.CLOSE);
        group(file, "quit", ActionFactory.QUIT);

        IMenuManager edit = menu(bar, "&Edit", IWorkbenchActionConstants.M_EDIT);
        group(edit, IWorkbenchActionConstants.EDIT_START, ActionFactory.UNDO, ActionFactory.REDO);
        group(
                edit,
                IWorkbenchActionConstants.CUT_EXT,
                ActionFactory.CUT,
                ActionFactory.COPY,
                ActionFactory.PASTE,
                ActionFactory.SELECT_ALL);
        group(edit, "find", ActionFactory.FIND);
        edit.add(new GroupMarker(IWorkbenchActionConstants.FIND_EXT));
        edit.add(new GroupMarker(IWorkbenchActionConstants.EDIT_END));
        group(edit, IWorkbenchActionConstants.MB_ADDITIONS);

        group(menu(bar, "&Run", "org.cellwright.ui.run"), "run");

        IMenuManager view = menu(bar, "&View", "org.cellwright.ui.view");
        group(view, "views");
        group(view, "theme");
        group(view, "settings", ActionFactory.RESET_PERSPECTIVE, ActionFactory.PREFERENCES)
                .setText("Reset &Layout...");

        IMenuManager help = menu(bar, "&Help", "org.cellwright.ui.help");
        group(help, "start");
        group(help, "about", ActionFactory.ABOUT);
    }

    private static IMenuManager menu(IMenuManager bar, String label, String id) {
        MenuManager menu = new MenuManager(label, id);
        bar.add(menu);
        return menu;
    }

    /** Returns the group's first action, if it has any. */
    private IAction group(IMenuManager menu, String name, ActionFactory... factories) {
        menu.add(new Separator(name));
        IAction first = null;
        for (ActionFactory factory : factories) {
            IAction action = factory.create(window);
            register(action);
            menu.add(action);
            first = first == null ? action : first;
        }
        return first;
    }
}
