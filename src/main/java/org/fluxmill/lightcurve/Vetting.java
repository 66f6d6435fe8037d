package org.fluxmill.lightcurve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.photometry.StarFlag;

/** Measures the comparison candidates of one aperture against each other, and finds their faults. */
final class Vetting {

    private static final int PEERS = 7;

    /** A peer has at least this share of the frames that the most complete star has. */
    private static final double PEER_COVERAGE = 0.9;

    // A star varies when its slow variance passes three tests: it is no chance, it is a fair part of the white variance
    // that the star would have against the others, and it is three times the amplitude that the others show.
    private static final double VARIABLE_SIGMAS = 5;
    private static final double VARIABLE_SHARE_OF_WHITE = 0.4;
    private static final double VARIABLE_OVER_PEERS = 9;

    /** The observer's own choice is overruled only on much stronger evidence. */
    private static final double LISTED_SHARE_OF_WHITE = 2;

    /** A ratio to a star with more relative noise than this is biased, and has wild tails. */
    private static final double NOISIEST = 0.2;

    /** Cosmic rays may lift a star's peak in this share of the frames. */
    private static final double STRAY_SHARE = 0.005;

    private final List<StarSeries> stars;
    private final boolean[] automatic;
    private final int aperture;
    private final double[][] flux;
    private final boolean[] covered;
    private final int[] peers;
    private final double[] level;
    private final double[] frameNoise;
    private final OwnScatter own;
    private final List<Scatter> scatter;

    /**
     * Measures the stars, which come the most precise first.
     *
     * @param automatic only these stars serve as peers, so that naming another as a comparison changes nothing else
     * @param included the frames that count
     */
    Vetting(FrameTable frames, List<StarSeries> stars, boolean[] automatic, boolean[] included, int aperture) {
        this.stars = stars;
        this.automatic = automatic;
        this.aperture = aperture;
        int count = frames.count();
        flux = stars.stream().map(star -> star.usableFlux(aperture)).toArray(double[][]::new);
        int[] chosen = Vectors.where(stars.size(), star -> automatic[star]);
        covered = Vectors.mask(
                count, i -> included[i] && Arrays.stream(chosen).anyMatch(star -> !Double.isNaN(flux[star][i])));
        peers = peers(chosen.length > 0 ? chosen : Vectors.where(stars.size(), star -> true));
        double[] transparency = medianOfPeers(star -> flux[star], included);
        double[] noise = medianOfPeers(this::errorOf, included);
        frameNoise = normalised(Vectors.of(count, i -> (noise[i] > 0 ? noise[i] : 1) / transparency[i]));
        level = new double[stars.size()];
        double[][] curves = new double[stars.size()][];
        double[] stated = new double[stars.size()];
        for (int star = 0; star < curves.length; star++) {
            double[] steady = divided(flux[star], transparency);
            level[star] = Robust.median(steady);
            curves[star] = normalised(steady);
            double relativeError = Robust.median(divided(errorOf(star), transparency)) / level[star];
            stated[star] = relativeError > 0 ? relativeError * relativeError : 1 / level[star];
        }
        own = new OwnScatter(curves, stated, peers, frameNoise, frames);
        scatter = IntStream.range(0, stars.size()).mapToObj(own::of).toList();
    }

    AperturePool pool() {
        double usual = Robust.median(
                Vectors.of(peers.length, i -> scatter.get(peers[i]).slow()));
        List<Candidate> candidates =
                IntStream.range(0, stars.size()).mapToObj(this::candidate).toList();
        return new AperturePool(candidates, frameNoise, own.errorScale(), usual > 0 ? usual : 0);
    }

    double whiteVariance(int star) {
        return scatter.get(star).white();
    }

    private Candidate candidate(int star) {
        StarSeries series = stars.get(star);
        BitSet gaps = gaps(star);
        long saturated = gaps.stream()
                .filter(i -> StarFlag.SATURATED.isSet(series.flags()[i]))
                .count();
        String gapCause = saturated > 0
                ? "saturated in " + Words.count(saturated, "frame")
                : "missing from " + Words.count(gaps.cardinality(), "frame");
        return new Candidate(
                series.star(),
                automatic[star],
                flux[star],
                errorOf(star),
                level[star],
                scatter.get(star).variance(),
                gaps,
                defect(star, gapCause)
                        .map(words -> new Candidate.Fault(words, false))
                        .or(() -> variation(star))
                        .orElse(null),
                gapCause);
    }

