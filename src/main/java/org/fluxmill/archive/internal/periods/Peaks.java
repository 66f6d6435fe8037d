package org.fluxmill.archive.internal.periods;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The highest few of a scan's peaks. */
final class Peaks {

    private record Peak(int trial, double height) {}

    private static final Comparator<Peak> RISING = Comparator.comparingDouble(Peak::height);

    private final PriorityQueue<Peak> kept = new PriorityQueue<>(RISING);
    private final int most;

    Peaks(int most) {
        this.most = most;
    }

    /** What a peak must exceed to be kept. */
    double bar() {
        return kept.size() < most ? Double.NEGATIVE_INFINITY : kept.element().height;
    }

    void offer(int trial, double height) {
        if (height > bar()) {
            kept.add(new Peak(trial, height));
            if (kept.size() > most) {
                kept.remove();
            }
        }
    }

    /** Highest first. */
    List<Integer> trials() {
        return kept.stream().sorted(RISING.reversed()).map(Peak::trial).toList();
    }
}
