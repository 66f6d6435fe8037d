package org.fluxmill.jobs.internal.analyse;

import java.io.IOException;
import java.util.Optional;
import org.fluxmill.config.AnalysisSettings;
import org.fluxmill.config.ArchiveSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.jobs.internal.run.Todo;
import org.fluxmill.jobs.internal.state.Algorithms;
import org.fluxmill.jobs.internal.state.AnalyseState;
import org.fluxmill.jobs.internal.state.FieldKnowns;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.jobs.internal.state.ImportState;
import org.fluxmill.jobs.internal.state.IndexState;
import org.fluxmill.jobs.internal.state.MeasureState;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;

/** A measured partition with all that analysing it depends on. */
public record AnalyseTodo(Partition partition, MeasureState measured, Settings settings, String fingerprint) {

    /** Nothing for a partition that is not measured. */
    public static Optional<AnalyseTodo> of(Lake lake, Partition partition, Settings given, FieldState field)
            throws IOException {
        Optional<MeasureState> measured = MeasureState.read(lake, partition);
        if (measured.isEmpty()) {
            return Optional.empty();
        }
        Settings settings = IndexState.require(lake, partition).settings(given);
        Fingerprint fingerprint = new Fingerprint()
                .add(Algorithms.ANALYSE)
                .add(
                        measured.get().result(),
                        AnalysisSettings.fingerprint(settings, partition.field(), partition.night()))
                .add(String.valueOf(field.solved()), String.valueOf(field.direction()));
        field.placed()
                .forEach(naming ->
                        fingerprint.add(naming.starId()).add(naming.row().withoutLine()));
        field.addSkyTo(fingerprint);
        FieldKnowns.read(lake, partition.field()).addTo(fingerprint, partition.night());
        ImportState.read(lake, partition)
                .ifPresent(state -> fingerprint
                        .add(state)
                        .add(ArchiveSettings.importedEnsemble(settings).name()));
        return Optional.of(new AnalyseTodo(partition, measured.get(), settings, fingerprint.hex()));
    }

    public Todo in(Lake lake) {
        return () -> AnalyseState.read(lake, partition)
                .filter(state -> state.fingerprint().equals(fingerprint))
                .isPresent();
    }

    long rows() {
        return (long) measured.frames() * measured.stars();
    }
}
