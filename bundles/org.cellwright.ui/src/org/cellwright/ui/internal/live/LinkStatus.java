package org.cellwright.ui.internal.live;

import java.util.Locale;
import java.util.Optional;
import org.cellwright.live.internal.session.SessionStatus;
import org.cellwright.ui.internal.parts.Palette;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** An indicator lamp and a text for the state of the connection. It takes two cells of a grid. */
final class LinkStatus {
    private static final int LAMP = 12;
    private static final Color GOOD = new Color(0x00, 0x9e, 0x73);
    private static final Color WARNING = new Color(0xe6, 0x9f, 0x00);
    private static final Color BAD = new Color(0xd5, 0x3e, 0x30);

    private final Canvas lamp;
    private final Label label;
    private SessionStatus.Link link = SessionStatus.Link.CLOSED;

    LinkStatus(Composite parent) {
        lamp = new Canvas(parent, SWT.NO_FOCUS);
        GridDataFactory.swtDefaults().hint(LAMP, LAMP).applyTo(lamp);
        lamp.addPaintListener(event -> paint(event.gc));
        label = Widgets.fillWidth(Widgets.label(parent, ""));
    }

    void show(Optional<SessionStatus> status) {
        link = status.map(SessionStatus::link).orElse(SessionStatus.Link.CLOSED);
        String state =
                switch (link) {
                    case WAITING -> "Waiting for a sample";
                    case RECEIVING -> "Receiving";
                    case SILENT -> "Silent";
                    case UNPLUGGED -> "Unplugged, waiting";
                    case CLOSED -> "Not connected";
                };
        String text = state + status.map(LinkStatus::counts).orElse("");
        if (!text.equals(label.getText())) {
            label.setText(text);
            lamp.redraw();
        }
    }

    private static String counts(SessionStatus status) {
        if (status.samples() == 0 && status.skipped() == 0) {
            return "";
        }
        return ": " + count(status.samples(), "sample", "samples")
                + (status.skipped() > 0 ? ", " + count(status.skipped(), "skipped", "skipped") : "")
                + (status.gaps() > 0 ? ", " + count(status.gaps(), "gap", "gaps") : "");
    }

    private static String count(long number, String one, String several) {
        return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? one : several);
    }

    private void paint(GC gc) {
        gc.setAntialias(SWT.ON);
        gc.setBackground(
                switch (link) {
                    case RECEIVING -> GOOD;
                    case WAITING, SILENT -> WARNING;
                    case UNPLUGGED -> BAD;
                    case CLOSED -> Palette.of(lamp).muted();
                });
        gc.fillOval(1, 1, LAMP - 2, LAMP - 2);
    }
}
