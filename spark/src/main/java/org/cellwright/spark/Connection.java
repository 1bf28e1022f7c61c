package org.cellwright.spark;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes jobs from Cellwright's SparkCluster, one after another. The driver first sends its version. A job is a list of
 * jars, the work, and a list of ranges. Each reply is a letter and a text: an Answer, a Notice, Done or Failed.
 */
final class Connection implements Runnable, AutoCloseable {
    private static final int VERSION = 1;
    private static final int MAX_MESSAGE_LENGTH = 400;

    private final ServerSocketChannel server;
    private DataOutputStream out;
    private volatile JobRunner runner;

    Connection(ServerSocketChannel server) {
        this.server = server;
    }

    @Override
    public void run() {
        try (SocketChannel channel = server.accept()) {
            DataInputStream in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel)));
            out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel)));
            out.writeInt(VERSION);
            out.flush();
            while (channel.isOpen()) {
                serve(in);
            }
        } catch (IOException e) {
            // Cellwright has ended, which the main thread notices too.
        }
    }

    private void serve(DataInputStream in) throws IOException {
        List<Path> jars = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            jars.add(Path.of(in.readUTF()));
        }
        byte[] work = in.readNBytes(in.readInt());
        List<long[]> ranges = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            ranges.add(new long[] {in.readLong(), in.readLong()});
        }
        try {
            if (runner == null) {
                runner = new JobRunner(notice -> reply('N', notice));
            }
            runner.run(jars, work, ranges, answer -> reply('A', answer));
            reply('D', "");
        } catch (Exception | LinkageError e) {
            reply('F', cause(e));
        }
    }

    private static String cause(Throwable failure) {
        Throwable root = failure;
        for (int depth = 0; depth < 10 && root.getCause() != null; depth++) {
            root = root.getCause();
        }
        String line = (root instanceof Error || root.getMessage() == null ? root.toString() : root.getMessage())
                .lines()
                .findFirst()
                .orElse("");
        return line.substring(0, Math.min(line.length(), MAX_MESSAGE_LENGTH));
    }

    private synchronized void reply(char kind, String text) {
        try {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            out.writeByte(kind);
            out.writeInt(bytes.length);
            out.write(bytes);
            out.flush();
        } catch (IOException e) {
            // Cellwright has ended.
        }
    }

    @Override
    public void close() {
        if (runner != null) {
            runner.close();
        }
    }
}
