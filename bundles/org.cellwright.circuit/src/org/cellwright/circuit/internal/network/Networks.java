package org.cellwright.circuit.internal.network;

import java.util.List;
import org.cellwright.model.Element;
import org.cellwright.model.Network;
import org.cellwright.model.Parallel;
import org.cellwright.model.PartInstance;
import org.cellwright.model.Series;

/** Walks a series/parallel network. In time, a part is a series connection of one member, its body. */
public final class Networks {
    private Networks() {}

    /** The parts in series, the parallel branches, or the body of a part; none for an element. */
    public static List<Network> members(Network network) {
        return switch (network) {
            case Series series -> series.getParts();
            case Parallel parallel -> parallel.getBranches();
            case PartInstance part -> List.of(part.getBody());
            default -> List.of();
        };
    }

    public static List<Element> elements(Network network) {
        return network instanceof Element element
                ? List.of(element)
                : members(network).stream()
                        .flatMap(member -> elements(member).stream())
                        .toList();
    }
}
