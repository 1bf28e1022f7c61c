package org.cellwright.live.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.Settings;
import org.cellwright.language.CellFiles;
import org.cellwright.live.internal.port.Port;
import org.cellwright.live.internal.port.Protocols;
import org.cellwright.live.internal.session.LiveSession;
import org.cellwright.live.internal.session.LiveStep;
import org.cellwright.live.internal.session.Reading;
import org.cellwright.live.internal.session.SessionListener;
import org.cellwright.live.internal.session.SessionSettings;
import org.cellwright.live.internal.session.SessionStatus;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.simulation.internal.cell.EstimatorSelection;

/** A session on a port that follows a script, and then ends the session. */
final class ScriptedSession implements SessionListener, Port {
    static final String UNPLUG = "unplug";
    static final String HEADER = "time_s,current_A,voltage_V,temperature_C\n";

    /** A cell whose SOC is its rest voltage minus 3 V, with a capacity of 1000 As. */
    static final String CELL = """
            cell Linear {
                capacity = 1000 As
                circuit ocv + R0 + (R1 || C1)
                ocv = (3 + soc) V
                R0 = 100 mOhm * temperature / 298.15 K
                R1 = 20 mOhm
                C1 = 500 F
            }
            estimator Bad = moody(Linear) { mood = bad }
            estimator Filter = ekf(Linear) { voltage_noise = 20 mV }
            """;

    final List<Reading> readings = new ArrayList<>();
    final StringBuilder messages = new StringBuilder();
    String text = CELL;
    String protocol = "lines";
    SessionSettings.Conditions conditions = SessionSettings.Conditions.DEFAULT;
    OptionalDouble initialSoc = OptionalDouble.empty();
    Path recording;
    Path checkpoint;
    LiveSession session;
    boolean completed;

    private final List<String> estimators;
    private Iterator<Object> script;

    ScriptedSession(String... estimators) {
        this.estimators = List.of(estimators);
    }

    static List<EstimatorSetup> setups(String text, List<String> names) {
        return new EstimatorSelection(
                        CellFiles.parse(text, Path.of("linear.cell")).project(), Location.NOWHERE)
                .estimators(names, Optional.empty());
    }

    ScriptedSession from(double soc) {
        initialSoc = OptionalDouble.of(soc);
        return this;
    }

    ScriptedSession withFiles(Path recordingFile, Path checkpointFile) {
        recording = recordingFile;
        checkpoint = checkpointFile;
        return this;
    }

    /** @param events texts to read, UNPLUG, and things to run */
    ScriptedSession on(Object... events) {
        script = List.of(events).iterator();
        Contribution chosen = Protocols.named(protocol);
        SessionSettings settings = new SessionSettings(
                setups(text, estimators),
                this,
                chosen,
                Settings.defaults(chosen.options()),
                conditions,
                initialSoc,
                Optional.ofNullable(recording),
                Optional.ofNullable(checkpoint));
        session = new LiveSession(settings, this);
        completed = session.run(Long.MAX_VALUE);
        return this;
    }

    /** For a script: waits until the session is in some state. */
    Runnable until(Predicate<SessionStatus> reached) {
        return () -> {
            for (int waits = 0; waits < 3000 && !reached.test(session.status()); waits++) {
                LockSupport.parkNanos(10_000_000);
            }
        };
    }

    double[] all(ToDoubleFunction<LiveStep> quantity) {
        return readings.stream().map(Reading::step).mapToDouble(quantity).toArray();
    }

    double[] soc(int estimator) {
        return readings.stream()
                .mapToDouble(reading -> reading.estimates().get(estimator).soc())
                .toArray();
    }

    double lastSoc() {
        return readings.getLast().soc();
    }

    void assertMessage(String words) {
        assertTrue(messages.toString().contains(words), messages::toString);
    }

    @Override
    public String name() {
        return "script";
    }

    @Override
    public Connection open() {
        return new Connection() {
            @Override
            public byte[] read() throws IOException {
                Object event = script.hasNext() ? script.next() : (Runnable) ScriptedSession.this::end;
                if (event.equals(UNPLUG)) {
                    throw new IOException("unplugged");
                } else if (event instanceof Runnable action) {
                    action.run();
                    return new byte[0];
                }
                return event.toString().getBytes(StandardCharsets.ISO_8859_1);
            }

            @Override
            public void close() {
                // A script holds nothing.
            }
        };
    }

    private void end() {
        session.stop();
        LockSupport.parkNanos(10_000_000);
    }

    @Override
    public void readings(List<Reading> more) {
        readings.addAll(more);
    }

    @Override
    public void diagnosed(Diagnostic diagnostic) {
        notice(diagnostic.toString());
    }

    @Override
    public void notice(String words) {
        messages.append(words).append('\n');
    }

    @Override
    public void warn(Problem problem) {
        notice(problem.toString());
    }
}
