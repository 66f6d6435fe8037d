package org.fluxmill.cli.internal.options;

import org.fluxmill.jobs.Engine;
import picocli.CommandLine.Option;

/** The option that picks where Spark runs. */
public final class MasterOption {

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "A Spark master, such as local[2] or spark://HOST:7077. By default, every local core.")
    private String master;

    public Engine engine() {
        return new Engine(master);
    }
}
