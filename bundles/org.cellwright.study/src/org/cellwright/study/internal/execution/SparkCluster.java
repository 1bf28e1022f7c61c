package org.cellwright.study.internal.execution;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.cellwright.core.InputException;

/** Hands runs to the Spark module, whose class Conversation describes the exchange. Nothing starts until there is work. */
public final class SparkCluster implements Cluster, AutoCloseable {
    private static final int VERSION = 1;

    /** Gives the driver's socket file. */
    @FunctionalInterface
    private interface Start {
        Path socket() throws IOException;
    }

    private final Consumer<String> notices;
    private Start start;
    private Optional<SparkDriver> ownDriver = Optional.empty();
    private DataInputStream in;
    private DataOutputStream out;
    private boolean failed;

    private SparkCluster(Consumer<String> notices) {
        this.notices = notices;
    }

    /** Starts its own driver. */
    public static SparkCluster at(String master, Consumer<String> notices) {
        Path module = SparkDriver.module();
        SparkCluster cluster = new SparkCluster(notices);
        cluster.start = () -> {
            cluster.ownDriver = Optional.of(new SparkDriver(module, master));
            return cluster.ownDriver.get().socket();
        };
        return cluster;
    }

    /** Uses the driver that started this process under spark-submit, if there is one. */
    public static Optional<SparkCluster> submitted(Consumer<String> notices) {
        return SparkDriver.variable("CELLWRIGHT_SPARK_DRIVER").map(socket -> {
            SparkCluster cluster = new SparkCluster(notices);
            cluster.start = () -> socket;
            return cluster;
        });
    }

    @Override
    public void run(List<Path> jars, byte[] work, List<Range> ranges, Consumer<String> answers, Runnable waiting) {
        try {
            if (in == null) {
                connect(waiting);
            }
            send(jars, work, ranges);
            for (boolean done = false; !done; ) {
                int kind = in.readByte();
                byte[] bytes = new byte[in.readInt()];
                in.readFully(bytes);
                String text = new String(bytes, StandardCharsets.UTF_8);
                switch (kind) {
                    case 'A' -> answers.accept(text);
                    case 'N' -> notices.accept(text);
                    case 'D' -> done = true;
                    default -> throw failure("Spark could not run the study: " + text);
                }
            }
        } catch (IOException e) {
            throw failure(
                    ownDriver.isPresent() || in != null
                            ? "Spark's driver has ended"
                                    + ownDriver.map(SparkDriver::exitReason).orElse("")
                            : "Spark cannot be started: " + e.getMessage());
        }
    }

    @SuppressWarnings("resource") // The driver closes the connection as it ends.
    private void connect(Runnable waiting) throws IOException {
        UnixDomainSocketAddress address = UnixDomainSocketAddress.of(start.socket());
        SocketChannel channel = null;
        while (channel == null) {
            try {
                channel = SocketChannel.open(address);
            } catch (IOException notYet) {
                if (ownDriver.filter(SparkDriver::isAlive).isEmpty()) {
                    throw notYet;
                }
                waiting.run();
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            }
        }
        in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel)));
        out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel)));
        if (in.readInt() != VERSION) {
            throw new InputException(
                    "the Spark module is for another version of Cellwright", "Build it again with spark/build.");
        }
    }

    private void send(List<Path> jars, byte[] work, List<Range> ranges) throws IOException {
        out.writeInt(jars.size());
        for (Path jar : jars) {
            out.writeUTF(jar.toAbsolutePath().toString());
        }
        out.writeInt(work.length);
        out.write(work);
        out.writeInt(ranges.size());
        for (Range range : ranges) {
            out.writeLong(range.from());
            out.writeLong(range.to());
        }
        out.flush();
    }

    private InputException failure(String cause) {
        failed = true;
        return new InputException(
                cause,
                ownDriver.map(driver -> "Spark's log is " + driver.log() + ". ").orElse("")
                        + "With -o, the same command resumes where this one stopped.");
    }

    @Override
    public void close() {
        ownDriver.ifPresent(driver -> driver.stop(failed));
    }
}
