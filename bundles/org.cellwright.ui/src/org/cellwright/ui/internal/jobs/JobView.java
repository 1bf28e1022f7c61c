package org.cellwright.ui.internal.jobs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.api.FitRequest;
import org.cellwright.api.JobOption;
import org.cellwright.api.JobResult;
import org.cellwright.api.Request;
import org.cellwright.identify.internal.fitting.FittedCell;
import org.cellwright.report.internal.comparison.ResultsFolder;
import org.cellwright.ui.internal.data.Corrections;
import org.cellwright.ui.internal.files.CellEditors;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.files.StaleTextNotice;
import org.cellwright.ui.internal.parts.Exports;
import org.cellwright.ui.internal.parts.TaskMonitor;
import org.cellwright.ui.internal.parts.Widgets;
import org.cellwright.ui.internal.parts.WorkPane;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.IViewReference;
import org.eclipse.ui.part.ViewPart;

/**
 * Runs a job from its form, and keeps its result until the job is started again. Each job has a view of its own, so several
 * can run at once. A job that ends changes nothing but its view.
 */
public final class JobView extends ViewPart {
    public static final String ID = "org.cellwright.ui.job";

    private record Outcome(
            JobResult result, String text, Optional<FitPages> fit, Optional<Path> cellFile, Map<Path, String> texts) {}

    private WorkPane pane;
    private StaleTextNotice staleText;
    private Optional<JobEntries> entries = Optional.empty();
    private Optional<JobResult> result = Optional.empty();

    static void start(JobEntries entries) {
        String name = entries.job();
        for (int number = 2; isRunning(name); number++) {
            name = entries.job() + number;
        }
        Opener.show(ID + ":" + name, JobView.class).run(entries);
    }

    private static boolean isRunning(String name) {
        IViewReference view = Opener.page().findViewReference(ID, name);
        return view != null && view.getView(false) instanceof JobView job && job.pane.isRunning();
    }

    @Override
    public void createPartControl(Composite parent) {
        Composite page = Widgets.page(parent);
        staleText = new StaleTextNotice(getSite(), page, Optional.empty());
        pane = new WorkPane(page, Opener::reveal);
        pane.hint("Start a job from the Jobs menu to see its result here.", () -> {});
        getViewSite()
                .getActionBars()
                .getToolBarManager()
                .add(Widgets.action("Edit and Run Again...", "example", () -> entries.ifPresent(JobWizard::open)));
        if (String.valueOf(getViewSite().getSecondaryId()).startsWith("fit")) {
            new Exports(getViewSite(), () -> result.map(finished -> new Exports.Subject("fit", () -> finished)))
                    .offer("Report as HTML", "html", FitRequest.REPORT);
        }
    }

    private void run(JobEntries entered) {
        entries = Optional.of(entered);
        result = Optional.empty();
        JobCommand command = JobCommand.of(entered.job());
        setPartName(command.shortName());
        if (!command.icon().isEmpty()) {
            setTitleImage(Widgets.image(command.icon()));
        }
        Request<?> request = entered.request();
        if (readsCellFile(request)) {
            CellEditors.saveAll();
        }
        pane.clear();
        staleText.clear();
        pane.run(command.title(), monitor -> perform(request, monitor), this::show);
        pane.showCancel();
    }

    private static boolean readsCellFile(Request<?> request) {
        return request.options().stream()
                .filter(option -> option.kind() != JobOption.Kind.OUTPUT_FILE)
                .flatMap(option -> request.getAll(option).stream())
                .anyMatch(value -> value.toString().toLowerCase(Locale.ROOT).endsWith(".cell"));
    }

    private static Outcome perform(Request<?> request, TaskMonitor monitor) {
        Map<Path, String> texts = new HashMap<>(StaleTextNotice.read(request.getAll(Request.FILE)));
        JobResult finished = Corrections.applyTo(request, monitor).run(monitor);
        texts.putAll(StaleTextNotice.read(finished.outputs()));
        finished.outputs().forEach(Opener::refresh);
        return new Outcome(
                finished,
                finished.text(),
                finished.details(FittedCell.class).stream().findFirst().map(FitPages::of),
                finished.outputs().stream().filter(Opener::isCell).findFirst().or(() -> request.get(Request.FILE)),
                texts);
    }

    private String show(Outcome outcome) {
        result = Optional.of(outcome.result);
        outcome.cellFile.ifPresent(file -> staleText.setResultOf(file, outcome.texts));
        Stream.of(pane.content().getChildren()).forEach(Control::dispose);
        Composite page = Widgets.page(pane.content());
        outcome.result.outputs().stream().distinct().limit(3).forEach(output -> addLink(page, output));
        Widgets.fillSpace(outcome.fit.map(fit -> fit.create(page)).orElseGet(() -> text(page, outcome.text)));
        pane.content().layout();
        return outcome.result.succeeded() ? "Finished." : "Finished, but did not succeed.";
    }

    private static Control text(Composite parent, String content) {
        StyledText text = new StyledText(parent, SWT.READ_ONLY | SWT.H_SCROLL | SWT.V_SCROLL);
        text.setMargins(10, 6, 10, 6);
        text.setAlwaysShowScrollBars(false);
        text.setFont(JFaceResources.getTextFont());
        text.setText(content);
        return text;
    }

    private static void addLink(Composite page, Path output) {
        Link link = Widgets.fillWidth(new Link(Widgets.bar(page, 1), SWT.WRAP));
        link.setText("Wrote <a>" + WorkPane.escapeLinks(String.valueOf(output.getFileName())) + "</a>");
        link.setToolTipText(Widgets.escapeMnemonics(output.toString()));
        link.addListener(
                SWT.Selection,
                event -> Opener.open(
                        Files.exists(output.resolve(ResultsFolder.PAGE))
                                ? output.resolve(ResultsFolder.PAGE)
                                : output));
    }

    @Override
    public void setFocus() {
        pane.forceFocus();
    }
}
