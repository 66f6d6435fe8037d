package org.fluxmill.archive.internal.periods;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.fluxmill.numerics.Vectors;

/** A star that is constant but for one or two trapezoids a cycle, each with a depth of its own in each filter. */
record Dips(double period, List<Dip> dips, Model model) implements Template {

    private static final int HALVINGS = 5;
    private static final int MOST_MOVES = 8;
    private static final double STEEPEST_RAMP = 0.02;

    /** Only a contact binary spends more of its orbit in an eclipse. */
    static final double LONGEST_SHARE = 0.2;

    /**
     * One trapezoid.
     *
     * @param duration at half its depth
     * @param ramp the time that it takes to fall, over its duration; 1 makes a V
     * @param shortest that it may become, or it would close in on a few bad frames
     */
    record Dip(double middle, double duration, double ramp, double shortest) {

        double[] at(double[] time, double period) {
            double[] shape = new double[time.length];
            for (int i = 0; i < shape.length; i++) {
                double since = time[i] - middle;
                double apart = Math.abs(since - period * Math.rint(since / period));
                shape[i] = Math.max(0, Math.min(1, 0.5 + (duration / 2 - apart) / (ramp * duration)));
            }
            return shape;
        }

        Dip moved(double days) {
            return new Dip(middle + days, duration, ramp, shortest);
        }
    }

    /** The prior depth is the one that would make all of the band's scatter. */
    static Dips at(Curve curve, double period, List<Dip> dips, double redness) {
        List<BandFit> fits = curve.bands.stream()
                .map(band -> {
                    double[][] shapes = dips.stream()
                            .map(dip -> dip.at(band.time(), period))
                            .toArray(double[][]::new);
                    double[] prior = Vectors.of(
                            shapes.length,
                            j -> band.variance() / Math.max(1.0 / band.count(), Vectors.mean(shapes[j])));
                    return new BandFit(band, shapes, prior, redness);
                })
                .toList();
        return new Dips(period, dips, new Model(curve, fits, redness));
    }

    /** The deeper. */
    Dip first() {
        return dips.get(0);
    }

    /** Infinite if the star brightens. */
    double cost() {
        return IntStream.range(0, dips.size()).allMatch(dip -> depth(dip) > 0)
                ? model.cost()
                : Double.POSITIVE_INFINITY;
    }

    /** In magnitudes, in the filter that shows it best. */
    double depth(int dip) {
        return clearest(dip).coefficient(dip);
    }

    BandFit clearest(int dip) {
        double[] alone = Vectors.of(dips.size(), j -> j == dip ? 1 : 0);
        return model.fits().stream()
                .max(Comparator.comparingDouble(fit -> Math.pow(fit.coefficient(dip), 2) / fit.variance(alone)))
                .orElseThrow();
    }

    Dips with(double otherPeriod, List<Dip> others) {
        return at(model.curve(), otherPeriod, others, model.redness());
    }

    /** Under the correlated noise that it leaves. */
    Dips rescaled() {
        return at(model.curve(), period, dips, model.rednessOver(first().duration / 2));
    }

    /** A compass search, since the cost has corners. */
    Dips polished(boolean periodIsFree) {
        List<BiFunction<Dips, Double, Dips>> moves = new ArrayList<>();
        for (int i = 0; i < dips.size(); i++) {
            int dip = i;
            moves.add((from, by) -> from.changed(dip, by, 0, 0));
            moves.add((from, by) -> from.changed(dip, 0, by, 0));
            moves.add((from, by) -> from.changed(dip, 0, 0, 2 * by));
        }
        if (periodIsFree) {
            moves.add((from, by) -> from.with(from.period + by * from.slip(), from.dips));
        }
        Dips best = centred();
        for (int halving = 0; halving < HALVINGS; halving++) {
            for (BiFunction<Dips, Double, Dips> move : moves) {
                best = best.followed(move, Math.scalb(0.25, -halving));
            }
        }
        return best;
    }

