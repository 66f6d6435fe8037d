package org.fluxmill.jobs.internal.state;

import java.util.List;
import org.fluxmill.calibration.Master;

/**
 * How making a master went.
 *
 * @param master null if every frame was left out
 * @param reasons for each frame of the recipe, why it was left out, or null
 */
public record MasterOutcome(Master master, List<String> reasons) {}
