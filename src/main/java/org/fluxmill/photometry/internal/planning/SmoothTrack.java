package org.fluxmill.photometry.internal.planning;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.fluxmill.image.Point;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.photometry.internal.planning.Sources.Source;
import org.fluxmill.registration.Track;

/** Fits a track to detections: a line in time, or a curve where parallax or distortion clearly bend it. */
final class SmoothTrack {

    private static final int MOST_DEGREE = 3;
    private static final int TIMES_PER_DEGREE = 3;

    /** What a further degree must take off χ². Noise does that once in four hundred times. */
    private static final double DEGREE_PENALTY = 12;

    /** Beyond this significance, seeing and matching limit a position. */
    private static final double AMPLE_SIGMAS = 30;

    private static final int PIECES = 24;

    private SmoothTrack() {}

    /** The sources must be of two times at least. */
    static Track through(List<Source> sources) {
        long times = sources.stream().mapToDouble(Source::jd).distinct().count();
        return IntStream.rangeClosed(1, MOST_DEGREE)
                .filter(degree -> degree == 1 || times + 1 >= (long) TIMES_PER_DEGREE * degree)
                .boxed()
                .min(Comparator.comparingDouble(degree ->
                        4 * sources.size() * Math.log(scatter(fit(sources, degree), sources))
                                + DEGREE_PENALTY * degree))
                .map(degree -> fit(sources, degree))
                .orElseThrow();
    }

    /** The weighted root mean square of the sources' distances from a track, in pixels. */
    static double scatter(Track track, List<Source> sources) {
        return Vectors.rms(Vectors.of(
                        sources.size(),
                        i -> weight(sources.get(i))
                                * track.at(sources.get(i).jd())
                                        .distanceTo(sources.get(i).place())))
                / Vectors.rms(Vectors.of(sources.size(), i -> weight(sources.get(i))));
    }

    private static Track fit(List<Source> sources, int degree) {
        double first = sources.stream().mapToDouble(Source::jd).min().orElseThrow();
        double days = sources.stream().mapToDouble(Source::jd).max().orElseThrow() - first;
        QRDecomposition design = new QRDecomposition(new Array2DRowRealMatrix(sources.stream()
                .map(source -> Vectors.of(degree + 1, k -> weight(source) * Math.pow((source.jd() - first) / days, k)))
                .toArray(double[][]::new)));
        PolynomialFunction x = solve(design, sources, Point::x);
        PolynomialFunction y = solve(design, sources, Point::y);
        int pieces = degree == 1 ? 1 : PIECES;
        return new Track(IntStream.rangeClosed(0, pieces)
                .mapToDouble(k -> (double) k / pieces)
                .mapToObj(t -> new Track.Fix(first + t * days, new Point(x.value(t), y.value(t))))
                .toList());
    }

    private static PolynomialFunction solve(
            QRDecomposition design, List<Source> sources, ToDoubleFunction<Point> axis) {
        double[] values = sources.stream()
                .mapToDouble(source -> weight(source) * axis.applyAsDouble(source.place()))
                .toArray();
        return new PolynomialFunction(
                design.getSolver().solve(new ArrayRealVector(values)).toArray());
    }

    private static double weight(Source source) {
        return Math.min(source.found().significance(), AMPLE_SIGMAS);
    }
}
