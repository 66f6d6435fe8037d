package org.fluxmill.cli.internal.options;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.fluxmill.jobs.Request;
import org.fluxmill.jobs.Stage;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a command that must be given a lake. */
public final class LakeOptions {

    @Option(names = "--lake", required = true, paramLabel = "DIR", description = "The folder of tables and reports.")
    private String lake;

    @Mixin
    private RequestOptions options;

    public Request request(String command, Set<Stage> stages, List<String> inputs, boolean force) throws IOException {
        return options.request(command, lake, stages, inputs, force);
    }
}
