package org.cellwright.cli.internal;

import java.util.List;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.live.internal.port.Protocols;
import org.cellwright.live.internal.port.SerialDevice;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The port that a command talks on, and how. */
final class PortFlags {
    @Option(
            names = "--port",
            paramLabel = "DEVICE",
            required = true,
            description = "A serial port or pseudo-terminal, such as /dev/ttyUSB0 or COM3.")
    private String name;

    @Option(
            names = "--protocol",
            paramLabel = "ID",
            converter = Installed.class,
            description = "lines (the default), vedirect, or another of 'cellwright list protocols'.")
    private String protocol = Protocols.DEFAULT;

    @Option(
            names = "--baud",
            paramLabel = "N",
            converter = Count.class,
            description = "By default the protocol's: 115200 for lines, 19200 for vedirect.")
    private Integer baud;

    String name() {
        return name;
    }

    Contribution protocol() {
        return Protocols.named(protocol);
    }

    SerialDevice device() {
        return new SerialDevice(name, baud != null ? baud : Protocols.baud(protocol()));
    }

    static final class Installed implements ITypeConverter<String> {
        @Override
        public String convert(String id) {
            List<String> ids = Catalog.ids(ExtensionPoint.PROTOCOLS);
            if (!ids.contains(id)) {
                throw new TypeConversionException("there is no protocol '" + id + "'. " + Spelling.advice(id, ids));
            }
            return id;
        }
    }

    static final class Count implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (!text.matches("[1-9]\\d{0,8}")) {
                throw new TypeConversionException("'" + text + "' is not a whole number from 1 to 999999999");
            }
            return Integer.valueOf(text);
        }
    }
}
