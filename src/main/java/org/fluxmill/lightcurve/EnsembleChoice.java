package org.fluxmill.lightcurve;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses one star's comparisons in one aperture. It looks at the candidates alone and never at the star's own curve,
 * so it can neither eat a signal nor fit the star's noise.
 */
final class EnsembleChoice {

    /** A neighbour within the aperture's radius and this many FWHM shares light with the star. */
    private static final double BLEND_FWHMS = 1.5;

    /** A star with gaps costs its frames, and must lower the variance by this many times the share that is lost. */
    private static final double GAIN_PER_SHARE_LOST = 25;

    /** The observer's comparisons give way to automatic ones when they lack more than this share of the frames. */
    private static final double MOST_LOST_TO_LISTED = 0.1;

    private final Star star;
    private final List<Candidate> pooled;
    private final List<Candidate> candidates;
    private final EnsembleOptions options;
    private final int frames;
    private final double blendPixels;
    private final double ownVariance;
    private final Ensemble ensemble;

    EnsembleChoice(StarSeries series, ComparisonPool pool, int aperture, EnsembleOptions options) {
        this.options = options;
        star = series.star();
        pooled = pool.at(aperture).candidates();
        candidates = pooled.stream()
                .filter(candidate -> candidate.star().id() != star.id())
                .toList();
        frames = pool.frames().count();
        double radius = pool.frames().radii()[aperture];
        blendPixels = radius + (pool.typicalFwhm() > 0 ? BLEND_FWHMS * pool.typicalFwhm() : radius);
        ownVariance = pool.at(aperture).errorScale() * statedVariance(series, aperture);
        ensemble = isFixed() ? fixed() : automatic();
    }

    Ensemble ensemble() {
        return ensemble;
    }

    /** All candidates but the star itself. */
    List<Candidate> candidates() {
        return candidates;
    }

    /** Those that nothing bars, or only that they vary: a night's own faults make constant stars do that. */
    List<Candidate> independent() {
        return candidates.stream()
                .filter(candidate -> bar(candidate.varies() ? candidate.withFault(null) : candidate)
                        .isEmpty())
                .toList();
    }

    /** Whether the observer chose the members, in the settings or in the targets file. */
    boolean isObservers() {
        return isFixed() || ensemble.members().stream().allMatch(EnsembleChoice::isListed);
    }

    /** The comparisons of known magnitude. The star itself is among them only if it is a sound one, and then alone. */
    Standards standards() {
        Standards all = Standards.of(pooled, frames);
        List<Candidate> itself = all.sound().stream()
                .filter(candidate -> candidate.star().id() == star.id())
                .toList();
        return new Standards(itself.isEmpty() ? withFewGaps(all.sound()) : itself, all.doubt(), all.notes());
    }

    String reason(Candidate candidate) {
        if (ensemble.contains(candidate)) {
            String why =
                    isFixed() ? "fixed in the settings" : isListed(candidate) ? "listed as a comparison" : "steady";
            return why + flaw(candidate).map(flaw -> ", though " + flaw).orElse("");
        }
        if (isFixed()) {
            return flaw(candidate).orElse("not among the comparisons fixed in the settings");
        }
        return bar(candidate)
                .or(() -> flaw(candidate))
                .orElse(isObservers() ? "not listed as a comparison" : "noisier than those in use");
    }

    /** What is wrong with a candidate, whether or not it is used. */
    Optional<String> flaw(Candidate candidate) {
        return Optional.ofNullable(candidate.fault())
                .map(Candidate.Fault::words)
                .or(() -> candidate.gaps().isEmpty() ? Optional.empty() : Optional.of(candidate.gapCause()));
    }

    private boolean isFixed() {
        return !options.comparisons().isEmpty();
    }

    private Ensemble fixed() {
        return combined(candidates.stream()
                .filter(candidate -> candidate.star().isAnyOf(options.comparisons()))
                .filter(candidate -> !candidate.star().isAnyOf(options.excluded()) && candidate.level() > 0)
                .toList());
    }

