package org.cellwright.api;

import java.util.List;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.live.internal.port.Protocols;
import org.cellwright.live.internal.port.SerialDevice;

/**
 * What {@link LiveRequest} and {@link EmulateRequest} share: the port and its protocol. They run until their monitor
 * cancels them.
 *
 * @param <R> the result
 */
public abstract class SerialRequest<R extends JobResult> extends Request<R> {
    public static final JobOption<String> PORT = JobOption.text(
                    "port", "DEVICE", "A serial port or pseudo-terminal, such as /dev/ttyUSB0 or COM3.")
            .with(Trait.REQUIRED);
    public static final JobOption<String> PROTOCOL = JobOption.text(
                    "protocol",
                    "ID",
                    "What the device sends: lines (the default), vedirect, or another of 'cellwright list protocols'.")
            .withDefault(Protocols.DEFAULT);
    public static final JobOption<Integer> BAUD = JobOption.integer(
            "baud",
            1,
            Integer.MAX_VALUE,
            "The port's speed. By default the protocol's: 115200 for lines, 19200 for vedirect.");

    SerialRequest(String job, String help, JobOption<?>... options) {
        super(job, help, options);
    }

    @Override
    public final boolean runsUntilStopped() {
        return true;
    }

    final Contribution protocol() {
        String id = get(PROTOCOL).orElseThrow();
        List<String> ids = Catalog.ids(ExtensionPoint.PROTOCOLS);
        if (!ids.contains(id)) {
            throw new InvalidRequestException("there is no protocol '" + id + "'. " + Spelling.advice(id, ids));
        }
        return Protocols.named(id);
    }

    final SerialDevice device() {
        return new SerialDevice(get(PORT).orElseThrow(), get(BAUD).orElseGet(() -> Protocols.baud(protocol())));
    }
}
