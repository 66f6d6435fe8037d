package org.fluxmill.jobs.internal.measure;

import java.io.Serializable;
import java.util.List;
import org.fluxmill.jobs.internal.state.FieldStars;
import org.fluxmill.photometry.Plan;

/**
 * How a night is to be measured, and its field's catalogue once it is.
 *
 * @param plan null if the night cannot be measured
 * @param refusal why not, or null
 * @param sought the places of the targets rows that were looked for in its pixels
 * @param solved whether a sample frame had a plate solution
 */
public record NightPlan(
        Plan plan, String refusal, FieldStars field, List<String> sought, boolean solved, List<String> warnings)
        implements Serializable {

    NightPlan with(Plan other) {
        return new NightPlan(other, refusal, field, sought, solved, warnings);
    }
}
