package org.fluxmill.jobs.internal.run;

import java.io.IOException;
import org.fluxmill.jobs.Request;

/** One stage's work on a folder, a night or a field. The stage and {@code status} both ask it whether it is due. */
@FunctionalInterface
public interface Todo {

    /** Whether what the lake holds was made from the inputs as they are now. */
    boolean isCurrent() throws IOException;

    default boolean isDue(Request request) throws IOException {
        return request.force() || !isCurrent();
    }
}
