package org.fluxmill.jobs;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.fluxmill.config.AnalysisSettings;
import org.fluxmill.config.ArchiveSettings;
import org.fluxmill.config.CalibrationSettings;
import org.fluxmill.config.FrameSettings;
import org.fluxmill.config.MagnitudeSettings;
import org.fluxmill.config.PhotometrySettings;
import org.fluxmill.config.RemoteSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.config.Targets;
import org.fluxmill.jobs.internal.frames.SuppliedMasters;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Storage;

/**
 * What a user asks of the pipeline.
 *
 * @param inputs files, folders or globs, for {@link Stage#INDEX}
 * @param force whether to redo work that is up to date
 * @param command the command line, for the {@code runs} table
 * @param overridden whether settings were given over the lake's own, as by {@code --set}; null if unknown
 * @param planets names to look up in the catalogues, to find in the frames and to fit
 */
public record Request(
        Set<Stage> stages,
        List<String> inputs,
        String lake,
        Settings settings,
        Targets targets,
        Selection selection,
        boolean force,
        String command,
        Boolean overridden,
        List<String> planets) {
    public Request {
        planets = List.copyOf(planets);
    }

    /** A request that names no planet. */
    public Request(
            Set<Stage> stages,
            List<String> inputs,
            String lake,
            Settings settings,
            Targets targets,
            Selection selection,
            boolean force,
            String command,
            Boolean overridden) {
        this(stages, inputs, lake, settings, targets, selection, force, command, overridden, List.of());
    }

    /** A request that does not say where its settings came from. */
    public Request(
            Set<Stage> stages,
            List<String> inputs,
            String lake,
            Settings settings,
            Targets targets,
            Selection selection,
            boolean force,
            String command) {
        this(stages, inputs, lake, settings, targets, selection, force, command, null);
    }

    public Request with(Settings other) {
        return new Request(stages, inputs, lake, other, targets, selection, force, command, overridden, planets);
    }

    /** Finds the inputs, and throws for anything wrong that can be known before work starts. */
    Inputs validate(Storage storage) throws IOException {
        validateSettings();
        Inputs found = Inputs.of(storage, inputs);
        new SuppliedMasters(storage, settings);
        if (!stages.contains(Stage.INDEX)) {
            Lake.open(storage, lake);
        }
        return found;
    }

    void validateSettings() {
        FrameSettings.inspector(settings);
        CalibrationSettings.from(settings);
        PhotometrySettings.from(settings);
        AnalysisSettings.from(settings);
        RemoteSettings.solve(settings);
        ArchiveSettings.check(settings);
        MagnitudeSettings.from(settings);
    }
}
