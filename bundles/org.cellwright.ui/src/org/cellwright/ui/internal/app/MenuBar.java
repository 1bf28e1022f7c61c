package org.cellwright.ui.internal.app;

import org.cellwright.ui.internal.jobs.JobCommand;
import org.cellwright.ui.internal.parts.DropDown;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.GroupMarker;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.ICoolBarManager;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.action.ToolBarContributionItem;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.swt.SWT;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;

/**
 * The toolbar, the Jobs menu, and the other menus with their standard items; plugin.xml adds Cellwright's commands. Only Edit has Eclipse's usual id, so that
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

        IMenuManager jobs = menu(bar, "&Jobs", "org.cellwright.ui.jobs");
        JobCommand.all()
                .forEach(command -> jobs.add(
                        action(command, command.title() + (command.job().equals("live") ? "" : "..."))));

        IMenuManager view = menu(bar, "&View", "org.cellwright.ui.view");
        group(view, "views");
        group(view, "theme");
        group(view, "settings", ActionFactory.RESET_PERSPECTIVE, ActionFactory.PREFERENCES)
                .setText("Reset &Layout...");

        IMenuManager help = menu(bar, "&Help", "org.cellwright.ui.help");
        group(help, "start");
        group(help, "about", ActionFactory.ABOUT);
    }

    @Override
    protected void fillCoolBar(ICoolBarManager bar) {
        IToolBarManager run = toolBar(bar, "run");
        addButton(run, Widgets.action("Simulate", "simulation", Command.SIMULATE::run), "Simulate Voltage (F8)");
        addButton(run, Widgets.action("Compare", "comparison", Command.COMPARE::run), "Compare Estimators (F9)");
        addButton(run, Widgets.action("Health", "health", Command.HEALTH::run), "Estimate Health");
        addButton(run, Widgets.action("Cancel", "stop", Command.CANCEL::run), "Cancel Running Work");
        IToolBarManager jobs = toolBar(bar, "jobs");
        MenuManager others = new MenuManager();
        for (JobCommand command : JobCommand.all()) {
            if (command.icon().isEmpty()) {
                others.add(action(command, command.title() + "..."));
            } else {
                addButton(jobs, action(command, command.shortName()), command.title());
            }
        }
        addButton(jobs, new DropDown("More", "more", others), "Other Jobs");
    }

    private static IToolBarManager toolBar(ICoolBarManager bar, String name) {
        ToolBarManager tools = new ToolBarManager(SWT.FLAT | SWT.RIGHT);
        bar.add(new ToolBarContributionItem(tools, "org.cellwright.ui.toolbar." + name));
        return tools;
    }

    private static void addButton(IToolBarManager tools, IAction action, String help) {
        action.setToolTipText(help);
        // On GTK, a label would otherwise be closer to the next icon than to its own.
        action.setText(action.getText() + "\u2003");
        ActionContributionItem button = Widgets.withText(action);
        button.setId("org.cellwright.ui.button." + action.getText().strip());

        tools.add(button);
    }

    private static IAction action(JobCommand command, String text) {
        IAction action = command.icon().isEmpty()
                ? Widgets.action(text, command::run)
                : Widgets.action(text, command.icon(), command::run);
        action.setId("org.cellwright.ui.job." + command.job());
        return action;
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
