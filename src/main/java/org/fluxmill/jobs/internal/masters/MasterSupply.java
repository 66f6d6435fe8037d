package org.fluxmill.jobs.internal.masters;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.fluxmill.calibration.Master;
import org.fluxmill.calibration.MasterKind;
import org.fluxmill.config.CalibrationSettings;
import org.fluxmill.config.UsageException;
import org.fluxmill.fits.FitsWriter;
import org.fluxmill.fits.PixelFormat;
import org.fluxmill.image.Image;
import org.fluxmill.jobs.internal.frames.Calibrations;
import org.fluxmill.jobs.internal.frames.FrameLoader;
import org.fluxmill.jobs.internal.frames.MasterRecipe;
import org.fluxmill.jobs.internal.frames.SuppliedMasters;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.jobs.internal.state.MasterOutcome;
import org.fluxmill.jobs.internal.state.MastersState;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;

/** Brings the masters and the mask that the settings name into the lake. */
public final class MasterSupply {

    private MasterSupply() {}

    /** As {@link Calibrations#read}, after bringing what the settings supply into the lake. */
    public static Calibrations prepare(Session session) throws IOException {
        Lake lake = session.lake();
        for (Partition partition : Calibrations.partitions(lake)) {
            if (MastersState.read(lake, partition).isEmpty()) {
                session.warn(partition, List.of("these frames have no masters yet, and are not used; run masters"));
            }
        }
        SuppliedMasters supplied = new SuppliedMasters(lake.storage(), session.settings());
        storeMask(session, supplied);
        List<Master> masters = MastersState.mastersOf(lake, Calibrations.partitions(lake));
        for (MasterKind kind : MasterKind.values()) {
            supply(session, supplied, kind, masters).ifPresent(masters::add);
        }
        return Calibrations.read(lake, session.settings());
    }

    /** The supplied master of one kind, made with the help of {@code masters} if the lake lacks it. */
    static Optional<Master> supply(Session session, SuppliedMasters supplied, MasterKind kind, List<Master> masters)
            throws IOException {
        Optional<MasterRecipe> recipe =
                supplied.recipe(kind, Calibrations.library(masters, CalibrationSettings.from(session.settings())));
        if (recipe.isEmpty()) {
            return Optional.empty();
        }
        String what = "calibration.master-" + kind.word() + ": "
                + recipe.get().first().path();
        MasterOutcome outcome = new MasterBuilder(session)
                .outcomes(List.of(recipe.get()))
                .get(0)
                .orElseThrow(() -> new IOException(what + " could not be read"));
        if (outcome.master() == null) {
            throw new UsageException(what + ": " + outcome.reasons().get(0));
        }
        return Optional.of(outcome.master());
    }

    private static void storeMask(Session session, SuppliedMasters supplied) throws IOException {
        Lake lake = session.lake();
        String file = supplied.maskFile();
        if (file != null && !lake.storage().exists(lake.path(file))) {
            Image mask = FrameLoader.reader(lake, supplied.mask()).read();
            session.commit(change -> {
                change.putFile(file, out -> FitsWriter.write(out, mask, PixelFormat.FLOAT, List.of()));
                return List.of(file);
            });
        }
    }
}