    private Dips followed(BiFunction<Dips, Double, Dips> move, double size) {
        Dips best = this;
        for (double by : new double[] {size, -size}) {
            for (int moved = 0; moved < MOST_MOVES; moved++) {
                Dips next = move.apply(best, by);
                if (!(next.cost() < best.cost())) {
                    break;
                }
                best = next;
            }
            if (best.cost() < cost()) {
                break;
            }
        }
        return best;
    }

    private Dips changed(int index, double later, double wider, double gentler) {
        Dip dip = dips.get(index);
        List<Dip> others = new ArrayList<>(dips);
        others.set(
                index,
                new Dip(
                        dip.middle + later * dip.duration,
                        Math.min(LONGEST_SHARE * period, Math.max(dip.shortest, dip.duration * Math.exp(wider))),
                        Math.max(STEEPEST_RAMP, Math.min(1, dip.ramp + gentler)),
                        dip.shortest));
        return with(period, others);
    }

    /** The change of period that moves the dips by about their duration. */
    private double slip() {
        return first().duration * Math.min(1, 2 * period / model.curve().span);
    }

    /** Counts from the middle of the dips that were seen, where a change of period needs no change of epoch. */
    private Dips centred() {
        Band band = clearest(0).band;
        double[] inside = first().at(band.time(), period);
        double pivot = Vectors.dot(inside, band.time()) / Vectors.mean(inside) / inside.length;
        return Double.isNaN(pivot)
                ? this
                : new Dips(
                        period,
                        dips.stream()
                                .map(dip -> dip.moved(period * Math.rint((pivot - dip.middle) / period)))
                                .toList(),
                        model);
    }

    /** With the epoch and the duration free. */
    double periodError() {
        Dips centred = centred();
        Posterior change = Posterior.of(
                by -> centred.with(period + by, centred.dips).polished(false).cost(), slip());
        return Math.hypot(change.mean(), change.error());
    }

    /** With a second dip wherever in the cycle it helps most, if the evidence outweighs the choice of places. */
    Dips withSecondary(boolean periodIsFree) {
        Dip first = first();
        int places = (int) Math.min(2 * period / first.duration, Shape.SAMPLES);
        double[] gain = Vectors.of(places, i -> {
            BandFit.Step step = model.fits().stream()
                    .map(fit -> fit.step(first.moved(i * period / places).at(fit.band.time(), period)))
                    .reduce(BandFit.Step.NONE, BandFit.Step::plus);
            boolean apart = Math.min(i, places - i) * period / places > 2 * first.duration;
            return apart && step.weight() > 0 ? -step.pull() / Math.sqrt(step.weight()) : 0;
        });
        int place = Vectors.indexOfLowest(gain);
        if (!(gain[place] < -BandFit.OUTLIER_SIGMAS)) {
            return this;
        }
        Dips both = with(period, List.of(first, first.moved(place * period / places)))
                .polished(periodIsFree);
        return both.cost() + 2 * Math.log(places) + Alias.RULED_OUT < cost() ? both.deepestFirst() : this;
    }

    /** At twice the period, if alternate dips differ. */
    Dips orDoubled() {
        Dips both = with(2 * period, List.of(first(), first().moved(period)));
        return both.cost() + Alias.RULED_OUT < cost() ? both.polished(true).deepestFirst() : this;
    }

    private Dips deepestFirst() {
        return depth(1) > depth(0) ? with(period, List.of(dips.get(1), first())) : this;
    }

    @Override
    public double[] at(int band, double[] time) {
        BandFit fit = model.fits().get(band);
        double[] sum = Vectors.filled(time.length, fit.level());
        for (int dip = 0; dip < dips.size(); dip++) {
            Vectors.addScaled(sum, fit.coefficient(dip), dips.get(dip).at(time, period));
        }
        return sum;
    }

    @Override
    public List<Feature> features(int band) {
        return IntStream.range(0, dips.size())
                .mapToObj(i -> new Feature(
                        i == 0 ? Kind.PRIMARY : Kind.SECONDARY,
                        dips.get(i).middle,
                        0,
                        Math.min(period / 4, 2 * dips.get(i).duration)))
                .toList();
    }
}
