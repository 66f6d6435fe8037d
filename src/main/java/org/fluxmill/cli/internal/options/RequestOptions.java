package org.fluxmill.cli.internal.options;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.fluxmill.jobs.Request;
import org.fluxmill.jobs.Stage;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which part of a lake a command is about, and with what targets and settings. */
public final class RequestOptions {

    @Option(names = "--targets", paramLabel = "FILE", description = "Names stars, and asks for transit fits.")
    private String targets;

    @Mixin
    private SettingsOptions settings;

    @Mixin
    private SelectionOptions scope;

    @Option(
            names = "--solve",
            paramLabel = "SOLVER",
            description = "Find a WCS for fields without one: local (solve-field) or web (astrometry.net).")
    private String solver;

    public Request request(String command, String lake, Set<Stage> stages, List<String> inputs, boolean force)
            throws IOException {
        return new Request(
                stages,
                inputs,
                lake,
                solver == null ? settings.load(lake) : settings.load(lake).with("solve.solver=" + solver),
                UserFiles.targets(targets),
                scope.selection(),
                force,
                command,
                settings.isGiven());
    }
}
