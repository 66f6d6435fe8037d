package org.fluxmill.lightcurve.internal.standards;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;

/**
 * Listed less instrumental magnitude = zero + term × (colour − pivot), by weighted least squares, without the standards
 * that the others contradict.
 *
 * @param zeroErr holds the standards' own scatter too where their errors do not explain it, since whatever parts them
 *     may as well befall any other star
 * @param term 0, with an error of 0, if none was fitted
 * @param spread the standard deviation of the colours
 * @param odd the places of the standards that were left out
 * @param discordant whether the rest disagree, with no majority to say which is wrong
 */
public record StandardFit(
        double zero,
        double zeroErr,
        double pivot,
        double term,
        double termErr,
        double spread,
        Set<Integer> odd,
        boolean discordant) {

    /** Good standards differ by about this many magnitudes, through flat fields, colours and their catalogues. */
    private static final double USUAL = 0.02;

    private static final double ODD_SIGMAS = 4;
    private static final double CONFIDENCE = 0.999;

    /** With fewer, a line could not tell a wrong standard from a colour term. */
    public static final int LEAST_FOR_COLOUR = 5;

    /** In magnitudes, without the bluest and the reddest standard, so that no one star makes the slope. */
    public static final double LEAST_COLOUR_RANGE = 0.2;

    /**
     * One standard.
     *
     * @param offset its listed less its instrumental magnitude
     * @param colour NaN if unknown
     */
    public record Standard(double offset, double error, double colour) {

        double sigma() {
            return Math.hypot(error, USUAL);
        }
    }

    /** A zero point alone, from one standard or more. */
    public static StandardFit plain(List<Standard> standards) {
        return screened(
                standards.stream()
                        .map(one -> new Standard(one.offset(), one.error(), 0))
                        .toList(),
                false);
    }

    /** Empty unless the standards, which must all have colours, can fix a slope. */
    public static Optional<StandardFit> withColour(List<Standard> standards) {
        double[] colours =
                standards.stream().mapToDouble(Standard::colour).sorted().toArray();
        return colours.length >= LEAST_FOR_COLOUR && colours[colours.length - 2] - colours[1] >= LEAST_COLOUR_RANGE
                ? Optional.of(screened(standards, true))
                : Optional.empty();
    }

    public double at(double colour) {
        return term == 0 ? zero : zero + term * (colour - pivot);
    }

    public double errorAt(double colour) {
        return termErr == 0 ? zeroErr : Math.hypot(zeroErr, termErr * (colour - pivot));
    }

    /** Medians name the suspects, and a fit of the others then judges them. */
    private static StandardFit screened(List<Standard> all, boolean sloped) {
        double slope = sloped ? repeatedMedianSlope(all) : 0;
        double[] levels = Vectors.of(
                all.size(), i -> all.get(i).offset() - slope * all.get(i).colour());
        double centre = Robust.median(levels);
        double[] sigmas = Vectors.of(
                all.size(), i -> Math.abs(levels[i] - centre) / all.get(i).sigma());
        double limit = ODD_SIGMAS * Math.max(1, Robust.SIGMA_PER_MAD * Robust.median(sigmas));
        Set<Integer> odd = IntStream.range(0, all.size())
                .filter(i -> sigmas[i] > limit)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
        StandardFit others = fitted(all, odd, sloped);
        odd.removeIf(i -> Math.abs(all.get(i).offset() - others.at(all.get(i).colour()))
                <= ODD_SIGMAS
                        * Math.hypot(
                                all.get(i).sigma(), others.errorAt(all.get(i).colour())));
        return fitted(all, odd, sloped);
    }

    /** Siegel's, which stands until half the points are wrong. */
    private static double repeatedMedianSlope(List<Standard> all) {
        return Robust.median(all.stream()
                .mapToDouble(one -> Robust.median(all.stream()
                        .mapToDouble(other -> (other.offset() - one.offset()) / (other.colour() - one.colour()))
                        .toArray()))
                .toArray());
    }

    private static StandardFit fitted(List<Standard> all, Set<Integer> odd, boolean sloped) {
        List<Standard> kept = IntStream.range(0, all.size())
                .filter(i -> !odd.contains(i))
                .mapToObj(all::get)
                .toList();
        double weight = sum(kept, one -> 1);
        double zero = sum(kept, Standard::offset) / weight;
        double pivot = sum(kept, Standard::colour) / weight;
        double leverage = sum(kept, one -> Math.pow(one.colour() - pivot, 2));
        double term = sloped ? sum(kept, one -> (one.colour() - pivot) * one.offset()) / leverage : 0;
        double chi2 = sum(kept, one -> Math.pow(one.offset() - zero - term * (one.colour() - pivot), 2));
        int dof = kept.size() - (sloped ? 2 : 1);
        double reduced = dof > 0 ? chi2 / dof : 0;
        // The weights allow for the usual differences; the errors follow what is stated or seen, whichever is more.
        double scale = Math.max(reduced, sum(kept, one -> Math.pow(one.error() / one.sigma(), 2)) / weight);
        return new StandardFit(
                zero,
                Math.sqrt(Math.max(scale, (reduced - 1) * kept.size()) / weight),
                pivot,
                term,
                sloped ? Math.sqrt(scale / leverage) : 0,
                Math.sqrt(leverage / weight),
                Set.copyOf(odd),
                dof > 0 && new ChiSquaredDistribution(null, dof).cumulativeProbability(chi2) > CONFIDENCE);
    }

    private static double sum(List<Standard> standards, ToDoubleFunction<Standard> value) {
        return standards.stream()
                .mapToDouble(one -> value.applyAsDouble(one) / (one.sigma() * one.sigma()))
                .sum();
    }
}
