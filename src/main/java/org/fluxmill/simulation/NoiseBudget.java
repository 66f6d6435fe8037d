package org.fluxmill.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fluxmill.image.Point;

/**
 * The CCD equation (Merline &amp; Howell 1995) applied to a night's truth, with no pixel drawn or measured. In
 * electrons, σ² = F + n (1 + n/m) (S + D + R² + G²/12) for n aperture pixels and m sky pixels. Comparison stars are
 * weighted by inverse variance. Noise in calibration frames, hot pixels and cosmic rays are not counted.
 */
final class NoiseBudget {

    private static final double RADIUS_STEP = 0.25;
    private static final int MOST_COMPARISONS = 10;
    private static final int MOST_CANDIDATES = 30;

    /** An annulus from two to three aperture radii holds five times the aperture's pixels. */
    private static final double SKY_PIXELS_PER_APERTURE_PIXEL = 5;

    /** Frames whose seeing agrees to this many pixels share one shape. */
    private static final double FWHM_STEP = 0.05;

    private final SimulatedNight night;
    private final SimulatedCamera sensor;
    private final Scenario scenario;
    private final Map<Long, Shape> shapes = new HashMap<>();
    private final List<Integer> usableFrames = new ArrayList<>();
    private final List<Integer> comparisons;
    private final int saturatedFrames;

    NoiseBudget(SimulatedNight night, SimulatedCamera sensor) {
        this.night = night;
        this.sensor = sensor;
        scenario = night.scenario();
        int saturated = 0;
        for (int frame = 0; frame < night.frameCount(); frame++) {
            if (night.conditions(frame).transparency() > 0 && isOnChip(0, frame)) {
                if (saturates(0, frame)) {
                    saturated++;
                } else {
                    usableFrames.add(frame);
                }
            }
        }
        saturatedFrames = saturated;
        comparisons = IntStream.range(1, Math.min(night.stars().size(), MOST_CANDIDATES))
                .filter(star -> night.stars().get(star).amplitude() == 0)
                .filter(star ->
                        usableFrames.stream().allMatch(frame -> isOnChip(star, frame) && !saturates(star, frame)))
                .limit(MOST_COMPARISONS)
                .boxed()
                .toList();
    }

    ExpectedScatter atBestRadius() {
        int steps = (int) (3 * PointSpread.typicalRadius(scenario) / RADIUS_STEP);
        return IntStream.rangeClosed(1, steps)
                .mapToObj(step -> at(step * RADIUS_STEP))
                .min(Comparator.comparingDouble(ExpectedScatter::differential)
                        .thenComparingDouble(ExpectedScatter::targetAlone))
                .orElseThrow();
    }

    ExpectedScatter at(double radius) {
        double target = 0;
        double ensemble = 0;
        for (int frame : usableFrames) {
            target += relativeVariance(0, frame, radius);
            ensemble += 1
                    / comparisons.stream()
                            .mapToDouble(star -> 1 / relativeVariance(star, frame, radius))
                            .sum();
        }
        return new ExpectedScatter(
                radius,
                Math.sqrt(target / usableFrames.size()),
                comparisons.isEmpty() ? Double.NaN : Math.sqrt((target + ensemble) / usableFrames.size()),
                comparisons.size(),
                saturatedFrames);
    }

    private double relativeVariance(int star, int frame, double radius) {
        double gain = scenario.get(Parameter.GAIN);
        double readNoise = scenario.get(Parameter.READ_NOISE);
        double response = response(star, frame);
        double signal =
                night.fluxAdu(star, frame) * gain * response * shape(frame).enclosed(radius);
        double perPixel = night.conditions(frame).skyElectrons() * response
                + scenario.get(Parameter.DARK_CURRENT) * night.exposureSeconds()
                + readNoise * readNoise
                + gain * gain / 12;
        double pixels = Math.PI * radius * radius;
        return (signal + pixels * (1 + 1 / SKY_PIXELS_PER_APERTURE_PIXEL) * perPixel) / (signal * signal);
    }

    private boolean isOnChip(int star, int frame) {
        Point at = night.position(star, frame);
        double margin = Math.min(at.x() - 1, scenario.get(Parameter.WIDTH) - at.x());
        return Math.min(margin, Math.min(at.y() - 1, scenario.get(Parameter.HEIGHT) - at.y()))
                >= PointSpread.typicalRadius(scenario);
    }

    private boolean saturates(int star, int frame) {
        double ceiling = scenario.get(Parameter.SATURATION);
        double headroom = (ceiling - scenario.get(Parameter.BIAS)) / (1 - scenario.get(Parameter.NON_LINEARITY));
        double sky = night.conditions(frame).skyElectrons() / scenario.get(Parameter.GAIN);
        double fatalFraction = (headroom / response(star, frame) - sky) / night.fluxAdu(star, frame);
        Shape shape = shape(frame);
        // No pixel holds more than a circle of 1 px radius at the centre, which spares most stars the drawing.
        return shape.enclosed(1) >= fatalFraction
                && shape.star().peakFraction(night.position(star, frame)) >= fatalFraction;
    }

    private double response(int star, int frame) {
        Point at = night.position(star, frame);
        return sensor.responseAt(at.x(), at.y());
    }

    private Shape shape(int frame) {
        return shapes.computeIfAbsent(Math.round(night.conditions(frame).fwhm() / FWHM_STEP), steps -> {
            PointSpread star = new PointSpread(scenario, steps * FWHM_STEP);
            return new Shape(star, star.curveOfGrowth(RADIUS_STEP));
        });
    }

    private record Shape(PointSpread star, double[] growth) {

        double enclosed(double radius) {
            double position = radius / RADIUS_STEP;
            int i = (int) position;
            return i + 1 < growth.length ? growth[i] + (position - i) * (growth[i + 1] - growth[i]) : 1;
        }
    }
}
