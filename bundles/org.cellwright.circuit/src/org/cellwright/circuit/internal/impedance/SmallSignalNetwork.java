package org.cellwright.circuit.internal.impedance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cellwright.circuit.internal.network.Networks;
import org.cellwright.model.Network;
import org.cellwright.model.Parallel;
import org.cellwright.model.ProbeQuantity;

/**
 * A series/parallel network of impedances and controlled sources, as a binary tree. The drop of each node is its impedance
 * times its current, plus a weighted sum of the controls. Control 0 is the terminal current.
 */
final class SmallSignalNetwork {
    /** The impedance of an element or a part. */
    @FunctionalInterface
    interface Law {
        Phasor at(Phasor s, double[] coefficients);
    }

    /**
     * An element, or a part with an exact impedance.
     *
     * @param weights for each control, the index of its weight among the coefficients; may be shorter than the controls
     * @param isProbed whether a voltage or current within the part is needed; its body then carries the part's current
     */
    record Leaf(Law impedance, int[] weights, boolean isProbed) {}

    /** A leaf, whose left is its body or -1, or else the connection of two earlier nodes. */
    private record Node(Leaf leaf, int left, int right, boolean isParallel) {}

    private final List<Node> nodes = new ArrayList<>();
    private final Map<Network, Integer> positions = new HashMap<>();

    /** @param leafOf null for a network that is no leaf */
    SmallSignalNetwork(Network circuit, Function<Network, Leaf> leafOf) {
        add(circuit, leafOf);
    }

    private int add(Network network, Function<Network, Leaf> leafOf) {
        Leaf leaf = leafOf.apply(network);
        int last = -1;
        if (leaf == null || leaf.isProbed()) {
            for (Network member : Networks.members(network)) {
                int next = add(member, leafOf);
                last = last < 0 ? next : append(new Node(null, last, next, network instanceof Parallel));
            }
        }
        if (leaf != null || last < 0) {
            last = append(new Node(
                    leaf == null ? new Leaf((s, c) -> Phasor.ZERO, new int[0], false) : leaf, last, -1, false));
        }
        positions.put(network, last);
        return last;
    }

    private int append(Node node) {
        nodes.add(node);
        return nodes.size() - 1;
    }

    /** The impedance of each node. */
    Phasor[] impedances(Phasor s, double[] coefficients) {
        Phasor[] z = new Phasor[nodes.size()];
        for (int i = 0; i < z.length; i++) {
            Node node = nodes.get(i);
            if (node.leaf() != null) {
                z[i] = node.leaf().impedance().at(s, coefficients);
            } else {
                Phasor sum = z[node.left()].plus(z[node.right()]);
                z[i] = node.isParallel() ? z[node.left()].times(z[node.right()]).over(sum) : sum;
            }
        }
        return z;
    }

    /** The response of the network to one control of unit size, with all others zero. */
    final class Response {
        private final Phasor[] z;
        private final Phasor[] openDrops = new Phasor[nodes.size()];
        private final Phasor terminalCurrent;
        private Phasor[] currents;

        Response(int control, Phasor[] z, double[] coefficients) {
            this.z = z;
            terminalCurrent = control == 0 ? Phasor.ONE : Phasor.ZERO;
            for (int i = 0; i < openDrops.length; i++) {
                Node node = nodes.get(i);
                int a = node.left();
                int b = node.right();
                if (node.leaf() != null) {
                    int[] weights = node.leaf().weights();
                    openDrops[i] = control < weights.length ? Phasor.of(coefficients[weights[control]]) : Phasor.ZERO;
                } else {
                    openDrops[i] = node.isParallel()
                            ? openDrops[a]
                                    .times(z[b])
                                    .plus(openDrops[b].times(z[a]))
                                    .over(z[a].plus(z[b]))
                            : openDrops[a].plus(openDrops[b]);
                }
            }
        }

        Phasor terminalDrop() {
            return drop(nodes.size() - 1, terminalCurrent);
        }

        Phasor of(Network network, ProbeQuantity quantity) {
            if (currents == null) {
                distribute();
            }
            int position = positions.get(network);
            return quantity == ProbeQuantity.CURRENT ? currents[position] : drop(position, currents[position]);
        }

        private Phasor drop(int position, Phasor current) {
            return z[position].times(current).plus(openDrops[position]);
        }

        private void distribute() {
            currents = new Phasor[nodes.size()];
            currents[nodes.size() - 1] = terminalCurrent;
            for (int i = nodes.size() - 1; i >= 0; i--) {
                Node node = nodes.get(i);
                int a = node.left();
                int b = node.right();
                if (a >= 0) {
                    currents[a] = node.isParallel() ? share(a, b, currents[i]) : currents[i];
                }
                if (b >= 0) {
                    currents[b] = node.isParallel() ? share(b, a, currents[i]) : currents[i];
                }
            }
        }

        private Phasor share(int branch, int other, Phasor current) {
            return drop(other, current).minus(openDrops[branch]).over(z[branch].plus(z[other]));
        }
    }
}
