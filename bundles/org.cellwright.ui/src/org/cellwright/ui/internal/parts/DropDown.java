package org.cellwright.ui.internal.parts;

import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IMenuCreator;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.ToolItem;

/** A button of a toolbar that opens a menu. */
public class DropDown extends Action implements IMenuCreator {
    final MenuManager menu;

    public DropDown(String text, String icon, MenuManager menu) {
        super(text, AS_DROP_DOWN_MENU);
        this.menu = menu;
        setImageDescriptor(Widgets.icon(icon));
        setMenuCreator(this);
    }

    @Override
    public void runWithEvent(Event event) {
        if (event.widget instanceof ToolItem item) {
            Menu popup = getMenu(item.getParent());
            Rectangle bounds = item.getBounds();
            popup.setLocation(item.getParent().toDisplay(bounds.x, bounds.y + bounds.height));
            popup.setVisible(true);
        }
    }

    @Override
    public Menu getMenu(Control parent) {
        return menu.createContextMenu(parent);
    }

    @Override
    public Menu getMenu(Menu parent) {
        return null;
    }

    @Override
    public void dispose() {
        menu.dispose();
    }
}