    private Optional<String> defect(int star, String gapCause) {
        if (Double.isNaN(level[star])) {
            return Optional.of(gapCause);
        }
        Scatter measured = scatter.get(star);
        if (level[star] <= 0 || (!Double.isNaN(measured.slow()) && measured.white() > NOISIEST * NOISIEST)) {
            return Optional.of("too faint");
        }
        int[] flags = stars.get(star).flags();
        int nonlinear = Vectors.where(
                        flags.length,
                        i -> covered[i] && !Double.isNaN(flux[star][i]) && StarFlag.NONLINEAR.isSet(flags[i]))
                .length;
        if (nonlinear > STRAY_SHARE * flags.length) {
            return Optional.of("above the linear range in " + Words.count(nonlinear, "frame"));
        }
        return Optional.empty();
    }

    private Optional<Candidate.Fault> variation(int star) {
        double rms =
                Math.sqrt(Math.max(scatter.get(star).slow(), scatter.get(star).slowDetrended()));
        return varies(star, Scatter::slow) || varies(star, Scatter::slowDetrended)
                ? Optional.of(new Candidate.Fault("varies by " + Words.percent(rms) + " rms", true))
                : Optional.empty();
    }

    private boolean varies(int star, ToDoubleFunction<Scatter> slowPart) {
        List<Scatter> others =
                Arrays.stream(own.peersOf(star)).mapToObj(scatter::get).toList();
        double peerWhite =
                Robust.median(others.stream().mapToDouble(Scatter::white).toArray());
        double ensembleWhite =
                1 / others.stream().mapToDouble(other -> 1 / other.white()).sum();
        double peerSlow = Robust.median(
                others.stream().mapToDouble(slowPart).map(Math::abs).toArray());
        Scatter measured = scatter.get(star);
        double share =
                stars.get(star).star().role() == Role.COMPARISON ? LISTED_SHARE_OF_WHITE : VARIABLE_SHARE_OF_WHITE;
        double slow = slowPart.applyAsDouble(measured);
        return slow > VARIABLE_SIGMAS * (measured.white() + peerWhite) / Math.sqrt(measured.points())
                && slow > share * (measured.white() + ensembleWhite)
                && slow > VARIABLE_OVER_PEERS * peerSlow;
    }

    private int[] peers(int[] among) {
        int[] frames = new int[flux.length];
        Arrays.setAll(frames, star -> Vectors.where(covered.length, i -> flux[star][i] > 0).length);
        int most = Arrays.stream(among).map(star -> frames[star]).max().orElse(0);
        return Arrays.stream(among)
                .filter(star -> frames[star] >= PEER_COVERAGE * most)
                .limit(PEERS)
                .toArray();
    }

    private BitSet gaps(int star) {
        BitSet gaps = new BitSet(covered.length);
        for (int i = 0; i < covered.length; i++) {
            gaps.set(i, covered[i] && Double.isNaN(flux[star][i]));
        }
        return gaps;
    }

    private double[] errorOf(int star) {
        return stars.get(star).error()[aperture];
    }

    /** Frame by frame, the median of the peers' values, each over its own median; NaN unless above zero. */
    private double[] medianOfPeers(IntFunction<double[]> values, boolean[] included) {
        List<double[]> series =
                Arrays.stream(peers).mapToObj(values).map(Vetting::normalised).toList();
        return Vectors.of(included.length, i -> {
            double median = Robust.median(Vectors.of(peers.length, peer -> series.get(peer)[i]));
            return included[i] && median > 0 ? median : Double.NaN;
        });
    }

    private static double[] normalised(double[] values) {
        double median = Robust.median(values);
        return Vectors.of(values.length, i -> values[i] / median);
    }

    private static double[] divided(double[] values, double[] by) {
        return Vectors.of(values.length, i -> values[i] / by[i]);
    }
}
