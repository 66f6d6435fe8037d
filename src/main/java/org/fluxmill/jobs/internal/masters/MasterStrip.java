package org.fluxmill.jobs.internal.masters;

import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fluxmill.calibration.Combination;
import org.fluxmill.calibration.Corrections;
import org.fluxmill.calibration.Master;
import org.fluxmill.calibration.MasterKind;
import org.fluxmill.calibration.StackMember;
import org.fluxmill.fits.FitsReader;
import org.fluxmill.image.Image;
import org.fluxmill.jobs.internal.frames.FrameLoader;
import org.fluxmill.jobs.internal.frames.MasterRecipe;
import org.fluxmill.jobs.internal.frames.Strip;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.Lake;

/** One strip of a master, for an executor to combine. */
record MasterStrip(String name, MasterKind kind, Combination combination, List<Examination.Finding> stack, Strip strip)
        implements Serializable {

    static List<MasterStrip> of(MasterRecipe recipe, List<Examination.Finding> stack, int tasks) {
        return Strip.cut(recipe.first().width(), recipe.first().height(), stack.size(), tasks).stream()
                .map(strip -> new MasterStrip(
                        recipe.name(), recipe.kind(), recipe.options().combination(), stack, strip))
                .toList();
    }

    /** Combines the rows, and leaves them among the change's files. */
    MasterStrip.Done combine(Lake lake, Change change) throws IOException {
        Map<String, Image> masterRows = new HashMap<>();
        Strip.Source<Examination.Finding> prepared = (finding, rows) -> {
            FrameLoader.reader(lake, finding.frame()).readRows(strip.firstRow(), strip.rows(), rows.pixels());
            Image zero = rowsOf(lake, finding.choice().zero(), masterRows);
            Image thermal = rowsOf(lake, finding.choice().thermal(), masterRows);
            finding.member()
                    .prepare(
                            rows,
                            strip.firstRow(),
                            new Corrections(zero, thermal, finding.choice().darkScale(), null, null));
        };
        float[] combined = strip.combine(
                stack,
                stack.get(0).frame().width(),
                prepared,
                layers -> StackMember.combine(kind, layers, combination));
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * combined.length);
        bytes.asFloatBuffer().put(combined);
        Done done = new Done("strips/" + name + "/" + strip.firstRow(), strip.rows());
        change.putFile(done.path(), out -> out.write(bytes.array()));
        return done;
    }

    /** Combined rows that wait in a change. */
    record Done(String path, int rows) implements Serializable {
        float[] read(Lake lake, Change change) throws IOException {
            ByteBuffer bytes = ByteBuffer.wrap(lake.storage().readAll(change.staged(path)));
            float[] pixels = new float[bytes.capacity() / Float.BYTES];
            bytes.asFloatBuffer().get(pixels);
            return pixels;
        }
    }

    private Image rowsOf(Lake lake, Master master, Map<String, Image> known) throws IOException {
        if (master == null) {
            return null;
        }
        if (!known.containsKey(master.file())) {
            Image rows = Image.blank(master.setup().width(), strip.rows());
            FitsReader.firstImage(lake.storage().source(lake.path(master.file())))
                    .readRows(0, strip.firstRow(), strip.rows(), rows.pixels());
            known.put(master.file(), rows);
        }
        return known.get(master.file());
    }
}
