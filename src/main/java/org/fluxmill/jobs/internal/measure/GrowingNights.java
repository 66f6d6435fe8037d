package org.fluxmill.jobs.internal.measure;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fluxmill.jobs.internal.frames.LightFrame;
import org.fluxmill.jobs.internal.state.AnalyseState;
import org.fluxmill.jobs.internal.state.FieldState;
import org.fluxmill.jobs.internal.state.MeasureState;
import org.fluxmill.lake.FrameRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Tables;
import org.fluxmill.photometry.Plan;

/** The plans of nights that are still being observed, kept so that a new frame costs one frame's work. */
public final class GrowingNights {

    /** A plan from fewer clear frames than this is made again each time the night doubles in length. */
    private static final int SETTLED_FRAMES = 16;

    private final Map<Partition, Measured> nights = new LinkedHashMap<>();
    private final int capacity;

    /** A night as it was left, and how many lights it had when it was planned, in all and clear enough to measure. */
    private record Measured(NightWork work, List<FrameRow> lights, int planLights, long planClear) {}

    /** Remembers the latest {@code capacity} nights and fields. */
    public GrowingNights(int capacity) {
        this.capacity = capacity;
    }

    /** Whether these are the nights of a folder that is being written to. */
    public boolean isFollowing() {
        return capacity > 0;
    }

    /** Whether a night is one of these, or was left growing or half done by an earlier process. */
    public boolean isUnfinished(Lake lake, Partition partition) throws IOException {
        return nights.containsKey(partition)
                || MeasureState.read(lake, partition).map(MeasureState::growing).orElse(true)
                || AnalyseState.read(lake, partition).isEmpty();
    }

    /** The work that adds a night's new frames, if all else about it is as it was. */
    Optional<NightWork> resume(Lake lake, NightPlanner.Night untried) throws IOException {
        Partition partition = untried.partition();
        Measured before = nights.get(partition);
        if (before == null
                || !isSettled(before)
                || !untried.todo().hasRulesOf(before.work().night().todo())
                || !before.work().plan().aims().meet(FieldState.read(lake, partition.field()), partition)) {
            return Optional.empty();
        }
        NightPlanner.Night night = untried.with(before.work().night().frames().findings());
        Map<String, FrameRow> now = new HashMap<>();
        night.frames().lights().forEach(light -> now.put(light.row().frameId(), light.row()));
        for (LightFrame old : before.work().night().frames().lights()) {
            if (!old.row().equals(now.remove(old.row().frameId()))) {
                return Optional.empty();
            }
        }
        List<LightFrame> fresh = night.frames().lights().stream()
                .filter(light -> now.containsKey(light.row().frameId()))
                .toList();
        int parts = lake.parts(Tables.MEASUREMENTS, partition).size();
        return Optional.of(new NightWork(night, before.work().plan(), before.lights(), fresh, parts));
    }

    void remember(NightWork work, List<FrameRow> lights) {
        Measured before = nights.remove(work.partition());
        nights.put(
                work.partition(),
                work.earlier().isEmpty()
                        ? new Measured(
                                work,
                                lights,
                                lights.size(),
                                lights.stream().filter(FrameRow::ok).count())
                        : new Measured(work, lights, before.planLights(), before.planClear()));
        if (nights.size() > capacity) {
            nights.remove(nights.keySet().iterator().next());
        }
    }

    private static boolean isSettled(Measured night) {
        Plan plan = night.work().plan().plan();
        // A track holds only so far beyond the frames that it was fitted to.
        return plan != null
                && ((night.planClear() >= SETTLED_FRAMES && plan.movers().isEmpty())
                        || night.lights().size() + 1 < 2 * night.planLights());
    }
}
