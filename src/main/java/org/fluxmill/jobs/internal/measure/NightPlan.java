package org.fluxmill.jobs.internal.measure;

import java.io.Serializable;
import java.util.List;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.jobs.internal.state.FieldTracks;
import org.fluxmill.jobs.internal.state.MeasureState;
import org.fluxmill.photometry.Plan;

/**
 * How a night is to be measured, and its field's catalogue once it is.
 *
 * @param plan null if the night cannot be measured
 * @param refusal why not, or null
 * @param wantsMoreFrames whether more sample frames might show that a target moves, or how
 */
public record NightPlan(
        Plan plan,
        String refusal,
        FieldStars field,
        FieldTracks tracks,
        MeasureState.Aims aims,
        boolean wantsMoreFrames,
        List<String> warnings)
        implements Serializable {

    NightPlan with(Plan other) {
        return new NightPlan(other, refusal, field, tracks, aims, wantsMoreFrames, warnings);
    }

    /** With the field as another plan leaves it. */
    NightPlan after(NightPlan last) {
        return new NightPlan(plan, refusal, last.field, last.tracks, aims, wantsMoreFrames, warnings);
    }
}
