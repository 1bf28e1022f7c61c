package org.cellwright.ui.internal.live;

import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.cellwright.api.JobMonitor;
import org.cellwright.api.Request;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.live.internal.emulation.DemoDevice;
import org.cellwright.live.internal.session.LiveSession;
import org.cellwright.live.internal.session.Reading;
import org.cellwright.live.internal.session.SessionSettings;
import org.cellwright.live.internal.session.SessionStatus;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.ui.internal.parts.Task;
import org.cellwright.ui.internal.parts.TaskMonitor;

/** A live request on a thread of its own. The view polls it, so a busy UI thread never delays a sample. */
final class BackgroundSession implements JobMonitor {
    private static final int MAX_NOTICES = 100;
    private static final long STOP_TIMEOUT_MILLIS = 5000;
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm:ss");

    private final Thread thread;
    private final Deque<String> notices = new ArrayDeque<>();
    private volatile Optional<LiveSession> session = Optional.empty();
    private volatile Optional<LiveHistory> history = Optional.empty();
    private volatile Optional<Problem> warning = Optional.empty();
    private volatile Optional<InputException> failure = Optional.empty();
    private volatile boolean stopped;
    private volatile boolean justUnplugged;

    BackgroundSession(Request<?> request) {
        thread = Thread.ofPlatform().name("Live session").daemon().unstarted(() -> {
            try {
                request.run(this);
            } catch (RuntimeException | OutOfMemoryError e) {
                failure = Optional.of(Task.explain(e));
            }
        });
    }

    void start() {
        thread.start();
    }

    boolean isRunning() {
        return thread.isAlive();
    }

    void stop() {
        stopped = true;
    }

    /** Stops, and waits for the recording and the checkpoint to be written. */
    void finish() {
        stop();
        try {
            thread.join(STOP_TIMEOUT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Empty until the request has loaded its file. */
    Optional<LiveSession> session() {
        return session;
    }

    /** Empty until the request has loaded its file. */
    Optional<LiveHistory> history() {
        return history;
    }

    Optional<InputException> failure() {
        return failure;
    }

    /** The latest problem that did not end the session, such as a recording that cannot be written. */
    Optional<Problem> warning() {
        return warning;
    }

    /** The latest first. */
    synchronized List<String> notices() {
        return List.copyOf(notices);
    }

    @Override
    public boolean isCancelled() {
        return stopped;
    }

    @Override
    public void detail(Object detail) {
        switch (detail) {
            case Reading reading -> history.orElseThrow().add(List.of(reading));
            case SessionStatus.Link link -> justUnplugged = link == SessionStatus.Link.UNPLUGGED;
            case LiveSession started -> session = Optional.of(started);
            case SessionSettings settings ->
                history = Optional.of(new LiveHistory(
                        settings.estimators().stream()
                                .map(EstimatorSetup::getName)
                                .toList(),
                        settings.port() instanceof DemoDevice ? "True SOC" : "Device"));
            default -> {}
        }
    }

    @Override
    public synchronized void notice(String text) {
        notices.addFirst(LocalTime.now().format(CLOCK) + "  " + text);
        if (notices.size() > MAX_NOTICES) {
            notices.removeLast();
        }
    }

    /** A warning about the file is only listed. So is an unplugged device, which the status shows until it is back. */
    @Override
    public void problem(Problem problem) {
        if (session.isPresent() && !justUnplugged) {
            warning = Optional.of(problem);
        }
        justUnplugged = false;
        notice(TaskMonitor.describe(problem));
    }

    @Override
    public void diagnostic(Diagnostic diagnostic) {
        notice(diagnostic.message());
    }
}
