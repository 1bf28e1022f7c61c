package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eclipse.swt.widgets.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(QuietLog.class)
class WindowTest {
    @Test
    void isAnApplicationOfItsOwn() {
        Shell shell = Driver.window().getShell();
        Driver.await("the window", shell::isVisible);
        assertTrue(shell.getText().endsWith("Cellwright"), shell.getText());
        assertEquals(64, shell.getImages()[0].getBounds().width);
        List<String> menus =
                Driver.items(shell.getMenuBar()).stream().map(Driver::label).toList();
        assertEquals(List.of("File", "Edit", "View", "Help"), menus);
    }
}
