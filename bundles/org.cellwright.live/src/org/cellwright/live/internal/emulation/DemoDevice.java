package org.cellwright.live.internal.emulation;

import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Unit;
import org.cellwright.extensions.Contribution;
import org.cellwright.live.Sample;
import org.cellwright.live.internal.port.Port;
import org.cellwright.live.internal.session.SessionSettings;
import org.cellwright.model.Cell;

/**
 * A simulated battery with imperfect sensors, which sends a protocol's bytes without a port. It reports its true SOC.
 *
 * @param speed a multiple of real time
 */
public record DemoDevice(Cell cell, Contribution protocol, double speed) implements Port {
    /** What users write in place of a port. */
    public static final String NAME = "demo";

    public static final double DEFAULT_SPEED = 60;

    /** Gives the fixed sample interval, which a protocol without a clock cannot transmit. */
    public static final SessionSettings.Conditions CONDITIONS = new SessionSettings.Conditions(
            OptionalDouble.of(DemoCycle.INTERVAL), OptionalDouble.empty(), Unit.ROOM_TEMPERATURE, false);

    private static final double SOC = 0.9;
    /** The current's offset and noise are C-rates. */
    private static final double CURRENT_OFFSET = 0.03;

    private static final double CURRENT_NOISE = 0.005;
    private static final double VOLTAGE_NOISE = 0.002;

    @Override
    public String name() {
        return "the simulated demo device";
    }

    @Override
    public Connection open() {
        double oneC = StateSpace.of(cell).nominalCapacity() / 3600;
        Stream<Sample> samples = SampleStreams.cycling(cell, SOC)
                .map(SampleStreams.sensors(CURRENT_OFFSET * oneC, CURRENT_NOISE * oneC, VOLTAGE_NOISE));
        Emulator emulator = new Emulator(samples.iterator(), protocol, speed);
        return new Connection() {
            @Override
            public byte[] read() {
                return emulator.nextBytes();
            }

            @Override
            public void close() {
                emulator.close();
            }
        };
    }
}
