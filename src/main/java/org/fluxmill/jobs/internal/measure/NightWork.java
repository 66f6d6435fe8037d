package org.fluxmill.jobs.internal.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.jobs.Stage;
import org.fluxmill.jobs.internal.frames.FrameLoader;
import org.fluxmill.jobs.internal.frames.FrameNotes;
import org.fluxmill.jobs.internal.frames.LightFrame;
import org.fluxmill.jobs.internal.run.Batches;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.jobs.internal.state.FieldTracks;
import org.fluxmill.jobs.internal.state.IndexState;
import org.fluxmill.jobs.internal.state.MeasureState;
import org.fluxmill.jobs.internal.state.Preview;
import org.fluxmill.jobs.internal.state.StatePaths;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Tables;
import org.fluxmill.photometry.Crest;
import org.fluxmill.sky.Equatorial;

/**
 * The measuring of one planned night: its tasks, and what their results add to the lake.
 *
 * @param earlier for a night that is being observed, the lights already measured under this plan; otherwise none
 * @param fresh the lights to measure now
 * @param firstPart the number of the first file that they go into
 */
public record NightWork(
        NightPlanner.Night night, NightPlan plan, List<FrameRow> earlier, List<LightFrame> fresh, int firstPart) {

    /** A task of this many pixels takes seconds, so progress shows and a lost executor costs little. */
    private static final long CHUNK_PIXELS = 200_000_000;

    private static final int LEAST_CHUNK_FRAMES = 4;

    /** Wider than the field of any telescope that does this work. */
    private static final double POINTING_TOLERANCE_DEG = 10;

    /** What a commit replaces, the night's lights as they now stand, and what the user should be told. */
    record Staged(List<String> paths, List<FrameRow> lights, List<String> warnings) {}

    public static NightWork whole(NightPlanner.Night night, NightPlan plan) {
        return new NightWork(night, plan, List.of(), night.frames().lights(), 0);
    }

    Partition partition() {
        return night.partition();
    }

    /** Tasks of about {@code framesPerTask} frames, or fewer where frames are large. */
    public List<MeasureChunk> chunks(Lake lake, Change change, long framesPerTask) {
        if (plan.plan() == null || fresh.isEmpty()) {
            return List.of();
        }
        FrameInfo first = fresh.get(0).info();
        long byPixels = CHUNK_PIXELS / ((long) first.width() * first.height());
        long size = Math.max(LEAST_CHUNK_FRAMES, Math.min(byPixels, framesPerTask));
        List<List<LightFrame>> pieces = Batches.evenly(fresh, (int) ((fresh.size() + size - 1) / size));
        MeasurementRows rows = MeasurementRows.of(plan.plan(), plan.field());
        FrameLoader loader = night.todo().loader(lake);
        return IntStream.range(0, pieces.size())
                .mapToObj(i -> new MeasureChunk(partition(), firstPart + i, pieces.get(i), loader, rows, change))
                .toList();
    }

    /** This work over again, if it was a whole night and its results show a ceiling that the plan lacked. */
    Optional<NightWork> withCeilingFrom(List<List<MeasureChunk.Result>> chunks) {
        if (plan.plan() == null || !earlier.isEmpty()) {
            return Optional.empty();
        }
        double[] seenAdu = chunks.stream()
                .flatMap(List::stream)
                .mapToDouble(MeasureChunk.Result::ceilingAdu)
                .toArray();
        List<Crest> crests = chunks.stream()
                .flatMap(List::stream)
                .flatMap(result -> result.crests().stream())
                .toList();
        return plan.plan().withCeilingFrom(seenAdu, crests).map(lowered -> whole(night, plan.with(lowered)));
    }

    /** Prepares the frames' rows and the records of the work, given each chunk's rows. */
    Staged stage(Lake lake, Change change, List<List<MeasureChunk.Result>> chunks) throws IOException {
        Partition partition = partition();
        List<FrameRow> lights = new ArrayList<>(earlier);
        chunks.stream().flatMap(List::stream).map(MeasureChunk.Result::row).forEach(lights::add);
        if (plan.plan() == null) {
            fresh.forEach(light -> lights.add(light.row().rejected(FrameRow.Step.MEASURE, plan.refusal())));
        }
        List<FrameRow> rows = new ArrayList<>(night.frames().others());
        rows.addAll(lights);
        rows.sort(IndexState.IN_TIME);
        MeasureState state = state(rows);
        change.putRows(Tables.FRAMES, partition, rows);
        change.putJson(StatePaths.of(Stage.MEASURE, partition), state);
        List<String> paths = new ArrayList<>();
        if (earlier.isEmpty()) {
            paths.addAll(plan.field().stage(lake, change));
            if (!plan.tracks().passages().isEmpty()) {
                change.putJson(FieldTracks.path(partition.field()), plan.tracks());
                paths.add(FieldTracks.path(partition.field()));
            }
            paths.addAll(List.of(Tables.MEASUREMENTS.folder(partition), Preview.path(partition)));
        } else {
            IntStream.range(0, chunks.size())
                    .forEach(i -> paths.add(Tables.MEASUREMENTS.part(partition, firstPart + i)));
        }
        paths.addAll(List.of(Tables.FRAMES.folder(partition), StatePaths.of(Stage.MEASURE, partition)));
        List<String> warnings = new ArrayList<>(state.warnings());
        warnings.addAll(FrameNotes.rejections(rows, FrameRow.Step.MEASURE));
        return new Staged(paths, lights, warnings);
    }

    private MeasureState state(List<FrameRow> rows) {
        FieldState names = plan.field().state();
        List<String> warnings = new ArrayList<>(night.todo().calibrationNotes(night.frames()));
        warnings.addAll(night.frames().findings().noiseNotes());
        warnings.addAll(plan.warnings());
        names.direction().ifPresent(direction -> warnings.addAll(checkPointing(direction, rows)));
        return new MeasureState(
                night.todo().inputs(),
                night.todo().fingerprint(night.frames()),
                !earlier.isEmpty(),
                plan.aims(),
                (int) rows.stream().filter(FrameRow::ok).count(),
                plan.plan() == null ? 0 : plan.plan().stars().size(),
                warnings,
                night.frames().findings());
    }

    /** A right ascension in the wrong unit moves BJD by minutes, and nothing else would show it. */
    private static List<String> checkPointing(Equatorial direction, List<FrameRow> rows) {
        return rows.stream()
                .filter(row -> row.ok() && row.info().pointing() != null)
                .limit(1)
                .map(row -> row.info().pointing().separationDeg(direction))
                .filter(degrees -> degrees > POINTING_TOLERANCE_DEG)
                .map(degrees -> String.format(
                        Locale.ROOT,
                        "the targets file puts this field %.0f degrees from where the headers point, and BJD and airmass"
                                + " follow the targets file; a decimal ra is in degrees, not hours",
                        degrees))
                .toList();
    }
}
