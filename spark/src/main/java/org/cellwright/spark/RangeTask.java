package org.cellwright.spark;

import java.io.IOException;
import java.io.Serializable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.spark.SparkFiles;
import org.apache.spark.broadcast.Broadcast;
import scala.Function1;
import scala.collection.Iterator;

/** Executes a range of runs on an executor, with Cellwright's own code in a class loader that sees nothing of Spark. */
record RangeTask(List<String> jars, Broadcast<byte[]> work)
        implements Function1<Iterator<long[]>, String>, Serializable {
    private static final int OLDEST_JAVA = 21;
    private static final Map<List<String>, ClassLoader> LOADERS = new HashMap<>();

    /** The tasks of a job share a worker, so that an executor compiles each estimator once. */
    private static BiFunction<Long, Long, String> worker;

    private static long workerId;

    @Override
    public String apply(Iterator<long[]> ranges) {
        if (Runtime.version().feature() < OLDEST_JAVA) {
            throw new IllegalStateException(
                    "an executor has Java " + Runtime.version().feature() + ", and Cellwright needs " + OLDEST_JAVA);
        }
        long[] range = ranges.next();
        Thread thread = Thread.currentThread();
        ClassLoader sparkLoader = thread.getContextClassLoader();
        try {
            byte[] bytes = work.value();
            ClassLoader ownLoader = loader(jars);
            thread.setContextClassLoader(ownLoader);
            return worker(work.id(), bytes, ownLoader).apply(range[0], range[1]);
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        } finally {
            thread.setContextClassLoader(sparkLoader);
        }
    }

    private static synchronized ClassLoader loader(List<String> jars) throws IOException {
        if (!LOADERS.containsKey(jars)) {
            List<URL> path = new ArrayList<>();
            for (String jar : jars) {
                path.add(Path.of(SparkFiles.get(jar)).toUri().toURL());
            }
            LOADERS.put(jars, new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()));
        }
        return LOADERS.get(jars);
    }

    @SuppressWarnings("unchecked")
    private static synchronized BiFunction<Long, Long, String> worker(long id, byte[] bytes, ClassLoader loader)
            throws ReflectiveOperationException {
        if (worker == null || workerId != id) {
            worker = (BiFunction<Long, Long, String>)
                    loader.loadClass("org.cellwright.study.internal.execution.ClusterWorker")
                            .getConstructor(byte[].class)
                            .newInstance((Object) bytes);
            workerId = id;
        }
        return worker;
    }
}
