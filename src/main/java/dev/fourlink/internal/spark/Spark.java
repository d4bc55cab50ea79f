package dev.fourlink.internal.spark;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.batch.Batch;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Applies one function on Spark's executors, which get it once each. Spark runs a task again if its executor is lost.
 * Several threads may use it at once.
 *
 * @param <T> what the function takes, which must be serializable
 * @param <R> what it gives, likewise
 */
public final class Spark<T, R> implements AutoCloseable {
    private static final int MOST_TASKS_A_JOB = 2000;

    private final JavaSparkContext context;
    private final Broadcast<Function<T, R>> function;

    /**
     * Connects to this master; or, with none, to the one that {@code spark-submit} was given.
     *
     * @param jars what the executors need on their class path
     * @param function must be serializable
     */
    public Spark(Optional<String> master, String name, List<Path> jars, Function<T, R> function) {
        master.ifPresent(_ -> System.getProperties()
                .putIfAbsent("log4j2.configurationFile", "classpath:dev/fourlink/internal/spark/quiet.properties"));
        var settings = new SparkConf().setAppName(name);
        master.ifPresent(url -> {
            settings.setMaster(url).setIfMissing("spark.ui.enabled", "false");
            if (url.startsWith("local")) {
                settings.setIfMissing("spark.driver.host", "127.0.0.1");
            }
        });
        try {
            context = new JavaSparkContext(settings);
        } catch (Exception e) { // Scala throws checked exceptions that it does not declare
            throw new BadInputException("Spark could not be started: " + e.getMessage(), e);
        }
        if (!context.isLocal()) {
            jars.forEach(jar -> context.addJar(jar.toUri().toString()));
        }
        this.function = context.broadcast(function);
    }

    /**
     * Blocks until it has the result for each input, in order.
     *
     * @throws Batch.Abort if Spark gives up
     * @throws CancellationException if the caller is interrupted
     */
    public List<R> map(List<T> inputs) {
        Broadcast<Function<T, R>> shared = function;
        try {
            JavaFutureAction<List<R>> job = context.parallelize(inputs, Math.min(inputs.size(), MOST_TASKS_A_JOB))
                    .map(input -> shared.value().apply(input))
                    .collectAsync();
            return Batch.await(job);
        } catch (CancellationException e) {
            throw e;
        } catch (IllegalStateException e) {
            String why = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new Batch.Abort("Spark gave up: " + why, e);
        }
    }

    @Override
    public void close() {
        context.close();
    }
}
