package org.cellwright.ui.internal.wizards;

import java.util.List;
import java.util.stream.Collectors;
import org.cellwright.ui.internal.parts.Look;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;

/** Says how a fit went. Opening it does not wait for it to be closed. */
final class ReportDialog extends MessageDialog {
    private final List<String> notices;

    ReportDialog(Shell parent, String title, FitOrder.Report report) {
        super(parent, title, null, Look.literal(report.summary()), INFORMATION, 0, IDialogConstants.OK_LABEL);
        notices = report.notices();
        setBlockOnOpen(false);
    }

    @Override
    protected Control createCustomArea(Composite parent) {
        if (notices.isEmpty()) {
            return null;
        }
        Text text = new Text(parent, SWT.BORDER | SWT.MULTI | SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
        text.setText(notices.stream().map(notice -> "\u2022 " + notice).collect(Collectors.joining("\n")));
        GridDataFactory.fillDefaults()
                .grab(true, true)
                .hint(convertWidthInCharsToPixels(90), convertHeightInCharsToPixels(8))
                .applyTo(text);
        return text;
    }
}
