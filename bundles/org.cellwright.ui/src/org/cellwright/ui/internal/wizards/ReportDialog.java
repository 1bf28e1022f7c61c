package org.cellwright.ui.internal.wizards;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.Unit;
import org.cellwright.identify.internal.fitting.FittedCell;
import org.cellwright.identify.internal.fitting.FittedValue;
import org.cellwright.identify.internal.selection.ModelScore;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.simulation.internal.output.NumberText;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;

/** Shows how a fit went. Opening it does not wait for it to be closed. */
final class ReportDialog extends MessageDialog {
    /** Any further ones are among the notices. */
    private static final int MOST_DIAGNOSTICS = 2;

    private final FitFields.Report report;

    ReportDialog(Shell parent, String title, FitFields.Report report) {
        super(
                parent,
                title,
                null,
                Widgets.escapeMnemonics(summary(report.cell())),
                report.cell().diagnostics().isEmpty() ? INFORMATION : WARNING,
                0,
                IDialogConstants.OK_LABEL);
        this.report = report;
        setShellStyle(getShellStyle() | SWT.RESIZE);
        setBlockOnOpen(false);
    }

    private static String summary(FittedCell cell) {
        return "Fitted " + cell.model() + ", with a capacity of "
                + Unit.of("Ah").format(cell.capacity(), 4) + ".\nThe voltage RMSE on the fitted logs is "
                + NumberText.millivolts(cell.voltageRmse())
                + ". To judge the cell, simulate a log that the fit has not seen."
                + cell.diagnostics().stream()
                        .limit(MOST_DIAGNOSTICS)
                        .map(diagnostic -> "\n\nWarning: " + diagnostic.message())
                        .collect(Collectors.joining());
    }

    @Override
    protected Control createCustomArea(Composite parent) {
        CTabFolder tabs = new CTabFolder(parent, SWT.BORDER);
        GridDataFactory.fillDefaults().grab(true, true).hint(860, 460).applyTo(tabs);
        tab(tabs, "Fit and residual", charts(tabs));
        tab(
                tabs,
                "Parameters",
                table(
                        tabs,
                        FittedValue.HEADINGS,
                        report.cell().values().stream().map(FittedValue::row).toList()));
        if (report.cell().candidates().size() > 1) {
            tab(
                    tabs,
                    "Models tried",
                    table(
                            tabs,
                            ModelScore.HEADINGS,
                            report.cell().candidates().stream()
                                    .map(ModelScore::row)
                                    .toList()));
        }
        if (!report.cell().ocvForms().isEmpty()) {
            tab(
                    tabs,
                    "Forms of OCV",
                    table(
                            tabs,
                            FittedCell.OcvForm.HEADINGS,
                            report.cell().ocvForms().stream()
                                    .map(FittedCell.OcvForm::row)
                                    .toList()));
        }
        if (!report.notices().isEmpty()) {
            Text text = new Text(tabs, SWT.MULTI | SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
            text.setText(
                    report.notices().stream().map(notice -> "\u2022 " + notice).collect(Collectors.joining("\n")));
            tab(tabs, "Notices (" + report.notices().size() + ")", text);
        }
        tabs.setSelection(0);
        return tabs;
    }

    private static void tab(CTabFolder tabs, String name, Control content) {
        CTabItem tab = new CTabItem(tabs, SWT.NONE);
        tab.setText(name);
        tab.setControl(content);
    }

    private Control charts(Composite parent) {
        Composite page = new Composite(parent, SWT.NONE);
        GridLayoutFactory.swtDefaults().applyTo(page);
        Combo log = Widgets.fillWidth(new Combo(page, SWT.READ_ONLY));
        log.setItems(report.figures().stream().map(Figure::title).toArray(String[]::new));
        ChartStack charts = Widgets.fillSpace(new ChartStack(page));
        log.addListener(SWT.Selection, event -> {
            charts.setFigure(report.figures().get(log.getSelectionIndex()));
            charts.showAll();
        });
        log.select(report.figures().size() - 1);
        charts.setFigure(report.figures().getLast());
        return page;
    }

    private static Table table(Composite parent, List<String> headings, List<List<String>> rows) {
        Table table = new Table(parent, SWT.FULL_SELECTION);
        table.setHeaderVisible(true);
        headings.forEach(heading -> new TableColumn(table, SWT.NONE).setText(heading));
        rows.forEach(row -> new TableItem(table, SWT.NONE).setText(row.toArray(String[]::new)));
        Stream.of(table.getColumns()).forEach(TableColumn::pack);
        return table;
    }
}
