package org.fluxmill.archive.internal.history;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.fluxmill.numerics.Robust;
import org.fluxmill.numerics.Vectors;
import org.fluxmill.numerics.internal.ByKey;

/**
 * Zero points and means from medians alone, so that no bright variable can pass for the steady star.
 *
 * @param islands for each group, the first group of those that shared stars tie it to
 * @param floors too high if anything, since from below a fit would take every bright star for a variable
 */
record FirstGuess(double[] zeros, double[] means, int[] islands, double[] floors) {

    private static final int POLISHES = 2;

    /** Twice a normal distribution's, since a median of few stars is one of them, and misses it by nothing. */
    private static final double SIGMAS_PER_MISS = 2 * Robust.SIGMA_PER_MAD;

    static FirstGuess of(int groups, int stars, List<Reading> readings) {
        List<List<Reading>> byGroup = split(readings, groups, Reading::group);
        List<List<Reading>> byStar = split(readings, stars, Reading::star);
        FirstGuess guess = new FirstGuess(
                new double[groups], Vectors.filled(stars, Double.NaN), new int[groups], new double[groups]);
        Arrays.fill(guess.islands, -1);
        for (int group = 0; group < groups; group++) {
            if (guess.islands[group] < 0) {
                guess.spreadFrom(group, byGroup, byStar);
            }
        }
        for (int pass = 0; pass < POLISHES; pass++) {
            Arrays.setAll(guess.means, star -> ByKey.median(byStar.get(star), r -> r.mag() - guess.zeros[r.group()]));
            Arrays.setAll(guess.zeros, group -> guess.offset(byGroup.get(group)));
        }
        // Medians over stars, so that even two outvote a third.
        double usual = ByKey.median(
                byStar,
                star -> star.size() > 1
                        ? star.stream().mapToDouble(guess::miss).average().orElseThrow()
                        : Double.NaN);
        Arrays.setAll(
                guess.floors,
                group -> Math.pow(SIGMAS_PER_MISS * Math.max(usual, ByKey.median(byGroup.get(group), guess::miss)), 2));
        return guess;
    }

    /** Each group is tied on by the stars met so far, so a long chain of overlaps starts near its solution. */
    private void spreadFrom(int first, List<List<Reading>> byGroup, List<List<Reading>> byStar) {
        Deque<Integer> reached = new ArrayDeque<>(List.of(first));
        islands[first] = first;
        while (!reached.isEmpty()) {
            int group = reached.remove();
            zeros[group] = group == first ? 0 : offset(byGroup.get(group));
            for (Reading reading : byGroup.get(group)) {
                if (Double.isNaN(means[reading.star()])) {
                    means[reading.star()] = reading.mag() - zeros[group];
                    for (Reading other : byStar.get(reading.star())) {
                        if (islands[other.group()] < 0) {
                            islands[other.group()] = first;
                            reached.add(other.group());
                        }
                    }
                }
            }
        }
    }

    private double miss(Reading reading) {
        return Math.abs(reading.mag() - zeros[reading.group()] - means[reading.star()]);
    }

    private double offset(List<Reading> group) {
        return ByKey.median(group, reading -> reading.mag() - means[reading.star()]);
    }

    private static List<List<Reading>> split(List<Reading> readings, int count, ToIntFunction<Reading> key) {
        List<List<Reading>> lists =
                Stream.<List<Reading>>generate(ArrayList::new).limit(count).toList();
        readings.forEach(reading -> lists.get(key.applyAsInt(reading)).add(reading));
        return lists;
    }
}