    private Ensemble automatic() {
        List<Candidate> sound = candidates.stream()
                .filter(candidate -> bar(candidate).isEmpty())
                .toList();
        Ensemble listed = combined(
                withFewGaps(sound.stream().filter(EnsembleChoice::isListed).toList()));
        if (!listed.isEmpty() && listed.lostFrames() <= MOST_LOST_TO_LISTED * frames) {
            return listed;
        }
        List<Candidate> complete = withFewGaps(sound);
        return options.weighting() == EnsembleOptions.Weighting.SUMMED
                ? bestSum(complete)
                : combined(first(complete, Candidate::variance));
    }

    private Optional<String> bar(Candidate candidate) {
        if (!candidate.automatic() || candidate.star().isAnyOf(options.excluded())) {
            return Optional.of(
                    candidate.automatic() ? "excluded in the settings" : "not among the automatic candidates");
        }
        double dx = candidate.star().x() - star.x();
        double dy = candidate.star().y() - star.y();
        if (dx * dx + dy * dy < blendPixels * blendPixels) {
            return Optional.of("shares light with this star");
        }
        return Optional.ofNullable(candidate.fault()).map(Candidate.Fault::words);
    }

    /** The complete stars, and those with gaps only as far as they are worth the frames that they cost. */
    private List<Candidate> withFewGaps(List<Candidate> stars) {
        List<Candidate> ordered = stars.stream()
                .sorted(Comparator.comparingInt(
                                (Candidate candidate) -> candidate.gaps().cardinality())
                        .thenComparingDouble(Candidate::variance))
                .toList();
        BitSet lost = new BitSet();
        double precision = 0;
        double lowest = Double.POSITIVE_INFINITY;
        int kept = 0;
        for (int i = 0; i < ordered.size(); i++) {
            lost.or(ordered.get(i).gaps());
            precision += 1 / ordered.get(i).variance();
            double cost = (ownVariance + 1 / precision) * (1 + GAIN_PER_SHARE_LOST * lost.cardinality() / frames);
            if (cost <= lowest) {
                lowest = cost;
                kept = i + 1;
            }
        }
        return ordered.subList(0, kept);
    }

    /** In a plain sum a star helps while its variance per unit of flux is low, so the best sum starts that order. */
    private Ensemble bestSum(List<Candidate> stars) {
        List<Candidate> ordered = first(stars, candidate -> candidate.variance() * candidate.level());
        return IntStream.rangeClosed(1, ordered.size())
                .mapToObj(size -> combined(ordered.subList(0, size)))
                .min(Comparator.comparingDouble(Ensemble::variance))
                .orElseGet(() -> combined(ordered));
    }

    private List<Candidate> first(List<Candidate> stars, ToDoubleFunction<Candidate> order) {
        return stars.stream()
                .sorted(Comparator.comparingDouble(order))
                .limit(options.maxComparisons())
                .toList();
    }

    /** Members go in the order of their ids, so that the same stars give the same sum to the last bit. */
    private Ensemble combined(List<Candidate> members) {
        boolean weighted = switch (options.weighting()) {
            case AUTO -> !members.stream().allMatch(EnsembleChoice::isListed);
            case SUMMED -> false;
            case INVERSE_VARIANCE -> true;
        };
        return new Ensemble(
                members.stream()
                        .sorted(Comparator.comparingInt(member -> member.star().id()))
                        .toList(),
                weighted);
    }

    private static boolean isListed(Candidate candidate) {
        return candidate.star().role() == Role.COMPARISON;
    }

    private static double statedVariance(StarSeries series, int aperture) {
        double flux = 0;
        double error = 0;
        for (int i = 0; i < series.flags().length; i++) {
            if (series.isUsable(aperture, i)) {
                flux += series.flux()[aperture][i];
                error += series.error()[aperture][i];
            }
        }
        return flux > 0 && error > 0 ? error * error / (flux * flux) : 0;
    }
}
