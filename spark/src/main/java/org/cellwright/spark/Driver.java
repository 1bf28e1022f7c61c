package org.cellwright.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The Spark application. Cellwright stays a process of its own, so that neither sees the other's libraries; it reads the
 * files, hands over the runs through a socket file, and writes the results. Either of the two may start the other.
 */
public final class Driver {
    private static final int BAD_INPUT = 1;
    private static final int BAD_USAGE = 2;

    private Driver() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length == 0) {
            System.err.println("usage: spark-submit [OPTION...] cellwright-spark.jar run|compare|verify ARGUMENT...");
            System.exit(BAD_USAGE);
        }
        boolean startedByCellwright = arguments.length == 2 && arguments[0].equals("--serve");
        Path socket = startedByCellwright
                ? Path.of(arguments[1])
                : Files.createTempDirectory("cellwright-").resolve("driver");
        int code = 0;
        try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
                Connection connection = new Connection(server.bind(UnixDomainSocketAddress.of(socket)))) {
            Thread thread = new Thread(connection, "cellwright");
            thread.setDaemon(true);
            thread.start();
            if (startedByCellwright) {
                // Standard input closes when Cellwright ends, even if it is killed.
                System.in.transferTo(OutputStream.nullOutputStream());
            } else {
                code = runCellwright(arguments, socket);
            }
        } finally {
            Files.deleteIfExists(socket);
            Files.deleteIfExists(socket.getParent());
        }
        System.exit(code);
    }

    private static int runCellwright(String[] arguments, Path socket) throws InterruptedException {
        String home = System.getenv("CELLWRIGHT_HOME");
        String launcher = System.getProperty("os.name").startsWith("Windows") ? "cellwright.cmd" : "cellwright";
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(0, home == null ? launcher : Path.of(home, launcher).toString());
        ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
        builder.environment().put("CELLWRIGHT_SPARK_DRIVER", socket.toString());
        try {
            Process process = builder.start();
            Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
            return process.waitFor();
        } catch (IOException e) {
            System.err.println("error: cannot start " + command.get(0));
            System.err.println("  Set CELLWRIGHT_HOME to Cellwright's folder, and submit in client mode.");
            return BAD_INPUT;
        }
    }
}
