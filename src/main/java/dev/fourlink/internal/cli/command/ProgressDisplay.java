package dev.fourlink.internal.cli.command;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, which appears only on a terminal, and only once a run has proved long. */
final class ProgressDisplay implements AutoCloseable {
    private static final Duration LONG_RUN = Duration.ofSeconds(1);
    private static final int REDRAW_MILLIS = 200;
    private static final int WIDTH = 78;
    private static final int STEPS = 1000;

    private final CountDownLatch done = new CountDownLatch(1);
    private final @Nullable Thread drawer;
    private volatile double fraction;

    ProgressDisplay(String name, PrintWriter err) {
        // Java can tell only whether standard output is a terminal, so the launcher tells us.
        drawer = Boolean.getBoolean("fourlink.terminal")
                ? Thread.ofPlatform().daemon().start(() -> draw(name, err))
                : null;
    }

    void show(double fraction) {
        this.fraction = fraction;
    }

    @Override
    public void close() {
        done.countDown();
        try {
            if (drawer != null) {
                drawer.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void draw(String name, PrintWriter err) {
        try {
            if (done.await(LONG_RUN.toMillis(), TimeUnit.MILLISECONDS)) {
                return;
            }
            try (ProgressBar bar = bar(name, err)) {
                do {
                    bar.stepTo(Math.round(fraction * STEPS));
                } while (!done.await(REDRAW_MILLIS, TimeUnit.MILLISECONDS));
            }
            err.append("\r" + " ".repeat(WIDTH) + "\r").flush();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private ProgressBar bar(String name, PrintWriter err) {
        return new ProgressBarBuilder()
                .setTaskName(name)
                .setInitialMax(STEPS)
                .startsFrom(0, LONG_RUN)
                .setStyle(ProgressBarStyle.UNICODE_BLOCK)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .setConsumer(new DelegatingProgressBarConsumer(
                        line -> err.append("\r" + line).flush(), WIDTH))
                .build();
    }
}
