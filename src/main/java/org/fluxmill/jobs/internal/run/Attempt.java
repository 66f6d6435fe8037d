package org.fluxmill.jobs.internal.run;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FSError;
import org.fluxmill.jobs.Failures;
import org.slf4j.LoggerFactory;

/** A piece of work's result, or the one line that says why it failed. One bad night must not end a Spark job. */
@SuppressWarnings("serial") // Whatever an executor returns is serializable.
public record Attempt<R>(R value, String failure) implements Serializable {

    /** Work that may fail. */
    @FunctionalInterface
    public interface Work<R> {
        R run() throws IOException;
    }

    public static <R> Attempt<R> of(Work<R> work) {
        try {
            return new Attempt<>(work.run(), null);
        } catch (Exception | FSError e) {
            // Spark throws checked exceptions without declaring them, and Hadoop reports a full disk as an FSError.
            LoggerFactory.getLogger(Attempt.class).warn("a piece of work failed", e);
            return new Attempt<>(null, Failures.describe(e));
        }
    }

    /** Every result, for work in which any failure is the caller's too. */
    public static <R> List<R> all(List<Attempt<R>> attempts) throws IOException {
        List<R> values = new ArrayList<>();
        for (Attempt<R> attempt : attempts) {
            values.add(attempt.orThrow());
        }
        return values;
    }

    public boolean failed() {
        return failure != null;
    }

    /** The result, for work whose failure is the caller's too. */
    public R orThrow() throws IOException {
        if (failed()) {
            throw new IOException(failure);
        }
        return value;
    }
}
