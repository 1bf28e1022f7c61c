package org.cellwright.ui.internal.live;

import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.live.internal.emulation.DemoDevice;
import org.cellwright.live.internal.session.LiveSession;
import org.cellwright.live.internal.session.Reading;
import org.cellwright.live.internal.session.SessionListener;
import org.cellwright.live.internal.session.SessionSettings;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.ui.internal.parts.Task;

/** A session on a thread of its own. The view polls it, so a busy UI thread never delays a sample. */
final class BackgroundSession implements SessionListener {
    private static final int MAX_NOTICES = 100;
    private static final long STOP_TIMEOUT_MILLIS = 5000;
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm:ss");

    final LiveSession session;
    final LiveHistory history;

    private final Thread thread;
    private final Deque<String> notices = new ArrayDeque<>();
    private volatile Optional<Problem> warning = Optional.empty();
    private volatile Optional<InputException> failure = Optional.empty();

    BackgroundSession(SessionSettings plan) {
        session = new LiveSession(plan, this);
        history = new LiveHistory(
                plan.estimators().stream().map(EstimatorSetup::getName).toList(),
                plan.port() instanceof DemoDevice ? "True SOC" : "Device");
        thread = Thread.ofPlatform()
                .name("Following " + plan.port().name())
                .daemon()
                .unstarted(this::run);
    }

    void start() {
        thread.start();
    }

    private void run() {
        try {
            session.run(Long.MAX_VALUE);
        } catch (RuntimeException | OutOfMemoryError e) {
            failure = Optional.of(Task.explain(e));
        }
    }

    boolean isRunning() {
        return thread.isAlive();
    }

    /** Stops, and waits for the recording and the checkpoint to be written. */
    void finish() {
        session.stop();
        try {
            thread.join(STOP_TIMEOUT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    Optional<InputException> failure() {
        return failure;
    }

    /** The latest problem that did not end the session, such as a recording that cannot be written. */
    Optional<Problem> warning() {
        return warning;
    }

    synchronized List<String> notices() {
        return List.copyOf(notices);
    }

    @Override
    public void readings(List<Reading> readings) {
        history.add(readings);
    }

    @Override
    public synchronized void notice(String text) {
        notices.add(LocalTime.now().format(CLOCK) + "  " + text);
        if (notices.size() > MAX_NOTICES) {
            notices.removeFirst();
        }
    }

    @Override
    public void warn(Problem problem) {
        warning = Optional.of(problem);
        notice(describe(problem));
    }

    @Override
    public void unplugged(Problem problem) {
        notice(describe(problem));
    }

    @Override
    public void diagnosed(Diagnostic diagnostic) {
        notice(diagnostic.message());
    }

    static String describe(Problem problem) {
        String file = problem.location().file().replaceAll(".*[/\\\\]", "");
        return (file.isEmpty() ? "" : file + ": ")
                + problem.message()
                + (problem.remedy().isEmpty() ? "" : ". " + problem.remedy());
    }
}
