package org.cellwright.live.internal.port;

import org.cellwright.core.InputException;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;

/** The installed protocols. */
public final class Protocols {
    public static final String DEFAULT = "lines";

    private static final int DEFAULT_BAUD = 115_200;

    private Protocols() {}

    public static Contribution named(String id) {
        return Catalog.find(ExtensionPoint.PROTOCOLS, id)
                .orElseThrow(() -> new InputException(
                        "there is no protocol '" + id + "'",
                        Spelling.advice(id, Catalog.ids(ExtensionPoint.PROTOCOLS))));
    }

    public static int baud(Contribution protocol) {
        String baud = protocol.attribute("baud");
        if (!baud.matches("|[1-9]\\d{0,8}")) {
            throw protocol.broken("declares a faulty baud rate, " + baud);
        }
        return baud.isEmpty() ? DEFAULT_BAUD : Integer.parseInt(baud);
    }
}
