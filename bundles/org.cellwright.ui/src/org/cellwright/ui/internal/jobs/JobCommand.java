package org.cellwright.ui.internal.jobs;

import java.util.List;
import org.cellwright.api.Request;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.live.LiveView;
import org.cellwright.ui.internal.parts.OptionForm;

/**
 * How the menus and the toolbar offer a job.
 *
 * @param shortName for the toolbar and the tab of the result
 * @param icon empty for a job that has no button of its own in the toolbar
 */
public record JobCommand(String job, String title, String shortName, String icon) {
    private static final List<JobCommand> NAMED = List.of(
            new JobCommand("check", "Check Files", "Check", ""),
            new JobCommand("inspect", "Inspect or Convert a Log", "Inspect", ""),
            new JobCommand("fit", "Fit a Cell or Rank Models", "Fit", "fit"),
            new JobCommand("simulate", "Simulate to a File", "Simulate", ""),
            new JobCommand("impedance", "Compute Impedance", "Impedance", ""),
            new JobCommand("equations", "Write Equations", "Equations", ""),
            new JobCommand("estimate", "Estimate SOC to a File", "Estimate", ""),
            new JobCommand("health", "Write a Health Report", "Health Report", ""),
            new JobCommand("compare", "Compare on Several Logs", "Compare", ""),
            new JobCommand("run", "Run Studies", "Studies", ""),
            new JobCommand("verify", "Verify a Report", "Verify", "verify"),
            new JobCommand("tune", "Tune an Estimator", "Tune", "tune"),
            new JobCommand("train", "Train a Neural Network", "Train", "train"),
            new JobCommand("generate", "Generate Code", "Generate", "code"),
            new JobCommand("live", "Follow a Live Device", "Live", "live"),
            new JobCommand("emulate", "Emulate a Device", "Emulator", ""),
            new JobCommand("microgrid", "Run a Micro-grid", "Micro-grid", ""),
            new JobCommand("list", "List What Is Installed", "Installed", ""),
            new JobCommand("import", "Import a Model", "Import", "import"),
            new JobCommand("export", "Export a Model", "Export", "export"),
            new JobCommand("format", "Format Files", "Format", ""));

    /** One for every job of the API. */
    public static List<JobCommand> all() {
        return Request.jobs().stream().map(JobCommand::of).toList();
    }

    public static JobCommand of(String job) {
        return NAMED.stream()
                .filter(named -> named.job.equals(job))
                .findFirst()
                .orElseGet(() -> new JobCommand(job, OptionForm.label(job), OptionForm.label(job), ""));
    }

    /** The Live view is the form of its job. */
    public void run() {
        if (job.equals("live")) {
            Opener.show(LiveView.ID, LiveView.class);
        } else {
            JobWizard.open(job);
        }
    }
}
